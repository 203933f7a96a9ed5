//! The water and the parts of a pot of any shape, found on its spans.
//!
//! Each row's runs, of air or of clay, are linked to the runs that they touch in the rows
//! already seen. Only two layers are held at a time.

use std::ops::Range;

use voxlathe_formats::{Span, Volume};

use super::water::{Pools, Water};
use crate::{adapters::spans, section::Crop, sets::Sets};

/// Voxels of one row, and the set that they belong to.
#[derive(Clone)]
struct Run {
    columns: Range<i32>,
    set: usize,
}

/// The runs of a layer, row by row.
#[derive(Default)]
struct Layer {
    runs: Vec<Run>,
    /// Where each row's runs end.
    ends: Vec<usize>,
}

impl Layer {
    /// The runs of a row that is finished, or `None`.
    fn row(&self, row: usize) -> Option<&[Run]> {
        let start = if row == 0 { 0 } else { *self.ends.get(row - 1)? };
        Some(&self.runs[start..*self.ends.get(row)?])
    }

    fn end_row(&mut self) {
        self.ends.push(self.runs.len());
    }

    fn clear(&mut self) {
        self.runs.clear();
        self.ends.clear();
    }
}

/// The sets of the runs of a row that share a column with `columns`.
fn touching(row: &[Run], columns: &Range<i32>) -> impl Iterator<Item = usize> {
    let passed = row.partition_point(|run| run.columns.end <= columns.start);
    row[passed..].iter().take_while(|run| run.columns.start < columns.end).map(|run| run.set)
}

/// The spans of each row of a layer in turn, with an empty row before and after the volume.
fn rows<'a>(
    volume: &dyn Volume,
    mut layer: &'a [Span],
) -> impl Iterator<Item = &'a [Span]> + use<'a> {
    let depth = volume.bounds().range(1);
    (depth.start - 1..=depth.end).map(move |y| {
        let row;
        (row, layer) = layer.split_at(layer.iter().take_while(|span| span.y == y).count());
        row
    })
}

/// The water in the layers that `crop` keeps.
pub(super) fn water(volume: &dyn Volume, crop: &Crop) -> Water {
    const EVERYWHERE: Range<i32> = i32::MIN..i32::MAX;
    let open = [Run { columns: EVERYWHERE, set: Pools::OUTSIDE }];
    let mut pools = Pools::new();
    let mut below = Layer::default();
    let mut here = Layer::default();
    let layers = crop.clip(volume.bounds().range(2));
    // One empty layer on top lets every open pool overflow.
    for z in layers.start..=layers.end {
        let clay = if z < layers.end { spans::layer(volume, z) } else { Vec::new() };
        for (row, clay) in rows(volume, &clay).enumerate() {
            let starts = [EVERYWHERE.start].into_iter().chain(clay.iter().map(|span| span.x1));
            let ends = clay.iter().map(|span| span.x0).chain([EVERYWHERE.end]);
            for columns in starts.zip(ends).map(|(start, end)| start..end) {
                let is_open = columns.start == EVERYWHERE.start || columns.end == EVERYWHERE.end;
                let mut pool = is_open.then_some(Pools::OUTSIDE);
                for other in [here.row(row.wrapping_sub(1)), below.row(row)] {
                    for set in touching(other.unwrap_or(&open), &columns) {
                        pools.merge(*pool.get_or_insert(set), set);
                    }
                }
                here.runs.push(Run { columns, set: pool.unwrap_or_else(|| pools.add()) });
            }
            here.end_row();
        }
        here.runs.iter().for_each(|air| pools.pour(air.set, air.columns.len() as u64));
        std::mem::swap(&mut here, &mut below);
        here.clear();
    }
    pools.water()
}

/// The pieces in the layers that `crop` keeps. Voxels that touch at all are one piece.
pub(super) fn parts(volume: &dyn Volume, crop: &Crop) -> u64 {
    let mut parts = Sets::default();
    let mut below = Layer::default();
    let mut here = Layer::default();
    for z in crop.clip(volume.bounds().range(2)) {
        for (row, clay) in rows(volume, &spans::layer(volume, z)).enumerate() {
            for span in clay {
                let before = row.wrapping_sub(1);
                let around =
                    [here.row(before), below.row(before), below.row(row), below.row(row + 1)];
                let reach = span.x0 - 1..span.x1 + 1;
                let mut part = None;
                for other in around.into_iter().flatten() {
                    touching(other, &reach)
                        .for_each(|set| parts.join(*part.get_or_insert(set), set));
                }
                here.runs.push(Run {
                    columns: span.x0..span.x1,
                    set: part.unwrap_or_else(|| parts.add()),
                });
            }
            here.end_row();
        }
        std::mem::swap(&mut here, &mut below);
        here.clear();
    }
    parts.count() as u64
}

#[cfg(test)]
mod tests {
    use voxlathe_formats::VoxelSet;

    use super::*;
    use crate::Selection;

    /// Layers from the bottom, each as rows parted by spaces.
    fn volume(layers: &[&str]) -> VoxelSet {
        let mut voxels = Vec::new();
        for (z, layer) in (0..).zip(layers) {
            for (y, row) in (0..).zip(layer.split(' ')) {
                let clay = (0..).zip(row.chars()).filter(|&(_, voxel)| voxel == '#');
                voxels.extend(clay.map(|(x, _)| ([x, y, z], 1)));
            }
        }
        VoxelSet::new(voxels).unwrap()
    }

    #[test]
    fn water_stops_at_a_spout_and_parts_join_by_corners() {
        let pot = volume(&[
            "#######.. #######.. #######..",
            "#######.. #..##.#.. #######..",
            "#######.. #..####.. #.#####.#",
            "......... .......#. .........",
            "#........ ......... .........",
        ]);
        let whole = Selection::default().crop();
        assert_eq!(water(&pot, &whole), Water { held: 2, sealed: 1, pockets: 1 });
        assert_eq!(parts(&pot, &whole), 2);
    }
}
