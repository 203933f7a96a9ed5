//! What a piece of plaster sees of one section of the model.
//!
//! The piece is pulled along +y. It touches the highest part of the section at each x, and its own
//! seams where there is none. Whatever lies under that line is filled, so the piece always releases.
//!
//! ```text
//!         ___●●●●●●___       ↑ pull
//!     ●●●●   :     ╱  ●●     ●  the trace
//!    ●       : ___╱     ●    :  a drop, which closes an undercut
//!   ●────────────────────●   the seams
//! ```

use glam::DVec2;

use crate::body::{Segment, outline::simplify};

/// A trace goes this far under the seams, so that no surface merely touches one.
pub(super) const SINK: f64 = 0.02;
/// How far a trace may stray from the section.
const TOLERANCE: f64 = 0.008;
/// No edge of a trace is longer, so that a twisted face between two traces stays true.
const LONGEST_EDGE: f64 = 4.0;
/// Each point of a trace is at least this far to the right of the last.
pub(super) const LEAST_STEP: f64 = 4e-4;
/// Two values of x that differ by less are the same.
const SAME: f64 = 1e-7;
/// A shorter drop is only the rounding of a corner.
const SHORTEST_DROP: f64 = 0.01;

/// The seams of a piece, as the line y = `level` + `slope` · |x|.
#[derive(Clone, Copy, Debug)]
pub(super) struct Floor {
    pub level: f64,
    pub slope: f64,
}

impl Floor {
    pub fn flat(level: f64) -> Self {
        Self { level, slope: 0.0 }
    }

    /// That of one of `count` equal pieces around the axis.
    pub fn of_sides(count: u32) -> Self {
        let slope = libm::tan((90.0 - 180.0 / f64::from(count)).to_radians());
        Self { level: 0.0, slope }
    }

    pub fn sunk(self) -> Self {
        Self { level: self.level - SINK, ..self }
    }

    pub fn at(self, x: f64) -> DVec2 {
        DVec2::new(x, self.level + self.slope * x.abs())
    }

    /// The part of a segment that is above it.
    fn clip(self, segment: Segment) -> Option<Segment> {
        [self.slope, -self.slope].into_iter().try_fold(segment, |segment, slope| {
            clip(segment, |point| point.y - self.level - slope * point.x)
        })
    }
}

/// The part of a segment where a linear measure is positive.
pub(super) fn clip([a, b]: Segment, measure: impl Fn(DVec2) -> f64) -> Option<Segment> {
    let (at_a, at_b) = (measure(a), measure(b));
    let crossing = || a.lerp(b, at_a / (at_a - at_b));
    match (at_a > 0.0, at_b > 0.0) {
        (true, true) => Some([a, b]),
        (true, false) => Some([a, crossing()]),
        (false, true) => Some([crossing(), b]),
        (false, false) => None,
    }
}

/// A stretch of a trace that runs along the pull, from the edge of an overhang down to what is under it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Drop {
    pub x: f64,
    pub top: f64,
    pub bottom: f64,
    /// 1 if the overhang is to the right of it, and −1 if to the left.
    pub side: f64,
}

/// A section as a piece sees it.
pub(super) struct View {
    /// What is above the floor.
    pub segments: Vec<Segment>,
    /// The line that the piece touches, from left to right.
    line: Vec<DVec2>,
    floor: Floor,
}

impl View {
    /// With `bridges`, the line crosses a gap in the section and does not fall into it.
    pub fn new(section: impl IntoIterator<Item = Segment>, floor: Floor, bridges: bool) -> Self {
        /// A line reaches at least this far to each side of the axis.
        const LEAST_REACH: f64 = 0.05;
        let sunk = floor.sunk();
        let segments: Vec<_> = section.into_iter().filter_map(|at| sunk.clip(at)).collect();
        let visible = highest(&segments);
        let left = visible.first().map_or(0.0, |[a, _]| a.x).min(-LEAST_REACH);
        let right = visible.last().map_or(0.0, |[_, b]| b.x).max(LEAST_REACH);
        let mut line = vec![sunk.at(left)];
        let follow_floor = |line: &mut Vec<DVec2>, to: f64| {
            let from = line[line.len() - 1].x;
            let keel = (from < 0.0 && 0.0 < to).then_some(0.0);
            line.extend([from].into_iter().chain(keel).chain([to]).map(|x| sunk.at(x)));
        };
        for (number, [a, b]) in visible.into_iter().enumerate() {
            let is_gap = a.x - line[line.len() - 1].x > LEAST_STEP;
            if is_gap && !(bridges && number > 0) {
                follow_floor(&mut line, a.x);
            }
            line.extend([a, b]);
        }
        follow_floor(&mut line, right);
        line.dedup_by(|a, b| a.abs_diff_eq(*b, SAME));
        Self { segments, line, floor }
    }

    /// From left to right, as far as they are above the seams.
    pub fn drops(&self) -> impl Iterator<Item = Drop> {
        let upright = self.line.windows(2).filter(|pair| pair[1].x - pair[0].x <= LEAST_STEP);
        let drops = upright.map(|pair| Drop {
            x: pair[0].x,
            top: pair[0].y.max(pair[1].y),
            bottom: pair[0].y.min(pair[1].y).max(self.floor.at(pair[0].x).y),
            side: (pair[1].y - pair[0].y).signum(),
        });
        drops.filter(|drop| drop.top - drop.bottom > SHORTEST_DROP)
    }

