//! Moves the ends of a handle from the plain wall onto the decorated one.
//!
//! A point on the plain wall moves along the radius until it is on the decorated wall. One farther
//! out moves less, so the ends stretch over a corner or into a flute, and never fold.
//!
//! Near its end, a line moves as its landing does. A corner of the pot then runs on along one line
//! and fades. If it crossed the lines aslant, it would leave saw teeth.

use std::f64::consts::{PI, TAU};

use glam::DVec3;

use super::{Outside, Size};
use crate::angle;

/// The movement dies away over this many of the handle's thicknesses.
const THICKNESSES: f64 = 1.5;
/// And over at least this many times what stands out of the wall, so that points keep their order.
const STANDOUTS: f64 = 2.5;
/// Farther out, the wall's form is averaged to each side over this many times the distance from the landing.
const BLUR: f64 = 2.0;
/// That is at most this many radians.
const WIDEST_BLUR: f64 = 0.5;
/// The samples to each side that do that.
const BLUR_STEPS: i32 = 8;

/// `lines` run along a tube from the plain wall to the plain wall.
pub(super) fn drape(lines: &mut [Vec<DVec3>], outside: &Outside, size: Size) {
    if outside.formula.is_round() {
        return;
    }
    let depth =
        (THICKNESSES * size.thickness).min(size.reach).max(STANDOUTS * outside.formula.outwards());
    let share = |point: DVec3| (1.0 - outside.beyond_plain(point) / depth).clamp(0.0, 1.0).powi(2);
    for _ in 0..2 {
        meet_corners(lines, outside, share);
        lines.iter_mut().for_each(|line| line.reverse());
    }
    let landings = [0, lines[0].len() - 1].map(|at| Landing::new(lines, at, outside));
    for (number, line) in lines.iter_mut().enumerate() {
        for point in line.iter_mut().filter(|point| outside.heights().contains(&point.z)) {
            if share(*point) == 0.0 {
                continue;
            }
            let distances =
                landings.each_ref().map(|landing| landing.points[number].distance(*point));
            let nearer = usize::from(distances[1] < distances[0]);
            let distance = distances[nearer];
            let own = landings[nearer].mean_shift(number, distance);
            let below = mean_shift(outside, *point, BLUR * distance);
            let far = (distance / (THICKNESSES * size.thickness)).min(1.0);
            let shift = own + (below - own) * far * far * (3.0 - 2.0 * far);
            let across = point.truncate();
            *point = (across + across.normalize() * share(*point) * shift).extend(point.z);
        }
    }
}

/// The loop in which the lines meet the plain wall.
struct Landing {
    points: Vec<DVec3>,
    /// How far the decorated wall is beyond each.
    shifts: Vec<f64>,
    /// The mean distance between them.
    spacing: f64,
}

impl Landing {
    fn new(lines: &[Vec<DVec3>], at: usize, outside: &Outside) -> Self {
        let points: Vec<_> = lines.iter().map(|line| line[at]).collect();
        let shift = |&point: &DVec3| outside.beyond_plain(point) - outside.beyond(point);
        let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        Self {
            shifts: points.iter().map(shift).collect(),
            spacing: length / points.len() as f64,
            points,
        }
    }

    /// The mean shift within `reach` to each side of one line.
    fn mean_shift(&self, line: usize, reach: f64) -> f64 {
        let count = self.shifts.len();
        let weight = |other: usize| {
            let steps = line.abs_diff(other).min(count - line.abs_diff(other));
            (1.0 + reach / self.spacing - steps as f64).max(0.0)
        };
        let sum: f64 = (0..count).map(|other| weight(other) * self.shifts[other]).sum();
        sum / (0..count).map(weight).sum::<f64>()
    }
}

/// How far the decorated wall is beyond the plain one, on average within `blur` to each side of a point.
fn mean_shift(outside: &Outside, point: DVec3, blur: f64) -> f64 {
    let theta = angle::of(point.truncate());
    let spread = (blur / point.truncate().length()).min(WIDEST_BLUR);
    let sides = (1 - BLUR_STEPS..BLUR_STEPS).map(|step| f64::from(step) / f64::from(BLUR_STEPS));
    let weighted =
        sides.map(|side| (1.0 - side.abs()) * outside.radius(theta + side * spread, point.z));
    weighted.sum::<f64>() / f64::from(BLUR_STEPS) - outside.plain_radius(point.z)
}

/// Where a corner of the pot passes between the starts of two lines, turns the nearer line onto it.
fn meet_corners(lines: &mut [Vec<DVec3>], outside: &Outside, share: impl Fn(DVec3) -> f64) {
    let Some(sides) = outside.formula.sides else { return };
    let side = TAU / f64::from(sides);
    let past_corner = |line: &[DVec3]| {
        let phi = angle::of(line[0].truncate()) - outside.formula.turn(line[0].z);
        (phi + side / 2.0).rem_euclid(side) - side / 2.0
    };
    let angles: Vec<_> = lines.iter().map(|line| past_corner(line)).collect();
    for (at, line) in lines.iter_mut().enumerate() {
        let own = angles[at];
        let is_nearer_than = |other: f64| {
            own * other < 0.0 && own.abs() < other.abs() && (own - other).abs() < side.min(PI) / 2.0
        };
        if [1, angles.len() - 1]
            .iter()
            .any(|step| is_nearer_than(angles[(at + step) % angles.len()]))
        {
            let half = line.len() / 2;
            for point in &mut line[..half] {
                *point =
                    angle::direction(-own * share(*point)).rotate(point.truncate()).extend(point.z);
            }
        }
    }
}
