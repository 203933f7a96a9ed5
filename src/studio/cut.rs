//! The voxels that stay in view when the upper layers or a quarter are taken away.

use crate::{Made, Selection, body::adapters::trimmed, formats::SharedVolume};

/// What a selection keeps of voxels that are already made, so a step to another layer is quick.
pub fn cut(made: &Made, selection: &Selection) -> SharedVolume {
    trimmed(&made.shared_volume(), &selection.crop(), 0)
}
