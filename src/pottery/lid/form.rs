//! The surface of a lid, as rings from under its dome, round its flange and brim, to its knob.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, DVec3};
use kurbo::{CubicBez, ParamCurve};

use crate::body::Solid;

/// The rings across the dome, round the edge of the brim, and along each curve of the knob.
const DOME_STEPS: u32 = 24;
const EDGE_STEPS: u32 = 8;
const KNOB_STEPS: u32 = 12;
/// The places on each side of a point of the dome's underside that it keeps its distance from.
const THICKNESS_SAMPLES: i32 = 8;
/// The radius of a knob's foot, in diameters of the knob.
const KNOB_FOOT: f64 = 0.42;
/// Its profile in the same unit, as Bézier curves: in to a waist, out to its belly, and over its top.
const KNOB_CURVES: [[(f64, f64); 4]; 3] = [
    [(KNOB_FOOT, 0.0), (0.34, 0.0), (0.28, 0.08), (0.28, 0.18)],
    [(0.28, 0.18), (0.28, 0.36), (0.5, 0.42), (0.5, 0.6)],
    [(0.5, 0.6), (0.5, 0.76), (0.26, 0.84), (0.0, 0.84)],
];

/// The radii of a lid in one direction.
pub(super) struct Column {
    pub ray: DVec2,
    /// The inside of the flange, and its outside.
    pub bore: f64,
    pub flange: f64,
    pub brim: f64,
}

/// The sizes of a lid that are the same in every direction.
pub(super) struct Form {
    /// The height of the pot's rim.
    pub top: f64,
    /// How far the flange reaches below that.
    pub depth: f64,
    pub wall: f64,
    pub rise: f64,
    /// The diameter of the knob, or 0.
    pub knob: f64,
}

impl Form {
    pub fn solid(&self, columns: &[Column]) -> Solid {
        let narrowest = columns.iter().map(|column| column.brim).fold(f64::INFINITY, f64::min);
        let edge = (self.wall / 2.0).min(narrowest / 4.0);
        let sections: Vec<_> = columns.iter().map(|column| self.section(column, edge)).collect();
        let last = sections[0].len() - 1;
        let ring = |at: usize| {
            let points = columns.iter().zip(&sections);
            points
                .map(|(column, section)| (column.ray * section[at].x).extend(section[at].y))
                .collect()
        };
        let on_axis = |at: usize| DVec3::Z * sections[0][at].y;
        Solid::loft(on_axis(0), &(1..last).map(ring).collect::<Vec<_>>(), on_axis(last))
    }

    /// The radius and the height of each point of one column, from the axis to the axis.
    /// The top of the brim is rounded with the radius `edge`.
    fn section(&self, column: &Column, edge: f64) -> Vec<DVec2> {
        let Self { top, depth, wall, rise, knob } = *self;
        let shares = |steps: u32| (0..=steps).map(move |step| f64::from(step) / f64::from(steps));
        let dome_steps = if rise > 0.0 { DOME_STEPS } else { 1 };
        let summit = KNOB_FOOT * knob;
        let skirt = column.brim - edge;
        let dome = |radius: f64| {
            let share = ((radius - summit) / (skirt - summit)).clamp(0.0, 1.0);
            top + wall + rise * libm::cos(FRAC_PI_2 * share).powi(2)
        };
        let underside = |radius: f64| {
            let angles = (-THICKNESS_SAMPLES..=THICKNESS_SAMPLES)
                .map(|at| FRAC_PI_2 * f64::from(at) / f64::from(THICKNESS_SAMPLES));
            let heights = angles
                .map(|angle| dome(radius + wall * libm::sin(angle)) - wall * libm::cos(angle));
            heights.fold(f64::INFINITY, f64::min)
        };

        let mut points = Vec::new();
        let mut add = |radius: f64, z: f64| points.push(DVec2::new(radius, z));
        for radius in shares(dome_steps).map(|share| share * column.bore) {
            add(radius, underside(radius));
        }
        add(column.bore, top - depth);
        add(column.flange, top - depth);
        add(column.flange, top);
        add(column.brim, top);
        for (sin, cos) in shares(EDGE_STEPS).map(|share| libm::sincos(FRAC_PI_2 * share)) {
            add(skirt + edge * cos, top + wall - edge + edge * sin);
        }
        for radius in shares(dome_steps).skip(1).map(|share| skirt + share * (summit - skirt)) {
            add(radius, dome(radius));
        }
        for [a, b, c, d] in KNOB_CURVES.into_iter().filter(|_| knob > 0.0) {
            for point in shares(KNOB_STEPS).skip(1).map(|t| CubicBez::new(a, b, c, d).eval(t)) {
                add(knob * point.x, dome(0.0) + knob * point.y);
            }
        }
        points
    }
}
