//! Divides a layer into rectangles in which the winding number of the caps rounds to one value.
//!
//! That value is 0 nearly everywhere, so a layer is divided only near the caps. A mesh of loose
//! triangles has a cap wherever it has surface, and a probe for each voxel there would take
//! minutes. So among many caps, only the corners of small rectangles are probed. The number jumps
//! by 1 at a cap and is smooth elsewhere, so the jumps between the corners give the rest.

use glam::{DVec2, IVec2, Vec2Swizzles};
use rustc_hash::FxHashMap;

use super::{
    caps::{CapTree, Far},
    crossings::{Segment, ceiling, cross},
    rows::Step,
};
use crate::Window;

/// A rectangle that reaches this far from its middle is judged by five points, even beside a rim.
const FINE: f64 = 2.2;
/// Among many caps, a rectangle is estimated if the layer is this many times as wide.
const ESTIMATES_ACROSS: i32 = 16;
/// The longest side of such a rectangle.
const MAX_SIDE: usize = 16;
/// One that no cap cuts is judged by its corners alone, up to this many times that side.
const EMPTY_SIDES: i32 = 4;
/// Values agree if they are all this near to one whole number.
const MAX_DOUBT: f64 = 0.4;

pub(super) struct Search<'a> {
    caps: &'a CapTree,
    z: i32,
    /// The longest side of a rectangle that is estimated, if any are.
    estimated_side: Option<i32>,
    /// The probes at the corners of such rectangles, which their neighbours share.
    known: FxHashMap<[i32; 2], f64>,
    steps: &'a mut Vec<Step>,
}

impl<'a> Search<'a> {
    /// Adds the steps that take the caps' own winding number out of layer `z`.
    pub fn run(
        caps: &'a CapTree,
        are_many: bool,
        z: i32,
        window: Window,
        steps: &'a mut Vec<Step>,
    ) {
        let side = (longest_side(window) / ESTIMATES_ACROSS).min(MAX_SIDE as i32);
        let estimated_side = (are_many && side > 1).then_some(side);
        let known = FxHashMap::default();
        Self { caps, z, estimated_side, known, steps }.divide(window, &caps.cut(z));
    }

