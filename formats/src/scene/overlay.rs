//! A few volumes as one, without listing their voxels.

use std::sync::Arc;

use super::{Placement, SharedVolume, list};
use crate::{
    Bounds, Extent, Fault, Label, LayerSpans, Span, Volume, Window,
    volume::{labelled, layer, within},
};

/// An overlay asks each of its parts for every row, so more parts than this are listed.
pub(super) const MAX_OVERLAID: usize = 64;

/// The voxels of any of the volumes. Where two overlap, the later gives the label.
pub(crate) fn overlaid(mut volumes: Vec<SharedVolume>) -> Result<SharedVolume, Fault> {
    volumes.retain(|volume| volume.count() > 0);
    if volumes.len() > MAX_OVERLAID {
        let placed: Vec<_> = volumes.into_iter().map(|it| (it, Placement::NONE)).collect();
        return Ok(SharedVolume::of(Arc::new(list(&placed)?)));
    }
    Ok(match &volumes[..] {
        [only] => only.clone(),
        _ => SharedVolume::new(Overlay::new(volumes)),
    })
}

struct Overlay {
    parts: Vec<SharedVolume>,
    bounds: Bounds,
    count: u64,
}

impl Overlay {
    /// Visits the layers that several parts share, to count their voxels once.
    fn new(parts: Vec<SharedVolume>) -> Self {
        let bounds = parts.iter().map(Volume::bounds).fold(Bounds::default(), Bounds::union);
        let count = parts.iter().map(Volume::count).sum();
        let mut overlay = Self { parts, bounds, count };
        for z in bounds.range(2) {
            if overlay.parts_in(z).count() > 1 {
                let mut spans: Vec<_> = overlay.parts_in(z).flat_map(|it| layer(it, z)).collect();
                let with_overlaps = Span::count(&spans);
                Span::merge(&mut spans);
                overlay.count -= with_overlaps - Span::count(&spans);
            }
        }
        overlay
    }

    fn parts_in(&self, z: i32) -> impl Iterator<Item = &SharedVolume> {
        self.parts.iter().filter(move |part| part.bounds().range(2).contains(&z))
    }
}

/// Overwrites the labels of those voxels of `wanted` that a part has. They lie in `window`.
fn paint(part: &SharedVolume, z: i32, window: Window, wanted: &[Span], labels: &mut [Label]) {
    let layer = within(part, z, window);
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
    part.labels(z, &shared, &mut own);
    for ((_, own), start) in labelled(&shared, &own).zip(starts) {
        labels[start..start + own.len()].copy_from_slice(own);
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
        let rows = || spans.iter().map(|span| span.y);
        let (Some(first), Some(last)) = (rows().min(), rows().max()) else { return };
        let window = self.bounds.window().with_rows(first..last + 1);
        let start = out.len();
        out.resize(start + Span::count(spans) as usize, 0);
        parts.iter().for_each(|part| paint(part, z, window, spans, &mut out[start..]));
    }

    fn last_label(&self) -> Option<Label> {
        self.parts.iter().filter_map(Volume::last_label).max()
    }
}
