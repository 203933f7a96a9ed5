//! The simple bodies that a mould is built from.

use std::{f64::consts::TAU, ops::Range};

use glam::{DVec2, DVec3};

use crate::{
    angle,
    body::{Body, Solid, outline::Point},
};

/// A cutter reaches this far past a face, and a joined solid this far under it, so that no two
/// surfaces merely touch.
pub(super) const OVERLAP: f64 = 0.4;
/// Beyond every mould.
pub(super) const FAR: f64 = 4096.0;

/// A convex polygon, counter-clockwise, at a height.
pub(super) struct Ring {
    pub corners: Vec<Point>,
    pub z: f64,
}

impl Ring {
    pub fn scaled(plan: &[Point], scale: f64, z: f64) -> Self {
        Self { corners: plan.iter().map(|corner| corner.map(|c| c * scale)).collect(), z }
    }
}

/// The regular polygon whose sides touch the unit circle. No corner is on the x or the y axis.
pub(super) fn circle(sides: u32) -> Vec<Point> {
    let step = TAU / f64::from(sides);
    let radius = 1.0 / libm::cos(step / 2.0);
    let corner = |at: u32| libm::sincos(step * (f64::from(at) + 0.5));
    (0..sides).map(corner).map(|(sin, cos)| [radius * cos, radius * sin]).collect()
}

/// Unit vectors at even steps around the circle, from +x.
pub(super) fn directions(count: u32) -> Vec<DVec2> {
    (0..count).map(|at| angle::direction(TAU * f64::from(at) / f64::from(count))).collect()
}

/// The solid through rings with equally many corners, from the lowest up.
pub(super) fn loft(rings: &[Ring]) -> Body {
    let mut solid = Solid::default();
    for ring in rings {
        solid.vertices.extend(ring.corners.iter().map(|&[x, y]| DVec3::new(x, y, ring.z)));
    }
    let count = rings[0].corners.len() as u32;
    let top = solid.vertices.len() as u32 - count;
    for below in 0..top {
        let next = below - below % count + (below + 1) % count;
        solid.add_quad([below, next, next + count, below + count]);
    }
    for corner in 1..count - 1 {
        solid.triangles.extend([[0, corner + 1, corner], [top, top + corner, top + corner + 1]]);
    }
    Body::new(solid)
}

pub(super) fn prism(corners: &[Point], heights: Range<f64>) -> Body {
    loft(&[heights.start, heights.end].map(|z| Ring::scaled(corners, 1.0, z)))
}

pub(super) fn cuboid(x: Range<f64>, y: Range<f64>, z: Range<f64>) -> Body {
    prism(&[[x.start, y.start], [x.end, y.start], [x.end, y.end], [x.start, y.end]], z)
}

/// The part of a solid between two heights.
pub(super) fn between(solid: &Body, heights: Range<f64>) -> Body {
    solid.within(&cuboid(-FAR..FAR, -FAR..FAR, heights))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loft_is_closed_and_faces_outwards() {
        let frustum =
            loft(&[Ring::scaled(&circle(4), 2.0, 0.0), Ring::scaled(&circle(4), 1.0, 3.0)]);
        assert!((frustum.volume() - (16.0 + 8.0 + 4.0)).abs() < 1e-9);
        assert!(
            (between(&cuboid(0.0..2.0, 0.0..3.0, 0.0..9.0), 1.0..5.0).volume() - 24.0).abs() < 1e-9
        );
    }
}
