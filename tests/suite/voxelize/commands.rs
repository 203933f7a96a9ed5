//! Meshes through `convert`, `inspect`, batch files and jobs.

use std::f64::consts::PI;

use serde_json::json;
use voxlathe::{Job, formats::Format, options::Command};

use super::{files::binary_stl, *};
use crate::support::{Sandbox, assert_near, assert_same, files, reference};

#[test]
fn a_ball_comes_back_from_its_stl_with_the_same_voxels() {
    let sandbox = Sandbox::new();
    for size in ["-r 14", "-d 20"] {
        sandbox.run(&format!("ball {size} --voxel-size 0.4 -o a.stl -o a.xyz"));
        sandbox.run("voxelize a.stl --voxel-size 0.4 -o b.xyz");
        let [made, read] = ["a.xyz", "b.xyz"].map(|name| {
            let voxels = files::standing(&files::xyz(&sandbox.text(name), 0.4));
            voxels.into_keys().collect::<Vec<_>>()
        });
        assert!(made == read, "{size}");
    }
}

#[test]
fn the_options_set_the_grid_the_fill_and_the_axis() {
    let sandbox = Sandbox::new();
    sandbox.write("a.stl", binary_stl("", &block([0.0; 3], [40.0, 20.0, 10.0])));
    let made = |options: &str| sandbox.json(&format!("convert a.stl -o a.vox {options}"));
    let plain = made("");
    assert_eq!(plain["size"], json!([256, 128, 64]));
    assert!(
        plain["warnings"][0].as_str().unwrap().contains("256 voxels; choose with --resolution")
    );
    assert_eq!(made("--resolution 8 --read-up y")["size"], json!([8, 2, 4]));
    assert_eq!(made("--voxel-size 0.2cm --fill surface")["total"], 20 * 10 * 5 - 18 * 8 * 3);
    sandbox.refuses("convert a.stl --resolution 8 --voxel-size 1 -o b.vox", 2, &["--resolution"]);
    sandbox.write(
        "jobs.toml",
        "[[job]]\nfile = 'a.stl'\nresolution = [4, 8]\noutput = '{resolution}.vox'",
    );
    sandbox.run("batch jobs.toml");
    assert_eq!(files::vox(&sandbox.read("8.vox")).len(), 8 * 4 * 2);
}

#[test]
fn a_converted_file_is_cut_as_a_shape_is() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 9 -o a.vox");
    let report = sandbox.json("convert a.vox --cutaway --layers -2..5 -o b.ply");
    let mut ball = reference::Plane::new(9).ball(9);
    ball.retain(|&[x, y, z], _| (-2..=5).contains(&z) && !(x > 0 && y < 0));
    assert_same(&files::ply(&sandbox.read("b.ply"), 1.0), &files::painted(&ball), "cut");
    assert_eq!(report["counts"]["surface"], crate::support::count(&ball, 2));
    assert!(sandbox.run("convert a.vox --layers 20.. -o b.vox").1.contains("-9..9"));

    // This cube does not stand about the z axis, so it is cut at its own middle.
    let points = cuboid([[10; 3], [14; 3]]).map(|[x, y, z]| format!("{x} {y} {z}\n"));
    sandbox.write("cube.xyz", points.collect::<String>());
    assert_eq!(sandbox.json("convert cube.xyz --cutaway -o b.vox")["total"], 125 - 2 * 2 * 5);
}

#[test]
fn a_supplied_file_needs_no_disk() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 6 -o a.vox -o a.glb");
    for name in ["a.vox", "a.glb"] {
        let path = format!("nowhere/{name}");
        let options = [("file", path.as_str()), ("voxel_size", "1")];
        let [mut convert, mut inspect] = [Command::named("convert").unwrap(), Command::inspect()]
            .map(|command| command.job(options).unwrap());
        for job in [&mut convert, &mut inspect] {
            job.supply(path.as_ref(), &sandbox.read(name)).unwrap();
            assert!(job.inputs().is_empty());
        }
        sandbox.run(&format!("convert {name} --voxel-size 1 -o b.vox"));
        assert!(convert.make().unwrap().to_bytes(Format::Vox).unwrap() == sandbox.read("b.vox"));
        assert_eq!(
            inspect.inspect(&()).unwrap().total,
            reference::Plane::new(6).ball(6).len() as u64
        );
    }
    let mut job = Job::from_options("convert", [("file", "models/a.obj")]).unwrap();
    job.supply("models/paints/a.mtl".as_ref(), b"newmtl a\nKd 0 0 1").unwrap();
    let text = b"mtllib paints/a.mtl\nusemtl a\nv 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3";
    job.supply("models/a.obj".as_ref(), text).unwrap();
    assert_eq!(job.make().unwrap().palette().color(1), BLUE);
}

