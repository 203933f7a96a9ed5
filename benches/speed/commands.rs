//! Commands that should answer at once.

use std::fs;

use crate::measure::{Bench, median, verdict};

/// Arguments, and the most seconds allowed.
const COMMANDS: &[(&str, f64)] = &[
    ("table sphere --published --radii 0..10,20..100:10,200..2600:100,3000..10000:500", 0.2),
    ("table ball --published --radii 0..10,20..100:10,150..800:50", 0.2),
    ("sphere -r 100000", 0.1),
    ("ball -r 10000", 1.0),
    ("revolve --preset vase --height 300 --wall 3 --voxel-size 0.1", 1.0),
    ("revolve --preset vase --voxel-size 0.25 -o out/thin-vase.stl", 2.0),
    ("ball -r 500 --cutaway -o out/ball.png", 1.0),
    ("ball -r 100000 -o out/huge.png", 10.0),
    ("revolve --preset vase --wall 3 --smooth -o out/vase.png", 2.0),
    ("batch 1000-spheres.toml", 2.0),
    ("inspect 10-million.ply", 3.0),
];

pub fn run(bench: &Bench) {
    if !COMMANDS.iter().any(|(arguments, _)| bench.wants(arguments)) {
        return;
    }
    println!("\n| Command | voxlathe | Target |\n|---|--:|--:|");
    let jobs = "[[job]]\nshape = 'sphere'\nradius = '6..30'\nvoxel-size = '1..40'\noutput = 'out/{radius}-{voxel-size}.vox'\n";
    fs::write(bench.path("1000-spheres.toml"), jobs).unwrap();
    bench.run(bench.voxlathe("ball -r 134 -o 10-million.ply"));
    for (arguments, target) in
        COMMANDS.iter().copied().filter(|(arguments, _)| bench.wants(arguments))
    {
        let sample = median((0..5).map(|_| bench.run(bench.voxlathe(arguments))).collect());
        println!("| `{arguments}` | {sample} | {target} s{} |", verdict(sample.seconds, target));
    }
}
