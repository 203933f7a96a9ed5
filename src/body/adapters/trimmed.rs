//! Keeps some layers of any volume, and perhaps removes a quarter.

use std::ops::Range;

use voxlathe_formats::{Bounds, SharedVolume, Volume};

use super::{Stored, spans};
use crate::exact::section::Crop;

/// The part of a volume that a [`Crop`] keeps, with its own box and count. The quarter is cut at the
/// z axis, or at the middle of a volume that does not stand about it.
pub(crate) fn trimmed(whole: &SharedVolume, crop: &Crop, threads: usize) -> SharedVolume {
    let bounds = whole.bounds();
    let corner = crop.cutaway.then(|| corner_of_cut(bounds));
    let source = whole.clone();
    whole.part(Stored::new(crop.clip(bounds.range(2)), threads, move |z| {
        let mut layer = spans::layer(&source, z);
        if let Some([x, y]) = corner {
            let cut = layer.iter_mut().filter(|span| span.y < y);
            cut.for_each(|span| span.x1 = span.x1.min(x + 1));
            layer.retain(|span| span.x0 < span.x1);
        }
        layer
    }))
}

fn corner_of_cut(bounds: Bounds) -> [i32; 2] {
    let middle = |range: &Range<i32>| (range.start + range.end - 1).div_euclid(2);
    // A handle puts the middle of a pot's box beside its axis.
    let is_about_axis =
        |range: &Range<i32>| middle(range).unsigned_abs() as usize <= range.len() / 4;
    let sides = [bounds.range(0), bounds.range(1)];
    if sides.iter().all(is_about_axis) { [0, 0] } else { sides.each_ref().map(middle) }
}
