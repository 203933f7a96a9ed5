//! Keeps some layers of a volume, and perhaps removes a quarter.

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

use super::{Shared, spans};
use crate::exact::section::Crop;

/// The part of a volume that a [`Crop`] keeps. The crop must leave the volume's width and depth.
#[derive(Debug)]
pub(crate) struct Cropped {
    pub inner: Shared,
    pub crop: Crop,
    /// The voxels that are kept, which the caller has a formula for.
    pub count: u64,
}

impl Volume for Cropped {
    fn bounds(&self) -> Bounds {
        if self.count == 0 {
            return Bounds::default();
        }
        let mut bounds = self.inner.bounds();
        let layers = self.crop.clip(bounds.range(2));
        bounds.origin[2] = layers.start;
        bounds.size[2] = layers.len() as u32;
        bounds
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.inner.extent(z).filter(|_| self.crop.layers.contains(&z))
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        if !self.crop.layers.contains(&z) {
            return Box::new(|_, _| ());
        }
        let layer = self.inner.layer(z);
        if !self.crop.cutaway {
            return layer;
        }
        Box::new(move |window, out| {
            let mut whole = Vec::new();
            layer(window, &mut whole);
            out.extend(whole.into_iter().filter_map(spans::cut_away));
        })
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        self.inner.labels(z, spans, out);
    }
}
