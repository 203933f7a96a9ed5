//! `--texture`: every face has its voxel's colour, whatever was merged.

use std::collections::BTreeMap;

use proptest::{collection::btree_map, prelude::*};
use serde_json::json;
use voxlathe::formats::{Object, Palette, Texturing};

use super::{geometry, glb_of};
use crate::support::{
    COLORS, Sandbox, cuboid, files,
    parts::{Faces, Picture, faces_of, glb::Glb, obj::Obj},
    seeded,
};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_baked_mesh_has_the_triangles_of_one_colour_and_the_colours_of_all(
        voxels in btree_map([-3..4, -3..4, 0..3], 1..=3u8, 1..140),
    ) {
        let part = |voxels, texture| {
            let object = Object::new("a", geometry(voxels, Palette::new(COLORS)));
            glb_of(object, texture).parts(None).pop().unwrap()
        };
        let baked = part(&voxels, Texturing::Baked);
        let expected = faces_of(&voxels, |&label| COLORS[usize::from(label) - 1], |_, _| false);
        prop_assert_eq!(baked.faces(), expected);
        prop_assert_eq!(baked.cracks(), 0);
        let in_one_color = voxels.keys().map(|&voxel| (voxel, 1)).collect();
        prop_assert_eq!(baked.facets.len(), part(&in_one_color, Texturing::None).facets.len());
    }
}

#[test]
fn shapes_and_voxelised_meshes_have_the_colours_of_their_points() {
    let sandbox = Sandbox::with_samples();
    sandbox.run("torus --size 20x20x6 --smooth -o ring.stl");
    for call in [
        "ball -r 14 --cutaway --color family",
        "revolve --preset cup --height 24 --wall 2 --paint tiles.png",
        "convert ring.stl --voxel-size 1",
    ] {
        sandbox.run(&format!("{call} -o a.xyz"));
        let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
        let expected: Faces = faces_of(&voxels, |&[r, g, b, _]| [r, g, b], |_, _| false);
        for texture in ["palette", "baked"] {
            let glb = sandbox.glb(&format!("{call} --texture {texture} -o a.obj"));
            for part in glb.parts(None).iter().chain(&Obj::read(&sandbox.path("a.obj")).parts) {
                assert!(part.faces() == expected && part.cracks() == 0, "{call} with {texture}");
            }
            let sampler = &glb.json["samplers"][0];
            assert_eq!(
                [&sampler["magFilter"], &sampler["minFilter"]],
                [9728; 2],
                "both are NEAREST"
            );
        }
    }
}

#[test]
fn just_past_the_edge_of_a_face_the_texture_still_has_its_colour() {
    let color = |[x, y, z]: [i32; 3]| 1 + (x + 2 * y + 3 * z) as u8 % 5;
    let voxels: BTreeMap<_, _> = cuboid([[0; 3], [5, 3, 2]]).map(|at| (at, color(at))).collect();
    let glb = glb_of(Object::new("a", geometry(&voxels, Palette::new(COLORS))), Texturing::Baked);
    let facets = glb.parts(None).pop().unwrap().facets;
    assert_eq!(facets.len(), 12);
    for facet in facets {
        let axis = facet.axis();
        // Up to 0.9 of a voxel beyond the box, on every side.
        for cell in cuboid([[-1; 3], [6, 4, 3]]) {
            let mut point = cell.map(|at| f64::from(at) + 0.4);
            point[axis] = facet.corners[0][axis];
            let nearest = [0, 1, 2].map(|at| (point[at].round() as i32).clamp(0, [5, 3, 2][at]));
            let expected = COLORS[usize::from(color(nearest)) - 1];
            assert_eq!(facet.color(facet.shares(point)), expected, "{point:?}");
        }
    }
}

#[test]
fn files_that_share_a_palette_get_the_same_picture_with_a_pixel_for_each_index() {
    let sandbox = Sandbox::with_samples();
    let pictures = ["--object base", "--object flame", "--layers 0..3"].map(|flags| {
        let glb = sandbox.glb(&format!("convert lamp.vox {flags} --texture palette -o a.obj"));
        assert!(glb.png() == sandbox.read("a.png"));
        sandbox.read("a.png")
    });
    assert!(pictures.iter().all(|picture| *picture == pictures[0]));
    let picture = Picture::decode(&pictures[0]);
    let colors = dot_vox::load_bytes(&sandbox.read("lamp.vox")).unwrap().palette;
    assert_eq!(picture.size, [256, 1]);
    assert!(
        colors[..255].iter().map(|it| [it.r, it.g, it.b]).eq(picture.pixels[..255].iter().copied())
    );
}

