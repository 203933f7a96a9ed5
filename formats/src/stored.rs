//! Makes a volume of anything that can list the spans of a layer.

use std::{
    borrow::Cow,
    fmt,
    ops::Range,
    panic::RefUnwindSafe,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use crate::{Bounds, Extent, Label, LayerSpans, Progress, Span, Volume, Window, threads};

/// The spans that are remembered: 96 MiB of them. Further layers are listed again when they are needed.
const MAX_REMEMBERED: usize = 8 << 20;

type Source = dyn Fn(i32) -> Vec<Span> + Send + Sync + RefUnwindSafe;

struct VisitedLayer {
    extent: Extent,
    remembered: Option<Box<[Span]>>,
}

/// Voxels with the label 1, whose layers have each been visited once.
pub struct Stored {
    source: Box<Source>,
    bottom: i32,
    layers: Vec<Option<VisitedLayer>>,
    bounds: Bounds,
    count: u64,
}

impl Stored {
    /// `source` gives the ordered spans of any one of `layers`.
    pub fn new(
        layers: Range<i32>,
        threads: usize,
        source: impl Fn(i32) -> Vec<Span> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self::with_progress(layers, threads, &(), source)
    }

    /// Like [`new`](Self::new). It lacks some layers if `progress` asks to stop.
    pub(crate) fn with_progress(
        layers: Range<i32>,
        threads: usize,
        progress: &dyn Progress,
        source: impl Fn(i32) -> Vec<Span> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self::of_source(layers, threads, progress, Box::new(source))
    }

    fn of_source(
        layers: Range<i32>,
        threads: usize,
        progress: &dyn Progress,
        source: Box<Source>,
    ) -> Self {
        let bottom = layers.start;
        let seen = AtomicUsize::new(0);
        let layers = threads::map(layers, threads, |z| {
            let spans = (!progress.should_stop()).then(|| source(z))?;
            progress.advance(1);
            let extent = Extent::of(&spans)?;
            let fits = seen.fetch_add(spans.len(), Relaxed) < MAX_REMEMBERED;
            Some(VisitedLayer { extent, remembered: fits.then(|| spans.into()) })
        });
        let extents = layers.iter().map(|layer| layer.as_ref().map(|layer| layer.extent));
        let count = extents.clone().flatten().map(|extent| extent.voxels).sum();
        let bounds = Bounds::around((bottom..).zip(extents));
        Self { source, bottom, layers, bounds, count }
    }

    fn all_spans(&self, z: i32) -> Cow<'_, [Span]> {
        match self.visited(z).map(|layer| &layer.remembered) {
            Some(Some(remembered)) => Cow::Borrowed(remembered),
            Some(None) => Cow::Owned((self.source)(z)),
            None => Cow::Borrowed(&[]),
        }
    }

    fn visited(&self, z: i32) -> Option<&VisitedLayer> {
        self.layers.get(usize::try_from(z.checked_sub(self.bottom)?).ok()?)?.as_ref()
    }
}

impl fmt::Debug for Stored {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Stored").field("bounds", &self.bounds).finish_non_exhaustive()
    }
}

impl Volume for Stored {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.visited(z).map(|layer| layer.extent)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        window.clip(&self.all_spans(z), out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let all = self.all_spans(z);
        Box::new(move |window, out| window.clip(&all, out))
    }

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.resize(out.len() + Span::count(spans) as usize, 1);
    }
}
