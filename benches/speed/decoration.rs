//! A decorated pot beside the plain one.

use std::time::Instant;

use voxlathe::{
    Job,
    pottery::{Decoration, Pottery, Profile},
};

use crate::measure::{Bench, median, verdict};

const PLAIN: &str = "revolve --preset vase --wall 3 --voxel-size 0.25 -o out/vase.stl";
const DECORATION: &str = "--flutes 16 --twist 90";
const RUNS: usize = 9;
const MOST_TIMES: f64 = 3.0;
const MOST_MIB: f64 = 256.0;
const MOST_SECONDS_SMOOTH: f64 = 0.1;

pub fn run(bench: &Bench) {
    if !bench.wants("decoration") {
        return;
    }
    let mut plain = Vec::new();
    let mut decorated = Vec::new();
    for _ in 0..RUNS {
        plain.push(bench.run(bench.voxlathe(PLAIN)));
        decorated.push(bench.run(bench.voxlathe(&format!("{PLAIN} {DECORATION}"))));
    }
    let plain = median(plain);
    let decorated = median(decorated);
    let times = decorated.seconds / plain.seconds;
    let mib = decorated.peak_bytes as f64 / f64::from(1 << 20);
    println!(
        "\n| Vase with `{DECORATION}` | voxlathe | Plain | Ratio | Target |\n|---|--:|--:|--:|--:|"
    );
    println!(
        "| `.stl` at 0.25 mm | {decorated} | {plain} | {times:.2}× | {MOST_TIMES}×{}, {MOST_MIB} MiB{} |",
        verdict(times, MOST_TIMES),
        verdict(mib, MOST_MIB)
    );
    let seconds = smooth_seconds();
    println!(
        "| Smooth mesh and report at 1 mm, in memory | {seconds:.3} s | | | {MOST_SECONDS_SMOOTH} s{} |",
        verdict(seconds, MOST_SECONDS_SMOOTH)
    );
}

fn smooth_seconds() -> f64 {
    let decoration = Decoration::default().with_flutes(16).with_twist(90.0);
    let pottery = Pottery::default().with_wall(3.0).with_decoration(decoration);
    let job = Job::revolve(Profile::preset("vase").unwrap(), pottery).with_smooth(true);
    let time = |_| {
        let start = Instant::now();
        assert!(job.make().unwrap().smooth_mesh().is_some());
        start.elapsed().as_secs_f64()
    };
    let mut seconds: Vec<_> = (0..RUNS).map(time).collect();
    seconds.sort_by(f64::total_cmp);
    seconds[RUNS / 2]
}
