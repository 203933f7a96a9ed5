//! A box that is turned to fit long, thin triangles.
//!
//! A box along the axes around a slanting needle is nearly empty, and a ray through a bundle of
//! needles would meet all their boxes.

use glam::{DMat3, DVec3};

use super::{Box3, Triangle};

/// A needle is at least this many times as long as it is wide.
const SLENDERNESS: f64 = 8.0;
/// A needle this short, as a share of the diagonal of the box along the axes, does not decide
/// the shape of its bundle.
const SHORT: f64 = 0.25;
/// A turned box is worth its test if it has under this share of the other box's area.
const WORTHWHILE: f64 = 0.5;
/// Rounding in the turn must not lose a triangle. This is a share of the greatest coordinate.
const MARGIN: f64 = 1e-12;

pub(super) struct SlantedBox {
    /// Takes the world to the box's own axes.
    pub turn: DMat3,
    pub bounds: Box3,
}

impl SlantedBox {
    /// A box in the axes of the middle triangle, if that is much tighter than `upright`.
    pub fn around(triangles: &[Triangle], upright: Box3) -> Option<Self> {
        let &[a, b, c] = triangles.get(triangles.len() / 2)?;
        let longer =
            |a: DVec3, b: DVec3| if a.length_squared() < b.length_squared() { b } else { a };
        let along = longer(longer(b - a, c - b), a - c);
        let normal = (b - a).cross(c - a);
        let is_needle = along.length_squared() > SLENDERNESS * normal.length();
        if !is_needle || along.length() < SHORT * upright.size().length() {
            return None;
        }
        let along = along.try_normalize()?;
        let across = normal.cross(along).try_normalize()?;
        let turn = DMat3::from_cols(along, across, along.cross(across)).transpose();
        let tight = Box3::around(triangles.as_flattened().iter().map(|&corner| turn * corner));
        let margin = MARGIN * upright.farthest_coordinate();
        let bounds = Box3 { min: tight.min - margin, max: tight.max + margin };
        (half_area(bounds) < WORTHWHILE * half_area(upright)).then_some(Self { turn, bounds })
    }
}

/// The chance that a ray meets a box follows its area.
fn half_area(bounds: Box3) -> f64 {
    let DVec3 { x, y, z } = bounds.size();
    x * y + y * z + z * x
}
