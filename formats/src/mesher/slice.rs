//! What the sweeps must know about one plane of the lattice.
//!
//! The faces across one axis form flat regions with coordinates (u, v). Each row of a region is a
//! *strip*. A *line* lies between two rows, and has *points* where there are vertices.
//!
//! ```text
//! above    [=======]   [===]
//! line     ·     o o   o   o      o is a point
//! below    [=====]
//! ```
//!
//! | Faces across | u | v | Lines in a slice |
//! |---|---|---|---|
//! | x | y | z | One, through all the planes x = const in turn |
//! | y | x | z | One, through all the planes y = const in turn |
//! | z | x | y | One for each y |

use crate::{Fault, Format, Label, Span, memory};

/// Turns layers into slices, from the bottom up.
pub(super) trait Slicer: Send {
    /// Fills an empty slice, which lies between the layer last given and these spans.
    fn slice(&mut self, spans: &[Span], slice: &mut Slice) -> Result<(), Fault>;

    /// The voxels added so far.
    fn bridged(&self) -> u64 {
        0
    }
}

/// Everything that happens in the lattice plane under layer `z`.
#[derive(Default)]
pub(super) struct Slice {
    pub z: i32,
    /// The x and y of each vertex, by y and then x.
    pub vertices: Vec<[i32; 2]>,
    /// For the faces across x, y and z.
    pub crossings: [Crossings; 3],
}

impl Slice {
    /// An empty slice under layer `z`, in the memory of this one.
    pub fn emptied(mut self, z: i32) -> Self {
        self.vertices.clear();
        self.crossings.iter_mut().for_each(|crossings| crossings.lines.clear());
        Self { z, ..self }
    }

    /// An empty slice under layer `z`.
    pub fn under(z: i32) -> Self {
        Self { z, ..Self::default() }
    }

    /// A measure of its memory, and of the work that it brings.
    pub fn load(&self) -> usize {
        let strips = self.crossings[1].lines.last().map_or(0, |line| line.above_end as usize);
        1 + self.vertices.len().max(strips)
    }
}

/// The lines of a slice for the faces across one axis. Every list is in the order of the lines,
/// then of the planes, then of u. What follows the entries of the last line means nothing.
#[derive(Default)]
pub(super) struct Crossings {
    pub lines: Vec<Line>,
    pub points: Vec<Point>,
    /// The points on the upper edge of each strip below a line.
    pub below: Vec<Touching>,
    pub above: Vec<Strip>,
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub v: i32,
    /// Where its strips end in [`Crossings::below`] and [`Crossings::above`].
    pub below_end: u32,
    pub above_end: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub u: i32,
    /// Its place in [`Slice::vertices`].
    pub vertex: u32,
}

/// The range of [`Crossings::points`] that lies on a strip, its ends included.
#[derive(Clone, Copy, Default)]
pub(super) struct Touching {
    pub start: u32,
    pub end: u32,
}

/// A strip above a line.
#[derive(Clone, Copy, Default)]
pub(super) struct Strip {
    pub face: Face,
    pub points: Touching,
    /// Whether its left side has no point here, and so runs on from the strip below.
    pub left_runs_on: bool,
    pub right_runs_on: bool,
}

/// What faces must share to be merged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Face {
    /// The coordinate along the axis that it lies across.
    pub plane: i32,
    pub label: Label,
    /// Whether it looks along that axis, and not against it.
    pub positive: bool,
    /// 0 in the open, and more behind a clear voxel. So a pane meets a wall along edges of both.
    pub depth: u8,
}

/// What one plane may hold. The mesher keeps a few planes in memory, and never more.
#[derive(Clone, Copy)]
pub(super) struct Limits(pub Format);

impl Limits {
    pub const VERTICES: usize = 10_000_000;
    const RUNS: usize = 20_000_000;
    /// The most that making a slice needs for each of its corners or runs.
    const BYTES_EACH: usize = 160;

    pub fn check_vertices(self, vertices: usize) -> Result<(), Fault> {
        Fault::check_limit(self.0, "vertices in one layer", vertices as u64, Self::VERTICES as u64)
    }

    pub fn check_runs(self, runs: usize) -> Result<(), Fault> {
        Fault::check_limit(self.0, "runs of voxels in one layer", runs as u64, Self::RUNS as u64)
    }

    pub fn check_memory(self, corners: usize) -> Result<(), Fault> {
        Ok(memory::check_available(corners * Self::BYTES_EACH)?)
    }
}

/// Sorts by a coordinate into `sorted`, and keeps the order of items that share it.
pub(super) fn sort_by_coordinate<T: Copy>(
    items: &[T],
    coordinate: impl Fn(&T) -> i32,
    sorted: &mut Vec<T>,
) {
    /// Counting costs a step for each coordinate in the range, used or not.
    const SPARSE: usize = 16;
    // Every item is overwritten, so only the length matters here.
    sorted.truncate(items.len());
    sorted.extend_from_slice(&items[sorted.len()..]);
    let widen = |(least, greatest): (i32, i32), at: i32| (least.min(at), greatest.max(at));
    let (least, greatest) = items.iter().map(&coordinate).fold((i32::MAX, i32::MIN), widen);
    let range = greatest.abs_diff(least) as usize + 1;
    if range > SPARSE * items.len() {
        sorted.copy_from_slice(items);
        return sorted.sort_by_key(coordinate);
    }
    let bucket = |item: &T| (coordinate(item) - least) as usize;
    let mut places = vec![0u32; range];
    items.iter().for_each(|item| places[bucket(item)] += 1);
    let mut total = 0;
    for place in &mut places {
        total += std::mem::replace(place, total);
    }
    for item in items {
        let place = &mut places[bucket(item)];
        sorted[*place as usize] = *item;
        *place += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_keeps_equals_in_order_whether_dense_or_sparse() {
        for far in [3, 1_000_000] {
            let mut sorted = Vec::new();
            sort_by_coordinate(
                &[[far, 0], [-1, 1], [far, 2], [-1, 3]],
                |item| item[0],
                &mut sorted,
            );
            assert_eq!(sorted, [[-1, 1], [-1, 3], [far, 0], [far, 2]]);
        }
    }
}
