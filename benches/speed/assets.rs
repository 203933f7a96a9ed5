//! Models for a game: baked textures beside plain meshes, and a folder of files in one call.

use std::{fs, path::Path, process::Command};

use serde_json::Value;

use crate::measure::{Bench, Sample, median, verdict};

const ROUNDS: usize = 21;
/// A baked `.glb` may take this many times as long as a plain one.
const MOST_TIME: f64 = 2.0;
/// Each source, and the kilobytes of its `.glb` from the texture mesher of vengi (August 2026). The
/// files are in the folder that `VOXLATHE_VOX` names.
const SOURCES: [(&str, Option<u64>); 5] = [
    ("chr_knight.vox", Some(69)),
    ("monu9.vox", Some(192)),
    ("ball -r 40 --cutaway", Some(1197)),
    ("ball -r 300 --cutaway", None),
    ("revolve --preset vase --wall 3 --stripe 20..40=2040C0 --voxel-size 0.5", None),
];

const FILES: usize = 1000;
/// Goxel is slow, so it converts only so many.
const GOXEL_FILES: usize = 20;
const FOLDER_ROUNDS: usize = 5;
const TIMES_LOOP: f64 = 5.0;
const TIMES_GOXEL: f64 = 10.0;

pub fn run(bench: &Bench) {
    if !bench.wants("assets") {
        return;
    }
    println!(
        "\n| `.glb` of | Plain | Baked | Time (target) | Triangles (one colour) | kB (vengi) |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    let real_files = std::env::var("VOXLATHE_VOX").ok();
    for (name, of_vengi) in SOURCES {
        if !name.ends_with(".vox") {
            baked_row(bench, name, name, of_vengi);
        } else if let Some(folder) = &real_files {
            fs::copy(Path::new(folder).join(name), bench.path(name)).unwrap();
            baked_row(bench, name, &format!("convert {name}"), of_vengi);
        }
    }
    folder(bench);
}

/// The report on the first output of a call.
fn output_of(bench: &Bench, call: &str) -> Value {
    let mut command = bench.voxlathe(&format!("{call} --json"));
    let output = command.current_dir(bench.path("")).output().unwrap();
    serde_json::from_slice::<Value>(&output.stdout).unwrap()["outputs"][0].take()
}

fn baked_row(bench: &Bench, name: &str, call: &str, of_vengi: Option<u64>) {
    let calls = ["none", "baked"].map(|texture| format!("{call} --texture {texture} -o out/a.glb"));
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (samples, call) in samples.iter_mut().zip(&calls) {
            samples.push(bench.run(bench.voxlathe(call)));
        }
    }
    let [plain, baked] = samples.map(median);
    let ratio = baked.seconds / plain.seconds;

    let file = output_of(bench, &calls[1]);
    let triangles = file["triangles"].as_f64().unwrap();
    let kilobytes = (file["bytes"].as_f64().unwrap() / 1000.0).round();
    // The same voxels without their colours.
    output_of(bench, &format!("{call} --columns xyz -o out/bare.xyz"));
    let in_one_color = output_of(bench, "convert out/bare.xyz -o out/bare.glb");
    let most = in_one_color["triangles"].as_f64().unwrap();
    let peer = of_vengi.map(|peer| format!(" ({peer}{})", verdict(kilobytes, peer as f64)));
    println!(
        "| `{name}` | {plain} | {baked} | **{ratio:.2}×** ({MOST_TIME}{}) | {triangles} ({most}{}) | {kilobytes}{} |",
        verdict(ratio, MOST_TIME),
        verdict(triangles, most),
        peer.unwrap_or_default(),
    );
}

/// The files are cut balls of 11 to 19 voxels across.
fn folder(bench: &Bench) {
    let jobs = format!(
        "[[job]]\nshape = 'ball'\ncutaway = true\nradius = '5..9'\nvoxel-size = '1..{}'\n\
         output = 'assets/{{radius}}-{{voxel-size}}.vox'\n",
        FILES / 5
    );
    fs::write(bench.path("assets.toml"), jobs).unwrap();
    bench.run(bench.voxlathe("batch assets.toml"));

    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_voxlathe")]);
        command
    };
    let in_loop =
        r#"for f in assets/*.vox; do "$0" convert -q "$f" -o "out/${f#*/}.glb" || exit; done"#;
    // One display serves all its runs, and the time of starting that is left out.
    let with_goxel = format!(
        r#"xvfb-run -a sh -c 'start=$(date +%s.%N)
        for f in $(ls assets | head -{GOXEL_FILES}); do goxel "assets/$f" -e "out/$f.gltf" >&2 || exit; done
        awk "BEGIN {{ print $(date +%s.%N) - $start }}"' 2>/dev/null"#
    );
    let mut samples = [Vec::new(), Vec::new(), Vec::new()];
    for _ in 0..FOLDER_ROUNDS {
        let commands = [
            bench.voxlathe("convert assets/*.vox -o out/{file}.glb"),
            shell(in_loop),
            shell(&with_goxel),
        ];
        for ((samples, command), files) in
            samples.iter_mut().zip(commands).zip([FILES, FILES, GOXEL_FILES])
        {
            let Sample { seconds, peak_bytes } = bench.run(command);
            assert_eq!(fs::read_dir(bench.path("out")).unwrap().count(), files);
            samples.push(Sample { seconds: seconds / files as f64, peak_bytes });
        }
    }
    let [at_once, in_loop, with_goxel] = samples.map(|samples| 1000.0 * median(samples).seconds);
    println!(
        "\n| {FILES} small `.vox` files to `.glb` | Each file | Ratio (target) |\n|---|--:|--:|"
    );
    println!("| One call | {at_once:.2} ms | |");
    for (name, each, target) in
        [("A shell loop", in_loop, TIMES_LOOP), ("Goxel", with_goxel, TIMES_GOXEL)]
    {
        let ratio = each / at_once;
        println!(
            "| {name} | {each:.2} ms | **{ratio:.1}×** ({target}{}) |",
            verdict(target, ratio)
        );
    }
}
