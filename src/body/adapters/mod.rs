//! Volumes that wrap a volume. Each is one file, and takes any volume.
//!
//! ```text
//! round shape ───────────────────────────┐
//!                                        ├─► Painted ─► Families ─► Doubled ─► Cropped
//! any spans ─► Stored ─► Joined ─► Banded┘
//!
//! a file ─► trimmed
//! ```

mod banded;
mod cropped;
mod doubled;
mod families;
mod joined;
mod painted;
pub(crate) mod spans;
mod trimmed;

use std::{fmt::Debug, panic::RefUnwindSafe, sync::Arc};

use voxlathe_formats::Volume;

pub(crate) use banded::{Banded, Gaps};
pub(crate) use cropped::Cropped;
pub(crate) use doubled::{Doubled, EvenSides};
pub(crate) use families::Families;
pub(crate) use joined::Joined;
pub(crate) use painted::{Painted, Painter};
pub(crate) use trimmed::trimmed;
pub(crate) use voxlathe_formats::Stored;

/// A volume that a public type can hold without losing any of the traits that it promises.
pub(crate) trait Voxels: Volume + Debug + Send + RefUnwindSafe {}

impl<V: Volume + Debug + Send + RefUnwindSafe> Voxels for V {}

/// What an adapter wraps.
pub(crate) type Shared = Arc<dyn Voxels>;

/// Implements [`Volume`]'s account of where the voxels are, for an adapter that only relabels `self.inner`.
macro_rules! same_voxels_as_inner {
    () => {
        fn bounds(&self) -> voxlathe_formats::Bounds {
            self.inner.bounds()
        }

        fn count(&self) -> u64 {
            self.inner.count()
        }

        fn extent(&self, z: i32) -> Option<voxlathe_formats::Extent> {
            self.inner.extent(z)
        }

        fn spans(&self, z: i32, window: voxlathe_formats::Window, out: &mut Vec<Span>) {
            self.inner.spans(z, window, out);
        }

        fn layer(&self, z: i32) -> voxlathe_formats::LayerSpans<'_> {
            self.inner.layer(z)
        }
    };
}
pub(crate) use same_voxels_as_inner;
