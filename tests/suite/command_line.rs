//! Reports, help and wrong calls.

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn the_json_report_has_the_documented_keys() {
    let sandbox = Sandbox::new();
    let report = sandbox.json("ball -r 10 --fix surface,line,circle -o ball.VOX");
    let expected = json!({
        "shape": "ball", "radius": 10, "size": [21, 21, 21], "origin": [-10, -10, -10],
        "voxel_size": 1.0, "total": 4873 - 88,
        "counts": {"swept": 3833, "surface": 280, "line": 144, "circle": 528, "stray": 0},
        "unfixed": {"surface": 0, "line": 0, "circle": 0, "stray": 88},
        "colors": {"swept": "C8C8C8", "surface": "0072B2", "line": "F0E442", "circle": "D55E00", "stray": "009E73"},
        "outputs": [{"path": "ball.VOX", "format": "vox", "bytes": sandbox.read("ball.VOX").len()}],
        "warnings": [],
    });
    assert_eq!(report, expected);
}

#[test]
fn the_report_stays_out_of_the_data() {
    let sandbox = Sandbox::new();
    let (report, errors) = sandbox.run("ball -r 10");
    assert!(report.contains("4,873 voxels") && report.contains("#009E73") && errors.is_empty());
    let (data, report) = sandbox.run("ball -r 10 -o - --format xyz");
    assert!(data.lines().count() == 4873 && report.contains("4,873 voxels"));
    assert_eq!(sandbox.run("ball -r 10 -o a.ply --quiet"), Default::default());
}

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let sandbox = Sandbox::new();
    let commands = "sphere ball disc revolve convert inspect batch table classify completions";
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| sandbox.run(&format!("completions {shell}")).0);
    for command in commands.split(' ') {
        let (help, _) = sandbox.run(&format!("{command} --help"));
        assert!(help.split_once("Examples:").unwrap().1.contains(&format!("voxlathe {command}")));
        assert!(scripts.iter().all(|script| script.contains(command)));
    }
    assert_eq!(sandbox.run("--version").0, format!("voxlathe {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_manual_names_every_option() {
    let (sandbox, manual) = (Sandbox::new(), include_str!("../../docs/command-line.md"));
    let (script, _) = sandbox.run("completions fish");
    let options: Vec<_> = script
        .lines()
        .filter(|line| line.starts_with("complete"))
        .flat_map(|line| line.split(" -l ").skip(1))
        .filter_map(|rest| rest.split_whitespace().next())
        .collect();
    assert!(options.contains(&"only-absentees"));
    for option in options {
        assert!(manual.contains(&format!("--{option}")), "--{option}");
    }
}

#[test]
fn a_wrong_call_gets_one_line_with_the_value_and_the_remedy() {
    let sandbox = Sandbox::new();
    for (call, words) in [
        ("ball -r -3", ["'-3'", "whole number from 0 to 100000"]),
        ("ball -r 2.5", ["'2.5'", "whole number"]),
        ("ball -r ten", ["'ten'", "whole number"]),
        ("sphere -r 100001", ["'100001'", "100000"]),
        ("ball", ["--radius", "--help"]),
        ("bal -r 3", ["'bal'", "'ball'"]),
        ("ball -r 3 --cutawy", ["'--cutawy'", "'--cutaway'"]),
        ("ball -r 3 --fix lines", ["'lines'", "surface, line, circle and stray"]),
        ("ball -r 3 --palette red=FF0000", ["'red'", "swept"]),
        ("ball -r 3 --palette line=F00", ["line=F00", "six hexadecimal digits"]),
        ("ball -r 3 --layers 2..-2", ["2..-2", "-2..2"]),
        ("ball -r 3 --voxel-size nan", ["'nan'", "above 0"]),
        ("ball -r 3 --voxel-size 1e30", ["1e30", "0.000001 to 1000000"]),
        ("ball -r 3 --tile-size 257", ["'257'", "1 to 256"]),
        ("ball -r 3 --image-size 0x9", ["'0x9'", "16 to 4096"]),
        ("ball -r 3 --threads 0", ["'0'", "1 to 1024"]),
        ("disc -r 3 --half", ["--half", "--layers"]),
        ("sphere -r 3 --thickness 0", ["'0'", "from 1"]),
        ("sphere -r 9 --thickness 2 --plane inner", ["--plane inner", "thickness 1"]),
        ("ball -r 3 -o a.ply -o a.fbx", ["'.fbx'", ".vox, .ply"]),
        ("ball -r 3 -o -", ["-o -", "--format"]),
        ("ball -r 3 -o a.ply --format xyz", ["--format xyz", "-o -"]),
        ("ball -r 3 -o a.ply -o nowhere/a.vox", ["nowhere", "create it"]),
        ("ball -r 3 -o a.ply -o ./a.ply", ["a.ply", "its own path"]),
        ("ball -r 3 -o a.raw -o a.RAW", ["a.nhdr", "its own path"]),
        ("ball -r 9 --smooth --fix none -o a.stl", ["--smooth", "--fix all"]),
        ("ball -r 9 --smooth -o a.vox", ["--smooth", ".stl"]),
        ("table ball --radii 9..3", ["'9..3'", "3..9"]),
        ("table ball --radii 1,,2", ["empty", "0..10"]),
        ("table ball --radii 0..9999999999", ["'0..9999999999'", "add a step"]),
        ("table ball --radii 0..9:0", ["'0..9:0'", "step above 0"]),
        ("table ball --radii 3 --plot a.png", ["a.png", ".svg"]),
        ("classify -r 3 0 0 2000000", ["2000000", "±1000000"]),
    ] {
        sandbox.refuses(call, 2, &words);
    }
}

#[test]
fn what_cannot_fit_is_refused_with_its_size_and_an_alternative() {
    let sandbox = Sandbox::new();
    sandbox.refuses("ball -r 800 -o small.png -o a.vox", 1, &["a.vox", "8.59 GB", ".ply"]);
    sandbox.refuses(
        "sphere -r 100000 -o a.raw",
        1,
        &["a.raw", "8.00 PB", "free space", "--layers"],
    );
    sandbox.refuses("sphere -r 200 --tile-size 1 -o a.vox", 1, &["tiles", "--tile-size"]);
    sandbox.refuses("sphere -r 50000 -o a.stl", 1, &["triangles", "--voxel-size"]);
    sandbox.refuses(
        "revolve --preset vase --wall 3 --voxel-size 0.01 -o a.glb",
        1,
        &["--voxel-size"],
    );
}

#[test]
fn a_vox_that_leaves_the_world_of_magicavoxel_warns() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("sphere -r 999 --layers 0..0 -o a.vox").1, "");
    assert!(sandbox.run("sphere -r 1000 --layers 0..0 -o a.vox").1.contains("MagicaVoxel's world"));
}
