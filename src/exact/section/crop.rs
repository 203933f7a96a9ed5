//! The part of space that is kept, and how much of a ring or a gap that is.

use std::ops::{Range, RangeInclusive};

use crate::exact::digital::ring_size;

/// A ring crosses the two centre planes in this many pixels.
const AXIS_PIXELS: u64 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Crop {
    pub layers: RangeInclusive<i32>,
    /// Whether the quarter x > 0, y < 0 is removed.
    pub cutaway: bool,
    /// Whether the planes x = 0 and y = 0 stand twice, as in a shape of even diameter.
    pub doubled: bool,
}

impl Crop {
    /// No shape reaches this layer, and stopping there keeps later arithmetic from overflowing.
    pub const FARTHEST_LAYER: i32 = 700_000;
    /// Keeps everything.
    pub const WHOLE: Self = Self {
        layers: -Self::FARTHEST_LAYER..=Self::FARTHEST_LAYER,
        cutaway: false,
        doubled: false,
    };

    /// The layers that are kept of `layers`.
    pub fn clip(&self, layers: Range<i32>) -> Range<i32> {
        layers.start.max(*self.layers.start())..layers.end.min(self.layers.end() + 1)
    }

    /// The heights that the kept layers fill.
    pub fn heights(&self) -> Range<f64> {
        f64::from(*self.layers.start()) - 0.5..f64::from(*self.layers.end()) + 0.5
    }

    /// The pixels that are kept of a ring.
    pub fn ring(&self, radius: u32) -> u64 {
        if radius == 0 {
            return if self.doubled { 4 } else { 1 };
        }
        let quarter = (ring_size(radius) - AXIS_PIXELS) / 4;
        match (self.doubled, self.cutaway) {
            (false, false) => 4 * quarter + AXIS_PIXELS,
            (false, true) => 3 * quarter + AXIS_PIXELS,
            (true, false) => 4 * quarter + 2 * AXIS_PIXELS,
            // The copy of (0, −radius) stands at x = 1, in the quarter that is removed.
            (true, true) => 3 * quarter + 2 * AXIS_PIXELS - 1,
        }
    }

    /// What is kept of this many gap pixels, none of which is in a centre plane.
    pub fn gaps(&self, size: u64) -> u64 {
        if self.cutaway { size / 4 * 3 } else { size }
    }

    /// How many layers are kept among those with |z| ≤ `height`.
    pub fn within(&self, height: i32) -> u64 {
        self.clip(-height..height + 1).len() as u64
    }
}
