//! Meshes into voxels, beside voxquant, VTK and parry3d.
//!
//! voxlathe and voxquant are timed as whole commands, from a mesh file to a `.vox`. The other two
//! have the mesh in memory, write no file, and time themselves.

use std::{
    env,
    fs::{self, File},
    io::{BufWriter, Write},
    process::Command,
};

use crate::measure::{Bench, MIB, Sample, median, verdict};

const POT: &str = "revolve --preset vase --wall 3 --flutes 16 --twist 90 --smooth \
                   --stripe 0..10=1F4E79,45..55=B5651D,90..100=1F4E79 -o pot.glb -o pot.stl";
const RESOLUTION: u32 = 1000;
const ROUNDS: usize = 3;
const MOST_MIB: f64 = 128.0;
const SCAN_TRIANGLES: f64 = 10e6;
const SCAN_MIB: f64 = 1024.0;
const STL_HEAD_BYTES: usize = 84;
const STL_TRIANGLE_BYTES: usize = 50;

pub fn run(bench: &Bench) {
    if !bench.wants("voxelizing") {
        return;
    }
    bench.run(bench.voxlathe(POT));
    let stl = fs::read(bench.path("pot.stl")).unwrap();
    let triangles = stl[STL_HEAD_BYTES..].as_chunks().0;
    against_peers(bench, triangles.len());
    scaling(bench, triangles);
}

fn convert(bench: &Bench, file: &str, resolution: u32, more: &str) -> Command {
    bench.voxlathe(format!("convert {file} --resolution {resolution} -o out/a.vox {more}").trim())
}

/// The program that an environment variable of benches/run names.
fn peer(variable: &str, arguments: &str) -> Command {
    let mut command = Command::new(env::var(variable).expect("start this with benches/run"));
    command.args(arguments.split(' '));
    command
}

