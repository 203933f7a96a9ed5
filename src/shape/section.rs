//! Any set of cells beside the axis, swept and fixed.
//!
//! The cell (ρ, z) sweeps ring ρ in layer z. It also fills gap ρ when (ρ − 1, z) is in the
//! section, or when the section steps diagonally inwards from it. Regions that the section
//! keeps apart in the plane (4-connected) then stay apart in space (6-connected).

use std::ops::{Range, RangeInclusive};

use super::{Crop, Plane};
use crate::{
    Class, Counts,
    digital::{disc_gaps, gap_sizes, is_gap, reach},
};

/// The cells `first..=last` of layer `z`, as `(z, first, last)`.
type Run = (i32, u32, u32);

/// The filled bands of each layer. Every band in it that is a ring is swept, and every gap is a fix.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    bottom: i32,
    /// Where each layer's ranges begin, and where the last layer's end.
    starts: Vec<u32>,
    /// The first and the last band of each range.
    ranges: Vec<[u32; 2]>,
}

impl Section {
    /// Sweeps and fixes runs of cells, which may overlap and come in any order.
    pub fn new(mut runs: Vec<Run>) -> Self {
        runs.sort_unstable();
        runs.dedup_by(|next, run| {
            let joins = next.0 == run.0 && next.1 <= run.2 + 1;
            if joins {
                run.2 = run.2.max(next.2);
            }
            joins
        });
        let ends: Vec<_> = runs.iter().map(|&(z, _, last)| (z, last + 1)).collect();
        // One cursor for the layer below and one for the layer above, since the runs are sorted.
        let mut cursors = [(-1, 0), (1, 0)];
        Self::from_bands(runs.iter().map(|&(z, first, last)| {
            let mut steps_inwards = false;
            for (side, at) in &mut cursors {
                *at += ends[*at..].iter().take_while(|&&end| end < (z + *side, first)).count();
                steps_inwards |= ends.get(*at) == Some(&(z + *side, first));
            }
            (z, [2 * first - u32::from(steps_inwards), 2 * last])
        }))
    }

    pub fn disc(radius: u32) -> Self {
        Self::new(vec![(0, 0, radius)])
    }

    /// The digital semicircle, swept.
    pub fn sphere(radius: u32, plane: Plane) -> Self {
        let run = |z: i32| {
            let first = if radius == 0 { 0 } else { reach(2 * radius - 1, z) + 1 };
            (z, first as u32, reach(2 * radius, z) as u32)
        };
        let runs = (-(radius as i32)..=radius as i32).map(run);
        match plane {
            Plane::Outer => Self::new(runs.collect()),
            // The gap outside a run is filled when the next run towards the equator starts beyond it.
            Plane::Inner => Self::from_bands(runs.map(|(z, first, last)| {
                (z, [2 * first, 2 * last + u32::from(run(z - z.signum()).1 > last)])
            })),
        }
    }

    fn from_bands(sorted: impl Iterator<Item = (i32, [u32; 2])>) -> Self {
        let mut section = Self::default();
        for (z, range) in sorted {
            if section.ranges.is_empty() {
                section.bottom = z;
            }
            section.starts.resize((z - section.bottom) as usize + 1, section.ranges.len() as u32);
            section.ranges.push(range);
        }
        section.starts.push(section.ranges.len() as u32);
        section
    }

    pub fn layers(&self) -> Range<i32> {
        self.bottom..self.bottom + self.starts.len() as i32 - 1
    }

    pub fn ranges(&self, z: i32) -> &[[u32; 2]] {
        if !self.layers().contains(&z) {
            return &[];
        }
        let layer = (z - self.bottom) as usize;
        &self.ranges[self.starts[layer] as usize..self.starts[layer + 1] as usize]
    }

    /// The greatest level of any band.
    pub fn radius(&self) -> u32 {
        self.ranges.iter().map(|[_, last]| last.div_ceil(2)).max().unwrap_or(0)
    }

    /// The bands that layer `z` may use.
    pub fn hull(&self, z: i32) -> Option<RangeInclusive<u32>> {
        let ranges = self.ranges(z);
        Some(ranges.first()?[0]..=ranges.last()?[1])
    }

    /// Appends the class number of each band of `hull`, or 0.
    pub fn classes(&self, z: i32, hull: RangeInclusive<u32>, out: &mut Vec<u8>) {
        for &[first, last] in self.ranges(z) {
            out.resize((first - hull.start()) as usize, 0);
            out.extend(
                (first..last + 1)
                    .map(|band| if is_gap(band) { Class::Surface } else { Class::Swept } as u8),
            );
        }
    }

    pub fn counts(&self, crop: &Crop, threads: usize) -> Counts {
        // For each level, how many more layers hold its ring, and its gap, than hold the one before.
        let mut changes = vec![[0i64; 2]; self.radius() as usize + 3];
        for &[first, last] in crop.clip(self.layers()).flat_map(|z| self.ranges(z)) {
            for (band, change) in [(first, 1), (last + 1, -1)] {
                changes[band.div_ceil(2) as usize][0] += change;
                changes[band as usize / 2 + 1][1] += change;
            }
        }
        let weigh = |kind: usize, size: &dyn Fn(u32) -> u64| {
            let layers = changes.iter().scan(0, |layers, change| {
                *layers += change[kind];
                Some(*layers as u64)
            });
            (0..)
                .zip(layers)
                .filter(|&(_, layers)| layers > 0)
                .map(|(level, layers)| layers * size(level))
                .sum::<u64>()
        };
        // A sphere or a disc fills long stretches of gaps equally often, and those are counted in O(r) each.
        let steps: Vec<_> = (0..).zip(&changes).filter(|(_, change)| change[1] != 0).collect();
        let gaps = if steps.len() <= 8 {
            steps
                .iter()
                .map(|&(level, change): &(u32, _)| -change[1] * disc_gaps(level - 1) as i64)
                .sum::<i64>() as u64
        } else {
            let sizes = gap_sizes(self.radius(), threads);
            weigh(1, &|level| sizes[level as usize])
        };
        let mut counts = Counts::default();
        counts[Class::Swept] = weigh(0, &|level| crop.ring(level));
        counts[Class::Surface] = crop.gaps(gaps);
        counts
    }
}
