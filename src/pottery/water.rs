//! How much water a pot holds, found by filling it layer by layer.
//!
//! Water passes between voxels that share a face. Each layer's air falls into *pools*, and
//! pools merge as the level rises. One that meets the outside overflows, and what it had
//! gathered is held. One that never does is a sealed *pocket*.

use std::ops::Range;

use crate::{
    digital::{gap_sizes, is_gap, ring_size},
    section::{Crop, Section},
    sets::Sets,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Water {
    /// The voxels that stay wet when every open pool is filled until it overflows.
    pub held: u64,
    /// The voxels of the pockets.
    pub sealed: u64,
    pub pockets: u64,
}

/// The pools so far, each with the voxels that it has gathered.
pub(super) struct Pools {
    sets: Sets,
    volumes: Vec<u64>,
}

impl Pools {
    /// The pool of the air around the pot. Its volume is what has overflowed into it.
    pub const OUTSIDE: usize = 0;

    pub fn new() -> Self {
        Self { sets: Sets::new(1), volumes: vec![0] }
    }

    pub fn add(&mut self) -> usize {
        self.volumes.push(0);
        self.sets.add()
    }

    #[inline]
    pub fn merge(&mut self, a: usize, b: usize) {
        if a == b {
            return;
        }
        let a = self.sets.root(a);
        let b = self.sets.root(b);
        if a != b {
            self.sets.join(a, b);
            self.volumes[a.min(b)] += std::mem::take(&mut self.volumes[a.max(b)]);
        }
    }

    /// Pours a layer's voxels into a pool, once all of that layer has been merged.
    pub fn pour(&mut self, pool: usize, voxels: u64) {
        let pool = self.sets.root(pool);
        if pool != Self::OUTSIDE {
            self.volumes[pool] += voxels;
        }
    }

    /// The voxels of the pocket that a pool is part of, unless it has overflowed.
    pub fn sealed(&mut self, pool: usize) -> Option<u64> {
        let pool = self.sets.root(pool);
        (pool != Self::OUTSIDE).then(|| self.volumes[pool])
    }

    pub fn water(&self) -> Water {
        Water {
            held: self.volumes[Self::OUTSIDE],
            sealed: self.volumes[1..].iter().sum(),
            pockets: self.sets.count() as u64 - 1,
        }
    }
}

/// A range of empty bands. Each of its pixels has an empty path straight inwards and
/// outwards through it, so it is one pool.
struct Air {
    bands: Range<u32>,
    pool: usize,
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

impl Water {
    /// Fills a round pot, working on ranges of bands and not on voxels.
    pub fn of(section: &Section, crop: &Crop) -> Self {
        let radius = section.radius() + 1;
        let areas = Areas::up_to(radius);
        let beyond = 2 * radius + 1;
        let mut pools = Pools::new();
        let mut below = vec![Air { bands: 0..beyond, pool: Pools::OUTSIDE }];
        let layers = crop.clip(section.layers());
        // One empty layer on top lets every open pool overflow.
        for z in layers.start..=layers.end {
            let clay = if z < layers.end { section.ranges(z) } else { &[] };
            let starts = [0].into_iter().chain(clay.iter().map(|bands| bands.last + 1));
            let ends = clay.iter().map(|bands| bands.first).chain([beyond]);
            let empty = starts.zip(ends).map(|(start, end)| start..end);
            let mut layer = Vec::new();
            for bands in empty.filter(|bands| areas.of(bands) > 0) {
                let pool = if bands.end == beyond { Pools::OUTSIDE } else { pools.add() };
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
    use crate::{Selection, section::Run};

    /// A section from its picture, with the axis on the left.
    fn section(rows: &[&str]) -> Section {
        let cells = (0..).zip(rows.iter().rev()).flat_map(|(z, row)| {
            let clay = (0..).zip(row.chars()).filter(|&(_, cell)| cell == '#');
            clay.map(move |(radius, _)| Run { z, first: radius, last: radius })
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
        let water = Water::of(&pot, &Selection::default().crop());
        assert_eq!(water, Water { held: 1 + 4 + 4, sealed: 1, pockets: 1 });
    }
}
