//! Divides a layer into rectangles in which the winding number of the caps rounds to one value.
//!
//! That value is 0 nearly everywhere, so a layer is divided only near the caps. A mesh of loose
//! triangles has a cap wherever it has surface, and a probe for each voxel there would take
//! minutes. So among many caps, only the corners of small rectangles are probed. The number jumps
//! by 1 at a cap and is smooth elsewhere, so each corner gives an estimate for every voxel.

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::{
    caps::{Far, Part, Probe},
    crossings::Segment,
    rows::Step,
};
use crate::Window;

/// A rectangle that reaches this far from its middle is judged by five points, even beside a rim.
const FINE: f64 = 2.2;
/// Among many caps, a rectangle is estimated if the layer is this many times as wide,
const ESTIMATES_ACROSS: i32 = 32;
/// and its own sides are within these numbers of voxels.
const ESTIMATED_SIDES: std::ops::RangeInclusive<i32> = 2..=16;
/// An estimate that is farther than this from a whole number is replaced by a probe.
const MAX_DOUBT: f64 = 0.25;

pub(super) struct Search<'a> {
    caps: &'a Part,
    z: i32,
    /// The longest side of a rectangle that is estimated, if any are.
    estimated_side: Option<i32>,
    /// The probes at the corners of such rectangles, which their neighbours share.
    known: FxHashMap<[i32; 2], Probe>,
    steps: &'a mut Vec<Step>,
}

impl<'a> Search<'a> {
    /// Adds the steps that take the caps' own winding number out of layer `z`.
    pub fn run(caps: &'a Part, are_many: bool, z: i32, window: Window, steps: &'a mut Vec<Step>) {
        let mut segments = Vec::new();
        caps.cut(z, &mut segments);
        let side = (longest_side(window) / ESTIMATES_ACROSS).min(*ESTIMATED_SIDES.end());
        let estimated_side = Some(side).filter(|side| are_many && ESTIMATED_SIDES.contains(side));
        let known = FxHashMap::default();
        Self { caps, z, estimated_side, known, steps }.divide(window, &segments);
    }

    fn divide(&mut self, cell: Window, segments: &[Segment]) {
        let Window { x0, x1, y0, y1 } = cell;
        let corners = self.corners(cell);
        if corners[0] == corners[3] {
            let winding = self.probe(corners[0]).winding;
            return self.subtract(cell, winding.round());
        }
        let segments: Vec<_> =
            segments.iter().copied().filter(|&cut| meets(cut, &corners)).collect();
        if self.estimated_side.is_some_and(|side| longest_side(cell) <= side) {
            return self.estimate(cell, &segments);
        }
        let has_many = (x1 - x0) * (y1 - y0) > corners.len() as i32;
        if has_many
            && segments.is_empty()
            && let Some(rounded) = self.rounded_throughout(&corners)
        {
            return self.subtract(cell, rounded);
        }
        let [x, y] = [x0.midpoint(x1), y0.midpoint(y1)];
        let halves = if x1 - x0 > y1 - y0 {
            [Window { x1: x, ..cell }, Window { x0: x, ..cell }]
        } else {
            [Window { y1: y, ..cell }, Window { y0: y, ..cell }]
        };
        halves.into_iter().for_each(|half| self.divide(half, &segments));
    }

    /// The centres that are probed for a cell: its least first, and its greatest last. For
    /// estimates the cell reaches to the first centres of its neighbours.
    fn corners(&self, Window { x0, x1, y0, y1 }: Window) -> [DVec2; 4] {
        let [x1, y1] = if self.estimated_side.is_some() { [x1, y1] } else { [x1 - 1, y1 - 1] };
        [[x0, y0], [x1, y0], [x0, y1], [x1, y1]].map(|corner| corner.map(f64::from).into())
    }

