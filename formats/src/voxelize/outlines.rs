//! Finds the few triangles along which a [rod](super::rods) can show.
//!
//! A plane cuts a rod in a small loop or arc. Seen from a direction in that plane, the cut ends at
//! an *outline*: an edge whose triangles all lie on one side of it. So only the triangles at
//! outlines need to be tried, and on a smooth mesh those are few.
//!
//! Outlines are found without matching edges. Each triangle adds a number for its two edges to
//! each corner, with the sign of the side that it lies on. The numbers of an edge cancel unless it
//! is an outline.

use glam::DVec3;

use crate::{
    Fault,
    memory::{filled, out_of_memory},
};

/// A direction in each plane of the grid, to which no face is parallel by design.
const DIRECTIONS: [DVec3; 3] = [
    DVec3::new(0.0, 1.0, 0.017_320_508),
    DVec3::new(1.0, 0.0, 0.014_142_135),
    DVec3::new(0.022_360_679, 1.0, 0.0),
];
/// Odd numbers without a pattern, so that one sum can serve all three directions.
const WEIGHTS: [u32; 3] = [0x9E37_79B9, 0x85EB_CA6B, 0xC2B2_AE35];

/// For each vertex, a sum that is 0 unless an outline ends there.
pub(super) struct Outlines(Vec<u32>);

impl Outlines {
    pub fn new(vertices: usize) -> Result<Self, Fault> {
        filled(vertices, || 0).map(Self).map_err(out_of_memory)
    }

    #[inline]
    pub fn add(&mut self, [a, b, c]: [u32; 3], normal: DVec3) {
        let mut side = 0u32;
        for (direction, weight) in DIRECTIONS.into_iter().zip(WEIGHTS) {
            let facing = normal.dot(direction);
            let sign = i32::from(facing > 0.0) - i32::from(facing < 0.0);
            side = side.wrapping_add(weight.wrapping_mul(sign as u32));
        }
        for [own, next, previous] in [[a, b, c], [b, c, a], [c, a, b]] {
            let edges = scrambled(next).wrapping_sub(scrambled(previous));
            // A triangle without area has no side, and is all outline.
            let term = if side == 0 { scrambled(own) | 1 } else { side.wrapping_mul(edges) };
            let sum = &mut self.0[own as usize];
            *sum = sum.wrapping_add(term);
        }
    }

    /// Whether an edge of a triangle may be an outline, once all triangles have been added.
    #[inline]
    pub fn touch(&self, triangle: [u32; 3]) -> bool {
        triangle.into_iter().filter(|&vertex| self.0[vertex as usize] != 0).count() >= 2
    }
}

/// Sums of the numbers of neighbouring vertices would often be equal by chance. Sums of these
/// are not.
#[inline]
fn scrambled(vertex: u32) -> u32 {
    let mixed = vertex.wrapping_add(1).wrapping_mul(WEIGHTS[0]);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(WEIGHTS[1]);
    mixed ^ mixed >> 13
}
