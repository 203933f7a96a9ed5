//! `inspect` of meshes that are hard to measure.

use std::{f64::consts::TAU, fs, process::Command, time::Instant};

use glam::{DQuat, DVec3};
use serde_json::json;

use crate::measure::{Bench, median, verdict};

const ROUNDS: usize = 5;
const SIDES: u32 = 20_000;
const MOST_TIMES_UPRIGHT: f64 = 2.0;
/// Copies of a cylinder with four triangles for each side: 48 million in all.
const COPIES: u32 = 1000;
const SIDES_OF_COPY: u32 = 12_000;
const CAP_KIB: u32 = 4_000_000;
const QUICK_SECONDS: f64 = 5.0;

pub fn run(bench: &Bench) {
    if !bench.wants("inspecting") {
        return;
    }
    println!("\n| Mesh | voxlathe | Target |\n|---|--:|--:|");
    tilted_cylinder(bench);
    write_copies(bench);
    under_cap(bench, "inspect copies.gltf");
    under_cap(bench, "mould copies.gltf -o mould.stl");
}

/// The vertices and the triangles of a cylinder that is 2 wide and 5 high.
fn cylinder(sides: u32) -> (Vec<DVec3>, Vec<[u32; 3]>) {
    let on_rim = |side: u32| libm::sincos(f64::from(side) * TAU / f64::from(sides));
    let rim = (0..sides).map(on_rim).chain([(0.0, 0.0)]);
    let vertices = rim.flat_map(|(y, x)| [0.0, 5.0].map(|z| DVec3::new(x, y, z))).collect();
    // Each vertex of the foot is followed by the one above it, and the two centres come last.
    let faces = (0..sides).flat_map(|side| {
        let [a, b, centre] = [side, (side + 1) % sides, sides].map(|corner| 2 * corner);
        [[a, b, b + 1], [a, b + 1, a + 1], [centre, b, a], [centre + 1, a + 1, b + 1]]
    });
    (vertices, faces.collect())
}

fn bytes(point: DVec3) -> impl Iterator<Item = u8> {
    point.as_vec3().to_array().into_iter().flat_map(f32::to_le_bytes)
}

fn tilted_cylinder(bench: &Bench) {
    let (vertices, triangles) = cylinder(SIDES);
    let measure = |turn: DQuat| {
        let corners = |triangle: &[u32; 3]| triangle.map(|id| turn * vertices[id as usize] * 20.0);
        bench.write_stl("cylinder.stl", &Vec::from_iter(triangles.iter().map(corners)));
        let run = |_| bench.run(bench.voxlathe("inspect cylinder.stl --resolution 256"));
        median((0..ROUNDS).map(run).collect())
    };
    let upright = measure(DQuat::IDENTITY);
    let tilted = measure(DQuat::from_rotation_arc(DVec3::Z, DVec3::ONE.normalize()));
    let times = tilted.seconds / upright.seconds;
    let missed = verdict(times, MOST_TIMES_UPRIGHT);
    println!("| `inspect` of an upright cylinder of {SIDES} sides | {upright} | |");
    println!("| The same, tilted | {tilted}, **{times:.1}×** | {MOST_TIMES_UPRIGHT}×{missed} |");
}

fn write_copies(bench: &Bench) {
    let (vertices, triangles) = cylinder(SIDES_OF_COPY);
    let mut buffer: Vec<_> = vertices.iter().flat_map(|&vertex| bytes(vertex / 1000.0)).collect();
    let positions = buffer.len();
    buffer.extend(triangles.as_flattened().iter().flat_map(|vertex| vertex.to_le_bytes()));
    let node = |n: u32| {
        let place = [n % 10, n / 10 % 10, n / 100].map(|step| f64::from(step) / 100.0);
        json!({"mesh": 0, "translation": place})
    };
    let document = json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": Vec::from_iter(0..COPIES)}],
        "nodes": Vec::from_iter((0..COPIES).map(node)),
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
        "accessors": [
            {
                "bufferView": 0, "componentType": 5126, "count": vertices.len(), "type": "VEC3",
                "min": [-0.001, -0.001, 0], "max": [0.001, 0.001, 0.005],
            },
            {"bufferView": 1, "componentType": 5125, "count": 3 * triangles.len(), "type": "SCALAR"},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": positions},
            {"buffer": 0, "byteOffset": positions, "byteLength": buffer.len() - positions},
        ],
        "buffers": [{"uri": "copies.bin", "byteLength": buffer.len()}],
    });
    fs::write(bench.path("copies.bin"), buffer).unwrap();
    fs::write(bench.path("copies.gltf"), document.to_string()).unwrap();
}

/// The command may be refused, so [`Bench::run`] cannot time it.
fn under_cap(bench: &Bench, arguments: &str) {
    let script = format!("ulimit -v {CAP_KIB}; exec \"$0\" {arguments}");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_voxlathe")]).current_dir(bench.path(""));
    let start = Instant::now();
    let output = command.output().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    let (outcome, missed) = match output.status.code() {
        Some(0) => ("A result", ""),
        Some(_) if String::from_utf8_lossy(&output.stderr).contains("not enough memory") => {
            ("Refused", verdict(seconds, QUICK_SECONDS))
        }
        _ => ("Failed", ", MISSED"),
    };
    let name = arguments.split(' ').next().unwrap();
    println!(
        "| `{name}` of 48 million triangles in 4 GB | {outcome}, {seconds:.1} s \
         | A result, or refused in {QUICK_SECONDS} s{missed} |"
    );
}
