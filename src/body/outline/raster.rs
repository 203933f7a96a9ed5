//! From curves and regions to the cells of a section.

use super::{Outline, Point};
use crate::exact::section::{CellRun, Section};

/// Ring ρ covers the radii from ρ − 0.55 to ρ + 0.45, so a region is sampled this far inside ρ.
const RING_BIAS: f64 = 0.05;
/// Moves layers off the vertices of polygons, which lie on a coarser grid.
const NUDGE: f64 = 1e-4;

/// A family of lines through the centres of the cells. The number is the coordinate that each keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lines {
    Columns = 0,
    Layers = 1,
}

/// Where an edge crosses one of the lines.
#[derive(Clone, Copy)]
struct Hit {
    line: i32,
    along: f64,
    /// How much earlier a run that starts here begins.
    slack: f64,
}

impl Lines {
    const BOTH: [Self; 2] = [Self::Columns, Self::Layers];

    /// The lines in the half-open span of a segment, each with the other coordinate there.
    fn crossings(self, [a, b]: [Point; 2]) -> impl Iterator<Item = Hit> {
        let kept = self as usize;
        let free = 1 - kept;
        let [a, b] = if a[kept] <= b[kept] { [a, b] } else { [b, a] };
        (a[kept].ceil() as i32..b[kept].ceil() as i32).map(move |line| {
            let rise = (b[free] - a[free]) * (f64::from(line) - a[kept]);
            Hit { line, along: a[free] + rise / (b[kept] - a[kept]), slack: 0.0 }
        })
    }

    /// The cell of a line that is nearest to a point of it.
    fn cell(self, line: i32, along: f64) -> CellRun {
        match self {
            Self::Columns => cell(line, nearest(along)),
            Self::Layers => cell(nearest(along), line),
        }
    }
}

fn nearest(value: f64) -> i32 {
    (value + 0.5).floor() as i32
}

fn cell(radius: i32, z: i32) -> CellRun {
    let radius = radius.max(0) as u32;
    CellRun { z, first: radius, last: radius }
}

/// How much a run that starts on this edge falls short, on average. It has the gap inside its
/// first ring only in layers where the edge steps sideways. An upright edge has no average:
/// it is left alone, so that a wall of three voxels is three rings.
fn missing_gap([a, b]: [Point; 2]) -> f64 {
    let steps = ((b[0] - a[0]) / (b[1] - a[1])).abs().min(1.0);
    if steps == 0.0 { 0.0 } else { 2.0 * RING_BIAS * (1.0 - steps) }
}

/// The thin, 8-connected digital curve: the cell nearest to each crossing of a grid line.
/// This is the digitisation by which the paper defines its circle.
pub(crate) fn trace(curves: &[Vec<Point>]) -> Section {
    let mut cells = Vec::new();
    for curve in curves {
        for (at, &[radius, z]) in curve.iter().enumerate() {
            let is_end = at == 0 || at + 1 == curve.len();
            if is_end || radius.fract() == 0.0 || z.fract() == 0.0 {
                cells.push(cell(nearest(radius), nearest(z)));
            }
        }
        for pair in curve.windows(2) {
            for lines in Lines::BOTH {
                let hits = lines.crossings([pair[0], pair[1]]);
                cells.extend(hits.map(|hit| lines.cell(hit.line, hit.along)));
            }
        }
    }
    Section::new(cells)
}

impl Outline {
    /// The cells whose centres are inside. Where the region passes between two centres and
    /// holds neither, the nearer cell is added, so that the thinnest wall still has no hole.
    pub fn rasterize(&self) -> Section {
        // A thin rim must not add a layer to the height.
        let bottom = (self.heights().start - NUDGE).ceil();
        let top = (self.heights().end - NUDGE).floor();
        let mut runs = Vec::new();
        for lines in Lines::BOTH {
            for [enter, leave] in self.hits(lines).as_chunks().0 {
                let first = (enter.along - enter.slack).ceil() as i32;
                let last = leave.along.floor() as i32;
                let middle = (enter.along + leave.along) / 2.0;
                runs.extend(match (lines, first <= last) {
                    (Lines::Layers, true) => {
                        Some(CellRun { z: enter.line, first: first as u32, last: last as u32 })
                    }
                    (Lines::Layers, false) => Some(lines.cell(enter.line, middle)),
                    (Lines::Columns, true) => None,
                    (Lines::Columns, false) => {
                        Some(lines.cell(enter.line, middle.min(top).max(bottom)))
                    }
                });
            }
        }
        Section::new(runs)
    }

    /// Where lines cross the outline, in order. They enter and leave it in turn.
    fn hits(&self, lines: Lines) -> Vec<Hit> {
        let shift = |[radius, z]: Point| {
            [if radius <= 0.0 { -NUDGE } else { radius + RING_BIAS }, z - NUDGE]
        };
        let mut hits = Vec::new();
        for edge in self.edges() {
            let slack = if lines == Lines::Layers { missing_gap(edge) } else { 0.0 };
            hits.extend(lines.crossings(edge.map(shift)).map(|hit| Hit { slack, ..hit }));
        }
        hits.sort_unstable_by(|a, b| a.line.cmp(&b.line).then(a.along.total_cmp(&b.along)));
        hits
    }
}