#[test]
fn inspect_tells_what_a_mesh_holds_and_its_thinnest_wall() {
    let sandbox = Sandbox::new();
    sandbox.run("revolve --points 0,0;40,0;40,80 --wall 5 --base 3 --smooth -o a.stl");
    let found = sandbox.json("inspect a.stl --resolution 40");
    let figure = |group: &str, key: &str| found[group][key].as_f64().unwrap();
    assert_eq!(
        (&found["mesh"]["closed"], &found["vessel"]["holds_water"]),
        (&json!(true), &json!(true))
    );
    assert_near(figure("vessel", "thinnest_wall_mm"), 3.0, 0.01);
    assert_near(figure("vessel", "capacity_ml"), PI * 35.0 * 35.0 * 77.0 / 1000.0, 0.01);
    assert_near(figure("mesh", "volume_mm3"), PI * (1600.0 * 80.0 - 1225.0 * 77.0), 0.02);
    assert!(sandbox.run("inspect a.stl --resolution 40").0.contains("thinnest wall"));

    // The steps of voxels are no walls.
    sandbox.run("sphere -r 20 --thickness 5 --layers ..0 -o b.stl");
    let wall = sandbox.json("inspect b.stl --resolution 9")["vessel"]["thinnest_wall_mm"].as_f64();
    assert!((4.0..=5.0).contains(&wall.unwrap()), "{wall:?}");
}

#[test]
fn a_dimple_has_its_capacity_but_makes_no_vessel() {
    let sandbox = Sandbox::new();
    sandbox.run("revolve --points 0,0;40,0;40,80;5,80;5,77;0,77;0,0 --smooth -o a.stl");
    let vessel = &sandbox.json("inspect a.stl --resolution 20")["vessel"];
    assert_near(vessel["capacity_ml"].as_f64().unwrap(), PI * 25.0 * 3.0 / 1000.0, 0.01);
    assert_eq!(vessel["holds_water"], false);
}

#[test]
fn inspect_joins_shells_and_closes_holes() {
    let sandbox = Sandbox::new();
    let inspect = |triangles: &[Triangle], options: &str| {
        sandbox.write("a.stl", binary_stl("", triangles));
        sandbox.json(&format!("inspect a.stl --voxel-size 1 {options}"))
    };
    let hollow = flipped(&block([1.0; 3], [3.0; 3]));
    let found =
        inspect(&[block([0.0; 3], [10.0; 3]), block([5.0; 3], [15.0; 3]), hollow].concat(), "");
    let expected = json!({
        "triangles": 36, "size_mm": [15.0, 15.0, 15.0], "volume_mm3": 1867.0, "closed": true, "holes": 0,
    });
    assert_eq!(found["mesh"], expected);
    assert_eq!((&found["vessel"]["parts"], &found["vessel"]["pockets"]), (&json!(1), &json!(1)));

    let without_top = &block([0.0; 3], [10.0; 3])[..10];
    let found = inspect(without_top, "");
    assert_eq!((&found["mesh"]["closed"], &found["total"]), (&json!(false), &json!(1000)));
    assert_eq!(found["warnings"].as_array().unwrap().len(), 1);
    assert_eq!(
        inspect(without_top, "--fill surface")["vessel"]["capacity_ml"],
        8.0 * 8.0 * 9.0 / 1000.0
    );
    assert_eq!(inspect(&without_top[..1], "")["mesh"]["volume_mm3"], 0.0);
}

#[test]
fn stored_meshes_open_whole() {
    let data = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    let ball = reference::Plane::new(2).ball(2).len() as u64;
    for format in ["stl", "3mf", "glb", "obj", "ply"] {
        let found = voxlathe::inspect(&data.join(format!("0.3/ball.{format}")), Some(0.5)).unwrap();
        assert_eq!((found.total, found.size, found.warnings), (ball, [5; 3], vec![]), "{format}");
    }
    for name in ["text.stl", "textured.obj", "textured.ply", "embedded.gltf"] {
        let found = voxlathe::inspect(&data.join("cases/meshes").join(name), Some(1.0)).unwrap();
        assert_eq!(found.mesh.unwrap().volume_mm3, 36.0, "{name}");
        assert_eq!(found.color_counts[0].0 == "FF0000", name != "text.stl", "{name}");
    }
}
