//! The pieces that a section falls into.

use super::{Crop, Section};
use crate::{digital::Bands, sets::Sets};

impl Section {
    /// The number of pieces in the layers that `crop` keeps. Cells that touch at a side or a
    /// corner are one piece, as their rings are.
    pub fn parts(&self, crop: &Crop) -> u64 {
        let level = |band: u32| band.div_ceil(2);
        let lies_inside = |a: &Bands, b: &Bands| level(a.last) + 1 < level(b.first);
        let mut parts = Sets::default();
        let mut below = Vec::<(Bands, usize)>::new();
        for z in crop.clip(self.layers()) {
            let layer: Vec<_> = self.ranges(z).iter().map(|&bands| (bands, parts.add())).collect();
            for (bands, part) in &layer {
                let passed = below.partition_point(|(other, _)| lies_inside(other, bands));
                let near =
                    below[passed..].iter().take_while(|(other, _)| !lies_inside(bands, other));
                near.for_each(|(_, other)| parts.join(*part, *other));
            }
            below = layer;
        }
        parts.count() as u64
    }
}
