//! Resamples a turned volume from its surface alone.
//!
//! A span of the surface is a slanted brick on the new grid. The lines through the new centres
//! enter and leave the volume only in those bricks.

use std::ops::Range;

use glam::{DAffine3, DVec3, IVec3};

use super::map::{Map, ceil, cell_at, floor};
use crate::{
    Fault, Span, Volume,
    steps::{
        Work,
        rows::Rows,
        spans::{self, in_both, shifted, without, without_ends},
    },
    threads::Workers,
};

/// A brick is cut into pieces that each drift across about this many lines.
const PIECE_DRIFT: f64 = 2.0;
/// Bricks are larger by this share of a cell, so that rounding lets no line slip between two.
const MARGIN: f64 = 1e-9;
/// A turn may make a row of the surface for each of its voxels, and as many proposals.
const SPANS_PER_SURFACE_VOXEL: f64 = 2.0;

/// The new cells whose centres lie in old voxels.
pub(super) fn sampled(old: &Rows, surface: &Rows, map: &Map, work: Work) -> Result<Rows, Fault> {
    // Each face of a brick is crossed by about as many lines as its area on the new grid.
    let edges = map.to_new().matrix3;
    let area = edges.y_axis.length() * edges.z_axis.length();
    work.check_spans(surface.count() as f64 * area * SPANS_PER_SURFACE_VOXEL)?;
    let lines = Lines::new(map, 0);
    let crossings = Scattered::gather(old, map, work, &|z, found| {
        lines.cross(surface.at(z), z, |[_, y, z], along| {
            found.push(z, Span { y, x0: ceil(along.start), x1: ceil(along.end) });
        });
    })?;
    Rows::build(crossings.heights.clone(), work, &|z| {
        let mut spans = Vec::new();
        let mut ends = Vec::new();
        for row in crossings.layer(z).chunk_by(|a, b| a.y == b.y) {
            let y = row[0].y;
            ends.clear();
            ends.extend(row.iter().flat_map(|span| [span.x0, span.x1]));
            ends.sort_unstable();
            ends.dedup();
            // From one end to the next, the centres are all inside or all outside.
            for pair in ends.windows(2) {
                if old.has(map.old_cell([pair[0].midpoint(pair[1] - 1), y, z])) {
                    spans.push(Span { y, x0: pair[0], x1: pair[1] });
                }
            }
        }
        Span::merge(&mut spans);
        spans
    })
}

/// Further cells, with which everything stays sealed and joined.
pub(super) fn proposed(
    old: &Rows,
    surface: &Rows,
    sampled: &Rows,
    map: &Map,
    work: Work,
) -> Result<Rows, Fault> {
    let all_lines = [0, 1, 2].map(|axis| Lines::new(map, axis));
    let to_new = map.to_old.inverse();
    let cells = Scattered::gather(old, map, work, &|z, found| {
        let mut propose = |cell @ [x, y, z]: [i32; 3]| {
            if !sampled.has(cell) {
                found.push(z, Span::voxel(x, y));
            }
        };
        for lines in &all_lines {
            lines.seal(surface.at(z), z, sampled, &mut propose);
        }
        join(old, z, &mut |point| propose(cell_at(to_new.transform_point3(point))));
    })?;
    Rows::build(cells.heights.clone(), work, &|z| {
        let mut layer = cells.layer(z);
        Span::merge(&mut layer);
        layer
    })
}

/// Shows `keep` points of an old layer whose new cells keep everything joined.
///
/// Two points that are at most 1 apart lie in cells that touch. That holds for the centres of two
/// voxels that share a face. Two that share only an edge or a corner need the point between them.
fn join(old: &Rows, z: i32, keep: &mut dyn FnMut(DVec3)) {
    let centre = |cell| IVec3::from(cell).as_dvec3();
    let layer = old.at(z);
    // The cell of a voxel with all 26 neighbours is sampled already.
    let mut buried = without_ends(&in_both(layer, &in_both(old.at(z - 1), old.at(z + 1))));
    buried = in_both(&buried, &in_both(&shifted(&buried, 0, -1), &shifted(&buried, 0, 1)));
    let outer = without(layer, &buried);
    spans::cells(&outer, z).for_each(|cell| keep(centre(cell)));

    let with_neighbour = |[dx, dy, dz]: [i32; 3]| shifted(old.at(z + dz), -dx, -dy);
    for step in DIAGONALS {
        let mut bare = outer.clone();
        for between in steps_between(step) {
            if !bare.is_empty() {
                bare = without(&bare, &with_neighbour(between));
            }
        }
        let touching = in_both(&bare, &with_neighbour(step));
        spans::cells(&touching, z).for_each(|cell| keep(centre(cell) + centre(step) / 2.0));
    }
}

/// The steps to the neighbours across an edge or a corner, one of each opposite pair.
const DIAGONALS: [[i32; 3]; 10] = [
    [1, 1, 0],
    [-1, 1, 0],
    [1, 0, 1],
    [-1, 0, 1],
    [0, 1, 1],
    [0, -1, 1],
    [1, 1, 1],
    [-1, 1, 1],
    [1, -1, 1],
    [-1, -1, 1],
];

