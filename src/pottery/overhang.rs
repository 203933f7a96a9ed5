//! The steepest underside of a pot. It is found on the smooth surface, because every step of a
//! voxel is a ceiling. Lengths are in voxels.

use std::ops::Range;

use crate::{
    outline::{HEIGHT, Outline, RADIUS, distance},
    solid::Solid,
};

/// The first layer rests on the bed.
const FIRST_LAYER: f64 = 1.0;
/// A shorter edge is not there in the voxels.
const SHORTEST_EDGE: f64 = 1.0;
/// Nor is a triangle of less area.
const SMALLEST_FACE: f64 = 0.1;
/// A smaller angle would be reported as 0.
const LEAST_DEGREES: f64 = 0.05;

#[derive(Clone, Copy)]
pub(super) struct Overhang {
    /// From the vertical.
    pub degrees: f64,
    /// Above the foot.
    pub height: f64,
}

impl Overhang {
    /// That of a round pot.
    pub fn of_outline(outline: &Outline) -> Option<Self> {
        let foot = outline.heights().start;
        let undersides = outline.edges().filter(|&[a, b]| {
            let is_off_the_bed = a[HEIGHT].max(b[HEIGHT]) > foot + FIRST_LAYER;
            b[RADIUS] > a[RADIUS] && is_off_the_bed && distance(a, b) >= SHORTEST_EDGE
        });
        steepest(undersides.map(|[a, b]| Self {
            degrees: (b[RADIUS] - a[RADIUS]).atan2((b[HEIGHT] - a[HEIGHT]).abs()).to_degrees(),
            height: (a[HEIGHT] + b[HEIGHT]) / 2.0 - foot,
        }))
    }

    /// That of any pot, between two heights.
    pub fn of_surface(surface: &Solid, heights: Range<f64>) -> Option<Self> {
        let lowest = surface.vertices.iter().map(|vertex| vertex[2]).reduce(f32::min)?;
        let foot = heights.start.max(lowest.into());
        let mut found = None;
        // The squared sine of the angle, which spares a root for each triangle.
        let mut steepness = 0.0;
        for &triangle in &surface.triangles {
            let [x, y, z] = surface.normal(triangle);
            let squared = x * x + y * y + z * z;
            if z >= 0.0 || z * z <= steepness * squared || squared < (2.0 * SMALLEST_FACE).powi(2) {
                continue;
            }
            let middle =
                triangle.iter().map(|&vertex| surface.position(vertex)[2]).sum::<f64>() / 3.0;
            if middle > foot + FIRST_LAYER && middle < heights.end {
                steepness = z * z / squared;
                found = Some(Self {
                    degrees: steepness.sqrt().min(1.0).asin().to_degrees(),
                    height: middle - foot,
                });
            }
        }
        steepest(found.into_iter())
    }
}

fn steepest(overhangs: impl Iterator<Item = Overhang>) -> Option<Overhang> {
    let seen = overhangs.filter(|overhang| overhang.degrees >= LEAST_DEGREES);
    seen.max_by(|a, b| a.degrees.total_cmp(&b.degrees))
}