#[test]
fn the_atlas_of_a_ball_follows_its_surface() {
    let glb = Sandbox::new().glb("ball -r 120 --color family --texture baked");
    let [width, height] = Picture::decode(glb.png()).size;
    // Each of the six directions sees a disc.
    let faces = 6.0 * std::f64::consts::PI * 120.0 * 120.0;
    assert!(((width * height) as f64) < 4.0 * faces, "{width} × {height}");
}

#[test]
fn a_face_that_is_wider_than_any_texture_is_refused_with_a_remedy() {
    let sandbox = Sandbox::new();
    let rows: String = (0..17_000).map(|x| format!("{x} 0 0 {} 0 0\n", x % 2 * 255)).collect();
    sandbox.write("rod.xyz", rows);
    sandbox.refuses(
        "convert rod.xyz --texture baked -o a.glb",
        1,
        &["16,384", "--texture palette"],
    );
    sandbox.run("convert rod.xyz --texture palette -o a.glb");
}

#[test]
fn a_smooth_surface_takes_its_colours_from_the_palette() {
    let sandbox = Sandbox::new();
    let call = "ball -r 6 --smooth --palette swept=D98757 --texture baked -o a.obj";
    let parts =
        sandbox.glb(call).parts(None).into_iter().chain(Obj::read(&sandbox.path("a.obj")).parts);
    let facets: Vec<_> = parts.flat_map(|part| part.facets).collect();
    assert!(facets.len() > 100);
    assert!(facets.iter().all(|facet| facet.color([1.0, 0.0, 0.0]) == [0xD9, 0x87, 0x57]));
}

#[test]
fn an_obj_gets_its_mtl_and_its_picture_all_or_none() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("a.png")).unwrap();
    sandbox.refuses("ball -r 3 --texture baked -o a.obj", 2, &["a.png", "folder"]);
    sandbox.refuses("ball -r 3 --texture baked -o - --format obj", 2, &["--texture", ".glb"]);

    // A picture of the model keeps the name that was asked for.
    let report = sandbox.json("ball -r 3 --texture baked --image-size 50 -o b.obj -o b.png");
    assert_eq!(report["outputs"][0]["beside"], json!(["b.mtl", "b-texture.png"]));
    assert_eq!(Picture::decode(&sandbox.read("b.png")).size, [50, 50]);
    assert_eq!(Obj::read(&sandbox.path("b.obj")).materials["voxels"]["map_Kd"], "b-texture.png");

    // The texture of the source is no output's to replace.
    std::fs::rename(sandbox.path("b.obj"), sandbox.path("c.obj")).unwrap();
    sandbox.refuses(
        "convert c.obj --resolution 7 --texture baked -o b.obj",
        2,
        &["replace the input"],
    );
}

#[test]
fn a_large_mesh_has_every_face_and_the_same_bytes_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let call = "sphere -r 52 --cutaway --texture baked";
    sandbox.run(&format!("{call} --threads 1 -o one.glb -o a.xyz"));
    let part = sandbox.glb(&format!("{call} --threads 3")).parts(None).pop().unwrap();
    assert!(sandbox.read("one.glb") == sandbox.read("a.glb"));
    // Triangles are worked on in blocks of 32,768, and more than 65,535 vertices need long indices.
    assert!(part.facets.len() > 40_000, "{}", part.facets.len());
    let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
    assert!(part.faces() == faces_of(&voxels, |&[r, g, b, _]| [r, g, b], |_, _| false));
}

#[test]
#[cfg(target_os = "linux")]
fn many_small_models_take_little_memory() {
    const MODELS: usize = 3000;
    let sandbox = Sandbox::new();
    let voxels = [([0, 0, 0], 1), ([1, 0, 0], 2)].into();
    let model = |_| Object::new("pair", geometry(&voxels, Palette::new(COLORS)));
    sandbox.write_vox("pairs.vox", (0..MODELS).map(model));
    for texture in ["none", "baked"] {
        let call = format!("convert pairs.vox -q --threads 1 --texture {texture} -o {texture}.glb");
        let done = sandbox.shell(&format!("ulimit -v 300000; $0 {call}"));
        assert!(done.status.success(), "{texture}: {done:?}");
        assert_eq!(Glb::read(&sandbox.read(&format!("{texture}.glb"))).parts(None).len(), MODELS);
    }
}