/// The steps that go a part of the way of a diagonal one.
fn steps_between(step: [i32; 3]) -> impl Iterator<Item = [i32; 3]> {
    let along = move |axes: u8| [0, 1, 2].map(|axis| step[axis] * i32::from(axes >> axis & 1));
    let has_only_its_axes =
        move |axes: &u8| (0..3).all(|axis| axes >> axis & 1 == 0 || step[axis] != 0);
    (1..8).filter(has_only_its_axes).map(along).filter(move |&part| part != step)
}

/// The lines through the new centres along one axis.
struct Lines {
    axis: usize,
    to_new: DAffine3,
    to_old: DAffine3,
    /// The steps along a line that cross one old cell, along each of its axes.
    steps_per_cell: DVec3,
    piece_length: i32,
}

impl Lines {
    fn new(map: &Map, axis: usize) -> Self {
        let to_new = map.to_old.inverse();
        let along_brick = to_new.matrix3.x_axis.abs();
        let drift = along_brick[(axis + 1) % 3].min(along_brick[(axis + 2) % 3]);
        Self {
            axis,
            to_new,
            to_old: map.to_old,
            steps_per_cell: map.to_old.matrix3.col(axis).recip(),
            piece_length: ((PIECE_DRIFT / drift) as i32).max(1),
        }
    }

    /// Where a brick passes between two empty centres, shows `propose` the nearer.
    fn seal(&self, bricks: &[Span], z: i32, sampled: &Rows, propose: &mut impl FnMut([i32; 3])) {
        self.cross(bricks, z, |mut cell, along| {
            let before = floor(along.start);
            if before != floor(along.end) {
                return;
            }
            let is_nearer_after = along.start.midpoint(along.end) > f64::from(before) + 0.5;
            cell[self.axis] = before + i32::from(!is_nearer_after);
            if !sampled.has(cell) {
                cell[self.axis] = before + i32::from(is_nearer_after);
                propose(cell);
            }
        });
    }

    /// Shows `visit` each line that passes through a brick of an old layer: its cell at 0, and the
    /// stretch of it that is inside.
    fn cross(&self, bricks: &[Span], z: i32, mut visit: impl FnMut([i32; 3], Range<f64>)) {
        let [one, other] = [(self.axis + 1) % 3, (self.axis + 2) % 3];
        let spread = self.to_new.matrix3.abs();
        for brick in bricks {
            for x0 in (brick.x0..brick.x1).step_by(self.piece_length as usize) {
                let length = f64::from((brick.x1 - x0).min(self.piece_length));
                let centre =
                    DVec3::new(f64::from(x0) + (length - 1.0) / 2.0, brick.y.into(), z.into());
                let half = DVec3::new(length, 1.0, 1.0) / 2.0 + MARGIN;
                let middle = self.to_new.transform_point3(centre);
                let reach = spread * half;
                let around = |axis: usize| {
                    ceil(middle[axis] - reach[axis])..floor(middle[axis] + reach[axis]) + 1
                };
                let mut cell = [0; 3];
                for first in around(one) {
                    cell[one] = first;
                    for second in around(other) {
                        cell[other] = second;
                        let along = self.within(cell, centre, half);
                        if along.start < along.end {
                            visit(cell, along);
                        }
                    }
                }
            }
        }
    }

    /// The stretch of a line that is in a box of the old grid.
    #[inline]
    fn within(&self, line: [i32; 3], centre: DVec3, half: DVec3) -> Range<f64> {
        let to_centre = centre - self.to_old.transform_point3(IVec3::from(line).as_dvec3());
        // A line that runs along two faces meets them at infinities.
        let [a, b] = [to_centre - half, to_centre + half].map(|face| face * self.steps_per_cell);
        a.min(b).max_element()..a.max(b).min_element()
    }
}

/// Spans of any new layer, in the order in which they were found.
#[derive(Default)]
struct Found {
    bottom: i32,
    layers: Vec<Vec<Span>>,
}

impl Found {
    #[inline]
    fn push(&mut self, z: i32, span: Span) {
        let Some(layer) = self.layers.get_mut((z - self.bottom) as usize) else { return };
        // Neighbours often find the same.
        if layer.last() != Some(&span) {
            layer.push(span);
        }
    }
}

/// What every thread has found.
struct Scattered {
    heights: Range<i32>,
    shares: Vec<Found>,
}

impl Scattered {
    /// Calls `find` with the z of each old layer.
    fn gather(
        old: &Rows,
        map: &Map,
        work: Work,
        find: &(dyn Fn(i32, &mut Found) + Sync),
    ) -> Result<Self, Fault> {
        let heights = map.box_after(old.bounds())?.range(2);
        let workers = Workers::new(work.begin(&old.heights()));
        let shares =
            workers.fold(work.progress.until_stop(old.heights()), |found: &mut Found, z| {
                found.bottom = heights.start;
                found.layers.resize(heights.len(), Vec::new());
                if !old.at(z).is_empty() {
                    find(z, found);
                }
                work.progress.advance(1);
            });
        work.progress.check()?;
        Ok(Self { heights, shares })
    }

    /// The spans of a layer, in order.
    fn layer(&self, z: i32) -> Vec<Span> {
        let place = (z - self.heights.start) as usize;
        let shares = self.shares.iter().filter_map(|found| found.layers.get(place));
        let mut spans: Vec<_> = shares.flatten().copied().collect();
        spans.sort();
        spans
    }
}
