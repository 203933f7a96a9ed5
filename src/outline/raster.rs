//! From curves and regions to the cells of a section.

use super::{Outline, Point};
use crate::shape::Section;

/// Ring ρ covers the radii from ρ − 0.55 to ρ + 0.45, so a region is sampled this far inside ρ.
const RING_BIAS: f64 = 0.05;
/// Moves layers off the vertices of polygons, which lie on a coarser grid.
const NUDGE: f64 = 1e-4;

/// Calls `each` with every whole value of `axis` in the half-open span of a segment, and the other coordinate there.
fn crossings([a, b]: [Point; 2], axis: usize, mut each: impl FnMut(i32, f64)) {
    let (a, b) = if a[axis] <= b[axis] { (a, b) } else { (b, a) };
    for line in a[axis].ceil() as i32..b[axis].ceil() as i32 {
        each(
            line,
            a[1 - axis]
                + (b[1 - axis] - a[1 - axis]) * (f64::from(line) - a[axis]) / (b[axis] - a[axis]),
        );
    }
}

fn nearest(value: f64) -> i32 {
    (value + 0.5).floor() as i32
}

/// How much a run that starts on this edge falls short, on average. It has the gap inside its
/// first ring only in layers where the edge steps sideways. An upright edge has no average:
/// it is left alone, so that a wall of three voxels is three rings.
fn missing_gap([a, b]: [Point; 2]) -> f64 {
    let steps = ((b[0] - a[0]) / (b[1] - a[1])).abs().min(1.0);
    if steps == 0.0 { 0.0 } else { 2.0 * RING_BIAS * (1.0 - steps) }
}

/// The cell at `along` on a line of the grid, as a run.
fn cell(axis: usize, line: i32, along: i32) -> (i32, u32, u32) {
    let (radius, z) = if axis == 0 { (line, along) } else { (along, line) };
    (z, radius.max(0) as u32, radius.max(0) as u32)
}

/// The thin, 8-connected digital curve: the cell nearest to each crossing of a grid line.
/// This is the digitisation by which the paper defines its circle.
pub(crate) fn trace(curves: &[Vec<Point>]) -> Section {
    let mut cells = Vec::new();
    for curve in curves {
        for (at, &[radius, z]) in curve.iter().enumerate() {
            if at == 0 || at + 1 == curve.len() || radius.fract() == 0.0 || z.fract() == 0.0 {
                cells.push(cell(0, nearest(radius), nearest(z)));
            }
        }
        for (pair, axis) in curve.windows(2).flat_map(|pair| [(pair, 0), (pair, 1)]) {
            crossings([pair[0], pair[1]], axis, |line, along| {
                cells.push(cell(axis, line, nearest(along)))
            });
        }
    }
    Section::new(cells)
}

impl Outline {
    /// The cells whose centres are inside. Where the region passes between two centres and
    /// holds neither, the nearer cell is added, so that the thinnest wall still has no hole.
    pub fn rasterize(&self) -> Section {
        let shift = |[radius, z]: Point| {
            [if radius <= 0.0 { -NUDGE } else { radius + RING_BIAS }, z - NUDGE]
        };
        // A thin rim must not add a layer to the height.
        let heights = self.range(1);
        let (bottom, top) = ((heights.start - NUDGE).ceil(), (heights.end - NUDGE).floor());
        let mut runs = Vec::new();
        for axis in [0, 1] {
            let mut hits = Vec::new();
            for edge in self.edges() {
                let slack = if axis == 1 { missing_gap(edge) } else { 0.0 };
                crossings(edge.map(shift), axis, |line, along| hits.push((line, along, slack)));
            }
            hits.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            for &[(line, enter, slack), (_, leave, _)] in hits.as_chunks().0 {
                let (first, last) = ((enter - slack).ceil() as i32, leave.floor() as i32);
                if first > last {
                    let middle = (enter + leave) / 2.0;
                    let along = if axis == 0 { middle.min(top).max(bottom) } else { middle };
                    runs.push(cell(axis, line, nearest(along)));
                } else if axis == 1 {
                    runs.push((line, first as u32, last as u32));
                }
            }
        }
        Section::new(runs)
    }
}
