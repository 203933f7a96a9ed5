//! The steepest underside of a body. It is found on the smooth surface, because every step of a
//! voxel is a ceiling.

use std::f64::consts::PI;

use glam::DVec2;

use super::{
    Body, Solid,
    outline::{HEIGHT, RADIUS, SHORTEST_SLOPE},
};

/// Angles are told apart in this many steps to the degree.
const STEPS_PER_DEGREE: f64 = 10.0;
/// The faces that decide must together cover a square of this share of the body's size. Less is noise.
const SMALLEST_PATCH: f64 = 1.0 / 200.0;
/// A face rests on the bed if it leans by this much, and is within this share of the body's size of the foot.
const LEVEL_DEGREES: f64 = 89.5;
const ON_THE_BED: f64 = 1.0 / 500.0;

/// Where a body leans out the most.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overhang {
    /// From the vertical, to a tenth.
    pub degrees: f64,
    /// In millimetres above the foot.
    pub height: f64,
}

/// A piece of surface that faces downwards.
struct Underside {
    degrees: f64,
    /// Of its middle, above the foot.
    height: f64,
    area: f64,
}

impl Body {
    /// Its steepest underside, if it has one. That is found only once.
    pub(crate) fn overhang(&self) -> Option<Overhang> {
        *self.0.overhang.get_or_init(|| self.overhang_above(0.0))
    }

    /// The same above the height `from` over the foot.
    pub(crate) fn overhang_above(&self, from: f64) -> Option<Overhang> {
        let Some(section) = &self.0.section else { return self.surface().overhang(from) };
        // A round body needs no mesh: each edge of its section sweeps a cone.
        let outline = section.outline.for_mesh();
        let heights = outline.heights();
        let size = (heights.end - heights.start).max(2.0 * outline.radii().end);
        let undersides = outline.edges().filter_map(|[a, b]| {
            let step = DVec2::from(b) - DVec2::from(a);
            (step.x > 0.0 && step.length() >= SHORTEST_SLOPE / 2.0).then(|| Underside {
                degrees: libm::atan2(step.x, step.y.abs()).to_degrees(),
                height: ((a[HEIGHT] + b[HEIGHT]) / 2.0 - heights.start) * section.unit,
                area: PI * (a[RADIUS] + b[RADIUS]) * step.length() * section.unit.powi(2),
            })
        });
        steepest(undersides, size * section.unit, from)
    }
}

impl Solid {
    /// The same for any triangles, closed or not.
    pub fn overhang(&self, from: f64) -> Option<Overhang> {
        let bounds = self.bounds();
        let undersides = self.triangles.iter().filter_map(|&triangle| {
            let normal = self.normal(triangle);
            (normal.z < 0.0).then(|| Underside {
                degrees: libm::asin((-normal.z / normal.length()).min(1.0)).to_degrees(),
                height: self.corners(triangle).iter().map(|at| at.z).sum::<f64>() / 3.0
                    - bounds.min.z,
                area: normal.length() / 2.0,
            })
        });
        steepest(undersides, bounds.size().max_element(), from)
    }
}

fn steepest(undersides: impl Iterator<Item = Underside>, size: f64, from: f64) -> Option<Overhang> {
    /// The undersides of one angle.
    #[derive(Clone, Copy, Default)]
    struct Step {
        area: f64,
        largest_area: f64,
        height_of_largest: f64,
    }
    let mut steps = vec![Step::default(); (90.0 * STEPS_PER_DEGREE) as usize + 1];
    for face in undersides {
        let is_on_the_bed = face.degrees > LEVEL_DEGREES && face.height < ON_THE_BED * size;
        if is_on_the_bed || face.height < from {
            continue;
        }
        let step = &mut steps[(face.degrees * STEPS_PER_DEGREE + 0.5) as usize];
        step.area += face.area;
        if face.area > step.largest_area {
            step.largest_area = face.area;
            step.height_of_largest = face.height;
        }
    }
    let mut area = 0.0;
    let found = (1..steps.len()).rev().find(|&at| {
        area += steps[at].area;
        area > (SMALLEST_PATCH * size).powi(2)
    })?;
    Some(Overhang {
        degrees: found as f64 / STEPS_PER_DEGREE,
        height: steps[found].height_of_largest,
    })
}
