//! Steps: exact ones against sets, turned ones against flood fill, and both through every interface.

mod colors;
mod commands;
mod exact;
mod sealed;

use proptest::{collection::vec, prelude::*};
use voxlathe::formats::{Geometry, Object, Palette, Scene};

use crate::support::{Position, Voxels, cuboid, list, voxel_set};

const GREYS: u8 = 9;

/// A scene of one object for each set, all with the same palette of greys.
fn scene_of(objects: &[&Voxels]) -> Scene {
    let palette = Palette::new((1..=GREYS).map(|grey| [grey * 25; 3]));
    let object =
        |voxels: &&Voxels| Object::new("it", Geometry::new(voxel_set(voxels), palette.clone()));
    Scene::new(objects.iter().map(object)).unwrap()
}

fn voxels_of(scene: &Scene) -> Voxels {
    list(scene.flatten().unwrap().voxels())
}

/// Boxes that are added and cut away, and some noise. It has a voxel.
fn volume() -> impl Strategy<Value = Voxels> {
    let block = ([-7..5, -7..5, -7..5], [0..9, 0..9, 0..9], 0..=GREYS);
    let speck = ([-8..8, -8..8, -8..8], 0..=GREYS);
    (vec(block, 1..6), vec(speck, 0..120)).prop_map(|(blocks, specks)| {
        let cells = |(least, size, label): (Position, Position, u8)| {
            cuboid([least, [0, 1, 2].map(|a| least[a] + size[a])]).map(move |p| (p, label))
        };
        let mut voxels: Voxels = blocks.into_iter().flat_map(cells).chain(specks).collect();
        voxels.retain(|_, label| *label > 0);
        voxels.insert([0; 3], 1);
        voxels
    })
}
