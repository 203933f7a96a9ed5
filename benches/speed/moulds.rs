//! The mould of a preset, with every form written, should be ready in two seconds, and that of a
//! pot of the gallery in five seconds and 1 GiB.

use std::fs;

use voxlathe::pottery::Profile;

use crate::measure::{Bench, median, verdict};

const PRESET_SECONDS: f64 = 2.0;
const GALLERY_SECONDS: f64 = 5.0;
const MOST_BYTES: f64 = 1_073_741_824.0;
/// The outsides of the pots of samples/gallery.toml, and a relief at a voxel size that no form holds.
const GALLERY: [&str; 12] = [
    "--preset vase --flutes 16 --twist 90 --flute-depth 3 --wave scallop",
    "--preset cup --wall 4 --handles 1 --capacity 350",
    "--preset amphora --handles 2 --flutes 28 --wave reed --band 13..52",
    "--preset bottle --sides 6 --twist 120",
    "--preset bowl --flutes 14 --flute-depth 7 --wave reed --twist 20",
    "--preset planter --wall 4 --foot-ring 3 --saucer --relief frond.png --relief-depth -1.6 --repeat 9 --band 3..80",
    "--preset goblet --flutes 14 --flute-depth 3 --wave reed --twist -150 --band 44..88",
    "--preset mug --ripples 14 --band 4..66 --wave scallop",
    "jar.csv --spline --flutes 12 --flute-depth 2.5 --ripples 9 --ripple-depth 2.5 --wave reed --twist 100",
    "--preset mug --wall 4 --capacity 12oz --lip round --foot-ring 4 --text OakKiln",
    "--preset jar --wall 4 --sides 8 --lid",
    "--preset cup --relief frond.png --relief-depth 0.5 --repeat 4 --voxel-size 0.1",
];

pub fn run(bench: &Bench) {
    let presets = Profile::presets().map(|name| (format!("--preset {name}"), PRESET_SECONDS));
    let gallery = GALLERY.map(|pot| (format!("{pot} --ease 3"), GALLERY_SECONDS));
    let commands = presets.chain(gallery).map(|(pot, seconds)| (format!("mould {pot}"), seconds));
    let commands: Vec<_> = commands.filter(|(command, _)| bench.wants(command)).collect();
    if commands.is_empty() {
        return;
    }
    fs::write(bench.path("frond.png"), include_bytes!("../../samples/frond.png")).unwrap();
    fs::write(bench.path("jar.csv"), include_bytes!("../../samples/jar.csv")).unwrap();
    println!("\n| Mould, with `--shrinkage 13 -o out/a.stl` | voxlathe | Target |\n|---|--:|--:|");
    for (command, seconds) in commands {
        let whole = format!("{command} --shrinkage 13 -o out/a.stl");
        let sample = median((0..3).map(|_| bench.run(bench.voxlathe(&whole))).collect());
        let time = verdict(sample.seconds, seconds);
        let memory = verdict(sample.peak_bytes as f64, MOST_BYTES);
        println!("| `{command}` | {sample} | {seconds} s{time}, 1 GiB{memory} |");
    }
}
