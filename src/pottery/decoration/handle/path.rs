//! The centre line of a handle, in the plane of the section.

use std::ops::RangeInclusive;

use kurbo::{CubicBez, ParamCurve, Vec2};

use super::{Outside, Size};
use crate::body::outline::{HEIGHT, Point, RADIUS};

/// A line is this many points, evenly spaced.
const POINTS: usize = 160;
/// The heights between which a mug's handle sits, as shares of the pot's.
const MUG_HEIGHTS: RangeInclusive<f64> = 0.2..=0.82;
/// A whole hand fits through this many millimetres, so a taller pot needs no taller handle.
const TALLEST: f64 = 95.0;
/// A pot has a neck if it narrows to this share of its belly.
const NECK: f64 = 0.65;
/// A handle from a neck lands where the shoulder has this share of the belly's radius.
const SHOULDER: f64 = 0.9;
/// The heights at which a profile is searched for its belly and its neck.
const SAMPLES: u32 = 200;

/// Evenly spaced points, which go on straight beyond both ends.
pub(super) struct Path {
    points: Vec<Vec2>,
    step: f64,
}

/// A place on a path.
pub(super) struct Frame {
    pub centre: Vec2,
    /// The unit vector along the path.
    pub tangent: Vec2,
}

impl Path {
    /// An ear between two heights, in percent, or else between those that suit the pot.
    pub fn ear(
        heights: Option<RangeInclusive<f64>>,
        size: Size,
        outside: &Outside,
        units_per_mm: f64,
    ) -> Self {
        let shares = heights.map_or_else(
            || usual_heights(size, outside, units_per_mm),
            |percent| percent.start() / 100.0..=percent.end() / 100.0,
        );
        let on_wall = |v: f64| {
            let z = outside.formula.z(v);
            Vec2::new(outside.plain_radius(z) + outside.formula.outwards(), z)
        };
        let foot = on_wall(*shares.start());
        let head = on_wall(*shares.end());
        let chord = head - foot;
        let outwards = Vec2::new(chord.y, -chord.x).normalize();
        let heights = (0..=SAMPLES).map(|step| f64::from(step) / f64::from(SAMPLES));
        let wall =
            heights.map(|share| on_wall(shares.start() + share * (shares.end() - shares.start())));
        let bulge = wall.map(|point| (point - foot).dot(outwards)).fold(0.0, f64::max);
        let arch = outwards * (bulge + size.reach + size.thickness / 2.0);
        // In shares of the chord and of the arch: fullest above the middle, and tapering to the foot.
        let at = |up: f64, out: f64| (foot + up * chord + out * arch).to_point();
        let curves = [
            CubicBez::new(at(1.0, 0.0), at(1.07, 0.55), at(0.95, 1.0), at(0.62, 1.0)),
            CubicBez::new(at(0.62, 1.0), at(0.28, 1.0), at(0.05, 0.55), at(0.0, 0.0)),
        ];
        let trace = |curve: CubicBez| {
            (0..=POINTS).map(move |i| curve.eval(i as f64 / POINTS as f64).to_vec2())
        };
        Self::through(&curves.into_iter().flat_map(trace).collect::<Vec<_>>())
    }

    /// A line as it was drawn, with its corners rounded enough for the tube to follow.
    pub fn drawn(points: &[Point], size: Size) -> Self {
        let points: Vec<_> =
            points.iter().map(|point| Vec2::new(point[RADIUS], point[HEIGHT])).collect();
        let mut path = Self::through(&points);
        let tightest_turn = path.step / (0.6 * size.thickness);
        for _ in 0..POINTS * 4 {
            let turn = |three: &[Vec2]| {
                let [from, to] = [three[1] - three[0], three[2] - three[1]];
                libm::atan2(from.cross(to), from.dot(to)).abs()
            };
            if path.points.windows(3).all(|three| turn(three) <= tightest_turn) {
                break;
            }
            let before = path.points.clone();
            for (point, three) in path.points[1..].iter_mut().zip(before.windows(3)) {
                *point = (three[0] + 2.0 * three[1] + three[2]) / 4.0;
            }
            path = Self::through(&path.points);
        }
        path
    }

    /// Spaces points evenly along a line.
    fn through(line: &[Vec2]) -> Self {
        let length: f64 = line.windows(2).map(|pair| (pair[1] - pair[0]).hypot()).sum();
        let step = (length / (POINTS - 1) as f64).max(f64::MIN_POSITIVE);
        let mut points = Vec::with_capacity(POINTS);
        let mut passed = 0.0;
        for pair in line.windows(2) {
            let span = (pair[1] - pair[0]).hypot();
            while points.len() < POINTS - 1 && points.len() as f64 * step < passed + span {
                points.push(pair[0].lerp(pair[1], (points.len() as f64 * step - passed) / span));
            }
            passed += span;
        }
        points.resize(POINTS, line.last().copied().unwrap_or_default());
        Self { points, step }
    }

    pub fn length(&self) -> f64 {
        self.step * (POINTS - 1) as f64
    }

    /// The place at a distance from the start.
    pub fn frame(&self, along: f64) -> Frame {
        let place = along / self.step;
        let at = (place.max(0.0) as usize).min(POINTS - 2);
        let share = place - at as f64;
        let direction =
            |at: usize| self.points[(at + 1).min(POINTS - 1)] - self.points[at.saturating_sub(1)];
        Frame {
            centre: self.points[at].lerp(self.points[at + 1], share),
            tangent: direction(at)
                .normalize()
                .lerp(direction(at + 1).normalize(), share.clamp(0.0, 1.0))
                .normalize(),
        }
    }
}

/// From the neck to the shoulder if the pot has them, and otherwise high on its side.
fn usual_heights(size: Size, outside: &Outside, units_per_mm: f64) -> RangeInclusive<f64> {
    let height = outside.formula.height();
    let radius = |v: f64| outside.plain_radius(outside.formula.z(v));
    let downwards =
        |top: f64| (0..SAMPLES).map(move |step| top * (1.0 - f64::from(step) / f64::from(SAMPLES)));
    let belly = outside.widest();
    // The flare of the tube needs room under the rim.
    let top = MUG_HEIGHTS.end().min(1.0 - 1.3 * size.thickness / height);
    let lowest = MUG_HEIGHTS.start().max(top - TALLEST * units_per_mm / height);
    if radius(top) < NECK * belly
        && let Some(shoulder) = downwards(top).find(|&v| radius(v) >= SHOULDER * belly)
    {
        let neck = (top + 0.04).min(shoulder + TALLEST * units_per_mm / height);
        return shoulder.min(neck - 5.0 * size.thickness / height).max(lowest.min(shoulder))..=neck;
    }
    // A stem is too narrow to land on.
    let is_wide = |v: &f64| *v >= lowest && radius(*v - size.thickness / height) >= size.width;
    downwards(top).take_while(is_wide).last().unwrap_or(lowest)..=top
}
