//! Scenes: choosing among them, reporting on them, and what other formats lose of them.
//!
//! samples/lamp.vox was written by another program. It has a base of 100 voxels and a post of 40, two
//! instances of a hook of 10, a hidden sign of 18, and the group `lantern`. In that are a case of 72
//! voxels of metal and 80 of glass, and a flame of 8 voxels that grows to 12 in its second frame.

use std::{collections::BTreeMap, sync::Arc};

use serde_json::{Value, json};
use voxlathe::{
    Job, Source,
    formats::{
        Export, Format, Geometry, Material, MaterialKind, Object, Options, Palette, PaletteEntry,
        Placement, ReadOptions, Reading, Scene, Volume, VoxelSet,
    },
    mould::Moulding,
    pottery::{Pottery, ProfileOptions},
};

use crate::support::{Sandbox, files};

const LAMP_VOXELS: u64 = 100 + 40 + 2 * 10 + 152 + 8;

fn names(report: &Value) -> Vec<&str> {
    report["objects"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap()).collect()
}

fn bytes(scene: &Scene, format: Format) -> Vec<u8> {
    let mut file = Vec::new();
    Export::of_scene(scene, format, &Options::default()).unwrap().write(&mut file, &()).unwrap();
    file
}

fn read(file: &[u8]) -> Scene {
    let options = ReadOptions::default();
    Reading::of_bytes(file, "vox", &[], &options, &()).unwrap().scene(&options, &()).unwrap()
}

#[test]
fn inspect_lists_objects_frames_and_materials() {
    let sandbox = Sandbox::with_samples();
    let found = sandbox.json("inspect lamp.vox");
    let all = ["base", "post", "left hook", "right hook", "case", "flame", "sign"];
    assert_eq!(names(&found), all);
    assert_eq!((&found["total"], &found["frames"]), (&json!(LAMP_VOXELS), &json!(2)));
    let left_hook =
        json!({"name": "left hook", "total": 10, "origin": [-5, -1, 9], "size": [4, 2, 2]});
    assert_eq!(found["objects"][2], left_hook);
    assert_eq!(found["objects"][5]["group"], "lantern");
    assert_eq!(found["objects"][6]["hidden"], true);

    let materials = found["materials"].as_array().unwrap();
    let used = materials.iter().map(|it| json!([it["index"], it["kind"], it["total"]]));
    let expected = json!([[9, "metal", 212], [40, "glass", 80], [200, "glow", 8]]);
    assert_eq!(Value::from_iter(used), expected);
    // The index of refraction is `_ior` + 1, and a glow is `_emit` × 2^(`_flux` + 1).
    assert_eq!((&materials[1]["refraction"], &materials[2]["glow"]), (&json!(1.5), &json!(4.0)));

    let (text, _) = sandbox.run("inspect lamp.vox");
    assert!(["7 objects", "in lantern", "2 frames", "glass"].iter().all(|it| text.contains(it)));
}

#[test]
fn objects_are_chosen_by_name_group_and_wildcard() {
    let sandbox = Sandbox::with_samples();
    for (options, expected, total) in [
        ("--object lantern", &["case", "flame"][..], 160),
        ("--object *hook --object p?st", &["post", "left hook", "right hook"], 60),
        ("--object flame --frame 1", &["flame"], 12),
        ("--object base --frame 1", &["base"], 100),
        ("--object sign", &["sign"], 18),
        ("--object s* --object base", &["base", "sign"], 100),
        ("--merge --frame 1", &["model"], LAMP_VOXELS + 4),
    ] {
        sandbox.run(&format!("convert lamp.vox {options} -o b.vox"));
        let found = sandbox.json("inspect b.vox");
        assert_eq!((names(&found), &found["total"]), (expected.into(), &json!(total)), "{options}");
    }
    sandbox.refuses("convert lamp.vox --object lid -o c.vox", 2, &["'lid'", "'lantern', 'case'"]);
    sandbox.refuses("convert lamp.vox --frame 2 -o c.vox", 2, &["0 to 1", "--frame 1"]);
    sandbox.run("ball -r 2 -o ball.stl");
    sandbox.refuses("convert ball.stl --object ball -o c.vox", 2, &["'model'"]);
}

