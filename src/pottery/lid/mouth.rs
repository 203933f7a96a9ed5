//! Measures the mouth of a pot along rays from the axis.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};

use super::form::Column;
use crate::{angle, body::Solid};

/// The rays are about this many millimetres apart at the wall, up to their greatest number.
const RAY_SPACING: f64 = 0.1;
const MOST_RAYS: f64 = 8192.0;
/// A lid has at least this many columns, and its edges stray from the rays' ends by at most so much.
const FEWEST_COLUMNS: usize = 128;
const TOLERANCE: f64 = 0.01;
/// The steps in which the clearance is followed below the flange, where the wall may come in.
const STEPS_BELOW: u32 = 6;

/// Evenly spaced level rays from the axis.
pub(super) struct Fan {
    first_angle: f64,
    rays: Vec<DVec2>,
}

impl Fan {
    /// Rays for a pot of this radius, with one on each corner of a polygon that has one at `first_angle`.
    pub fn new(radius: f64, sides: u32, first_angle: f64) -> Self {
        let wanted = (TAU * radius / RAY_SPACING).clamp(4.0 * FEWEST_COLUMNS as f64, MOST_RAYS);
        let count = (wanted as u32).next_multiple_of(4 * sides);
        let angle = |ray: u32| first_angle + TAU * f64::from(ray) / f64::from(count);
        Self { first_angle, rays: (0..count).map(angle).map(angle::direction).collect() }
    }

    pub fn angles(&self) -> impl Iterator<Item = f64> {
        self.rays.iter().copied().map(angle::of)
    }

    /// Shortens each ray to where it first comes within `reach` of a segment.
    fn stop_short(&self, radii: &mut [f64], [a, b]: [DVec2; 2], reach: f64) {
        let count = self.rays.len() as f64;
        let sweep = libm::atan2(a.perp_dot(b), a.dot(b));
        let sine = reach / distance_from_axis([a, b]);
        let spread = if sine < 1.0 { libm::asin(sine) } else { PI };
        let start = angle::of(a) - self.first_angle;
        let first = ((start + sweep.min(0.0) - spread) / TAU * count).floor() as i64;
        let last = ((start + sweep.max(0.0) + spread) / TAU * count).ceil() as i64;
        let along = (b - a).normalize_or(DVec2::X);
        let length = a.distance(b);
        let outwards = along.perp() * along.perp().dot(a).signum();
        for at in (first..=last).map(|at| at.rem_euclid(count as i64) as usize) {
            let ray = self.rays[at];
            for end in [a, b] {
                let half_chord_squared = reach * reach - ray.perp_dot(end).powi(2);
                if half_chord_squared >= 0.0 && ray.dot(end) > 0.0 {
                    radii[at] = radii[at].min(ray.dot(end) - half_chord_squared.sqrt());
                }
            }
            let beside = (outwards.dot(a) - reach) / outwards.dot(ray);
            if beside > 0.0 && (0.0..=length).contains(&(beside * ray - a).dot(along)) {
                radii[at] = radii[at].min(beside);
            }
        }
    }

    /// The radii of the curve that lies `margin` inside another.
    pub fn inset(&self, radii: &[f64], margin: f64) -> Vec<f64> {
        let mut inner = radii.to_vec();
        let point = |at: usize| self.rays[at % radii.len()] * radii[at % radii.len()];
        for at in 0..radii.len() {
            self.stop_short(&mut inner, [point(at), point(at + 1)], margin);
        }
        inner
    }

    /// The few rays between which three curves are straight.
    pub fn columns(&self, bore: &[f64], flange: &[f64], brim: &[f64]) -> Vec<Column> {
        let count = self.rays.len();
        let is_straight = |from: usize, to: usize| {
            [bore, flange, brim].iter().all(|radii| {
                let point = |at: usize| self.rays[at % count] * radii[at % count];
                let chord = (point(to) - point(from)).normalize();
                (from + 1..to).all(|at| chord.perp_dot(point(at) - point(from)).abs() < TOLERANCE)
            })
        };
        let next = |&from: &usize| {
            let ends = from + 2..=(from + count / FEWEST_COLUMNS).min(count);
            let to = ends.take_while(|&to| is_straight(from, to)).last().unwrap_or(from + 1);
            (to < count).then_some(to)
        };
        let column = |at: usize| Column {
            ray: self.rays[at],
            bore: bore[at],
            flange: flange[at],
            brim: brim[at],
        };
        std::iter::successors(Some(0), next).map(column).collect()
    }
}

