//! Reading large files, beside `cp` of the same file.

use std::{
    fs::{self, File},
    io::{BufWriter, Write},
    process::Command,
};

use crate::measure::{Bench, MIB, Sample, median, verdict};

const ROUNDS: usize = 5;
/// The most memory for each point of a shuffled file.
const BYTES_PER_POINT: f64 = 20.0;
/// Makes this program write the shuffled lines of its next argument.
pub const SHUFFLE_FLAG: &str = "--shuffle";

struct Case {
    radius: u32,
    format: &'static str,
    /// The most time, against `cp`.
    ratio: f64,
    mebibytes: f64,
}

const CASES: [Case; 3] = [
    Case { radius: 300, format: "vox", ratio: 4.0, mebibytes: 384.0 },
    Case { radius: 134, format: "ply", ratio: 4.0, mebibytes: 128.0 },
    Case { radius: 134, format: "xyz", ratio: 8.0, mebibytes: 128.0 },
];

pub fn run(bench: &Bench) {
    if !bench.wants("reading") {
        return;
    }
    println!("\n| Reading | voxlathe | `cp` | Ratio (target) | Memory target |");
    println!("|---|--:|--:|--:|--:|");
    for Case { radius, format, ratio, mebibytes } in CASES {
        let file = format!("large.{format}");
        bench.run(bench.voxlathe(&format!("ball -r {radius} -o {file}")));
        let name = format!("`ball -r {radius}` as `.{format}`");

        let Race { ours, cp } = race(bench, &format!("inspect {file}"), &file);
        let found = ours.seconds / cp;
        println!(
            "| `inspect` of {name} | {ours} | {cp:.2} s | **{found:.1}×** ({ratio}{}) | {mebibytes} MiB{} |",
            verdict(found, ratio),
            verdict(ours.peak_bytes as f64 / MIB, mebibytes),
        );
        let Race { ours, cp } = race(bench, &format!("convert {file} -o out/a.raw"), &file);
        println!(
            "| `convert` of it to `.raw` | {ours} | {cp:.2} s | {:.1}× | |",
            ours.seconds / cp
        );
        if format == "xyz" {
            shuffled(bench, &file);
        }
        fs::remove_file(bench.path(&file)).unwrap();
    }
}

struct Race {
    ours: Sample,
    /// In seconds.
    cp: f64,
}

fn race(bench: &Bench, arguments: &str, file: &str) -> Race {
    let mut ours = Vec::new();
    let mut copies = Vec::new();
    for _ in 0..ROUNDS {
        ours.push(bench.run(bench.voxlathe(arguments)));
        let mut cp = Command::new("cp");
        cp.args([file, "out/copy"]);
        copies.push(bench.run(cp));
    }
    Race { ours: median(ours), cp: median(copies).seconds }
}

fn shuffled(bench: &Bench, file: &str) {
    // A child starts with its parent's peak of memory, so the parent must not hold the file.
    let mut shuffler = Command::new(std::env::current_exe().unwrap());
    shuffler.arg(SHUFFLE_FLAG).arg(bench.path(file));
    let points: f64 = str::from_utf8(&shuffler.output().unwrap().stdout).unwrap().parse().unwrap();

    let Race { ours, cp } = race(bench, &format!("inspect {file}"), file);
    let each = ours.peak_bytes as f64 / points;
    println!(
        "| `inspect` of the same points shuffled | {ours} | {cp:.2} s | {:.1}× | **{each:.1}** bytes a point ({BYTES_PER_POINT}{}) |",
        ours.seconds / cp,
        verdict(each, BYTES_PER_POINT),
    );
}

/// Puts the lines of a file in the order of a hash, and prints their number.
pub fn shuffle(path: &str) {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    let text = fs::read_to_string(path).unwrap();
    let mut lines: Vec<_> = text.split_inclusive('\n').collect();
    lines.sort_by_cached_key(|line| BuildHasherDefault::<DefaultHasher>::new().hash_one(line));
    let mut file = BufWriter::new(File::create(path).unwrap());
    lines.iter().for_each(|line| file.write_all(line.as_bytes()).unwrap());
    file.flush().unwrap();
    print!("{}", lines.len());
}
