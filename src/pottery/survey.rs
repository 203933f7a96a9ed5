//! The water and the parts of a pot of any shape, found on its spans.
//!
//! Each row's runs, of air or of clay, are linked to the runs that they touch in the rows
//! already seen. Only two layers are held at a time.

use std::{collections::BTreeMap, ops::Range};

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

    /// Takes the runs of the next row.
    fn add_row(&mut self, runs: &mut Vec<Run>) {
        self.runs.append(runs);
        self.ends.push(self.runs.len());
    }

    fn clear(&mut self) {
        self.runs.clear();
        self.ends.clear();
    }
}

/// Calls `each` with the set of every run of `row` that shares a column with `columns`.
/// It is asked from left to right, so the runs that have been passed are dropped.
#[inline]
fn touch(row: &mut &[Run], columns: &Range<i32>, mut each: impl FnMut(usize)) {
    while let [first, rest @ ..] = row
        && first.columns.end <= columns.start
    {
        *row = rest;
    }
    row.iter().take_while(|run| run.columns.start < columns.end).for_each(|run| each(run.set));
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
    flood(volume, crop, |_, _, _| ()).water()
}

/// The pockets of at most `largest` voxels, as the spans of each layer that has any.
pub(super) fn specks(volume: &dyn Volume, crop: &Crop, largest: u64) -> BTreeMap<i32, Vec<Span>> {
    // Pools are numbered alike in every flood, so the second knows what will become of each.
    let mut pools = flood(volume, crop, |_, _, _| ());
    let mut specks = BTreeMap::<i32, Vec<Span>>::new();
    flood(volume, crop, |z, span, pool| {
        if pools.sealed(pool).is_some_and(|voxels| voxels <= largest) {
            specks.entry(z).or_default().push(span);
        }
    });
    specks
}

/// Fills the pools layer by layer, and shows `each` every span of air with its layer and its pool.
fn flood(volume: &dyn Volume, crop: &Crop, mut each: impl FnMut(i32, Span, usize)) -> Pools {
    const EVERYWHERE: Range<i32> = i32::MIN..i32::MAX;
    let open = [Run { columns: EVERYWHERE, set: Pools::OUTSIDE }];
    let mut pools = Pools::new();
    let mut below = Layer::default();
    let mut here = Layer::default();
    let mut runs = Vec::new();
    let layers = crop.clip(volume.bounds().range(2));
    // One empty layer on top lets every open pool overflow.
    for z in layers.start..=layers.end {
        let clay = if z < layers.end { spans::layer(volume, z) } else { Vec::new() };
        for (row, clay) in rows(volume, &clay).enumerate() {
            let mut around =
                [here.row(row.wrapping_sub(1)), below.row(row)].map(|row| row.unwrap_or(&open));
            for gap in 0..=clay.len() {
                let before = clay.get(gap.wrapping_sub(1));
                let after = clay.get(gap);
                let columns = before.map_or(EVERYWHERE.start, |span| span.x1)
                    ..after.map_or(EVERYWHERE.end, |span| span.x0);
                let enclosed = before.and(after);
                let mut pool = enclosed.is_none().then_some(Pools::OUTSIDE);
                for other in &mut around {
                    touch(other, &columns, |set| pools.merge(*pool.get_or_insert(set), set));
                }
                let set = pool.unwrap_or_else(|| pools.add());
                if let Some(&Span { y, .. }) = enclosed {
                    each(z, Span { y, x0: columns.start, x1: columns.end }, set);
                }
                runs.push(Run { columns, set });
            }
            here.add_row(&mut runs);
        }
        here.runs.iter().for_each(|air| pools.pour(air.set, air.columns.len() as u64));
        std::mem::swap(&mut here, &mut below);
        here.clear();
    }
    pools
}

/// The pieces in the layers that `crop` keeps. Voxels that touch at all are one piece.
pub(super) fn parts(volume: &dyn Volume, crop: &Crop) -> u64 {
    let mut parts = Sets::default();
    let mut below = Layer::default();
    let mut here = Layer::default();
    let mut runs = Vec::new();
    for z in crop.clip(volume.bounds().range(2)) {
        for (row, clay) in rows(volume, &spans::layer(volume, z)).enumerate() {
            let before = row.wrapping_sub(1);
            let around = [here.row(before), below.row(before), below.row(row), below.row(row + 1)];
            let mut around = around.map(Option::unwrap_or_default);
            for span in clay {
                let reach = span.x0 - 1..span.x1 + 1;
                let mut part = None;
                for other in &mut around {
                    touch(other, &reach, |set| parts.join(*part.get_or_insert(set), set));
                }
                runs.push(Run {
                    columns: span.x0..span.x1,
                    set: part.unwrap_or_else(|| parts.add()),
                });
            }
            here.add_row(&mut runs);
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
        assert_eq!(specks(&pot, &whole, 1), [(1, vec![Span { y: 1, x0: 5, x1: 6 }])].into());
        assert_eq!(specks(&pot, &whole, 0), [].into());
    }
}
