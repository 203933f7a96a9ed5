//! `--pivot`, in every format of meshes and over all frames.

use crate::support::{
    Sandbox, mesh,
    parts::{box_of, glb::Glb, obj::Obj},
};

fn box_of_triangles(triangles: Vec<mesh::Triangle>) -> [[f64; 3]; 2] {
    let along = |axis: usize| triangles.as_flattened().iter().map(move |corner| corner[axis]);
    [f64::min, f64::max].map(|pick| [0, 1, 2].map(|axis| along(axis).reduce(pick).unwrap()))
}

#[test]
fn the_base_or_the_centre_of_the_box_becomes_the_origin() {
    let sandbox = Sandbox::with_samples();
    // The voxels of the lamp reach from (−5, −4, 0) to (4, 3, 17).
    for (pivot, expected) in [
        ("origin", [[-11.0, -9.0, -1.0], [9.0, 7.0, 35.0]]),
        ("base", [[-10.0, -8.0, 0.0], [10.0, 8.0, 36.0]]),
        ("centre", [[-10.0, -8.0, -18.0], [10.0, 8.0, 18.0]]),
        ("CENTER", [[-10.0, -8.0, -18.0], [10.0, 8.0, 18.0]]),
    ] {
        for flags in ["", "--merge", "--texture baked"] {
            let outputs = "--mesh -o a.obj -o a.ply -o a.stl";
            let glb = sandbox
                .glb(&format!("convert lamp.vox --voxel-size 2 --pivot {pivot} {flags} {outputs}"));
            assert_eq!(box_of(&glb.parts(None)), expected, "{pivot} {flags}");
            assert_eq!(box_of(&Obj::read(&sandbox.path("a.obj")).parts), expected);
            let ply = mesh::ply(&sandbox.read("a.ply")).into_iter().map(|(triangle, _)| triangle);
            assert_eq!(box_of_triangles(ply.collect()), expected);
            // Without a pivot, a print stands on its bed.
            if pivot != "origin" {
                assert_eq!(box_of_triangles(mesh::stl(&sandbox.read("a.stl"))), expected);
            }
        }
    }
    assert!(sandbox.run("ball -r 2 --pivot base -o a.ply").1.contains("--mesh"));
}

#[test]
fn a_lone_object_has_its_pivot_in_its_vertices() {
    let glb = Sandbox::with_samples().glb("convert lamp.vox --object post --pivot base");
    assert_eq!(glb.json["nodes"], serde_json::json!([{"name": "post", "mesh": 0}]));
    assert_eq!(box_of(&glb.parts(None)), [[-1.0, -1.0, 0.0], [1.0, 1.0, 10.0]]);
}

#[test]
fn a_smooth_surface_stands_on_its_own_lowest_point() {
    let glb = Sandbox::new().glb("ball -r 9 --layers -4..6 --smooth --pivot base");
    let [least, most] = box_of(&glb.parts(None));
    assert_eq!([least[0], least[1], least[2]], [-most[0], -most[1], 0.0]);
}

#[test]
fn all_frames_share_one_pivot_however_they_are_written() {
    let sandbox = Sandbox::new();
    sandbox.write_frames("jump.vox", &[[0, 0, 2], [5, 1, 6]]);
    let expected = [[[-3.0, -1.0, 0.0], [-2.0, 0.0, 1.0]], [[2.0, 0.0, 4.0], [3.0, 1.0, 5.0]]];
    let animated = sandbox.glb("convert jump.vox --pivot base --fps 1");
    sandbox
        .run("convert jump.vox --pivot base -o {frame}.glb -o {object}-{frame}.obj -o {frame}.stl");
    for (frame, expected) in expected.into_iter().enumerate() {
        assert_eq!(box_of(&animated.parts(Some(frame as f64))), expected);
        let chosen = sandbox.glb(&format!("convert jump.vox --pivot base --frame {frame}"));
        assert_eq!(box_of(&chosen.parts(None)), expected);
        assert_eq!(
            box_of(&Glb::read(&sandbox.read(&format!("{frame}.glb"))).parts(None)),
            expected
        );
        assert_eq!(
            box_of(&Obj::read(&sandbox.path(&format!("model-{frame}.obj"))).parts),
            expected
        );
        assert_eq!(box_of_triangles(mesh::stl(&sandbox.read(&format!("{frame}.stl")))), expected);
    }
}

#[test]
fn each_object_in_a_file_of_its_own_has_its_own_pivot() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("convert lamp.vox --pivot base -o {object}.glb");
    for (name, [x, y, z]) in [("case", [3.0, 3.0, 6.0]), ("right hook", [2.0, 1.0, 2.0])] {
        let glb = Glb::read(&sandbox.read(&format!("{name}.glb")));
        assert_eq!(glb.names("nodes"), [name]);
        assert_eq!(box_of(&glb.parts(None)), [[-x, -y, 0.0], [x, y, z]]);
    }
}
