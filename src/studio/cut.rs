//! The voxels that stay in view when the upper layers or a quarter are taken away.

use std::sync::Arc;

use crate::{Made, Selection, body::adapters::Trimmed, formats::Volume};

/// What a selection keeps of voxels that are already made, so a step to another layer is quick.
pub fn cut(made: &Made, selection: &Selection) -> impl Volume + use<> {
    Trimmed::new(Arc::new(made.shared_volume()), &selection.crop(), 0)
}