    pub fn trace(&self) -> Trace {
        let line: Vec<_> = self.line.iter().map(DVec2::to_array).collect();
        let corners: Vec<_> = simplify(&line, TOLERANCE).into_iter().map(DVec2::from).collect();
        let mut points = vec![corners[0]];
        for pair in corners.windows(2) {
            let steps = (pair[0].distance(pair[1]) / LONGEST_EDGE).ceil().max(1.0);
            for step in 1..=steps as u32 {
                let point = pair[0].lerp(pair[1], f64::from(step) / steps);
                points.push(point.with_x(point.x.max(points[points.len() - 1].x + LEAST_STEP)));
            }
        }
        Trace { points, floor: self.floor }
    }
}

/// The parts of some segments that have none above them, from left to right.
pub(super) fn highest(segments: &[Segment]) -> Vec<Segment> {
    let mut stops: Vec<_> = segments.as_flattened().iter().map(|point| point.x).collect();
    stops.sort_unstable_by(f64::total_cmp);
    stops.dedup_by(|a, b| *a - *b < SAME);
    let stop_of = |x: f64| stops.partition_point(|&stop| stop <= x) - 1;
    let point = |[a, b]: Segment, x: f64| {
        DVec2::new(x, a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x)).clamp(0.0, 1.0))
    };
    // Between two stops, the segment that is highest at the left and the one highest at the right.
    let mut leaders = vec![None::<[Segment; 2]>; stops.len()];
    for &segment in segments {
        let [from, to] = segment.map(|end| stop_of(end.x));
        for at in from.min(to)..from.max(to) {
            let own = [point(segment, stops[at]), point(segment, stops[at + 1])];
            let [left, right] = leaders[at].get_or_insert([own; 2]);
            if (own[0].y, own[1].y) > (left[0].y, left[1].y) {
                *left = own;
            }
            if (own[1].y, own[0].y) > (right[1].y, right[0].y) {
                *right = own;
            }
        }
    }
    let mut visible = Vec::with_capacity(leaders.len());
    for [left, right] in leaders.into_iter().flatten() {
        let (lead, lag) = (left[0].y - right[0].y, right[1].y - left[1].y);
        if lead.min(lag) < SAME {
            visible.push([left[0], right[1]]);
        } else {
            let crossing = left[0].lerp(left[1], lead / (lead + lag));
            visible.extend([[left[0], crossing], [crossing, right[1]]]);
        }
    }
    visible
}

/// The line of a [`View`], ready to be part of a mesh. Its x only rises, and its ends are under the seams.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    pub points: Vec<DVec2>,
    pub floor: Floor,
}

impl Trace {
    pub fn at(&self, x: f64) -> DVec2 {
        let after = self.points.partition_point(|point| point.x <= x);
        match self.points.get(after.wrapping_sub(1)).zip(self.points.get(after)) {
            Some((a, b)) => a.lerp(*b, (x - a.x) / (b.x - a.x)).with_x(x),
            None => self.floor.sunk().at(x),
        }
    }

    /// The area between it and the seams.
    pub fn area(&self) -> f64 {
        let edges = self.points.windows(2).filter_map(|pair| self.floor.clip([pair[0], pair[1]]));
        // Each edge makes a triangle with the point where the seams meet.
        let keel = self.floor.at(0.0);
        edges.map(|[a, b]| (b - keel).perp_dot(a - keel) / 2.0).sum()
    }

    /// Whether all of its points are within `tolerance` of another.
    pub fn is_near(&self, other: &Self, tolerance: f64) -> bool {
        self.points.iter().all(|&point| {
            let first = other.points.partition_point(|at| at.x < point.x - tolerance);
            let edges = other.points[first.saturating_sub(1)..].windows(2);
            edges.take_while(|edge| edge[0].x <= point.x + tolerance).any(|edge| {
                let share =
                    (point - edge[0]).dot(edge[1] - edge[0]) / edge[0].distance_squared(edge[1]);
                point.distance(edge[0].lerp(edge[1], share.clamp(0.0, 1.0))) <= tolerance
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(corners: &[[f64; 2]]) -> Vec<Segment> {
        let next = corners.iter().cycle().skip(1);
        corners.iter().zip(next).map(|(&a, &b)| [a.into(), b.into()]).collect()
    }

    #[test]
    fn the_hollow_under_an_overhang_is_filled() {
        let tee =
            ring(&[[-1.0, -1.0], [1.0, -1.0], [1.0, 3.0], [4.0, 3.0], [4.0, 5.0], [-1.0, 5.0]]);
        let view = View::new(tee, Floor::flat(0.0), false);
        let drops: Vec<_> = view.drops().map(|at| [at.x, at.bottom, at.top, at.side]).collect();
        assert_eq!(drops, [[-1.0, 0.0, 5.0, 1.0], [4.0, 0.0, 5.0, -1.0]]);
        assert!((view.trace().area() - 25.0).abs() < 0.01);
    }

    #[test]
    fn a_quarter_of_a_square_is_seen_between_two_seams() {
        let square = ring(&[[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]]);
        let view = View::new(square, Floor::of_sides(4), false);
        assert_eq!(view.drops().count(), 0);
        assert!((view.trace().area() - 4.0).abs() < 0.01);
    }

    #[test]
    fn shells_that_cross_are_seen_as_one() {
        let visible = highest(&ring(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]]));
        assert_eq!(visible.concat()[1..3], [DVec2::splat(2.0); 2]);
    }
}
