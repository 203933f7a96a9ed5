//! Keeps the part of a body between two heights, and cuts a quarter away.

use std::ops::Range;

use glam::DVec3;

use super::{Body, Box3, Solid};
use crate::Fault;

/// A vertex this near to a cutting plane, as a share of the body's size, is moved onto it, so that the cut makes no needle.
const SNAP: f64 = 4e-5;

impl Body {
    /// The part between two heights.
    pub(crate) fn between(&self, heights: Range<f64>) -> Self {
        if let Some(section) = &self.0.section {
            let in_units = heights.start / section.unit..heights.end / section.unit;
            return Self::round(section.outline.between(in_units), section.unit);
        }
        let bounds = self.bounds();
        let snap = SNAP * bounds.size().max_element();
        if heights.start <= bounds.min.z + snap && bounds.max.z - snap <= heights.end {
            return self.clone();
        }
        let mut slab = self.surroundings();
        slab.min.z = slab.min.z.max(heights.start);
        slab.max.z = slab.max.z.min(heights.end);
        if slab.min.z.max(bounds.min.z) + snap >= slab.max.z.min(bounds.max.z) {
            return Self::default();
        }
        let snapped = self.snapped(&[(2, heights.start), (2, heights.end)]);
        snapped.within(&Self::new(Solid::cuboid(slab)))
    }

    /// The body less the quarter x > 0, y < 0. Fails if it touches itself in a cut face.
    pub(crate) fn without_quarter(&self) -> Result<Self, Fault> {
        if let Some(section) = &self.0.section {
            return Ok(Self::new(section.outline.lathe_three_quarters()?.scaled(section.unit)));
        }
        let mut quarter = self.surroundings();
        quarter.min.x = 0.0;
        quarter.max.y = 0.0;
        if quarter.size().min_element() <= 0.0 {
            return Ok(self.clone());
        }
        let snapped = self.snapped(&[(0, 0.0), (1, 0.0)]);
        snapped.minus(&Self::new(Solid::cuboid(quarter))).checked()
    }

    /// A box that holds the body with room to spare.
    fn surroundings(&self) -> Box3 {
        let bounds = self.bounds();
        let margin = DVec3::splat(bounds.size().max_element());
        Box3 { min: bounds.min - margin, max: bounds.max + margin }
    }

    /// The body with vertices moved onto the planes that they nearly touch, each an axis and a coordinate.
    fn snapped(&self, planes: &[(usize, f64)]) -> Self {
        if self.is_empty() {
            return self.clone();
        }
        let mut surface = self.surface().clone();
        let snap = SNAP * surface.bounds().size().max_element();
        for &(axis, at) in planes {
            let near =
                surface.vertices.iter_mut().filter(|vertex| (vertex[axis] - at).abs() < snap);
            near.for_each(|vertex| vertex[axis] = at);
        }
        Self::new(surface)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::solid::tests::cuboid, *};

    #[test]
    fn cuts_are_closed_and_leave_the_volume_that_they_should() {
        let body = cuboid([-2.0, -3.0, 0.0], [4.0, 1.0, 5.0]);
        let volume = |body: Body| {
            assert!(body.surface().is_closed());
            (body.volume() * 1e4).round() / 1e4
        };
        assert_eq!(volume(body.between(-9.0..1.5)), 6.0 * 4.0 * 1.5);
        assert_eq!(volume(body.without_quarter().unwrap()), (24.0 - 4.0 * 3.0) * 5.0);
        // A face that lies in the plane belongs to the side that has the solid.
        assert_eq!(volume(body.between(0.0..5.0)), 120.0);
        assert!(body.between(5.0..9.0).is_empty());
    }
}