/// The radii, along the rays of a fan, of the curve that lies `margin` outside another. Corners stay sharp.
pub(super) fn outset(radii: &[f64], margin: f64) -> Vec<f64> {
    /// Where the curve runs nearly along the ray, it moves by at most this many margins.
    const LONGEST_MITRE: f64 = 3.0;
    let count = radii.len();
    let moved = |at: usize| {
        let steps = [1, count - 1].map(|step| (radii[(at + step) % count] - radii[at]).abs());
        let slope = steps[0].max(steps[1]) / (TAU / count as f64 * radii[at]);
        radii[at] + margin * libm::hypot(slope, 1.0).min(LONGEST_MITRE)
    };
    (0..count).map(moved).collect()
}

/// The part of a pot that a flange must pass on its way down to the height `bottom`.
pub(super) struct Mouth<'a> {
    pot: &'a Solid,
    bottom: f64,
}

impl<'a> Mouth<'a> {
    pub fn new(pot: &'a Solid, bottom: f64) -> Self {
        Self { pot, bottom }
    }

    /// The triangles that face the axis and reach above a height.
    fn lining(&self, height: f64) -> impl Iterator<Item = [DVec3; 3]> {
        self.pot.triangles.iter().filter_map(move |&triangle| {
            let corners @ [a, b, c] = self.pot.corners(triangle);
            let faces_in =
                || self.pot.normal(triangle).truncate().dot((a + b + c).truncate()) < 0.0;
            (a.z.max(b.z).max(c.z) > height && faces_in()).then_some(corners)
        })
    }

    /// The least radius of the wall, down to `below` under the flange.
    pub fn narrowest(&self, below: f64) -> f64 {
        let height = self.bottom - below;
        let edges = self.lining(height).flat_map(|corners| edges_above(corners, height));
        edges.map(distance_from_axis).reduce(f64::min).unwrap_or(0.0)
    }

    /// The radii of the widest flange that goes straight down, and stays `play` from the wall.
    pub fn radii(&self, fan: &Fan, play: f64) -> Vec<f64> {
        let mut radii = vec![f64::INFINITY; fan.rays.len()];
        let step = play / f64::from(STEPS_BELOW);
        for corners in self.lining(self.bottom - play) {
            let lowest = corners.iter().map(|corner| corner.z).fold(f64::INFINITY, f64::min);
            for drop in (0..STEPS_BELOW).map(|steps| step * f64::from(steps)) {
                let height = self.bottom - drop - step;
                for edge in edges_above(corners, height) {
                    fan.stop_short(&mut radii, edge, (play * play - drop * drop).sqrt());
                }
                if lowest >= height {
                    break;
                }
            }
        }
        radii
    }
}

/// The edges of the part of a triangle that is above a height, seen from above.
fn edges_above([a, b, c]: [DVec3; 3], height: f64) -> impl Iterator<Item = [DVec2; 2]> {
    let mut corners = Vec::with_capacity(4);
    for [from, to] in [[a, b], [b, c], [c, a]] {
        if from.z >= height {
            corners.push(from.truncate());
        }
        if (from.z >= height) != (to.z >= height) {
            corners.push(from.lerp(to, (height - from.z) / (to.z - from.z)).truncate());
        }
    }
    (0..corners.len()).map(move |at| [corners[at], corners[(at + 1) % corners.len()]])
}

fn distance_from_axis([a, b]: [DVec2; 2]) -> f64 {
    let share = -a.dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE);
    a.lerp(b, share.clamp(0.0, 1.0)).length()
}
