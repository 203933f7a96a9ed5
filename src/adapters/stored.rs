//! Makes a volume of anything that can list the spans of a layer.

use std::{
    borrow::Cow,
    fmt,
    ops::Range,
    panic::RefUnwindSafe,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

use super::spans;
use crate::threads;

/// The spans that are remembered: 96 MiB of them. Further layers are listed again when they are needed.
const MAX_REMEMBERED: usize = 8 << 20;

type Source = dyn Fn(i32) -> Vec<Span> + Send + Sync + RefUnwindSafe;

struct Layer {
    extent: Extent,
    remembered: Option<Box<[Span]>>,
}

/// Voxels with the label 1, whose layers have each been visited once.
pub(crate) struct Stored {
    source: Box<Source>,
    bottom: i32,
    layers: Vec<Option<Layer>>,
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
        let bottom = layers.start;
        let seen = AtomicUsize::new(0);
        let layers = threads::map(layers, threads, |z| {
            let spans = source(z);
            let extent = extent_of(&spans)?;
            let fits = seen.fetch_add(spans.len(), Relaxed) < MAX_REMEMBERED;
            Some(Layer { extent, remembered: fits.then(|| spans.into()) })
        });
        let mut min = [i32::MAX; 3];
        let mut max = [i32::MIN; 3];
        let mut count = 0;
        for (z, layer) in (bottom..).zip(&layers) {
            let Some(Layer { extent: Extent { window, voxels }, .. }) = layer else { continue };
            min = [min[0].min(window.x0), min[1].min(window.y0), min[2].min(z)];
            max = [max[0].max(window.x1 - 1), max[1].max(window.y1 - 1), z];
            count += voxels;
        }
        let bounds = if count == 0 { Bounds::default() } else { Bounds::between(min, max) };
        Self { source: Box::new(source), bottom, layers, bounds, count }
    }

    fn all_spans(&self, z: i32) -> Cow<'_, [Span]> {
        match self.visited(z).map(|layer| &layer.remembered) {
            Some(Some(remembered)) => Cow::Borrowed(remembered),
            Some(None) => Cow::Owned((self.source)(z)),
            None => Cow::Borrowed(&[]),
        }
    }

    fn visited(&self, z: i32) -> Option<&Layer> {
        self.layers.get(usize::try_from(z.checked_sub(self.bottom)?).ok()?)?.as_ref()
    }
}

fn extent_of(spans: &[Span]) -> Option<Extent> {
    let window = Window {
        x0: spans.iter().map(|span| span.x0).min()?,
        x1: spans.iter().map(|span| span.x1).max()?,
        y0: spans.first()?.y,
        y1: spans.last()?.y + 1,
    };
    Some(Extent { window, voxels: spans::count(spans) })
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
        spans::clip(&self.all_spans(z), window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let all = self.all_spans(z);
        Box::new(move |window, out| spans::clip(&all, window, out))
    }

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.resize(out.len() + spans::count(spans) as usize, 1);
    }
}
