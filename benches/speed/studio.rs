//! How long the studio takes to answer a change, from the request to the last byte of the mesh.

#[allow(dead_code)]
#[path = "../../tests/suite/support/studio.rs"]
mod client;

use std::time::Instant;

use serde_json::{Map, json};

use crate::measure::{Bench, verdict};
use client::Studio;

const ROUNDS: usize = 21;
/// The settings beside the wall, and the most milliseconds allowed.
const DESIGNS: [(&str, f64); 6] = [
    ("preset=vase smooth", 50.0),
    ("preset=amphora smooth", 50.0),
    ("preset=vase", 50.0),
    ("preset=vase flutes=16 twist=90 smooth", 150.0),
    ("preset=cup sides=6 ripples=8 handles=1 smooth", 150.0),
    ("preset=vase flutes=16 twist=90", 150.0),
];

pub fn run(bench: &Bench) {
    if !bench.wants("studio") {
        return;
    }
    println!(
        "\n| The studio, at 1 mm | A change is answered in | Mesh | Target |\n|---|--:|--:|--:|"
    );
    let studio = Studio::start(bench.voxlathe("studio"));
    for (words, target) in DESIGNS {
        let mut times = Vec::new();
        let mut bytes = 0;
        for round in 0..ROUNDS {
            // Each request is for another wall, as when a slider is dragged. Voxels are then coarser.
            let body = request(&format!("{words} wall={}", 3.0 + round as f64 / 10.0));
            let start = Instant::now();
            let answer = studio.post("view", body);
            times.push(start.elapsed().as_secs_f64() * 1000.0);
            bytes = answer.file().len();
            assert!(bytes > 0, "{}", answer.json());
        }
        times.sort_by(f64::total_cmp);
        let time = times[ROUNDS / 2];
        let megabytes = bytes as f64 / 1e6;
        println!(
            "| `{words}` | {time:.0} ms | {megabytes:.1} MB | {target} ms{} |",
            verdict(time, target)
        );
    }
}

fn request(words: &str) -> String {
    let setting = |word: &str| match word.split_once('=') {
        Some((key, value)) => (key.to_owned(), json!([value])),
        None => (word.to_owned(), json!([])),
    };
    let settings: Map<_, _> = words.split(' ').map(setting).collect();
    json!({ "name": "pot", "shape": "revolve", "settings": settings, "download": "stl", "draft": true })
        .to_string()
}