    /// Away from the caps and their rims the number is smooth, so a few points stand for the rest.
    fn rounded_throughout(&mut self, corners: &[DVec2; 4]) -> Option<f64> {
        let middle = self.probe(corners[0].midpoint(corners[3]));
        if corners[0].distance(corners[3]) / 2.0 > FINE.max(middle.clearance / 2.0) {
            return None;
        }
        let values = corners.map(|corner| self.probe(corner).winding);
        let least = values.into_iter().fold(middle.winding, f64::min);
        let most = values.into_iter().fold(middle.winding, f64::max);
        let margin = (most - least) / 4.0;
        ((least - margin).round() == (most + margin).round()).then_some(least.round())
    }

    /// Gives each voxel the number of each corner plus the jumps on the way from there, weighted
    /// by how near that corner is.
    fn estimate(&mut self, cell: Window, segments: &[Segment]) {
        let corners = self.corners(cell);
        let values = corners.map(|corner| self.probe(corner).winding);
        let rounded = values[0].round();
        if segments.is_empty() && values.iter().all(|value| (value - rounded).abs() <= MAX_DOUBT) {
            return self.subtract(cell, rounded);
        }
        for y in cell.y0..cell.y1 {
            let mut before = 0;
            for x in cell.x0..cell.x1 {
                let point = DVec2::new(x.into(), y.into());
                let DVec2 { x: right, y: up } = (point - corners[0]) / (corners[3] - corners[0]);
                let [left, down] = [1.0 - right, 1.0 - up];
                let weights = [left * down, right * down, left * up, right * up];
                let from_corner = |corner: usize| {
                    let jumps = segments.iter().map(|&cut| jump(cut, corners[corner], point));
                    weights[corner] * (values[corner] + f64::from(jumps.sum::<i32>()))
                };
                let mut winding: f64 = (0..corners.len()).map(from_corner).sum();
                if (winding - winding.round()).abs() > MAX_DOUBT {
                    winding = self.probe(point).winding;
                }
                let winding = winding.round() as i32;
                self.step(x, y, before - winding);
                before = winding;
            }
            self.step(cell.x1, y, before);
        }
    }

    fn probe(&mut self, point: DVec2) -> Probe {
        let at = |point: DVec2, far| self.caps.probe(point.extend(self.z.into()), far);
        if self.estimated_side.is_none() {
            return at(point, Far::EXACT);
        }
        let centre = point.floor();
        let key = centre.as_ivec2().to_array();
        *self.known.entry(key).or_insert_with(|| at(centre, Far::ROUGH))
    }

    fn subtract(&mut self, cell: Window, winding: f64) {
        let change = winding as i32;
        for y in (cell.y0..cell.y1).take_while(|_| change != 0) {
            self.step(cell.x0, y, -change);
            self.step(cell.x1, y, change);
        }
    }

    fn step(&mut self, x: i32, y: i32, change: i32) {
        self.steps.extend((change != 0).then_some(Step { x, y, change }));
    }
}

fn longest_side(Window { x0, x1, y0, y1 }: Window) -> i32 {
    (x1 - x0).max(y1 - y0)
}

/// How the winding number jumps on the straight way from `start` to `end`: by 1 if that passes
/// through the segment from its front to its back, and by −1 if from its back to its front.
#[inline]
fn jump([from, to]: Segment, start: DVec2, end: DVec2) -> i32 {
    let is_behind = |point: DVec2| i32::from((to - from).perp_dot(point - from) > 0.0);
    let is_left = |point: DVec2| (end - start).perp_dot(point - start) > 0.0;
    (is_behind(end) - is_behind(start)) * i32::from(is_left(from) != is_left(to))
}

/// Whether a segment meets a rectangle, whose first corner is its least and last its greatest.
fn meets([from, to]: Segment, corners: &[DVec2; 4]) -> bool {
    let sides = corners.map(|corner| (to - from).perp_dot(corner - from));
    from.min(to).cmple(corners[3]).all()
        && from.max(to).cmpge(corners[0]).all()
        && sides.iter().any(|&side| side <= 0.0)
        && sides.iter().any(|&side| side >= 0.0)
}
