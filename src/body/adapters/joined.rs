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
            let before = Span::count(&spans::layer(&*joined.body, z));
            joined.count += Span::count(&spans::layer(&joined, z)) - before;
        }
        joined
    }
}

impl Volume for Joined {
    fn bounds(&self) -> Bounds {
        self.body.bounds().union(self.part.bounds())
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let extents = [self.body.extent(z), self.part.extent(z)];
        extents.into_iter().flatten().reduce(Extent::union)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let layers = [self.body.layer(z), self.part.layer(z)];
        Box::new(move |window, out| {
            let mut both = Vec::new();
            layers.iter().for_each(|layer| layer(window, &mut both));
            Span::merge(&mut both);
            out.append(&mut both);
        })
    }

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.resize(out.len() + Span::count(spans) as usize, 1);
    }
}