fn against_peers(bench: &Bench, triangles: usize) {
    let mut counter = bench.voxlathe(&format!("inspect pot.stl --resolution {RESOLUTION} --json"));
    let report = counter.current_dir(bench.path("")).output().unwrap().stdout;
    let voxels = serde_json::from_slice::<serde_json::Value>(&report).unwrap()["total"].to_string();
    let vtk = || {
        let mut command = peer("PYTHON", "-B");
        command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/with_vtk.py"));
        command.args(["pot.stl", &RESOLUTION.to_string(), &voxels]);
        command
    };
    let round = |_| {
        let commands = [
            convert(bench, "pot.glb", RESOLUTION, "--fill surface"),
            peer("VOXQUANT", &format!("-i pot.glb -o out/a.vox -r {RESOLUTION}")),
            convert(bench, "pot.stl", RESOLUTION, ""),
            convert(bench, "pot.glb", RESOLUTION, ""),
            vtk(),
        ];
        commands.map(|command| bench.run(command))
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    let [surface, voxquant, solid, painted, vtk] =
        std::array::from_fn(|column| median(rounds.iter().map(|round| round[column]).collect()));

    // It takes minutes, so it runs once.
    let parry = bench.run(peer("WITH_PARRY", &format!("pot.stl {RESOLUTION}")));

    println!(
        "\n| {triangles} triangles, {RESOLUTION} voxels high | voxlathe ({MOST_MIB} MiB) | Peers | Times as fast (target) |"
    );
    println!("|---|--:|---|--:|");
    let row = |name: &str, ours: Sample, peers: &[(&str, Sample)], target: f64| {
        let fastest = peers.iter().map(|(_, peer)| peer.seconds).fold(f64::MAX, f64::min);
        let times = fastest / ours.seconds;
        let peers: Vec<_> = peers.iter().map(|(name, peer)| format!("{name} {peer}")).collect();
        println!(
            "| {name} | {ours}{} | {} | **{times:.1}×** ({target}{}) |",
            verdict(ours.peak_bytes as f64 / MIB, MOST_MIB),
            peers.join("; "),
            verdict(target, times),
        );
    };
    row("Surface with colours, from `.glb`", surface, &[("voxquant", voxquant)], 3.0);
    row("Solid, from `.stl`", solid, &[("VTK", vtk), ("parry3d", parry)], 15.0);
    row("Solid with colours, from `.glb`", painted, &[("VTK", vtk), ("parry3d", parry)], 15.0);
}

/// Only one layer is written, because a file of the whole solid would follow its volume.
fn scaling(bench: &Bench, triangles: &[[u8; STL_TRIANGLE_BYTES]]) {
    let measure = |file: &str, resolution: u32| {
        let run = |_| bench.run(convert(bench, file, resolution, "--layers 0"));
        median((0..ROUNDS).map(run).collect())
    };
    let base = measure("pot.stl", RESOLUTION);
    println!("\n| The solid | voxlathe | Time | Memory | Target |\n|---|--:|--:|--:|--:|");
    println!("| As above | {base} | | | |");
    let row = |name: String, found: Sample, growth: f64, most_mib: Option<f64>| {
        let time = found.seconds / base.seconds;
        let memory = found.peak_bytes as f64 / base.peak_bytes as f64;
        let limit = most_mib.map_or(String::new(), |most| {
            format!(", {most} MiB{}", verdict(found.peak_bytes as f64 / MIB, most))
        });
        let missed = verdict(time.max(memory), growth);
        println!("| {name} | {found} | {time:.1}× | {memory:.1}× | {growth}×{missed}{limit} |");
    };
    row("3 times the resolution".into(), measure("pot.stl", 3 * RESOLUTION), 9.0, None);
    let scan_cuts = (SCAN_TRIANGLES / triangles.len() as f64).sqrt().ceil() as u32;
    for (cuts, most_mib) in [(3, None), (scan_cuts, Some(SCAN_MIB))] {
        write_divided(bench, triangles, cuts);
        let millions = f64::from(cuts * cuts) * triangles.len() as f64 / 1e6;
        let name = format!("{millions:.1} million triangles");
        row(name, measure("fine.stl", RESOLUTION), f64::from(cuts * cuts), most_mib);
    }
    fs::remove_file(bench.path("fine.stl")).unwrap();
}

/// Writes `fine.stl`, with each side of each triangle cut into this many pieces.
fn write_divided(bench: &Bench, triangles: &[[u8; STL_TRIANGLE_BYTES]], cuts: u32) {
    let mut file = BufWriter::new(File::create(bench.path("fine.stl")).unwrap());
    file.write_all(&[0; STL_HEAD_BYTES - 4]).unwrap();
    file.write_all(&(triangles.len() as u32 * cuts * cuts).to_le_bytes()).unwrap();
    for triangle in triangles {
        let numbers = triangle.as_chunks().0;
        // The normal is the first of the four vectors.
        let at =
            |corner: usize, axis| f64::from(f32::from_le_bytes(numbers[3 + 3 * corner + axis]));
        let mut write = |corners: [[u32; 2]; 3]| {
            file.write_all(&triangle[..12]).unwrap();
            for [i, j] in corners {
                let weights = [cuts - i - j, i, j].map(f64::from);
                for axis in 0..3 {
                    let sum: f64 = (0..3).map(|corner| weights[corner] * at(corner, axis)).sum();
                    file.write_all(&((sum / f64::from(cuts)) as f32).to_le_bytes()).unwrap();
                }
            }
            file.write_all(&[0; 2]).unwrap();
        };
        for (i, j) in (0..cuts).flat_map(|i| (0..cuts - i).map(move |j| (i, j))) {
            write([[i, j], [i + 1, j], [i, j + 1]]);
            if i + j + 1 < cuts {
                write([[i + 1, j], [i + 1, j + 1], [i, j + 1]]);
            }
        }
    }
    file.flush().unwrap();
}
