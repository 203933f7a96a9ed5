//! How much water a section holds, found by filling it layer by layer.
//!
//! Water passes between voxels that share a face. Every empty pixel has an empty path
//! straight inwards and outwards through its range of empty bands, so each such range is one
//! pool, and the work is done on ranges and not on voxels.

use crate::{
    digital::{gap_sizes, is_gap, ring_size},
    shape::{Crop, Section},
};

/// Volumes in voxels.
pub(super) struct Water {
    /// What stays in the open pools when each is filled until it overflows.
    pub held: u64,
    /// The hollows that no water can reach.
    pub sealed: u64,
}

/// Pools that merge as the level rises. Pool 0 is the outside.
struct Pools {
    parents: Vec<usize>,
    volumes: Vec<u64>,
}

impl Pools {
    fn root(&mut self, mut pool: usize) -> usize {
        while self.parents[pool] != pool {
            self.parents[pool] = self.parents[self.parents[pool]];
            pool = self.parents[pool];
        }
        pool
    }

    /// A pool that meets the outside overflows, and its volume so far is added to what is held.
    fn merge(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.parents[a.max(b)] = a.min(b);
            self.volumes[a.min(b)] += std::mem::take(&mut self.volumes[a.max(b)]);
        }
    }
}

impl Water {
    pub fn of(section: &Section, crop: &Crop) -> Self {
        let radius = section.radius() + 1;
        let (gaps, end) = (gap_sizes(radius, 1), 2 * radius + 1);
        // The pixels of all bands before each.
        let mut before = vec![0];
        for band in 0..end {
            before.push(
                before[band as usize]
                    + if is_gap(band) {
                        gaps[band.div_ceil(2) as usize]
                    } else {
                        ring_size(band / 2)
                    },
            );
        }
        let pixels =
            |start: u32, end: u32| before[end as usize].saturating_sub(before[start as usize]);

        let mut pools = Pools { parents: vec![0], volumes: vec![0] };
        let (mut below, layers) = (vec![(0, end, 0)], crop.clip(section.layers()));
        // One empty layer on top lets every open pool overflow.
        for z in layers.start..=layers.end {
            let filled = if z < layers.end { section.ranges(z) } else { &[] };
            let starts = [0].into_iter().chain(filled.iter().map(|[_, last]| last + 1));
            let empty = starts
                .zip(filled.iter().map(|[first, _]| *first).chain([end]))
                .filter(|&(start, end)| pixels(start, end) > 0);
            let mut layer = Vec::new();
            for (start, stop) in empty {
                let pool = if stop == end { 0 } else { pools.parents.len() };
                if pool != 0 {
                    pools.parents.push(pool);
                    pools.volumes.push(0);
                }
                let near = below[below.partition_point(|&(_, end, _)| end <= start)..]
                    .iter()
                    .take_while(|&&(other, ..)| other < stop);
                near.filter(|&&(a, b, _)| pixels(a.max(start), b.min(stop)) > 0)
                    .for_each(|&(.., other)| pools.merge(pool, other));
                layer.push((start, stop, pool));
            }
            for &(start, stop, pool) in &layer {
                let pool = pools.root(pool);
                pools.volumes[pool] += if pool == 0 { 0 } else { pixels(start, stop) };
            }
            below = layer;
        }
        Self { held: pools.volumes[0], sealed: pools.volumes[1..].iter().sum() }
    }
}
