//! The face of a piece of plaster, as a stack of [traces](super::trace) with triangles between them.
//!
//! Every trace runs from left to right, so no triangle faces away from the pull.

use std::ops::Range;

use glam::{DVec2, DVec3};

use super::trace::{LEAST_STEP, Trace};
use crate::body::{Body, BoxTree, Solid, triangulate};

/// A flat face gets a level this far to each side of it, and an end one this far inside.
const BESIDE: f64 = 0.005;
/// Levels are no closer than this, flats aside.
const CLOSEST: f64 = 0.02;
/// With more heights than this, a model is cut at even steps in place of at each vertex.
const MOST_LEVELS: usize = 700;
/// Those steps are no finer than the layers of a print.
const FINEST_STEP: f64 = 0.25;
const WIDEST_STEP: f64 = 1.5;
/// A smaller flat, in square millimetres, gets no levels of its own.
const SMALLEST_FLAT: f64 = 1.0;
/// The back of a skin is this far under its seams.
const KEEL: f64 = 1.0;
/// Two traces are matched within this many points of where their x agrees.
const MATCH_WINDOW: usize = 24;

/// Where to cut a surface along a unit vector, so that a stack of sections holds its shape.
pub(super) fn levels(surface: &BoxTree, along: DVec3, span: Range<f64>) -> Vec<f64> {
    let is_inside = |at: &f64| span.start + CLOSEST < *at && *at < span.end - CLOSEST;
    let mut corners: Vec<_> = surface.triangles().iter().map(|at| at[0].dot(along)).collect();
    corners.extend(surface.triangles().iter().map(|at| at[2].dot(along)));
    corners.retain(is_inside);
    corners.sort_unstable_by(f64::total_cmp);
    corners.dedup_by(|a, b| *a - *b < CLOSEST);
    let step = FINEST_STEP.max((span.end - span.start) / MOST_LEVELS as f64);
    if corners.len() > MOST_LEVELS {
        corners.dedup_by(|a, b| *a - *b < step);
    }
    let mut flats = flats(surface, along);
    flats.retain(is_inside);
    corners.retain(|&at| flats.iter().all(|flat| (flat - at).abs() > CLOSEST));
    corners.extend(flats.iter().flat_map(|flat| [flat - BESIDE, flat + BESIDE]));
    corners.sort_unstable_by(f64::total_cmp);

    let mut levels = vec![span.start + BESIDE];
    for next in corners.into_iter().chain([span.end - BESIDE]) {
        let last = levels[levels.len() - 1];
        let steps = ((next - last) / WIDEST_STEP.max(step)).ceil();
        levels.extend((1..steps as u32).map(|at| last + (next - last) * f64::from(at) / steps));
        levels.push(next);
    }
    levels
}

/// The places of the largest faces that are square to a direction.
fn flats(surface: &BoxTree, along: DVec3) -> Vec<f64> {
    struct Flat {
        place: f64,
        area: f64,
    }
    let flat = |&[a, b, c]: &[DVec3; 3]| {
        let is_flat = (b - a).dot(along).abs().max((c - a).dot(along).abs()) < BESIDE / 2.0;
        is_flat.then(|| Flat { place: a.dot(along), area: (b - a).cross(c - a).length() / 2.0 })
    };
    let mut flats: Vec<_> = surface.triangles().iter().filter_map(flat).collect();
    flats.sort_unstable_by(|a, b| a.place.total_cmp(&b.place));
    flats.dedup_by(|next, kept| {
        let is_same = next.place - kept.place < CLOSEST;
        kept.area += if is_same { next.area } else { 0.0 };
        is_same
    });
    flats.sort_by(|a, b| b.area.total_cmp(&a.area));
    let largest = flats.iter().take(MOST_LEVELS / 2).filter(|flat| flat.area >= SMALLEST_FLAT);
    largest.map(|flat| flat.place).collect()
}

