//! The water that a round pot holds, found on ranges of bands and not on voxels.
//!
//! This is the fast path of [`topology::water`](voxlathe_formats::topology::water).

use std::ops::Range;

use voxlathe_formats::topology::{Node, Pools, Sets, Water};

use super::{Crop, Section};
use crate::exact::digital::{gap_sizes, is_gap, ring_size};

/// A range of empty bands. Each of its pixels has an empty path straight inwards and
/// outwards through it, so it is one pool.
struct Air {
    bands: Range<u32>,
    pool: Node,
}

/// The number of pixels in all the bands before each.
struct Areas(Vec<u64>);

impl Areas {
    fn up_to(radius: u32) -> Self {
        let gaps = gap_sizes(radius, 1);
        let mut before = vec![0];
        for band in 0..=2 * radius {
            let level = band.div_ceil(2);
            let size = if is_gap(band) { gaps[level as usize] } else { ring_size(level) };
            before.push(before[band as usize] + size);
        }
        Self(before)
    }

    fn of(&self, bands: &Range<u32>) -> u64 {
        self.0[bands.end as usize].saturating_sub(self.0[bands.start as usize])
    }

    fn overlap(&self, a: &Range<u32>, b: &Range<u32>) -> bool {
        self.of(&(a.start.max(b.start)..a.end.min(b.end))) > 0
    }
}

impl Section {
    /// The water in the layers that `crop` keeps.
    pub fn water(&self, crop: &Crop) -> Water {
        let radius = self.radius() + 1;
        let areas = Areas::up_to(radius);
        let beyond = 2 * radius + 1;
        let mut pools = Pools::default();
        let mut below = vec![Air { bands: 0..beyond, pool: Sets::OUTSIDE }];
        let layers = crop.clip(self.layers());
        // One empty layer on top lets every open pool overflow.
        for z in layers.start..=layers.end {
            let clay = if z < layers.end { self.ranges(z) } else { &[] };
            let starts = [0].into_iter().chain(clay.iter().map(|bands| bands.last + 1));
            let ends = clay.iter().map(|bands| bands.first).chain([beyond]);
            let empty = starts.zip(ends).map(|(start, end)| start..end);
            let mut layer = Vec::new();
            for bands in empty.filter(|bands| areas.of(bands) > 0) {
                let pool = if bands.end == beyond { Sets::OUTSIDE } else { pools.add(1) };
                let passed = below.partition_point(|air| air.bands.end <= bands.start);
                for air in below[passed..].iter().take_while(|air| air.bands.start < bands.end) {
                    if areas.overlap(&air.bands, &bands) {
                        pools.merge(pool, air.pool);
                    }
                }
                layer.push(Air { bands, pool });
            }
            layer.iter().for_each(|air| pools.pour(air.pool, areas.of(&air.bands)));
            below = layer;
        }
        pools.water()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::section::CellRun;

    /// A section from its picture, with the axis on the left.
    fn section(rows: &[&str]) -> Section {
        let cells = (0..).zip(rows.iter().rev()).flat_map(|(z, row)| {
            let clay = (0..).zip(row.chars()).filter(|&(_, cell)| cell == '#');
            clay.map(move |(radius, _)| CellRun { z, first: radius, last: radius })
        });
        Section::new(cells.collect())
    }

    #[test]
    fn water_stays_below_the_lowest_leak_and_out_of_a_pocket() {
        let pot = section(&[
            "..#", //
            "...", // a leak
            "..#", // holds ring 0, ring 1 and the four pixels of gap 2
            "###", //
            ".##", // a pocket of one voxel
            "###",
        ]);
        let water = pot.water(&Crop::WHOLE);
        assert_eq!(water, Water { held: 1 + 4 + 4, sealed: 1, pockets: 1 });
    }
}
