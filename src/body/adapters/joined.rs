//! Joins a part, such as a handle, to a body.

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

use super::{Shared, spans};

/// The voxels of either of two volumes, all with the label 1.
#[derive(Debug)]
pub(crate) struct Joined {
    body: Shared,
    part: Shared,
    count: u64,
}

impl Joined {
    /// Visits the layers of `part`, to count the voxels that it adds.
    pub fn new(body: Shared, part: Shared) -> Self {
        let mut joined = Self { count: body.count(), body, part };
        for z in joined.part.bounds().range(2) {
            let before = spans::count(&spans::layer(&*joined.body, z));
            joined.count += spans::count(&spans::layer(&joined, z)) - before;
        }
        joined
    }
}

impl Volume for Joined {
    fn bounds(&self) -> Bounds {
        let body = self.body.bounds();
        if self.part.count() == 0 {
            return body;
        }
        let part = self.part.bounds();
        if self.body.count() == 0 {
            return part;
        }
        Bounds::between(
            [0, 1, 2].map(|axis| body.origin[axis].min(part.origin[axis])),
            [0, 1, 2].map(|axis| body.range(axis).end.max(part.range(axis).end) - 1),
        )
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let extents = [self.body.extent(z), self.part.extent(z)];
        extents.into_iter().flatten().reduce(|a, b| Extent {
            window: Window {
                x0: a.window.x0.min(b.window.x0),
                x1: a.window.x1.max(b.window.x1),
                y0: a.window.y0.min(b.window.y0),
                y1: a.window.y1.max(b.window.y1),
            },
            voxels: a.voxels + b.voxels,
        })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let layers = [self.body.layer(z), self.part.layer(z)];
        Box::new(move |window, out| {
            let mut both = Vec::new();
            layers.iter().for_each(|layer| layer(window, &mut both));
            spans::merge(&mut both);
            out.append(&mut both);
        })
    }

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.resize(out.len() + spans::count(spans) as usize, 1);
    }
}