/// Traces in the planes z = level, from the lowest up.
#[derive(Clone)]
pub(super) struct Skin {
    pub levels: Vec<f64>,
    pub traces: Vec<Trace>,
}

impl Skin {
    pub fn points(&self) -> usize {
        self.traces.iter().map(|trace| trace.points.len()).sum()
    }

    /// The volume between it and its seams.
    pub fn volume(&self) -> f64 {
        integral(&self.levels, &self.traces.iter().map(Trace::area).collect::<Vec<_>>())
    }

    /// Whether one form can stand for both. They must have the same levels.
    pub fn is_like(&self, other: &Self) -> bool {
        /// The facets of a round pot differ by less.
        const ALIKE: f64 = 0.06;
        let mut pairs = self.traces.iter().zip(&other.traces);
        pairs.all(|(a, b)| a.is_near(b, ALIKE) && b.is_near(a, ALIKE))
    }

    /// The solid under it, which goes on a little under the seams. Its ends are put at `ends`.
    pub fn body(&self, ends: Range<f64>) -> Body {
        let mut lines: Vec<_> = self.traces.iter().map(|trace| trace.points.clone()).collect();
        for at in 1..lines.len() {
            // A flat stays true only if the traces on both sides of it have the same values of x.
            if self.levels[at] - self.levels[at - 1] < 3.0 * BESIDE {
                let pair = &self.traces[at - 1..=at];
                let mut stops: Vec<_> =
                    pair.iter().flat_map(|it| &it.points).map(|it| it.x).collect();
                stops.sort_unstable_by(f64::total_cmp);
                stops.dedup_by(|a, b| *a - *b < LEAST_STEP / 2.0);
                for (line, trace) in lines[at - 1..=at].iter_mut().zip(pair) {
                    *line = stops.iter().map(|&x| trace.at(x)).collect();
                }
            }
        }
        let mut levels = self.levels.clone();
        let last = levels.len() - 1;
        (levels[0], levels[last]) = (ends.start, ends.end);

        // A ring is a line and then its keel, clockwise.
        let keel = self.traces[0].floor.at(0.0) - KEEL * DVec2::Y;
        let mut solid = Solid::default();
        let mut starts = Vec::new();
        for (line, &z) in lines.iter().zip(&levels) {
            starts.push(solid.vertices.len() as u32);
            solid.vertices.extend(line.iter().chain([&keel]).map(|point| point.extend(z)));
        }
        for at in 0..last {
            add_strip(&mut solid, [&lines[at], &lines[at + 1]], [starts[at], starts[at + 1]]);
        }
        for (at, order) in [(0, [0, 2, 1]), (last, [0, 1, 2])] {
            let ring: Vec<_> = lines[at].iter().chain([&keel]).map(DVec2::to_array).collect();
            let edges: Vec<_> =
                (0..ring.len()).map(|from| [(from + 1) % ring.len(), from]).collect();
            // Without its end the solid is open, which the first cut reports.
            for corners in triangulate(&ring, &edges).unwrap_or_default() {
                solid.triangles.push(order.map(|corner| starts[at] + corners[corner] as u32));
            }
        }
        Body::new(solid)
    }
}

/// The integral of some values over their levels, by trapezia.
pub(super) fn integral(levels: &[f64], values: &[f64]) -> f64 {
    let steps = levels.windows(2).zip(values.windows(2));
    steps.map(|(z, value)| (z[1] - z[0]) * (value[0] + value[1]) / 2.0).sum()
}

/// Joins two rings, whose first vertices are `starts`.
fn add_strip(solid: &mut Solid, [lower, upper]: [&[DVec2]; 2], starts: [u32; 2]) {
    let below = |at: usize| starts[0] + at as u32;
    let above = |at: usize| starts[1] + at as u32;
    for pair in rungs(lower, upper).windows(2) {
        let ([a, b], [next_a, next_b]) = (pair[0], pair[1]);
        solid.add_quad([below(a), above(b), above(next_b), below(next_a)]);
    }
    let [a, b] = [lower.len(), upper.len()];
    solid.add_quad([below(a - 1), above(b - 1), above(b), below(a)]);
    solid.add_quad([below(a), above(b), above(0), below(0)]);
}