#[test]
fn one_warning_names_what_a_format_loses() {
    let sandbox = Sandbox::with_samples();
    let warnings = |options: &str| {
        let report = sandbox.json(&format!("convert lamp.vox {options}"));
        let warnings = report["warnings"].as_array().unwrap().iter();
        warnings.map(|warning| warning.as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    for (options, named) in [
        ("-o b.ply", [true, true, true]),
        ("-o b.png", [true, true, false]),
        ("--object *hook -o b.ply", [false, false, true]),
        ("-o b.obj", [false, true, false]),
        ("--cutaway -o b.glb", [false, true, true]),
        ("--merge -o b.xyz", [true, true, false]),
        ("--object case -o b.xyz", [true, false, false]),
        ("--cutaway -o b.vox", [false, true, true]),
        ("--cutaway -o b.xyz", [true, true, true]),
    ] {
        let [warning] = &warnings(options)[..] else {
            panic!("{options}: {:?}", warnings(options))
        };
        let found = ["materials", "first frame", "names"].map(|word| warning.contains(word));
        assert_eq!(found, named, "{options}: {warning}");
    }
    for options in ["-o b.vox", "-o b.glb", "--object *hook --merge -o b.ply"] {
        assert_eq!(warnings(options), [""; 0], "{options}");
    }
}

#[test]
fn a_cut_scene_keeps_its_colour_indices_and_materials() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox --layers 13..16 -o b.vox");
    let mut indices = BTreeMap::new();
    for [.., index] in files::vox(&sandbox.read("b.vox")).into_values() {
        *indices.entry(index).or_insert(0) += 1;
    }
    assert_eq!(indices, [(40, 80), (200, 8)].into());
    assert_eq!(sandbox.json("inspect b.vox")["materials"][0]["kind"], "glass");
}

#[test]
fn a_smaller_tile_size_cuts_every_instance_and_frame_in_its_place() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox --tile-size 3 -o tiled.vox");
    let models = dot_vox::load_bytes(&sandbox.read("tiled.vox")).unwrap().models;
    assert!(models.iter().all(|it| it.size.x.max(it.size.y).max(it.size.z) <= 3));
    for frame in 0..2 {
        let points =
            |file| sandbox.run(&format!("convert {file} --frame {frame} -o - --format xyz"));
        assert_eq!(points("tiled.vox").0, points("lamp.vox").0);
    }
}

#[test]
fn the_voxel_size_is_in_no_name_and_survives_an_editor_that_keeps_the_notes() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox --voxel-size 0.25 -o b.vox");
    let found = sandbox.json("inspect b.vox");
    assert_eq!(found["voxel_size"], 0.25);
    assert_eq!(found["objects"], sandbox.json("inspect lamp.vox")["objects"]);

    sandbox.run("ball -r 5 --voxel-size 0.5 --tile-size 4 -o ball.vox");
    let mut file = sandbox.read("ball.vox");
    for node in dot_vox::load_bytes(&file).unwrap().scenes {
        if let dot_vox::SceneNode::Transform { attributes, .. } = node {
            assert!(attributes.get("_name").is_none_or(|name| name == "ball"));
        }
    }
    // An editor drops the attributes that it does not know. Here they are only made unknown.
    while let Some(at) = file.windows(9).position(|key| key == b"_voxlathe") {
        file[at + 1] = b'w';
    }
    sandbox.write("saved.vox", file);
    let [ours, saved] = ["ball", "saved"].map(|name| sandbox.json(&format!("inspect {name}.vox")));
    assert!(["voxel_size", "origin", "counts"].iter().all(|key| ours[key] == saved[key]));
}

#[test]
fn our_own_tiles_are_one_object_in_the_files_of_every_release() {
    let sandbox = Sandbox::new();
    for release in ["0.1", "0.4"] {
        let path = format!("{}/tests/data/{release}/ball.vox", env!("CARGO_MANIFEST_DIR"));
        sandbox.write("a.vox", std::fs::read(path).unwrap());
        sandbox.run("convert a.vox --tile-size 3 -o b.vox");
        let expected = sandbox.json("ball -r 5 --voxel-size 0.5");
        for file in ["a.vox", "b.vox"] {
            let found = sandbox.json(&format!("inspect {file}"));
            assert!(
                ["voxel_size", "origin", "counts"].iter().all(|key| found[key] == expected[key])
            );
            assert_eq!(found["objects"].as_array().unwrap().len(), 1, "{release} {file}");
            assert!(!names(&found)[0].contains("voxlathe"));
        }
    }
}

