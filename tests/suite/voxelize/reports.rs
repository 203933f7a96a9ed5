//! The meshes of tests/data/cases/real-meshes, through the command line. The other files of this
//! folder have a second input of each kind.

use serde_json::{Value, json};

use super::CASES;
use crate::support::Sandbox;

const BRICK: &str = "C03020";

/// The report of a file and its options. Without any, the resolution is 16.
fn inspect(file_and_options: &str) -> Value {
    let (file, options) =
        file_and_options.split_once(' ').unwrap_or((file_and_options, "--resolution 16"));
    let output = Sandbox::new()
        .command(&format!("inspect --json {options}"))
        .arg(format!("{CASES}/{file}"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{file}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_warns(report: &Value, words: &str) {
    assert!(report["warnings"].to_string().contains(words), "{}", report["warnings"]);
}

#[test]
fn a_table_keeps_its_legs() {
    for fill in ["solid", "surface"] {
        let table = inspect(&format!("thin.stl --resolution 64 --fill {fill}"));
        assert_eq!(table["size"], json!([64, 40, 44]));
        assert_eq!(table["parts"], json!({"6": 1, "26": 1}));
    }
}

#[test]
fn each_cube_has_its_size_and_its_colour() {
    for (file, color, total) in [
        ("cutout.glb --voxel-size 62.5", "E0A080", 4096),
        ("strips.ply", "BEBEBE", 4096),
        ("dim.obj", BRICK, 4096),
        ("emissive.glb", BRICK, 4096),
        ("path.obj", BRICK, 4096),
        ("nolib.obj", "FF0000", 4096),
        ("mrgb.obj", "FF0000", 4096),
        ("colour.stl", "FF0000", 4096),
        ("splat.ply --voxel-size 0.1", BRICK, 216),
        ("webp.glb", BRICK, 4096),
        ("packed.glb", BRICK, 1024),
        ("empty-scene.gltf", "BEBEBE", 4096),
        ("name.stl", "BEBEBE", 4096),
    ] {
        let report = inspect(file);
        assert_eq!(report["color_counts"], json!({color: total}), "{file}");
        assert_eq!(report["warnings"], json!([]), "{file}");
    }
    assert_eq!(inspect("emissive.glb")["materials"][0]["kind"], "glow");
}

#[test]
fn what_is_left_out_of_a_cube_is_named() {
    for (file, words) in
        [("invisible.gltf", "--object"), ("pointer.gltf", "animation"), ("wrongname.obj", "'b'")]
    {
        let report = inspect(file);
        assert_eq!(report["total"], 4096, "{file}");
        assert_warns(&report, words);
    }
}

#[test]
fn each_instance_is_placed() {
    let cubes = inspect("instances.glb");
    assert_eq!((&cubes["total"], &cubes["parts"]["26"]), (&json!(128), &json!(2)));
}

#[test]
fn a_room_is_told_how_to_stay_open() {
    assert_warns(&inspect("room.stl --resolution 40"), "--fill surface");
    assert!(inspect("room.stl --resolution 40 --fill surface")["total"].as_u64() < Some(7000));
}

#[test]
fn a_valley_stays_a_valley_when_it_is_filled_below() {
    assert_warns(&inspect("land.ply --resolution 64"), "--fill below");
    let sandbox = Sandbox::new();
    sandbox.write("land.ply", std::fs::read(format!("{CASES}/land.ply")).unwrap());
    sandbox.run("convert land.ply --resolution 64 --fill below --columns xyz -o land.xyz");
    let text = sandbox.text("land.xyz");
    let middle: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("0 0 ")).collect();
    assert!(middle == ["0"] || middle == ["0", "1"], "{middle:?}");
}

/// The benchmark times them.
#[test]
fn hair_and_leaves_stay_whole_and_enclose_nothing() {
    for (file, pieces) in [("hair-500.stl", 500), ("tree-200.stl", 201)] {
        let [solid, surface] = ["solid", "surface"]
            .map(|fill| inspect(&format!("{file} --resolution 256 --fill {fill}")));
        assert!(solid["parts"]["26"].as_u64() <= Some(pieces), "{file}");
        assert_eq!(solid["size"], surface["size"], "{file}");
    }
    // The 500 needles are 60 mm long on average, which is 150 voxels.
    let hair = inspect("hair-500.stl --resolution 256")["total"].as_u64().unwrap();
    assert!((500 * 100..500 * 300).contains(&hair), "{hair}");
}

#[test]
fn a_cloud_on_no_grid_takes_a_resolution() {
    assert_eq!(inspect("cloud.ply")["size"], json!([16, 16, 16]));
    let by_default = inspect("cloud.ply --fill solid");
    assert_eq!(by_default["size"], json!([256, 256, 256]));
    assert_warns(&by_default, "--resolution");
}

#[test]
fn a_vox_keeps_its_indices_its_materials_and_its_name() {
    let sandbox = Sandbox::new();
    sandbox.write("a.vox", std::fs::read(format!("{CASES}/palette.vox")).unwrap());
    sandbox.run("convert a.vox -o b.vox");
    let file = dot_vox::load_bytes(&sandbox.read("b.vox")).unwrap();
    let mut counts = std::collections::BTreeMap::new();
    // dot_vox counts the indices from 0.
    let indices = file.models.iter().flat_map(|model| &model.voxels).map(|voxel| voxel.i + 1);
    indices.for_each(|index| *counts.entry(index).or_insert(0) += 1);
    assert_eq!(Vec::from_iter(counts), [3, 57, 121, 200].map(|index| (index, 128)));
    let kinds: Vec<_> = file.materials.iter().filter_map(|it| it.material_type()).collect();
    assert!(kinds.contains(&"_glass") && kinds.contains(&"_emit"), "{kinds:?}");
    assert!(format!("{:?}", file.scenes).contains("\"lamp\""));
}

#[test]
fn an_empty_file_is_called_empty() {
    let sandbox = Sandbox::with_samples();
    for contents in ["", "\u{feff}\r\n"] {
        for extension in ["vox", "ply", "nrrd", "npy", "npz", "stl", "obj", "glb", "gltf", "3mf"] {
            sandbox.write(&format!("a.{extension}"), contents);
            sandbox.refuses(&format!("inspect a.{extension}"), 1, &["is empty"]);
        }
        sandbox.write("a.csv", contents);
        // No voxels are written as an empty table, so that is no error.
        assert_warns(&sandbox.json("inspect a.csv"), "is empty");
        for command in
            ["revolve a.csv", "mould a.stl", "revolve --preset cup --wall 3 --relief a.csv"]
        {
            let output = sandbox.output(&format!("{command} -o out.stl"));
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(message.contains("the file is empty"), "{command}: {message}");
        }
    }
}
