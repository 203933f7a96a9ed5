//! A few volumes as one, without listing their voxels.

use super::SharedVolume;
use crate::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

/// The voxels of any of its volumes. Where two overlap, the later gives the label.
pub(super) struct Overlay {
    parts: Vec<Moved>,
    bounds: Bounds,
    count: u64,
}

/// A volume that is not empty, and how far it is moved.
pub(super) struct Moved {
    pub volume: SharedVolume,
    pub step: [i32; 3],
    /// After the move.
    pub bounds: Bounds,
}

impl Moved {
    fn extent(&self, z: i32) -> Option<Extent> {
        let [dx, dy, dz] = self.step;
        let extent = self.volume.extent(z - dz)?;
        Some(Extent { window: moved(extent.window, dx, dy), ..extent })
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let [dx, dy, dz] = self.step;
        let spans_in = self.volume.layer(z - dz);
        Box::new(move |window, out| {
            let start = out.len();
            spans_in(moved(window, -dx, -dy), out);
            out[start..].iter_mut().for_each(|span| *span = moved_span(*span, dx, dy));
        })
    }

    fn all_spans(&self, z: i32) -> Vec<Span> {
        let mut spans = Vec::new();
        if let Some(extent) = self.extent(z) {
            self.layer(z)(extent.window, &mut spans);
        }
        spans
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let [dx, dy, dz] = self.step;
        let own: Vec<_> = spans.iter().map(|&span| moved_span(span, -dx, -dy)).collect();
        self.volume.labels(z - dz, &own, out);
    }

    /// Overwrites the labels of those voxels of `wanted` that it has.
    fn paint(&self, z: i32, wanted: &[Span], labels: &mut [Label]) {
        let layer = self.all_spans(z);
        let mut shared = Vec::new();
        let mut starts = Vec::new();
        let mut start = 0;
        for &Span { y, x0, x1 } in wanted {
            let first = layer.partition_point(|span| (span.y, span.x1) <= (y, x0));
            for span in layer[first..].iter().take_while(|span| span.y == y && span.x0 < x1) {
                shared.push(Span { y, x0: span.x0.max(x0), x1: span.x1.min(x1) });
                starts.push(start + (span.x0.max(x0) - x0) as usize);
            }
            start += (x1 - x0) as usize;
        }
        let mut own = Vec::new();
        self.labels(z, &shared, &mut own);
        for ((_, own), start) in crate::volume::labelled(&shared, &own).zip(starts) {
            labels[start..start + own.len()].copy_from_slice(own);
        }
    }
}

fn moved(window: Window, dx: i32, dy: i32) -> Window {
    Window {
        x0: window.x0.saturating_add(dx),
        x1: window.x1.saturating_add(dx),
        y0: window.y0.saturating_add(dy),
        y1: window.y1.saturating_add(dy),
    }
}

fn moved_span(span: Span, dx: i32, dy: i32) -> Span {
    Span { y: span.y + dy, x0: span.x0 + dx, x1: span.x1 + dx }
}

impl Overlay {
    /// Visits the layers that several parts share, to count their voxels once.
    pub fn new(parts: Vec<Moved>) -> Self {
        let bounds = parts.iter().map(|part| part.bounds).fold(Bounds::default(), Bounds::union);
        let count = parts.iter().map(|part| part.volume.count()).sum();
        let mut overlay = Self { parts, bounds, count };
        for z in bounds.range(2) {
            if overlay.parts_in(z).count() > 1 {
                let mut spans: Vec<_> =
                    overlay.parts_in(z).flat_map(|part| part.all_spans(z)).collect();
                let with_overlaps = Span::count(&spans);
                Span::merge(&mut spans);
                overlay.count -= with_overlaps - Span::count(&spans);
            }
        }
        overlay
    }

    fn parts_in(&self, z: i32) -> impl Iterator<Item = &Moved> {
        self.parts.iter().filter(move |part| part.bounds.range(2).contains(&z))
    }
}

impl Volume for Overlay {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.parts_in(z).filter_map(|part| part.extent(z)).reduce(Extent::union)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let layers: Vec<_> = self.parts_in(z).map(|part| part.layer(z)).collect();
        Box::new(move |window, out| {
            let mut all = Vec::new();
            layers.iter().for_each(|layer| layer(window, &mut all));
            Span::merge(&mut all);
            out.append(&mut all);
        })
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let parts: Vec<_> = self.parts_in(z).collect();
        if let [only] = parts[..] {
            return only.labels(z, spans, out);
        }
        let start = out.len();
        out.resize(start + Span::count(spans) as usize, 0);
        parts.iter().for_each(|part| part.paint(z, spans, &mut out[start..]));
    }

    fn last_label(&self) -> Option<Label> {
        self.parts.iter().filter_map(|part| part.volume.last_label()).max()
    }
}
