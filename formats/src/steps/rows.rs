//! All the spans of a volume in memory, where any row is found at once.

use std::{
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use super::{Work, spans};
use crate::{
    Bounds, Extent, Fault, Label, Span, Volume, Window,
    memory::{check_available, out_of_memory},
};

/// A layer with more rows than this for each span gets no index, which would outweigh the spans.
const MAX_ROWS_PER_SPAN: usize = 8;
/// After a layer with this many spans, there must be this much memory left for the next ones.
const MANY_SPANS: usize = 256;
const HEADROOM_BYTES: usize = 32 << 20;

/// Voxels with the label 1.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    bottom: i32,
    layers: Vec<Layer>,
    bounds: Bounds,
}

/// The ordered spans of one layer.
#[derive(Debug, Default)]
pub(super) struct Layer {
    pub spans: Vec<Span>,
    extent: Option<Extent>,
    /// The place of the first span of each row from `first_row`, and then their number.
    starts: Vec<u32>,
    first_row: i32,
}

impl Layer {
    pub fn new(mut spans: Vec<Span>) -> Self {
        spans.shrink_to_fit();
        let extent = Extent::of(&spans);
        let rows = extent.map_or(0..0, |extent| extent.window.y0..extent.window.y1);
        let mut starts = Vec::new();
        if !rows.is_empty() && rows.len() <= MAX_ROWS_PER_SPAN * spans.len() {
            let mut place = 0;
            starts.extend((rows.start..=rows.end).map(|y| {
                place += spans[place..].iter().take_while(|span| span.y < y).count();
                place as u32
            }));
        }
        Self { spans, extent, starts, first_row: rows.start }
    }

    /// The places of the spans of a row.
    #[inline]
    pub fn places(&self, y: i32) -> Range<usize> {
        if self.starts.is_empty() {
            let first_of = |y| self.spans.partition_point(|span| span.y < y);
            return first_of(y)..first_of(y + 1);
        }
        match self.starts.get((y - self.first_row) as u32 as usize..) {
            Some(&[start, end, ..]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    #[inline]
    pub fn row(&self, y: i32) -> &[Span] {
        &self.spans[self.places(y)]
    }
}

impl Rows {
    /// The first of the layers has the height `bottom`.
    pub(super) fn new(bottom: i32, layers: Vec<Layer>) -> Self {
        let bounds = Bounds::around((bottom..).zip(layers.iter().map(|layer| layer.extent)));
        Self { bottom, layers, bounds }
    }

    /// The ordered spans that `source` gives for each layer.
    pub(super) fn build(
        layers: Range<i32>,
        work: Work,
        source: &(dyn Fn(i32) -> Vec<Span> + Sync),
    ) -> Result<Self, Fault> {
        let is_exhausted = AtomicBool::new(false);
        let made = work.each_layer(layers.clone(), |z| {
            let layer = if is_exhausted.load(Relaxed) { Vec::new() } else { source(z) };
            if layer.len() >= MANY_SPANS && check_available(HEADROOM_BYTES).is_err() {
                is_exhausted.store(true, Relaxed);
            }
            Layer::new(layer)
        })?;
        if is_exhausted.into_inner() {
            drop(made);
            return Err(out_of_memory(()));
        }
        Ok(Self::new(layers.start, made))
    }

    pub fn of(volume: &dyn Volume, work: Work) -> Result<Self, Fault> {
        work.check_room(volume, 1.0)?;
        Self::build(volume.bounds().range(2), work, &|z| spans::layer(volume, z))
    }

    /// Its voxels that share a face with an empty cell.
    pub(super) fn exposed(&self, work: Work) -> Result<Self, Fault> {
        Self::build(self.heights(), work, &|z| self.exposed_in(z))
    }

    pub(super) fn exposed_in(&self, z: i32) -> Vec<Span> {
        spans::exposed(self.at(z - 1), self.at(z), self.at(z + 1))
    }

    /// The z of each layer from the lowest voxel to the highest.
    pub(super) fn heights(&self) -> Range<i32> {
        self.bounds.range(2)
    }

    #[inline]
    pub(super) fn layer_at(&self, z: i32) -> Option<&Layer> {
        self.layers.get((z - self.bottom) as u32 as usize)
    }

    pub(super) fn layer_at_mut(&mut self, z: i32) -> Option<&mut Layer> {
        self.layers.get_mut((z - self.bottom) as u32 as usize)
    }

    /// The spans of a layer.
    pub(super) fn at(&self, z: i32) -> &[Span] {
        self.layer_at(z).map_or(&[], |layer| &layer.spans)
    }

    #[inline]
    pub(super) fn row(&self, y: i32, z: i32) -> &[Span] {
        self.layer_at(z).map_or(&[], |layer| layer.row(y))
    }

    #[inline]
    pub(super) fn has(&self, [x, y, z]: [i32; 3]) -> bool {
        ending_after(self.row(y, z), x).first().is_some_and(|span| span.x0 <= x)
    }
}

/// The spans of a row that have a voxel at `x` or beyond.
#[inline]
pub(super) fn ending_after(row: &[Span], x: i32) -> &[Span] {
    &row[row.partition_point(|span| span.x1 <= x)..]
}

impl Volume for Rows {
    fn bounds(&self) -> Bounds {
        self.bounds
    }

    fn count(&self) -> u64 {
        self.layers.iter().filter_map(|layer| layer.extent).map(|extent| extent.voxels).sum()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.layer_at(z)?.extent
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        window.clip(self.at(z), out);
    }

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.resize(out.len() + Span::count(spans) as usize, 1);
    }
}
