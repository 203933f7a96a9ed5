//! Takes a model from the space of its voxels to that of a file.

use crate::{Placement, write::triangles};

pub(crate) struct Positioner {
    placement: Placement,
    is_mirror: bool,
    to_file: triangles::Placement,
}

impl Positioner {
    /// It applies `placement`, and then `to_file`.
    pub fn new(placement: Placement, to_file: triangles::Placement) -> Self {
        Self { placement, is_mirror: placement.is_mirror(), to_file }
    }

    #[inline]
    pub fn point(&self, point: [f32; 3]) -> [f32; 3] {
        self.to_file.position(self.placement.apply_to_point(point))
    }

    #[inline]
    pub fn direction(&self, direction: [f32; 3]) -> [f32; 3] {
        self.to_file.direction(self.placement.turn.apply(direction))
    }

    /// The corners of a triangle, in the order that still faces outwards.
    #[inline]
    pub fn outward<T>(&self, [a, b, c]: [T; 3]) -> [T; 3] {
        if self.is_mirror { [a, c, b] } else { [a, b, c] }
    }
}
