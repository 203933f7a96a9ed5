//! What is remembered of the points as they stream by.

use rustc_hash::FxHashSet;

use super::{Point, Tone};
use crate::{Fault, memory::out_of_memory};

/// A grid within the limit has 2,000,001 planes on an axis. Far more than that are a scan.
const MAX_PLANES: usize = 3_000_000;

/// The range of some values. It is empty at first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extremes<T> {
    pub least: T,
    pub greatest: T,
}

impl<T: Copy + PartialOrd> Extremes<T> {
    /// Plain comparisons pass over NaN as `min` and `max` do, and are quicker.
    #[inline]
    fn see(&mut self, value: T) {
        self.least = if value < self.least { value } else { self.least };
        self.greatest = if value > self.greatest { value } else { self.greatest };
    }

    pub fn is_constant(&self) -> bool {
        self.least == self.greatest
    }
}

/// The values that one coordinate takes.
pub(super) struct Planes {
    /// Their bits, or nothing once there are too many.
    seen: Option<FxHashSet<u64>>,
    pub range: Extremes<f64>,
}

impl Planes {
    fn see(&mut self, values: impl ExactSizeIterator<Item = f64>) -> Result<(), Fault> {
        self.seen.take_if(|seen| seen.len() > MAX_PLANES);
        if let Some(seen) = &mut self.seen {
            seen.try_reserve(values.len()).map_err(out_of_memory)?;
        }
        let mut previous = f64::NAN;
        for value in values {
            if value != previous {
                previous = value;
                // Adding 0 turns −0 into 0. A round number has all its information in the high
                // bits, and the hash wants it in the low ones.
                let bits = (value + 0.0).to_bits().swap_bytes();
                if self.seen.as_mut().is_none_or(|seen| seen.insert(bits)) {
                    self.range.see(value);
                }
            }
        }
        Ok(())
    }

    /// The values in any order, unless there were too many for a grid.
    pub fn values(&self) -> Option<impl Iterator<Item = f64>> {
        Some(self.seen.as_ref()?.iter().map(|bits| f64::from_bits(bits.swap_bytes())))
    }
}

/// Enough about a cloud to find its grid and the meaning of its colours.
pub(crate) struct Survey {
    pub count: u64,
    pub(super) first: [f64; 3],
    pub(super) planes: [Planes; 3],
    /// Of red, green and blue.
    pub channels: [Extremes<f32>; 3],
    /// Of the squared length of a colour, taken as a vector.
    pub color_lengths: Extremes<f32>,
    /// Whether any channel is strictly between 0 and 1.
    pub has_fractions: bool,
    pub classes: Extremes<u8>,
}

impl Default for Survey {
    fn default() -> Self {
        let none = Extremes { least: f32::INFINITY, greatest: f32::NEG_INFINITY };
        let range = Extremes { least: f64::INFINITY, greatest: f64::NEG_INFINITY };
        Self {
            count: 0,
            first: [0.0; 3],
            planes: [(); 3].map(|()| Planes { seen: Some(FxHashSet::default()), range }),
            channels: [none; 3],
            color_lengths: none,
            has_fractions: false,
            classes: Extremes { least: u8::MAX, greatest: 0 },
        }
    }
}

impl Survey {
    pub(super) fn see(&mut self, points: &[Point], tones: &[Tone]) -> Result<(), Fault> {
        if let (0, Some(first)) = (self.count, points.first()) {
            self.first = first.position;
        }
        self.count += points.len() as u64;
        for (axis, planes) in self.planes.iter_mut().enumerate() {
            planes.see(points.iter().map(|point| point.position[axis]))?;
        }
        let is_fraction = |channel: f32| channel > 0.0 && channel < 1.0;
        for &Tone { color: [r, g, b], class } in tones {
            self.channels[0].see(r);
            self.channels[1].see(g);
            self.channels[2].see(b);
            self.color_lengths.see(r * r + g * g + b * b);
            self.has_fractions |= [r, g, b].into_iter().any(is_fraction);
            self.classes.see(class);
        }
        Ok(())
    }

    /// The range of all three channels together.
    pub fn colors(&self) -> Extremes<f32> {
        let [r, g, b] = self.channels;
        Extremes {
            least: r.least.min(g.least).min(b.least),
            greatest: r.greatest.max(g.greatest).max(b.greatest),
        }
    }

    /// The factor that takes the channels to 0…255, judged by the greatest.
    /// `may_be_fractions` says that they may run from 0 to 1.
    pub fn color_scale(&self, may_be_fractions: bool) -> f32 {
        match self.colors().greatest {
            ..=1.0 if may_be_fractions => 255.0,
            ..=255.0 => 1.0,
            _ => 255.0 / 65535.0,
        }
    }

    /// The sides of the box around the points.
    pub fn size(&self) -> [f64; 3] {
        self.planes.each_ref().map(|planes| planes.range.greatest - planes.range.least)
    }

    /// Whether all points have the same coordinate on this axis.
    pub fn is_flat_along(&self, axis: usize) -> bool {
        self.planes[axis].range.is_constant()
    }
}
