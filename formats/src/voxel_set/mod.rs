//! A volume held in memory: sorted spans, and the labels of their voxels in one list.

mod builder;
mod key;
mod labels;

use std::ops::Range;

pub(crate) use builder::Builder;
use key::Key;
use labels::Labels;

use crate::{Bounds, Extent, Fault, Label, Span, Volume, Window};

/// Voxels side by side along x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    start: Key,
    /// Where its labels begin.
    offset: u32,
    width: u32,
}

impl Run {
    #[inline]
    pub fn z(&self) -> i32 {
        self.start.position()[2]
    }

    #[inline]
    pub fn span(&self) -> Span {
        let [x0, y, _] = self.start.position();
        Span { y, x0, x1: x0 + self.width as i32 }
    }

    /// The position after its last voxel.
    #[inline]
    fn end(&self) -> Key {
        self.start.plus(self.width)
    }

    #[inline]
    fn labels(&self) -> Range<usize> {
        self.offset as usize..(self.offset + self.width) as usize
    }
}

/// Any set of labelled voxels.
///
/// Its memory follows the voxels, not their bounding box: 16 bytes for each span, and one
/// for each voxel, or four if a label is above 255.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VoxelSet {
    /// In the order of z, y and x. No two touch, and their labels are in the same order.
    spans: Vec<Run>,
    labels: Labels,
    bounds: Bounds,
}

impl VoxelSet {
    /// Collects voxels in any order. Where two share a position, the later one stays.
    ///
    /// Fails for a position beyond ±[`Bounds::LIMIT`], for 2³² voxels or more, and when
    /// memory runs out.
    pub fn try_new(voxels: impl IntoIterator<Item = ([i32; 3], Label)>) -> Result<Self, Fault> {
        let mut builder = Builder::default();
        for (position, label) in voxels {
            builder.push(position.map(i64::from), label)?;
        }
        builder.finish()
    }

    fn of_spans(spans: Vec<Run>, labels: Labels) -> Self {
        let mut min = [i32::MAX; 3];
        let mut max = [i32::MIN; 3];
        for run in &spans {
            let first = run.start.position();
            let last = run.start.plus(run.width - 1).position();
            min = [0, 1, 2].map(|axis| min[axis].min(first[axis]));
            max = [0, 1, 2].map(|axis| max[axis].max(last[axis]));
        }
        let bounds = if spans.is_empty() { Bounds::default() } else { Bounds::between(min, max) };
        Self { spans, labels, bounds }
    }

    /// Every voxel with its label, in the order of z, y and x.
    pub fn iter(&self) -> impl Iterator<Item = ([i32; 3], Label)> {
        self.spans.iter().flat_map(move |run| {
            let [x0, y, z] = run.start.position();
            run.labels().zip(x0..).map(move |(index, x)| ([x, y, z], self.labels.get(index)))
        })
    }

    /// The spans of each layer that has any, from the bottom.
    pub(crate) fn layers(&self) -> impl Iterator<Item = &[Run]> {
        self.spans.chunk_by(|a, b| a.z() == b.z())
    }

    /// The voxels of each label, from 0 to the greatest.
    pub(crate) fn tally(&self) -> Result<Vec<u64>, Fault> {
        self.labels.tally()
    }

    /// Replaces each label with its entry in `table`, which must cover them all.
    pub(crate) fn relabel(&mut self, table: &[Label]) -> Result<(), Fault> {
        self.labels.replace(table)
    }

    /// The spans in some rows of layer `z`.
    fn rows(&self, z: i32, rows: Range<i32>) -> &[Run] {
        let first_of = |y| {
            let start = Key::clamped([i32::MIN, y, z]);
            self.spans.partition_point(|run| run.start < start)
        };
        self.spans.get(first_of(rows.start)..first_of(rows.end)).unwrap_or_default()
    }

    fn layer(&self, z: i32) -> &[Run] {
        self.rows(z, i32::MIN..i32::MAX)
    }
}

impl Volume for VoxelSet {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.labels.len() as u64
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let layer = self.layer(z);
        let first = layer.first()?;
        let last = layer.last()?;
        Some(Extent {
            window: self.bounds.window().with_rows(first.span().y..last.span().y + 1),
            voxels: (last.labels().end - first.labels().start) as u64,
        })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let spans = self.rows(z, window.y0..window.y1).iter().map(Run::span);
        let clipped = spans.map(|span| Span {
            x0: span.x0.max(window.x0),
            x1: span.x1.min(window.x1),
            ..span
        });
        out.extend(clipped.filter(|span| span.x0 < span.x1));
    }

    /// A span that is not all in the set gets the label 0.
    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let layer = self.layer(z);
        let mut next = 0;
        for span in spans.iter().filter(|span| span.x0 < span.x1) {
            let start = Key::clamped([span.x0, span.y, z]);
            let end = Key::clamped([span.x1, span.y, z]);
            let holds = |run: &&Run| run.start <= start && end <= run.end();
            // Writers ask in order, so the run after the last one mostly saves the search.
            if layer.get(next).filter(holds).is_none() {
                next = layer.partition_point(|run| run.end() <= start);
            }
            match layer.get(next).filter(holds) {
                Some(run) => {
                    let first = run.labels().start + start.minus(run.start);
                    self.labels.copy_to(first..first + span.width(), out);
                }
                None => out.resize(out.len() + end.minus(start), 0),
            }
            next += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn questions_about_voxels_that_are_not_there_have_harmless_answers() {
        let set = VoxelSet::try_new([([0, 0, 0], 4), ([1, 0, 0], 5), ([0, 2, 0], 6)]).unwrap();
        let mut spans = Vec::new();
        set.spans(0, Window { x0: 0, x1: 9, y0: 9, y1: -9 }, &mut spans);
        set.spans(i32::MAX, set.bounds().window(), &mut spans);
        assert_eq!(spans, []);

        let asked = [Span { y: 2, x0: 0, x1: 1 }, Span { y: 1, x0: 0, x1: 2 }, Span::voxel(1, 0)];
        let mut labels = Vec::new();
        set.labels(0, &asked, &mut labels);
        assert_eq!(labels, [6, 0, 0, 5]);
    }
}
