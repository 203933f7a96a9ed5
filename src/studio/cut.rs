//! The voxels that stay in view when the upper layers or a quarter are taken away.

use std::{fmt, panic::AssertUnwindSafe, sync::Arc};

use crate::{
    Made, Selection,
    body::adapters::Trimmed,
    formats::{Bounds, Extent, Label, Span, Volume, Window},
};

/// What a selection keeps of voxels that are already made, so a step to another layer is quick.
pub fn cut(made: &Made, selection: &Selection) -> impl Volume + use<> {
    Trimmed::new(Arc::new(VoxelsOf(AssertUnwindSafe(made.clone()))), &selection.crop(), 0)
}

/// The volume of a [`Made`], as a value that can be shared. It is only read, so no panic can spoil it.
struct VoxelsOf(AssertUnwindSafe<Made>);

impl fmt::Debug for VoxelsOf {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.bounds().fmt(formatter)
    }
}

impl Volume for VoxelsOf {
    fn bounds(&self) -> Bounds {
        self.0.volume().bounds()
    }

    fn count(&self) -> u64 {
        self.0.volume().count()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.0.volume().extent(z)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.0.volume().spans(z, window, out);
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        self.0.volume().labels(z, spans, out);
    }

    fn last_label(&self) -> Option<Label> {
        self.0.volume().last_label()
    }
}
