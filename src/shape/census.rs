//! Counts the voxels of balls and shells by class, column by column of the section.

use std::ops::{Range, RangeInclusive};

use super::Shell;
use crate::{
    Class, Counts,
    digital::{for_each_gap, isqrt, level, reach, ring_size},
};

/// The part of space that is kept.
#[derive(Clone, Debug)]
pub(crate) struct Crop {
    pub layers: RangeInclusive<i32>,
    pub cutaway: bool,
}

impl Crop {
    /// The layers that are kept of `layers`.
    pub fn clip(&self, layers: Range<i32>) -> Range<i32> {
        layers.start.max(*self.layers.start())..layers.end.min(self.layers.end() + 1)
    }

    /// What is kept of a ring. The quarter that a cutaway removes has none of the four pixels on the axes.
    pub fn ring(&self, radius: u32) -> u64 {
        let size = ring_size(radius);
        if self.cutaway { size - size.saturating_sub(4) / 4 } else { size }
    }

    /// What is kept of this many gap pixels, none of which is on an axis.
    pub fn gaps(&self, size: u64) -> u64 {
        if self.cutaway { size / 4 * 3 } else { size }
    }

    /// The layers kept among those with |z| ≤ `height`.
    fn within(&self, height: i32) -> u64 {
        self.clip(-height..height + 1).len() as u64
    }
}

/// Tables, built in O(r²), that count any ball up to radius r in O(r).
pub(crate) struct Census {
    crop: Crop,
    rings: Vec<u64>,
    /// For each level: the pixels kept of that gap, and the voxels kept of the absentee circles of that sphere.
    by_level: Vec<[u64; 2]>,
}

impl Census {
    pub fn new(radius: u32, crop: Crop, threads: usize) -> Self {
        let rings: Vec<_> = (0..=radius).map(|ring| crop.ring(ring)).collect();
        // The size of ring i, and how many of the layers ±i are kept.
        let weights: Vec<[u32; 2]> = (0..)
            .zip(&rings)
            .map(|(i, &ring)| [ring as u32, (crop.within(i) - crop.within(i - 1)) as u32])
            .collect();
        let octant = crop.gaps(8);
        // A gap pixel (a, b) of the section sweeps circles of radius a at ±b, and of radius b at ±a.
        let by_level = for_each_gap(radius, threads, |a, b| {
            let ([ring_a, layers_a], [ring_b, layers_b]) = (weights[a], weights[b]);
            [octant, (ring_a * layers_b + ring_b * layers_a).into()]
                .map(|term| term >> u8::from(a == b))
        });
        Self { crop, rings, by_level }
    }

    pub fn shell(&self, shell: Shell) -> Counts {
        let outer = self.ball(shell.radius);
        let Some(hollow) = shell.hollow else { return outer };
        // The absentees of a solid that are inside its innermost sphere belong to the hollow.
        let (spheres, solids) = (self.ball(hollow), self.ball(hollow + 1));
        Counts::from_fn(|class| {
            outer[class] - if class <= Class::Surface { spheres[class] } else { solids[class] }
        })
    }

    pub fn ball(&self, radius: u32) -> Counts {
        let (mut counts, mut in_rings, mut in_gaps) = (Counts::default(), 0, 0);
        let (first, last) = (*self.crop.layers.start(), *self.crop.layers.end());
        for (column, (ring, &[gap, circles])) in
            (0..=radius as i32).zip(self.rings.iter().zip(&self.by_level))
        {
            let layers = self.crop.within(reach(2 * radius, column));
            in_rings += ring * layers;
            in_gaps += gap * layers;
            counts[Class::Circle] += circles;
            if gap > 0 && layers > 0 {
                // Every sphere from this column outwards has one absentee above z = 0, and one below.
                let tops_up_to =
                    |z: i32| (level(column, z.max(-1) + 1).min(radius + 1) - column as u32) as u64;
                let tops =
                    |low: i32, high: i32| tops_up_to(high).saturating_sub(tops_up_to(low - 1));
                counts[Class::Surface] += gap * (tops(first, last) + tops(-last, -first));
                counts[Class::Line] +=
                    gap * self.crop.within(isqrt(i64::from(column) - 1) as i32 - 1);
            }
        }
        counts[Class::Swept] = in_rings - counts[Class::Circle];
        counts[Class::Stray] = in_gaps - counts[Class::Surface] - counts[Class::Line];
        counts
    }
}
