//! The nodes, the shared meshes and the animation of a `.glb`, and the objects of an `.obj`.

use serde_json::json;
use voxlathe::formats::{Format, Object, Options, Placement, Scene};

use super::{bytes, dot};
use crate::support::{
    Sandbox,
    parts::{
        box_of,
        glb::{Glb, items},
        obj::Obj,
    },
};

#[test]
fn each_object_and_group_that_shows_is_a_node_and_instances_share_a_mesh() {
    let glb = Sandbox::with_samples().glb("convert lamp.vox");
    let frames = ["flame frame 0", "flame frame 1"];
    let objects = ["base", "post", "left hook", "right hook", "lantern", "case", "flame"];
    assert_eq!(glb.names("nodes"), [&objects[..], &frames].concat());
    assert_eq!(glb.json["scenes"][0]["nodes"], json!([0, 1, 2, 3, 4]));
    assert_eq!(glb.named("nodes", "lantern")["children"], json!([5, 6]));
    let hooks = ["left hook", "right hook"].map(|name| &glb.named("nodes", name)["mesh"]);
    assert!(hooks[0] == hooks[1] && hooks[0].is_number());
    assert_eq!(glb.names("meshes").len(), 6);
}

#[test]
fn a_node_stands_at_the_middle_of_its_canvas() {
    let glb = Sandbox::with_samples().glb("convert lamp.vox --voxel-size 1m");
    // The post is 2 × 2 × 10 from the voxel (−1, −1, 2), whose least corner is (−1.5, −1.5, 1.5).
    let post = glb.named("nodes", "post");
    assert_eq!(post["translation"], json!([-0.5, 6.5, 0.5]));
    let mesh = &glb.json["meshes"][post["mesh"].as_u64().unwrap() as usize];
    let positions = mesh["primitives"][0]["attributes"]["POSITION"].as_u64().unwrap();
    let accessor = &glb.json["accessors"][positions as usize];
    assert_eq!(
        [&accessor["min"], &accessor["max"]],
        [&json!([-1.0, -5.0, -1.0]), &json!([1.0, 5.0, 1.0])]
    );
}

#[test]
fn one_plain_object_has_the_meshes_of_an_earlier_release() {
    let sandbox = Sandbox::new();
    let stored =
        |name| std::fs::read(format!("{}/tests/data/0.3/{name}", env!("CARGO_MANIFEST_DIR")));
    sandbox.run("ball -r 2 --voxel-size 0.5 -o ball.vox");
    for call in ["ball -r 2 --voxel-size 0.5", "convert ball.vox"] {
        let found = sandbox.glb(&format!("{call} -o a.obj"));
        let expected = Glb::read(&stored("ball.glb").unwrap());
        assert_eq!(found.json["nodes"], json!([{"name": "ball", "mesh": 0}]));
        assert!((0..3).all(|at| found.elements(&json!(at)) == expected.elements(&json!(at))));
        let text = sandbox.text("a.obj").replace("o ball\n", "");
        assert!(text.as_bytes() == stored("ball.obj").unwrap(), "{call}");
    }
    assert_eq!(sandbox.names(""), ["a.glb", "a.obj", "ball.vox"]);
}

#[test]
fn every_frame_lasts_as_long_as_the_speed_says() {
    let sandbox = Sandbox::new();
    sandbox.write_frames("walk.vox", &[[0, 0, 0], [3, 0, 0], [5, 0, 0]]);
    for (flag, fps) in [("", 24.0), ("--fps 4", 4.0), ("--fps 0.3", 0.3)] {
        let glb = sandbox.glb(&format!("convert walk.vox {flag}"));
        let left_edge = |frame: f64| box_of(&glb.parts(Some(frame / fps)))[0][0];
        assert_eq!(
            [0.0, 0.99, 1.0, 1.99, 2.0, 2.99].map(left_edge),
            [-0.5, -0.5, 2.5, 2.5, 4.5, 4.5]
        );
        assert_eq!(items(&glb.json["animations"]).len(), 1);
        for sampler in items(&glb.json["animations"][0]["samplers"]) {
            let end = glb.elements(&sampler["input"]).concat().pop().unwrap();
            assert!((end * fps - 3.0).abs() < 1e-5, "{end}");
        }
    }
    assert!(sandbox.glb("convert walk.vox --frame 1").json.get("animations").is_none());
    sandbox.refuses("convert walk.vox --fps 0 -o b.glb", 2, &["--fps", "0.01"]);
}

#[test]
fn an_obj_has_a_named_object_for_each_instance() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox -o a.obj");
    let parts = Obj::read(&sandbox.path("a.obj")).parts;
    let names = parts.iter().map(|part| part.name.as_str());
    assert!(names.eq(["base", "post", "left hook", "right hook", "case", "flame"]));
    assert_eq!(box_of(&parts[3..4]), [[0.5, -1.5, 8.5], [4.5, 0.5, 10.5]]);
}

#[test]
fn a_scene_with_nothing_to_show_is_a_valid_file() {
    let scene = Scene::new([dot("gone").hidden()]).unwrap();
    let glb = Glb::read(&bytes(&scene, Format::Glb, &Options::default()));
    assert_eq!(glb.json["scenes"], json!([{}]));
    assert!(["nodes", "meshes", "buffers"].iter().all(|key| glb.json.get(key).is_none()));
}

#[test]
fn instances_of_instances_cost_only_their_nodes() {
    let row = |object: Object, step: [i32; 3]| {
        let place = |at: i32| object.clone().with_placement(Placement::at(step.map(|it| it * at)));
        Object::group("row", (0..30).map(place))
    };
    let scene = Scene::new([row(row(dot("dot"), [2, 0, 0]), [0, 2, 0])]).unwrap();
    let glb = Glb::read(&bytes(&scene, Format::Glb, &Options::default()));
    assert_eq!([glb.names("meshes").len(), glb.names("nodes").len()], [1, 1 + 30 + 30 * 30]);
    assert_eq!(box_of(&glb.parts(None)), [[-0.5; 3], [58.5, 58.5, 0.5]]);
}

#[test]
fn objects_that_overlap_stay_whole_and_get_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write_vox("a.vox", [dot("under"), dot("over")]);
    let (_, warning) = sandbox.run("convert a.vox -o a.glb");
    assert!(warning.contains("overlap by 1 voxel,") && warning.contains("--merge"), "{warning}");
    let parts = Glb::read(&sandbox.read("a.glb")).parts(None);
    assert!(parts.iter().map(|part| part.faces().len()).eq([6, 6]));
    assert_eq!(sandbox.run("convert a.vox --merge -o a.glb").1, "");
}
