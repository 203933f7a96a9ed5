//! Colours voxels by where they are, and keeps their classes.

use std::sync::Arc;

use voxlathe_formats::{Label, Span, Volume, Window};

use super::{Shared, same_voxels_as_inner};

/// Says which of its numbered inks goes where.
pub(crate) trait Painter {
    /// The number of inks.
    fn inks(&self) -> u32;
    /// The ink of every voxel of a layer, if they all have one.
    fn throughout(&self, z: i32) -> Option<u32>;
    /// Whether [`coat`](Self::coat) has anything for this layer.
    fn coats(&self, z: i32) -> bool;
    /// The ink of a voxel that shares a face with the empty voxel `air`.
    fn coat(&self, voxel: [i32; 3], air: [i32; 3]) -> Option<u32>;
}

/// A volume labelled with class numbers, of which some voxels get other labels. Those follow
/// the `unpainted` ones: every ink on class 1, then every ink on class 2, and so on.
#[derive(Debug)]
pub(crate) struct Painted<P: ?Sized> {
    pub inner: Shared,
    pub painter: Arc<P>,
    pub unpainted: Label,
}

/// The spans around some voxels: their own layer, and those below and above.
struct Surroundings([Vec<Span>; 3]);

impl Surroundings {
    fn of(volume: &dyn Volume, z: i32, spans: &[Span]) -> Self {
        let rows = || spans.iter().map(|span| span.y);
        let whole = volume.bounds().window();
        let window = Window {
            y0: rows().min().map_or(0, |y| (y - 1).max(whole.y0)),
            y1: rows().max().map_or(0, |y| (y + 2).min(whole.y1)),
            ..whole
        };
        Self([z - 1, z, z + 1].map(|z| {
            let mut layer = Vec::new();
            volume.spans(z, window, &mut layer);
            layer
        }))
    }

    fn row(&self, y: i32, dz: i32) -> &[Span] {
        let layer = &self.0[(dz + 1) as usize];
        let rest = &layer[layer.partition_point(|span| span.y < y)..];
        &rest[..rest.partition_point(|span| span.y == y)]
    }
}

/// The steps to the six voxels that share a face with one.
const NEIGHBOURS: [[i32; 3]; 6] =
    [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

impl<P: ?Sized + Painter> Painted<P> {
    fn paint(&self, label: &mut Label, ink: u32) {
        let class = *label;
        *label = self.unpainted + (class - 1) * self.painter.inks() + ink + 1;
    }

    fn coat(&self, z: i32, spans: &[Span], labels: &mut [Label]) {
        let around = Surroundings::of(&*self.inner, z, spans);
        let mut labels = labels.iter_mut();
        for span in spans {
            let rows = NEIGHBOURS.map(|[_, dy, dz]| around.row(span.y + dy, dz));
            for (x, label) in (span.x0..span.x1).zip(labels.by_ref()) {
                let ink = NEIGHBOURS.iter().zip(rows).find_map(|([dx, dy, dz], row)| {
                    let next = row.get(row.partition_point(|span| span.x1 <= x + dx));
                    let is_air = next.is_none_or(|span| span.x0 > x + dx);
                    is_air
                        .then(|| self.painter.coat([x, span.y, z], [x + dx, span.y + dy, z + dz]))?
                });
                ink.into_iter().for_each(|ink| self.paint(label, ink));
            }
        }
    }
}

impl<P: ?Sized + Painter + Send + Sync> Volume for Painted<P> {
    same_voxels_as_inner!();

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let start = out.len();
        self.inner.labels(z, spans, out);
        if let Some(ink) = self.painter.throughout(z) {
            out[start..].iter_mut().for_each(|label| self.paint(label, ink));
        } else if self.painter.coats(z) && Span::count(spans) > 0 {
            self.coat(z, spans, &mut out[start..]);
        }
    }
}
