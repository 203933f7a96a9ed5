//! A volume in another place.

use std::sync::Arc;

use super::{Placement, SharedVolume, list, too_far};
use crate::{Bounds, Extent, Fault, Label, LayerSpans, Span, Volume, Window, read::turn::Turn};

impl SharedVolume {
    /// Its voxels where a placement takes them. If that turns them, they are listed one by one.
    pub(crate) fn placed(self, placement: Placement) -> Result<Self, Fault> {
        if placement == Placement::NONE || self.count() == 0 {
            return Ok(self);
        }
        if placement.turn != Turn::NONE {
            return Ok(Self::of(Arc::new(list(&[(self, placement)])?)));
        }
        let bounds = placement.apply_to_box(self.bounds()).ok_or_else(too_far)?;
        let step = placement.translation.map(|step| step as i32);
        Ok(Self::new(Moved { volume: self, step, bounds }))
    }
}

struct Moved {
    volume: SharedVolume,
    step: [i32; 3],
    /// After the move.
    bounds: Bounds,
}

impl Volume for Moved {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.volume.count()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let [dx, dy, dz] = self.step;
        let extent = self.volume.extent(z.saturating_sub(dz))?;
        Some(Extent { window: moved(extent.window, dx, dy), ..extent })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let [dx, dy, dz] = self.step;
        let spans_in = self.volume.layer(z.saturating_sub(dz));
        Box::new(move |window, out| {
            let start = out.len();
            spans_in(moved(window, -dx, -dy), out);
            out[start..].iter_mut().for_each(|span| *span = span.moved(dx, dy));
        })
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let [dx, dy, dz] = self.step;
        let own: Vec<_> = spans.iter().map(|span| span.moved(-dx, -dy)).collect();
        self.volume.labels(z - dz, &own, out);
    }

    fn last_label(&self) -> Option<Label> {
        self.volume.last_label()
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
