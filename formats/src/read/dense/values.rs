//! Turns the one number of each cell into a label of one byte.

use voxlathe_text::message::{message, option};

use super::{Dense, Scalar};
use crate::Fault;

/// A value becomes one of this many labels.
const LABELS: i64 = u8::MAX as i64;
/// The cells that are decoded at once.
const BATCH: usize = 4096;

/// The label of a whole number. Those outside 0 to 255 go round the labels again.
pub(crate) fn label_of(value: i64) -> u8 {
    if value == 0 { 0 } else { (value.saturating_sub(1).rem_euclid(LABELS) + 1) as u8 }
}

/// Labels the cells of a volume, block by block.
pub(super) struct Labeller {
    threshold: Option<f64>,
    /// Whether a value lay outside 0 to 255.
    pub has_wrapped: bool,
}

impl Labeller {
    pub fn new(scalar: Scalar, threshold: Option<f64>) -> Self {
        Self { threshold: threshold.map(|level| scalar.rounded(level)), has_wrapped: false }
    }

    /// Puts a label for each value at the start of `bytes`.
    pub fn narrow(&mut self, dense: &Dense, bytes: &mut [u8]) -> Result<(), Fault> {
        if let Some(level) = self.threshold {
            relabel(dense, bytes, |value| u8::from(value >= level));
            return Ok(());
        }
        if dense.scalar == Scalar::U8 {
            return Ok(());
        }
        let mut fraction = None;
        relabel(dense, bytes, |value| {
            if f64::from(value as u8) == value {
                return value as u8;
            }
            self.has_wrapped = true;
            fraction = fraction.or((value.fract() != 0.0).then_some(value));
            label_of(value as i64)
        });
        match fraction {
            Some(value) => Err(Fault::input(message![
                "it holds values such as {value:.3}, which are neither a voxel nor empty; \
                 give the least value of a voxel with ",
                option("threshold")
            ])),
            None => Ok(()),
        }
    }
}

#[inline]
fn relabel(dense: &Dense, bytes: &mut [u8], mut label_of: impl FnMut(f64) -> u8) {
    let width = dense.scalar.width();
    let cells = bytes.len() / width;
    let mut labels = [0; BATCH];
    for first in (0..cells).step_by(BATCH) {
        let labels = &mut labels[..BATCH.min(cells - first)];
        let fields = bytes[first * width..].chunks_exact(width).zip(labels.iter_mut());
        dense.scalar.decode(dense.endian, fields, |value, label| *label = label_of(value));
        bytes[first..first + labels.len()].copy_from_slice(labels);
    }
}
