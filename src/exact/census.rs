//! Counts the voxels of balls and shells by class, column by column of the section.

use std::ops::AddAssign;

use super::Shell;
use crate::{
    Class, Counts,
    exact::{
        digital::{for_each_gap, isqrt, level, reach},
        section::Crop,
    },
};

/// What the gap of one level stands for, after cropping.
#[derive(Clone, Copy, Default)]
struct Gap {
    /// Its pixels in a layer.
    pixels: u64,
    /// The voxels of the absentee circles that its cells of the section sweep.
    circles: u64,
}

impl AddAssign for Gap {
    fn add_assign(&mut self, other: Self) {
        self.pixels += other.pixels;
        self.circles += other.circles;
    }
}

/// What a coordinate i of the section weighs, after cropping.
#[derive(Clone, Copy)]
struct Weight {
    /// As a radius: the size of ring i.
    ring: u32,
    /// As a height: how many of the layers ±i are kept.
    layers: u32,
}

/// Tables, built in O(r²), that count any ball up to radius r in O(r).
pub(crate) struct Census {
    crop: Crop,
    /// The pixels of each ring.
    rings: Vec<u64>,
    gaps: Vec<Gap>,
}

impl Census {
    pub fn new(radius: u32, crop: Crop, threads: usize) -> Self {
        let rings: Vec<_> = (0..=radius).map(|ring| crop.ring(ring)).collect();
        let weight = |(i, &ring): (i32, &u64)| Weight {
            ring: ring as u32,
            layers: (crop.within(i) - crop.within(i - 1)) as u32,
        };
        let weights: Vec<_> = (0..).zip(&rings).map(weight).collect();
        let mirror_images = crop.gaps(8);
        // A gap pixel (a, b) of the section sweeps circles of radius a at ±b, and of radius b at ±a.
        let gaps = for_each_gap(radius, threads, |a, b| {
            let circles = weights[a].ring * weights[b].layers + weights[b].ring * weights[a].layers;
            // A pixel on the diagonal is its own mirror image.
            let halving = u8::from(a == b);
            Gap { pixels: mirror_images >> halving, circles: u64::from(circles) >> halving }
        });
        Self { crop, rings, gaps }
    }

    pub fn shell(&self, shell: Shell) -> Counts {
        let outer = self.ball(shell.radius);
        let Some(hollow) = shell.hollow else { return outer };
        let spheres = self.ball(hollow);
        // The absentees of a solid that are inside its innermost sphere belong to the hollow.
        let solids = self.ball(hollow + 1);
        Counts::from_fn(|class| {
            outer[class] - if class <= Class::Surface { spheres[class] } else { solids[class] }
        })
    }

    pub fn ball(&self, radius: u32) -> Counts {
        let mut counts = Counts::default();
        let mut in_rings = 0;
        let mut in_gaps = 0;
        for column in 0..=radius as i32 {
            let gap = self.gaps[column as usize];
            let layers = self.crop.within(reach(2 * radius, column));
            in_rings += self.rings[column as usize] * layers;
            in_gaps += gap.pixels * layers;
            counts[Class::Circle] += gap.circles;
            if gap.pixels > 0 && layers > 0 {
                let line_height = isqrt(i64::from(column) - 1) as i32 - 1;
                counts[Class::Surface] += gap.pixels * self.fixes(radius, column);
                counts[Class::Line] += gap.pixels * self.crop.within(line_height);
            }
        }
        counts[Class::Swept] = in_rings - counts[Class::Circle];
        counts[Class::Stray] = in_gaps - counts[Class::Surface] - counts[Class::Line];
        counts
    }

    /// The kept layers in which a sphere fixes the gap of this column. Every sphere from the
    /// column outwards does so once above z = 0, and once below.
    fn fixes(&self, radius: u32, column: i32) -> u64 {
        let up_to = |z: i32| level(column, z.max(-1) + 1).min(radius + 1) - column as u32;
        let between = |low: i32, high: i32| up_to(high).saturating_sub(up_to(low - 1));
        let first = *self.crop.layers.start();
        let last = *self.crop.layers.end();
        (between(first, last) + between(-last, -first)).into()
    }
}
