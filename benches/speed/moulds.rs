//! A mould, with every form written, should be ready in two seconds.

use std::fs;

use crate::measure::{Bench, median, verdict};

const TARGET_SECONDS: f64 = 2.0;
const COMMANDS: [&str; 5] = [
    "mould --preset bowl --shrinkage 13 -o out/bowl.stl",
    "mould --preset cup --shrinkage 13 -o out/cup.stl -o out/cup.png",
    "mould --preset vase --shrinkage 13 -o out/vase.3mf",
    "mould footed.csv --spline --shrinkage 13 -o out/footed.stl",
    "mould --preset planter --flutes 24 --shrinkage 13 -o out/fluted.stl",
];

pub fn run(bench: &Bench) {
    let commands: Vec<_> = COMMANDS.into_iter().filter(|command| bench.wants(command)).collect();
    if commands.is_empty() {
        return;
    }
    let footed_jar = "0,5\n24,5\n27,0\n33,0\n60,60\n30,130\n36,150\n";
    fs::write(bench.path("footed.csv"), footed_jar).unwrap();
    println!("\n| Mould | voxlathe | Target |\n|---|--:|--:|");
    for command in commands {
        let sample = median((0..3).map(|_| bench.run(bench.voxlathe(command))).collect());
        let verdict = verdict(sample.seconds, TARGET_SECONDS);
        println!("| `{command}` | {sample} | {TARGET_SECONDS} s{verdict} |");
    }
}
