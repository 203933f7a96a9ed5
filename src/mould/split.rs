//! Cuts a form that is too large for a printer into parts that are pegged and clipped together.

use std::ops::Range;

use glam::{DMat3, DVec2, DVec3};

use super::{
    fittings::{Dome, PEG},
    shapes::FAR,
};
use crate::{
    Fault,
    body::{Body, Box3, BoxTree, Segment, Solid},
    message::{message, option, quoted, suggestion},
};

/// A form is cut into at most this many parts along each axis.
const MOST_ALONG: usize = 4;
/// A cut is this far from the middle, where a form has edges of its own.
const OFF_CENTRE: f64 = 0.137;
/// The plastic that stays around the socket of a peg.
const AROUND_PEG: f64 = 0.9;
/// A smaller peg would not print.
const SMALLEST_PEG: f64 = 1.0;
/// A part with fewer cubic millimetres is a crumb left by a cut.
const CRUMB: f64 = 5.0;

/// A form before it is known where it will be cut.
pub(super) trait Blank {
    /// Its box if it is not cut.
    fn bounds(&self) -> Box3;
    /// The axis that is upright on the printer.
    fn upright_axis(&self) -> usize;
    /// How far it grows beyond that box at the ends of an upright cut.
    fn ear_width(&self) -> f64;
    /// The whole form, with something to clip at each cut.
    fn build(&self, cuts: &Cuts) -> Body;
}

/// The places along each axis at which a form is cut.
#[derive(Default)]
pub(super) struct Cuts([Vec<f64>; 3]);

impl Cuts {
    /// The fewest even cuts after which every part fits a bed of this width, depth and height.
    pub fn to_fit(blank: &dyn Blank, bed: [f64; 3], name: &str) -> Result<Self, Fault> {
        let bounds = blank.bounds();
        let upright = blank.upright_axis();
        let [first, second] = [(upright + 1) % 3, (upright + 2) % 3];
        let part_size = |counts: [usize; 3]| {
            let length = |axis: usize, across: Option<usize>| {
                let has_ears = across.is_some_and(|other| counts[other] > 1);
                let ear = if has_ears { blank.ear_width() } else { 0.0 };
                let more =
                    if counts[axis] == 1 { 2.0 * ear } else { ear + PEG.height + OFF_CENTRE };
                bounds.size()[axis] / counts[axis] as f64 + more
            };
            [length(first, Some(second)), length(second, Some(first)), length(upright, None)]
        };
        let all = (0..MOST_ALONG.pow(3))
            .map(|number| [0, 1, 2].map(|axis| number / MOST_ALONG.pow(axis) % MOST_ALONG + 1));
        let fitting = all.filter(|&counts| fits(part_size(counts), bed));
        // A cut along the length of a side piece would run down the middle of its face.
        let cost = |counts: &[usize; 3]| (counts.iter().product::<usize>(), counts[0]);
        let Some(counts) = fitting.min_by_key(cost) else {
            let [x, y, z] = part_size([MOST_ALONG; 3]).map(f64::ceil);
            return Err(Fault::usage(message![
                "the form ",
                quoted(name),
                " does not fit the printer even when it is cut in {MOST_ALONG} each way; it \
                 needs ",
                suggestion("bed", format!("{x}x{y}x{z}")),
                ", or a smaller ",
                option("height"),
            ]));
        };
        Ok(Self([0, 1, 2].map(|axis| {
            let step = bounds.size()[axis] / counts[axis] as f64;
            (1..counts[axis]).map(|at| bounds.min[axis] + step * at as f64 + OFF_CENTRE).collect()
        })))
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(Vec::is_empty)
    }

    /// What is within `reach` of a cut across one of some axes.
    pub fn slabs(&self, reach: f64, axes: &[usize]) -> Body {
        let slab = |axis: usize, at: f64| {
            let mut spans = [-FAR..FAR, -FAR..FAR, -FAR..FAR];
            spans[axis] = at - reach..at + reach;
            cell(spans)
        };
        Body::union_of(
            axes.iter().flat_map(|&axis| self.0[axis].iter().map(move |&at| slab(axis, at))),
        )
    }