    fn divide(&mut self, cell: Window, segments: &[Segment]) {
        let Window { x0, x1, y0, y1 } = cell;
        let corners = self.corners(cell);
        if corners[0] == corners[3] {
            let winding = self.probe(corners[0]);
            return self.subtract(cell, winding.round());
        }
        let segments: Vec<_> =
            segments.iter().copied().filter(|&cut| meets(cut, &corners)).collect();
        if let Some(side) = self.estimated_side {
            if segments.is_empty()
                && longest_side(cell) <= EMPTY_SIDES * side
                && let Some(winding) = agreed(corners.map(|corner| self.probe(corner)))
            {
                return self.subtract(cell, winding);
            }
            if longest_side(cell) <= side {
                return self.estimate(cell, &segments);
            }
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
        let centre = corners[0].midpoint(corners[3]);
        let diagonal = corners[0].distance(corners[3]);
        if diagonal / 2.0 > FINE && self.caps.has_edge_near(centre.extend(self.z.into()), diagonal)
        {
            return None;
        }
        let middle = self.probe(centre);
        let values = corners.map(|corner| self.probe(corner));
        let least = values.into_iter().fold(middle, f64::min);
        let most = values.into_iter().fold(middle, f64::max);
        let margin = (most - least) / 4.0;
        ((least - margin).round() == (most + margin).round()).then_some(least.round())
    }

    /// Finds the number up both sides of a cell, and then along each row between them.
    fn estimate(&mut self, cell: Window, segments: &[Segment]) {
        let Window { x0, x1, y0, y1 } = cell;
        let [width, depth] = [x1 - x0, y1 - y0].map(|side| side as usize);
        let [left, right] = [x0, x1].map(|x| {
            let mut line = Line::new(IVec2::new(x, y0), IVec2::Y);
            for &[from, to] in segments {
                let jump = if from.x < to.x { 1 } else { -1 };
                cross([from.yx(), to.yx()], x..x + 1, |_, y| line.add(y, jump));
            }
            let ends = [y0, y1].map(|y| self.probe(DVec2::new(x.into(), y.into())));
            self.follow(&mut line, [0, depth], ends);
            line
        });
        let mut rows: Vec<_> = (y0..y1).map(|y| Line::new(IVec2::new(x0, y), IVec2::X)).collect();
        for &segment @ [from, to] in segments {
            let jump = if to.y < from.y { 1 } else { -1 };
            cross(segment, y0..y1, |y, x| rows[(y - y0) as usize].add(x, jump));
        }
        for (y, row) in rows.iter_mut().enumerate() {
            self.follow(row, [0, width], [left.values[y], right.values[y]]);
            let mut before = 0;
            for (x, &value) in (x0..x1).zip(&row.values) {
                self.step(x, row.start.y, before - rounded(value));
                before = rounded(value);
            }
            self.step(x1, row.start.y, before);
        }
    }

    /// Gives a line its values from one place to another, where they are `ends`. If its jumps do
    /// not lead from the one to the other, it passes through a crack, which is found by halving.
    fn follow(&mut self, line: &mut Line, [first, last]: [usize; 2], ends: [f64; 2]) {
        let jumps: i32 = line.jumps[first..last].iter().sum();
        if last - first > 1 && agreed([ends[0] + f64::from(jumps), ends[1]]).is_none() {
            let middle = first.midpoint(last);
            let value = self.probe((line.start + line.step * middle as i32).as_dvec2());
            self.follow(line, [first, middle], [ends[0], value]);
            return self.follow(line, [middle, last], [value, ends[1]]);
        }
        line.values[first] = ends[0];
        for at in first..last {
            line.values[at + 1] = line.values[at] + f64::from(line.jumps[at]);
        }
        line.values[last] = ends[1];
    }

    fn probe(&mut self, point: DVec2) -> f64 {
        let at = |point: DVec2, far| self.caps.winding(point.extend(self.z.into()), far);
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

/// The centres along a side or a row of a rectangle that is estimated.
struct Line {
    start: IVec2,
    step: IVec2,
    /// How the caps make the number jump after each centre.
    jumps: [i32; MAX_SIDE],
    values: [f64; MAX_SIDE + 1],
}

impl Line {
    fn new(start: IVec2, step: IVec2) -> Self {
        Self { start, step, jumps: [0; MAX_SIDE], values: [0.0; MAX_SIDE + 1] }
    }

    /// Notes a jump at a coordinate along it.
    fn add(&mut self, along: f64, jump: i32) {
        let before = ceiling(along) - 1 - self.start.dot(self.step);
        if let Some(jumps) = self.jumps.get_mut(before as usize) {
            *jumps += jump;
        }
    }
}

#[inline]
fn rounded(value: f64) -> i32 {
    ceiling(value - 0.5)
}

/// The whole number that all the values are near, if there is one.
#[inline]
fn agreed<const N: usize>(values: [f64; N]) -> Option<f64> {
    let whole = f64::from(rounded(values[0]));
    values.iter().all(|value| (value - whole).abs() <= MAX_DOUBT).then_some(whole)
}

fn longest_side(Window { x0, x1, y0, y1 }: Window) -> i32 {
    (x1 - x0).max(y1 - y0)
}

/// Whether a segment meets a rectangle, whose first corner is its least and last its greatest.
fn meets([from, to]: Segment, corners: &[DVec2; 4]) -> bool {
    let sides = corners.map(|corner| (to - from).perp_dot(corner - from));
    from.min(to).cmple(corners[3]).all()
        && from.max(to).cmpge(corners[0]).all()
        && sides.iter().any(|&side| side <= 0.0)
        && sides.iter().any(|&side| side >= 0.0)
}