/// Pairs of points, one of each line, from the left ends to the right ones. The sum of their
/// squared distances is the least, as in dynamic time warping, so that a crease meets itself.
fn rungs(lower: &[DVec2], upper: &[DVec2]) -> Vec<[usize; 2]> {
    if lower.len() == upper.len() && lower.iter().zip(upper).all(|(a, b)| a.x == b.x) {
        return (0..lower.len()).map(|at| [at, at]).collect();
    }
    let windows = windows(lower, upper);
    let mut totals: Vec<Vec<f64>> = Vec::with_capacity(lower.len());
    let total = |totals: &[Vec<f64>], a: usize, b: usize| {
        let known = totals.get(a).and_then(|row| row.get(b.checked_sub(windows[a].start)?));
        known.copied().unwrap_or(f64::INFINITY)
    };
    for (a, window) in windows.iter().enumerate() {
        let mut left = if a == 0 { 0.0 } else { f64::INFINITY };
        let row = window.clone().map(|b| {
            left = left.min(total(&totals, a.wrapping_sub(1), b))
                + lower[a].distance_squared(upper[b]);
            left
        });
        totals.push(row.collect());
    }
    let [mut a, mut b] = [lower.len() - 1, upper.len() - 1];
    let mut rungs = vec![[a, b]];
    while a + b > 0 {
        if b == 0 || total(&totals, a.wrapping_sub(1), b) < total(&totals, a, b - 1) {
            a -= 1;
        } else {
            b -= 1;
        }
        rungs.push([a, b]);
    }
    rungs.reverse();
    rungs
}

/// The points of `upper` that each point of `lower` may be joined to. Each range overlaps the next.
fn windows(lower: &[DVec2], upper: &[DVec2]) -> Vec<Range<usize>> {
    let span = |line: &[DVec2]| line[line.len() - 1].x - line[0].x;
    // A section that grows keeps its shares, and one that gains a limb keeps its x.
    let guesses = |at: usize| {
        let Some(point) = lower.get(at) else { return [upper.len(); 2] };
        let scaled = upper[0].x + (point.x - lower[0].x) / span(lower) * span(upper);
        [point.x, scaled].map(|x| upper.partition_point(|other| other.x < x))
    };
    let window = |at: usize| {
        let ([a, b], [c, d]) = (guesses(at), guesses(at + 1));
        a.min(b).saturating_sub(MATCH_WINDOW)..(c.max(d) + MATCH_WINDOW).min(upper.len())
    };
    (0..lower.len()).map(window).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mould::{
        shapes::cuboid,
        trace::{Floor, View},
    };

    #[test]
    fn the_skin_of_two_boxes_keeps_their_step() {
        let boxes =
            [cuboid(-9.0..9.0, -5.0..5.0, 0.0..4.0), cuboid(-2.0..3.0, -2.0..2.0, 1.0..9.0)];
        let surface = BoxTree::new(boxes.iter().flat_map(Body::triangles).collect());
        let levels = levels(&surface, DVec3::Z, 0.0..9.0);
        let trace = |&z: &f64| View::new(surface.section(z), Floor::flat(0.0), false).trace();
        let skin = Skin { traces: levels.iter().map(trace).collect(), levels };
        let half = skin.body(0.0..9.0).within(&cuboid(-20.0..20.0, 0.0..20.0, -1.0..20.0));
        let volume = 18.0 * 5.0 * 4.0 + 5.0 * 2.0 * 5.0;
        assert!((half.checked().unwrap().volume() - volume).abs() < 0.2);
        assert!((skin.volume() - volume).abs() < 0.7);
    }
}