#[test]
fn a_program_builds_a_scene_of_instances_with_their_own_palettes() {
    let glass = Material::new(MaterialKind::Glass).with_transparency(0.5);
    let bar = |length, entry| {
        let voxels = VoxelSet::new((0..length).map(|x| ([x, 0, 0], 1))).unwrap();
        Arc::new(Geometry::new(voxels, Palette::from_entries([entry])))
    };
    let red = Object::new("red", bar(3, PaletteEntry::new([255, 0, 0])));
    let pane = Object::new("pane", bar(2, PaletteEntry::new([0, 0, 255]).with_material(glass)));
    let pair = Object::group("pair", [red.clone(), pane.with_placement(Placement::at([2, 0, 0]))]);
    let objects = [pair.with_placement(Placement::at([0, 0, 7])), red.clone(), red.hidden()];
    let scene = Scene::new(objects).unwrap().with_voxel_size(2.0);

    let expected = "0 0 0 255 0 0\n2 0 0 255 0 0\n4 0 0 255 0 0\n\
                    0 0 14 255 0 0\n2 0 14 255 0 0\n4 0 14 0 0 255\n6 0 14 0 0 255\n";
    assert_eq!(scene.flatten().unwrap().voxels().count(), 7);
    assert_eq!(bytes(&scene, Format::Xyz), expected.as_bytes());
    let file = bytes(&scene, Format::Vox);
    assert_eq!(dot_vox::load_bytes(&file).unwrap().models.len(), 2);
    let again = read(&file);
    assert_eq!(bytes(&again, Format::Xyz), expected.as_bytes());
    let material = again.palette().material(2).unwrap();
    assert_eq!((material.kind, material.transparency), (MaterialKind::Glass, 0.5));
}

#[test]
fn a_pot_with_its_lid_and_the_forms_of_a_mould_are_scenes() {
    let options = [("preset", "jar"), ("wall", "4"), ("lid", "true"), ("voxel_size", "4")];
    let made = Job::from_options("revolve", options).unwrap().make().unwrap();
    let again = read(&bytes(made.scene(), Format::Vox));
    assert!(again.objects().iter().map(|object| object.name()).eq(["pot", "lid"]));
    for placed in again.placed(0) {
        let part = made.part(placed.object.name()).unwrap();
        assert_eq!(placed.bounds().unwrap(), part.volume().bounds());
    }

    let options = [("preset", "bowl"), ("voxel_size", "4")];
    let made = Job::from_options("mould", options).unwrap().make().unwrap();
    let forms: Vec<_> = made.scene().placed(0).into_iter().filter(|it| !it.is_hidden).collect();
    let sides: Vec<_> = forms.iter().map(|form| form.bounds().unwrap().range(0)).collect();
    assert!(sides.len() > 1 && sides.is_sorted_by(|left, right| left.end <= right.start));
}

#[test]
fn a_mould_is_made_of_any_file_that_convert_reads() {
    let sandbox = Sandbox::new();
    let files = ["a.stl", "a.vox", "a.ply", "a.nrrd", "a.xyz"];
    sandbox.run(&format!("cylinder --size 12x12x10 --voxel-size 3 -o {}", files.join(" -o ")));
    sandbox.write("a.csv", sandbox.text("a.xyz").replace(' ', ","));
    let size = |arguments: &str| {
        let report = sandbox.json(&format!("mould {arguments} --part cast"));
        [report["size"].clone(), report["total"].clone()]
    };
    let expected = size("a.stl");
    for file in files.into_iter().chain(["a.csv"]) {
        assert_eq!(size(file), expected, "{file}");
    }
    assert_eq!(size("a.vox --height 60"), size("a.stl --height 60"));
    sandbox.refuses("mould a.vox --wall 3", 2, &["moulded as it is", "--height"]);

    // Three columns of which the first counts the rows are a profile with a fault, not a model.
    sandbox.write("rows.csv", "1,0,0\n2,30,0\n3,42,25\n4,45,70\n");
    sandbox.refuses("mould rows.csv", 1, &["row numbers"]);

    // Programs gave a mesh as a profile before a mould took a voxel file.
    let as_profile =
        Source::ProfileFile(sandbox.path("a.stl"), ProfileOptions::default(), Pottery::default());
    let job = Job::new(as_profile).with_mould(Moulding::default()).with_part("cast".into());
    assert_eq!(json!(job.make().unwrap().report().total), expected[1]);
}
