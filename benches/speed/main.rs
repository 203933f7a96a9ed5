//! Times voxlathe beside `dd` and beside what users would otherwise do, and prints the
//! tables of docs/performance.md. Start it with benches/run.

mod crates;
mod measure;

use std::{fs, process::Command};

use measure::{Bench, Sample, median};

/// The shape, its radius, the format, and the most time allowed against `dd`.
const EXPORTS: [(&str, u32, &str, f64); 5] = [
    ("ball", 400, "raw", 1.25),
    ("ball", 200, "ply", 1.25),
    ("ball", 300, "vox", 1.5),
    ("ball", 200, "xyz", 1.5),
    ("sphere", 2000, "ply", 1.5),
];
/// Arguments, and the most seconds allowed.
const OTHERS: [(&str, f64); 10] = [
    ("table sphere --published --radii 0..10,20..100:10,200..2600:100,3000..10000:500", 0.2),
    ("table ball --published --radii 0..10,20..100:10,150..800:50", 0.2),
    ("sphere -r 100000", 0.1),
    ("ball -r 10000", 1.0),
    ("revolve --preset vase --height 300 --wall 3 --voxel-size 0.1", 1.0),
    ("revolve --preset vase --wall 3 --voxel-size 0.25 -o out/vase.stl", 2.0),
    ("revolve --preset vase --voxel-size 0.25 -o out/thin-vase.stl", 2.0),
    ("ball -r 500 --cutaway -o out/ball.png", 1.0),
    ("batch 1000-spheres.toml", 2.0),
    ("inspect 10-million.ply", 3.0),
];

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, shape, radius, path] = &arguments[..]
        && flag == "--with-crates"
    {
        return crates::write(shape, radius.parse().unwrap(), path);
    }
    let bench = Bench::new(arguments);
    exports(&bench);
    pipe(&bench);
    others(&bench);
}

fn verdict(found: f64, target: f64) -> &'static str {
    if found <= target { "" } else { ", MISSED" }
}

fn exports(bench: &Bench) {
    println!("| Export | Size | voxlathe | `dd` | Ratio (target) | NumPy | dot_vox or ply-rs |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (shape, radius, format, target) in EXPORTS {
        let (name, file) =
            (format!("`{shape} -r {radius}` to `.{format}`"), format!("out/a.{format}"));
        if !bench.wants(&name) {
            continue;
        }
        let (mut ours, mut dd, mut bytes) = (Vec::new(), Vec::new(), 0);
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
            "vox" => String::new(),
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
        let (ours, dd) = (median(ours), median(dd).seconds);
        let ratio = ours.seconds / dd;
        println!(
            "| {name} | {:.0} MB | {ours} | {dd:.2} s | **{ratio:.2}×** ({target}{}) | {numpy} | {crates} |",
            bytes as f64 / 1e6,
            verdict(ratio, target)
        );
    }
}

fn pipe(bench: &Bench) {
    if !bench.wants("pipe") {
        return;
    }
    println!(
        "\n| PLY to a pipe | Voxels | voxlathe | For each voxel | Against r = 1000 (target) |"
    );
    println!("|---|--:|--:|--:|--:|");
    let mut first = None;
    for (radius, rounds) in [(1000, 15), (10_000, 3)] {
        let command = || bench.voxlathe(&format!("sphere -r {radius} -q -o - --format ply"));
        let (samples, bytes): (Vec<Sample>, Vec<u64>) =
            (0..rounds).map(|_| measure::drain(command())).unzip();
        let (sample, voxels) = (median(samples), bytes[0] as f64 / 16.0);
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

fn others(bench: &Bench) {
    println!("\n| Command | voxlathe | Target |\n|---|--:|--:|");
    let jobs = "[[job]]\nshape = 'sphere'\nradius = '6..30'\nvoxel-size = '1..40'\noutput = 'out/{radius}-{voxel-size}.vox'\n";
    fs::write(bench.path("1000-spheres.toml"), jobs).unwrap();
    bench.run(bench.voxlathe("ball -r 134 -o 10-million.ply"));
    for (arguments, target) in OTHERS.into_iter().filter(|(arguments, _)| bench.wants(arguments)) {
        let sample = median((0..5).map(|_| bench.run(bench.voxlathe(arguments))).collect());
        println!("| `{arguments}` | {sample} | {target} s{} |", verdict(sample.seconds, target));
    }
}
