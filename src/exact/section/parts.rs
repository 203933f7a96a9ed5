//! The pieces that a section falls into.

use voxlathe_formats::topology::{Node, Sets};

use super::{Crop, Section};
use crate::exact::digital::Bands;

impl Section {
    /// The number of pieces in the layers that `crop` keeps. Cells that touch at a side or a
    /// corner are one piece, as their rings are.
    pub fn parts(&self, crop: &Crop) -> u64 {
        let level = |band: u32| band.div_ceil(2);
        let lies_inside = |a: &Bands, b: &Bands| level(a.last) + 1 < level(b.first);
        let mut parts = Sets::default();
        let mut below = Vec::<(Bands, Node)>::new();
        for z in crop.clip(self.layers()) {
            let layer: Vec<_> = self.ranges(z).iter().map(|&bands| (bands, parts.add(1))).collect();
            for (bands, part) in &layer {
                let passed = below.partition_point(|(other, _)| lies_inside(other, bands));
                let near =
                    below[passed..].iter().take_while(|(other, _)| !lies_inside(bands, other));
                for (_, other) in near {
                    parts.join(*part, *other);
                }
            }
            below = layer;
        }
        parts.count()
    }
}
