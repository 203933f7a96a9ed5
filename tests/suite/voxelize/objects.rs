//! Choosing among the objects of a mesh file.

use serde_json::json;
use voxlathe::formats::{Fault, Reading};

use super::{
    files::{MODEL, model, png, zipped},
    *,
};
use crate::support::Sandbox;

fn chosen(file: &[u8], extension: &str, names: &[&str]) -> Result<Reading, Fault> {
    let options = ReadOptions::default().with_objects(names.iter().map(|&it| it.into()).collect());
    let companions = [("a b.bin", &gltf::buffer()[..]), ("t.png", &png(&[RED, GREEN]))];
    Reading::of_bytes(file, extension, &companions, &options, &())
}

/// Each object of these files is two triangles, which start at an x of its own.
fn places(file: &[u8], extension: &str, names: &[&str]) -> Vec<i32> {
    let reading = chosen(file, extension, names).unwrap();
    let mesh = reading.mesh().unwrap().mesh();
    let least_x = |triangles: &[[u32; 3]]| {
        let x = |&vertex: &u32| mesh.vertices()[vertex as usize][0].round() as i32;
        triangles.as_flattened().iter().map(x).min().unwrap()
    };
    mesh.triangles().chunks(2).map(least_x).collect()
}

/// The files hold a car of two wheels at x = 10 and 20, and an object without a name at x = 30.
#[track_caller]
fn assert_is_a_car(file: &[u8], extension: &str, unnamed: &str) {
    let mut names = chosen(file, extension, &[]).unwrap().mesh_objects;
    names.sort();
    assert_eq!(names, ["car", "front_wheel", unnamed, "rear_wheel"]);
    for (names, expected) in [
        (&[][..], &[10, 20, 30][..]),
        (&["car"], &[10, 20]),
        (&["rear_wheel"], &[20]),
        (&["*wheel", "car"], &[10, 20]),
        (&["f?ont*", unnamed], &[10, 30]),
    ] {
        let mut found = places(file, extension, names);
        found.sort();
        assert_eq!(found, expected, "{names:?}");
    }
    let refusal = chosen(file, extension, &["car", "door"]).unwrap_err().to_string();
    assert!(refusal.contains("'door'") && refusal.contains("'rear_wheel'"), "{refusal}");
}

#[test]
fn a_gltf_has_the_names_of_its_nodes_or_else_of_their_meshes() {
    let file = gltf::changed(|document| {
        let mut named_mesh = document["meshes"][0].clone();
        named_mesh["name"] = "rear_wheel".into();
        document["meshes"].as_array_mut().unwrap().push(named_mesh);
        let scale = [0.001; 3];
        document["nodes"] = json!([
            {"name": "car", "children": [1, 2], "translation": [0.01, 0, 0]},
            {"name": "front_wheel", "mesh": 1, "scale": scale},
            {"mesh": 1, "scale": scale, "translation": [0.01, 0, 0]},
            {"mesh": 0, "scale": scale, "translation": [0.03, 0, 0]},
            {"name": "lamp"},
        ]);
        document["scenes"][0]["nodes"] = json!([0, 3, 4]);
    });
    assert_is_a_car(&file, "gltf", "object-1");
}

#[test]
fn an_obj_has_the_names_of_its_objects_and_groups() {
    let square = |x: i32| format!("v {x} 0 0\nv {x} 1 0\nv {x} 1 1\nv {x} 0 1\nf -4 -3 -2 -1\n");
    let [front, rear, unnamed] = [10, 20, 30].map(square);
    let nested = format!("{unnamed}o car\ng default\ng front_wheel\n{front}g rear_wheel\n{rear}");
    assert_is_a_car(nested.as_bytes(), "obj", "model");
    let shared = format!("g front_wheel car\r\n{front}g car rear_wheel\n{rear}g\n{unnamed}");
    assert_is_a_car(shared.as_bytes(), "obj", "model");
}

#[test]
fn a_3mf_has_the_names_of_its_objects() {
    let moved = |x: i32| format!(r#"transform="1 0 0 0 1 0 0 0 1 {x} 0 0""#);
    let object = |id: u32, name: &str, components: &[(u32, i32)]| {
        let component =
            |&(id, x): &(u32, i32)| format!(r#"<component objectid="{id}" {}/>"#, moved(x));
        let components: String = components.iter().map(component).collect();
        format!(r#"<object id="{id}" name="{name}"><components>{components}</components></object>"#)
    };
    let resources = [
        object(2, "front_wheel", &[(1, 0)]),
        object(3, "rear&#95;wheel", &[(1, 0)]),
        object(4, "car", &[(2, 10), (3, 20)]),
        object(5, "nuts & bolts", &[(1, 30)]),
    ];
    let build = r#"<item objectid="4"/><item objectid="5"/>"#;
    let file = zipped(&[(MODEL, &model("", &resources.concat(), [""; 2], build))]);
    assert_eq!(places(&file, "3mf", &[]), [10, 20, 30]);
    assert_eq!(places(&file, "3mf", &["car"]), [10, 20]);
    assert_eq!(places(&file, "3mf", &["rear_wheel", "object-3"]), [20, 30]);
}

#[test]
fn the_chosen_objects_keep_their_colours_and_set_the_size() {
    let sandbox = Sandbox::new();
    let mut text = "mtllib a.mtl\n".to_owned();
    for (name, least, side) in [("red", 0.0, 2.0), ("green", 10.0, 3.0), ("blue", 20.0, 4.0)] {
        text += &format!("o {name} cube\nusemtl {name}\n");
        for triangle in block([least; 3], [least + side; 3]) {
            text.extend(triangle.map(|[x, y, z]| format!("v {x} {y} {z}\n")));
            text += "f -3 -2 -1\n";
        }
    }
    sandbox.write("a.obj", text);
    sandbox.write("a.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\n");

    let green = sandbox.json("inspect a.obj --object green* --resolution 6");
    assert_eq!(green["color_counts"], json!({"00FF00": 6 * 6 * 6}));
    assert_eq!(green["mesh"]["volume_mm3"], 27.0);
    assert_eq!(green["mesh_objects"], json!(["red cube", "green cube", "blue cube"]));
    sandbox.run("convert a.obj --object red* --object blue* --voxel-size 1 -o b.vox");
    assert_eq!(sandbox.json("inspect b.vox")["color_counts"], json!({"FF0000": 8, "0000FF": 64}));
    assert!(sandbox.run("inspect a.obj --voxel-size 1").0.contains("  green cube\n"));
    sandbox.refuses("convert a.obj --frame 1 -o c.vox", 2, &["animation", "--frame"]);
}

#[test]
fn a_group_without_triangles_is_not_taken_for_an_empty_file() {
    let file = gltf::changed(|document| {
        let nodes = document["nodes"].as_array_mut().unwrap();
        nodes.extend([json!({"name": "rig", "children": [2]}), json!({"name": "bone"})]);
        document["scenes"][0]["nodes"] = json!([0, 1]);
    });
    let refusal = chosen(&file, "gltf", &["rig"]).unwrap_err().to_string();
    assert!(refusal.contains("the chosen objects hold no triangles"), "{refusal}");
}