    /// The stretches between the cuts across an axis.
    fn spans(&self, axis: usize) -> Vec<Range<f64>> {
        let stops: Vec<_> = [-FAR].into_iter().chain(self.0[axis].clone()).chain([FAR]).collect();
        stops.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    /// The parts of a form. At each cut the lower one has pegs, and the higher one their sockets.
    pub fn apply(&self, form: &Body) -> Result<Vec<Body>, Fault> {
        let surface = BoxTree::of(form);
        let mut parts = Vec::new();
        for z in self.spans(2) {
            for y in self.spans(1) {
                for x in self.spans(0) {
                    let spans = [x, y.clone(), z.clone()];
                    let pegs = |end: fn(&Range<f64>) -> f64, shape: fn(Dome) -> Body| {
                        let on_face =
                            |axis: usize| pegs(&surface, &spans, axis, end(&spans[axis]), shape);
                        Body::union_of((0..3).flat_map(on_face))
                    };
                    let part = form
                        .within(&cell(spans.clone()))
                        .plus(&pegs(|span| span.end, Dome::bump))
                        .minus(&pegs(|span| span.start, Dome::socket));
                    let shells = part.checked()?.surface().shells();
                    parts
                        .extend(shells.into_iter().filter(|it| it.volume() > CRUMB).map(Body::new));
                }
            }
        }
        Ok(parts)
    }
}

/// Whether a size fits a bed as it lies or after a quarter turn.
fn fits([x, y, z]: [f64; 3], [width, depth, height]: [f64; 3]) -> bool {
    z <= height && x.max(y) <= width.max(depth) && x.min(y) <= width.min(depth)
}

fn cell([x, y, z]: [Range<f64>; 3]) -> Body {
    let (min, max) = (DVec3::new(x.start, y.start, z.start), DVec3::new(x.end, y.end, z.end));
    Body::new(Solid::cuboid(Box3 { min, max }))
}

/// Up to two pegs, far apart, on the face of a cell that is `at` along an axis.
fn pegs(
    form: &BoxTree,
    spans: &[Range<f64>; 3],
    axis: usize,
    at: f64,
    shape: fn(Dome) -> Body,
) -> Vec<Body> {
    let [across, up] = [(axis + 1) % 3, (axis + 2) % 3];
    let axes = DMat3::from_cols(DVec3::AXES[across], DVec3::AXES[up], DVec3::AXES[axis]);
    // A socket needs plastic around its mouth and behind its end.
    let sections = [0.0, PEG.height + AROUND_PEG].map(|depth| form.cut(axes, at + depth));
    let to_edge = |point: DVec2| {
        let ends = [(across, point.x), (up, point.y)];
        ends.map(|(axis, at)| (at - spans[axis].start).min(spans[axis].end - at))
    };
    let site = |point: DVec2| {
        let [a, b] = to_edge(point);
        let room = sections.iter().map(|it| clearance(it, point)).fold(a.min(b), f64::min);
        (point, (room - AROUND_PEG).min(PEG.radius))
    };
    let mut sites: Vec<_> = beside_edges(&sections[0]).map(site).collect();
    let largest = sites.iter().map(|&(_, radius)| radius).fold(SMALLEST_PEG, f64::max);
    sites.retain(|&(_, radius)| radius >= SMALLEST_PEG.max(0.8 * largest));
    let farthest = |from: DVec2| {
        sites.iter().copied().max_by(|a, b| a.0.distance(from).total_cmp(&b.0.distance(from)))
    };
    let first = sites.first().and_then(|&(point, _)| farthest(point));
    let second = first.and_then(|(point, _)| {
        farthest(point).filter(|(other, _)| other.distance(point) > 3.0 * PEG.radius)
    });
    let peg = |(point, radius): (DVec2, f64)| {
        Dome::set(&shape(PEG.scaled(radius / PEG.radius)), axes * point.extend(at), axes.z_axis)
    };
    first.into_iter().chain(second).map(peg).collect()
}

/// Places on both sides of the edges of a section, as far from them as a large or a small peg needs.
fn beside_edges(section: &[Segment]) -> impl Iterator<Item = DVec2> {
    const STEP: f64 = 3.0;
    let long = section.iter().filter(|[a, b]| a.distance(*b) > SMALLEST_PEG);
    long.flat_map(|&[a, b]| {
        let steps = (a.distance(b) / STEP).ceil();
        let points = (0..steps as u32).map(move |at| a.lerp(b, (f64::from(at) + 0.5) / steps));
        let aside = (b - a).normalize().perp();
        let gaps = [PEG.radius + 2.0 * AROUND_PEG, SMALLEST_PEG + 1.5 * AROUND_PEG];
        points
            .flat_map(move |point| gaps.map(|gap| [point + gap * aside, point - gap * aside]))
            .flatten()
    })
}

/// How far a point is inside a section, or 0 if it is outside.
fn clearance(section: &[Segment], point: DVec2) -> f64 {
    let crosses = |[a, b]: &&Segment| {
        (a.y <= point.y) != (b.y <= point.y)
            && a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) > point.x
    };
    if section.iter().filter(crosses).count() % 2 == 0 {
        return 0.0;
    }
    let distance = |&[a, b]: &Segment| {
        let share = (point - a).dot(b - a) / a.distance_squared(b).max(1e-30);
        point.distance(a.lerp(b, share.clamp(0.0, 1.0)))
    };
    section.iter().map(distance).fold(f64::MAX, f64::min)
}
