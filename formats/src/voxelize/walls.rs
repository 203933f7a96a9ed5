//! The walls of a solid that are so thin that they hold no centre of a voxel.

use std::ops::Range;

use glam::IVec3;

use super::{
    crossings::Crossing,
    rows::Sorter,
    skin::{Marks, Paint},
};
use crate::Bounds;

/// A crossing between two centres that are both outside.
#[derive(Clone, Copy, Default)]
struct Face {
    crossing: Crossing,
    paint: Paint,
}

/// The faces of the thin walls in one slab.
#[derive(Default)]
pub(super) struct ThinWalls {
    /// The layer below the slab.
    below: i32,
    /// By the layer of the centre before them, from `below`, and by the axis of their line.
    faces: Vec<[Vec<Face>; 3]>,
    sorter: Sorter<Face>,
}

impl ThinWalls {
    pub fn begin(&mut self, layers: Range<i32>) {
        self.below = layers.start - 1;
        self.faces.resize_with(layers.len() + 1, Default::default);
    }

    /// Takes a crossing that has a layer of the slab at an end.
    #[inline]
    pub fn add(&mut self, crossing: Crossing, paint: Paint) {
        let layer = (crossing.before.z - self.below) as usize;
        let axis = crossing.step.max_position();
        self.faces[layer][axis].push(Face { crossing, paint });
    }

    /// The faces between the same two centres are one wall, which gets the voxel at its middle.
    pub fn mark(&mut self, grid: Bounds, marks: &mut Marks) {
        // The centre before a crossing may be one step outside the grid.
        let first = IVec3::from(grid.origin) - 1;
        let size = [0, 1].map(|axis| grid.size[axis] as usize + 1);
        let place = |face: &Face| {
            let offset = (face.crossing.before - first).max(IVec3::ZERO);
            [0, 1].map(|axis| (offset[axis] as usize).min(size[axis]))
        };
        for faces in self.faces.as_flattened_mut() {
            self.sorter.sort(faces, size, place);
            for wall in faces.chunk_by(|a, b| a.crossing.before == b.crossing.before) {
                let shares = wall.iter().map(|face| face.crossing.share);
                let least = shares.clone().fold(f64::MAX, f64::min);
                let greatest = shares.fold(f64::MIN, f64::max);
                let middle = Crossing { share: least.midpoint(greatest), ..wall[0].crossing };
                wall.iter().for_each(|face| marks.add(middle.nearer(), face.paint));
            }
            faces.clear();
        }
    }
}
