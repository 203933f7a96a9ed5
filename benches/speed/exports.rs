//! The voxel writers beside `dd`, NumPy and other crates.

use std::{fs, process::Command};

use crate::measure::{self, Bench, Sample, median, verdict};

/// The shape, its radius, the format, and the most time allowed against `dd`.
const EXPORTS: [(&str, u32, &str, f64); 5] = [
    ("ball", 400, "raw", 1.25),
    ("ball", 200, "ply", 1.25),
    ("ball", 300, "vox", 1.5),
    ("ball", 200, "xyz", 1.5),
    ("sphere", 2000, "ply", 1.5),
];

pub fn files(bench: &Bench) {
    let name = |shape, radius, format| format!("`{shape} -r {radius}` to `.{format}`");
    if !EXPORTS.iter().any(|&(shape, radius, format, _)| bench.wants(&name(shape, radius, format)))
    {
        return;
    }
    println!("| Export | Size | voxlathe | `dd` | Ratio (target) | NumPy | dot_vox or ply-rs |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (shape, radius, format, target) in EXPORTS {
        let name = name(shape, radius, format);
        let file = format!("out/a.{format}");
        if !bench.wants(&name) {
            continue;
        }
        let mut ours = Vec::new();
        let mut dd = Vec::new();
        let mut bytes = 0;
        let export = || bench.voxlathe(&format!("{shape} -r {radius} -o {file}"));
        for _ in 0..15 {
            ours.push(bench.run(export()));
            bytes = fs::metadata(bench.path(&file)).unwrap().len();
            let mut command = Command::new("dd");
            command.args([
                "if=/dev/zero",
                "of=out/zeros",
                "bs=1M",
                "iflag=count_bytes",
                "status=none",
            ]);
            command.arg(format!("count={bytes}"));
            dd.push(bench.run(command));
        }
        bench.run(export());
        let expected = bench.digest(&file);
        let alternative = |program: &str, first: &str, rounds: usize| {
            let round = |_| {
                let mut command = Command::new(program);
                command.args([first, shape, &radius.to_string(), &file]);
                let sample = bench.run(command);
                assert_eq!(bench.digest(&file), expected, "{first} wrote other voxels");
                sample
            };
            let sample = median((0..rounds).map(round).collect());
            format!("{sample} ({:.0}×)", sample.seconds / median(ours.clone()).seconds)
        };
        let numpy = match format {
            // NumPy has no writer for .vox, and its savetxt takes minutes.
            "vox" => String::new(),
            "xyz" if !bench.is_filtered() => String::new(),
            _ => alternative(
                &std::env::var("PYTHON").unwrap_or("python3".into()),
                concat!(env!("CARGO_MANIFEST_DIR"), "/benches/with_numpy.py"),
                if format == "xyz" { 1 } else { 3 },
            ),
        };
        let crates = match format {
            "vox" | "ply" => {
                alternative(std::env::current_exe().unwrap().to_str().unwrap(), "--with-crates", 3)
            }
            _ => String::new(),
        };
        let ours = median(ours);
        let dd = median(dd).seconds;
        let ratio = ours.seconds / dd;
        println!(
            "| {name} | {:.0} MB | {ours} | {dd:.2} s | **{ratio:.2}×** ({target}{}) | {numpy} | {crates} |",
            bytes as f64 / 1e6,
            verdict(ratio, target)
        );
    }
}

pub fn pipe(bench: &Bench) {
    if !bench.wants("pipe") {
        return;
    }
    println!(
        "\n| PLY to a pipe | Voxels | voxlathe | For each voxel | Against r = 1000 (target) |"
    );
    println!("|---|--:|--:|--:|--:|");
    let mut first = None;
    for (radius, rounds) in [(1000, 15), (10_000, 1)] {
        let command = || bench.voxlathe(&format!("sphere -r {radius} -q -o - --format ply"));
        let (samples, bytes): (Vec<Sample>, Vec<u64>) =
            (0..rounds).map(|_| measure::drain(command())).unzip();
        let sample = median(samples);
        let voxels = bytes[0] as f64 / 16.0;
        let each = sample.seconds / voxels;
        let ratio = each / *first.get_or_insert(each);
        println!(
            "| `sphere -r {radius}` | {:.1} million | {sample} | {:.1} ns | {ratio:.2}× (1.5{}) |",
            voxels / 1e6,
            each * 1e9,
            verdict(ratio, 1.5)
        );
    }
}
