//! Counts the voxels of a section from the sizes of its rings and gaps.

use super::{Crop, Section};
use crate::{
    Class, Counts,
    exact::digital::{disc_gaps, gap_sizes},
};

/// Up to this many changes, counting whole discs of gaps in O(r) each beats one pass in O(r²).
const FEW_CHANGES: usize = 8;

/// For each level, how many more layers hold it than hold the level before.
struct Changes(Vec<i64>);

impl Changes {
    /// The sum of `size(level)` over every layer that holds each level.
    fn total(&self, size: impl Fn(u32) -> u64) -> u64 {
        let mut layers = 0;
        let mut total = 0;
        for (level, change) in (0..).zip(&self.0) {
            layers += change;
            if layers > 0 {
                total += layers as u64 * size(level);
            }
        }
        total
    }
}

impl Section {
    /// The voxels that `crop` keeps, by class.
    pub fn counts(&self, crop: &Crop, threads: usize) -> Counts {
        // A range ends at most two levels beyond the radius.
        let levels = self.radius() as usize + 3;
        let mut rings = Changes(vec![0; levels]);
        let mut gaps = Changes(vec![0; levels]);
        for bands in crop.clip(self.layers()).flat_map(|z| self.ranges(z)) {
            for (band, change) in [(bands.first, 1), (bands.last + 1, -1)] {
                rings.0[band.div_ceil(2) as usize] += change;
                gaps.0[band as usize / 2 + 1] += change;
            }
        }
        let mut counts = Counts::default();
        counts[Class::Swept] = rings.total(|level| crop.ring(level));
        counts[Class::Surface] = crop.gaps(self.gap_pixels(&gaps, threads));
        counts
    }

    fn gap_pixels(&self, gaps: &Changes, threads: usize) -> u64 {
        let changes = || (0u32..).zip(&gaps.0).filter(|&(_, &change)| change != 0);
        // A sphere or a disc fills long stretches of gaps equally often.
        if changes().count() <= FEW_CHANGES {
            let discs = changes().map(|(level, change)| -change * disc_gaps(level - 1) as i64);
            return discs.sum::<i64>() as u64;
        }
        let sizes = gap_sizes(self.radius(), threads);
        gaps.total(|level| sizes[level as usize])
    }
}
