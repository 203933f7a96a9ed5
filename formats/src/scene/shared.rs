//! A volume with several owners.

use std::{fmt, panic::AssertUnwindSafe, sync::Arc};

use crate::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

/// Any [`Volume`], as a value that is cheap to clone and may pass between threads.
#[derive(Clone)]
pub struct SharedVolume {
    // A volume is only read, so no panic can spoil it.
    inner: Arc<AssertUnwindSafe<Arc<dyn Volume + Send>>>,
    /// What each label of the inner volume becomes, if they change.
    labels: Option<Arc<[Label]>>,
}

impl SharedVolume {
    /// Takes a volume.
    pub fn new(volume: impl Volume + Send + 'static) -> Self {
        Self::of(Arc::new(volume))
    }

    /// Takes a volume that is shared already.
    pub fn of(volume: Arc<dyn Volume + Send>) -> Self {
        Self { inner: Arc::new(AssertUnwindSafe(volume)), labels: None }
    }

    /// The same voxels, with each label replaced by its entry in a table. One that has none becomes 0.
    pub(crate) fn relabelled(self, table: Option<Arc<[Label]>>) -> Self {
        match (table, &self.labels) {
            (None, _) => self,
            (labels, None) => Self { labels, ..self },
            (labels, Some(_)) => Self { labels, ..Self::new(self) },
        }
    }
}

impl fmt::Debug for SharedVolume {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("SharedVolume").field("bounds", &self.bounds()).finish()
    }
}

impl Volume for SharedVolume {
    fn bounds(&self) -> Bounds {
        self.inner.bounds()
    }

    fn count(&self) -> u64 {
        self.inner.count()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.inner.extent(z)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.inner.spans(z, window, out);
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let start = out.len();
        self.inner.labels(z, spans, out);
        if let Some(table) = &self.labels {
            for label in &mut out[start..] {
                *label = table.get(*label as usize).copied().unwrap_or(0);
            }
        }
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        self.inner.layer(z)
    }

    fn last_label(&self) -> Option<Label> {
        self.inner.last_label().filter(|_| self.labels.is_none())
    }

    fn is_mirrored(&self, axis: usize) -> bool {
        self.inner.is_mirrored(axis)
    }
}
