//! Each object of a scene in `.glb` and `.obj`: where it is, and the colour of each face.

use super::{
    Case, FEWER_SEEDS, cases,
    flatten::{Indices, color, frame_count, objects},
};
use crate::support::parts::{Part, faces_of, glb::Glb, obj::Obj};

const TEXTURES: [&str; 3] = ["none", "palette", "baked"];
const FPS: f64 = 7.0;
/// Looking at every face of a larger real file would take a minute.
const MOST_VOXELS: usize = 50_000;

impl Case {
    /// The objects that have voxels in a frame.
    fn objects(&self, frame: i32) -> Vec<Indices> {
        Vec::from_iter(objects(&self.file, frame).into_iter().filter(|it| !it.is_empty()))
    }

    /// Each part has all the outer faces of its object. Any other is behind glass, and is a face
    /// of one of its voxels too.
    fn assert_parts(&self, parts: &[Part], frame: i32, texture: &str) {
        let context = format!("{} with {texture} at frame {frame}", self.name);
        let objects = self.objects(frame);
        assert_eq!(parts.len(), objects.len(), "{context}");
        for (part, voxels) in parts.iter().zip(objects) {
            let color = |&index: &u8| color(&self.file, index);
            let mut found = part.faces();
            for (face, color) in faces_of(&voxels, color, |_, _| false) {
                assert_eq!(found.remove(&face), Some(color), "{context}: {face:?}");
            }
            for ((voxel, neighbour), found) in found {
                assert_eq!(voxels.get(&voxel).map(color), Some(found), "{context}");
                assert_ne!(voxels[&voxel], voxels[&neighbour], "{context}");
            }
            assert_eq!(part.cracks(), 0, "{context}");
        }
    }
}

fn small_cases() -> impl Iterator<Item = Case> {
    cases(FEWER_SEEDS)
        .filter(|case| case.objects(0).iter().map(Indices::len).sum::<usize>() < MOST_VOXELS)
}

#[test]
fn a_glb_shows_every_object_in_its_place_in_every_frame() {
    for (case, texture) in small_cases().zip(TEXTURES.into_iter().cycle()) {
        let glb = Glb::read(&case.convert(&format!("--texture {texture} --fps {FPS}"), "b.glb"));
        case.assert_parts(&glb.parts(None), 0, texture);
        for frame in 0..frame_count(&case.file) {
            case.assert_parts(&glb.parts(Some(f64::from(frame) / FPS)), frame, texture);
        }
    }
}

#[test]
fn an_obj_has_every_object_of_the_first_frame() {
    for (case, texture) in small_cases().zip(TEXTURES.into_iter().rev().cycle()) {
        case.convert(&format!("--texture {texture}"), "b.obj");
        case.assert_parts(&Obj::read(&case.sandbox.path("b.obj")).parts, 0, texture);
    }
}

#[test]
fn each_object_and_frame_has_a_file_in_which_it_keeps_its_place() {
    for case in small_cases().take(FEWER_SEEDS as usize / 2) {
        let report = case.sandbox.json("convert a.vox -o out/{frame}/{object}.glb");
        for frame in 0..frame_count(&case.file) {
            let paths =
                report["outputs"].as_array().unwrap().iter().map(|it| it["path"].as_str().unwrap());
            let of_frame =
                paths.filter(|path| std::path::Path::new(path).starts_with(format!("out/{frame}")));
            let parts = of_frame.flat_map(|path| Glb::read(&case.sandbox.read(path)).parts(None));
            case.assert_parts(&Vec::from_iter(parts), frame, "none");
        }
    }
}
