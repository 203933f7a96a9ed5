//! Steps beside edt and SciPy, and a cut beside the shapes that it is made of.
//!
//! voxlathe is timed as a whole command. The peers have the array in memory, and time themselves.

use std::{env, fs, path::Path, process::Command};

use crate::measure::{Bench, MIB, Sample, median, verdict};

const BUNNY: &str = "stanford-bunny.obj";
const RESOLUTION: u32 = 600;
const ROUNDS: usize = 3;
const STEP_MIB: f64 = 192.0;
const CUT_MIB: f64 = 128.0;
/// The most time for a cut, as a multiple of that for its two shapes.
const CUT_TIME: f64 = 3.0;
const BALL: &str = "ball -r 1000";
const TORUS: &str = "torus --size 2400x2400x600";

pub fn run(bench: &Bench) {
    if !bench.wants("steps") {
        return;
    }
    println!("\n| Work | voxlathe | Beside | Ratio (target) |\n|---|--:|---|--:|");
    match env::var_os("VOXLATHE_MESHES") {
        Some(folder) => on_the_bunny(bench, &Path::new(&folder).join(BUNNY)),
        None => eprintln!("set VOXLATHE_MESHES to a folder with {BUNNY} to compare with the peers"),
    }
    cut(bench);
}

fn timed(bench: &Bench, command: impl Fn() -> Command) -> Sample {
    median((0..ROUNDS).map(|_| bench.run(command())).collect())
}

fn on_the_bunny(bench: &Bench, mesh: &Path) {
    let mut sample = bench.voxlathe(&format!("convert --resolution {RESOLUTION} -q -o bunny.npy"));
    sample.arg(fs::canonicalize(mesh).unwrap());
    bench.run(sample);
    for (step, value, peer, target) in
        [("hollow", "10", "edt", 2.0), ("rotate", "30,0,0", "SciPy", 5.0)]
    {
        let ours = timed(bench, || {
            bench.voxlathe(&format!("convert bunny.npy --{step} {value} -o out/a.npy"))
        });
        fs::rename(bench.path("out/a.npy"), bench.path("ours.npy")).unwrap();
        let theirs = timed(bench, || {
            let mut command =
                Command::new(env::var("PYTHON").expect("start this with benches/run"));
            command
                .args(["-B", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/with_dense_arrays.py")]);
            command.args([step, "bunny.npy", "ours.npy"]);
            command
        });
        let times = theirs.seconds / ours.seconds;
        println!(
            "| `--{step} {value}` | {ours}{} | {peer} {theirs} | **{times:.1}×** as fast ({target}{}) |",
            verdict(ours.peak_bytes as f64 / MIB, STEP_MIB),
            verdict(target, times),
        );
    }
    for name in ["bunny.npy", "ours.npy"] {
        fs::remove_file(bench.path(name)).unwrap();
    }
}

fn cut(bench: &Bench) {
    let to_stl = |shape: &str| bench.voxlathe(&format!("{shape} -o out/a.stl"));
    let [ball, torus] = [BALL, TORUS].map(|shape| timed(bench, || to_stl(shape)));
    let cut = timed(bench, || {
        let mut command = to_stl(BALL);
        command.args(["--subtract", TORUS]);
        command
    });
    let times = cut.seconds / (ball.seconds + torus.seconds);
    println!(
        "| The ball without the torus | {cut}{} | The ball {ball}; the torus {torus} | **{times:.2}×** as long ({CUT_TIME}{}) |",
        verdict(cut.peak_bytes as f64 / MIB, CUT_MIB),
        verdict(times, CUT_TIME),
    );
}
