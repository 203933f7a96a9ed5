//! Convex solids, given by the planes of their faces. Moving a plane offsets its face exactly.

use glam::DVec3;

use super::shapes::FAR;
use crate::body::Body;

/// Corners are rounded to this share of a millimetre, so that a face along the axes is exactly flat.
const GRID: f64 = 1_048_576.0;

/// The points p with `normal` · p ≤ `offset`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plane {
    pub normal: DVec3,
    pub offset: f64,
}

impl Plane {
    pub fn new(normal: DVec3, offset: f64) -> Self {
        Self { normal, offset }
    }

    /// The one with this normal that just holds some points.
    pub fn around(normal: DVec3, points: &[DVec3]) -> Self {
        Self::new(normal, points.iter().map(|point| point.dot(normal)).fold(f64::MIN, f64::max))
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::new(self.normal, self.offset + margin)
    }

    fn beyond(self, point: DVec3) -> f64 {
        self.normal.dot(point) - self.offset
    }

    /// The part of a convex polygon that it holds.
    fn clip(self, polygon: Vec<DVec3>) -> Vec<DVec3> {
        /// A face is not cut by its own plane.
        const SLACK: f64 = 1e-8;
        if polygon.iter().all(|&corner| self.beyond(corner) <= SLACK) {
            return polygon;
        }
        let mut kept = Vec::with_capacity(polygon.len() + 1);
        for (&a, &b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (at_a, at_b) = (self.beyond(a), self.beyond(b));
            kept.extend((at_a <= 0.0).then_some(a));
            kept.extend(((at_a <= 0.0) != (at_b <= 0.0)).then(|| a.lerp(b, at_a / (at_a - at_b))));
        }
        kept
    }
}

/// The corners of what some planes hold. A side that they leave open ends far away.
pub(super) fn corners(planes: &[Plane]) -> Vec<DVec3> {
    let far = DVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]).map(|it| Plane::new(it, FAR));
    let planes: Vec<_> = planes.iter().copied().filter(|it| it.offset < FAR).chain(far).collect();
    let face = |plane: &Plane| {
        let (u, v) = plane.normal.any_orthonormal_pair();
        let square = [u, v, -u, -v].map(|it| plane.normal * plane.offset + 4.0 * FAR * it);
        planes.iter().fold(square.to_vec(), |polygon, other| other.clip(polygon))
    };
    let mut corners = Vec::<DVec3>::new();
    for corner in planes.iter().flat_map(face) {
        if corners.iter().all(|known| !known.abs_diff_eq(corner, 1e-4)) {
            corners.push((corner * GRID).round() / GRID);
        }
    }
    corners
}

/// What some planes hold.
pub(super) fn solid(planes: &[Plane]) -> Body {
    Body::hull(corners(planes))
}

/// Where a ray from inside leaves what some planes hold.
pub(super) fn exit(planes: &[Plane], from: DVec3, direction: DVec3) -> DVec3 {
    let ahead = planes.iter().filter(|plane| plane.normal.dot(direction) > 1e-6);
    let distances = ahead.map(|plane| -plane.beyond(from) / plane.normal.dot(direction));
    from + direction * distances.fold(FAR, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_planes_hold_a_corner_of_a_cube() {
        let mut planes = DVec3::AXES.map(|axis| Plane::new(-axis, 0.0)).to_vec();
        planes.push(Plane::new(DVec3::ONE.normalize(), 6.0 / 3f64.sqrt()));
        assert!((solid(&planes).volume() - 36.0).abs() < 1e-4);
        assert!(exit(&planes, DVec3::ONE, DVec3::Z).abs_diff_eq(DVec3::new(1.0, 1.0, 4.0), 1e-9));
    }
}
