//! The slices of a boundary from the bottom up, in batches that are worth handing to a thread.

use std::ops::RangeInclusive;

use super::{
    Boundary,
    slice::{Slice, Slicer},
};
use crate::{Fault, Span};

/// A batch has about this many vertices, since waking a thread is slow.
const BATCH_VERTICES: usize = 4096;
/// The memory of a larger slice is not used again, so that it cannot pile up.
const LARGEST_REUSED: usize = 16 * BATCH_VERTICES;

#[derive(Default)]
pub(crate) struct Batch {
    pub(super) slices: Vec<Slice>,
    /// The planes of the lattice that it covers, with those in which nothing happens.
    pub planes: u64,
}

/// Ends early at an error, which [`finish`](Self::finish) then gives.
pub(crate) struct Batches<'a> {
    boundary: &'a Boundary<'a>,
    slicer: Box<dyn Slicer + 'a>,
    planes: RangeInclusive<i32>,
    /// The layer that was fetched last.
    spans: Vec<Span>,
    error: Option<Fault>,
}

impl<'a> Batches<'a> {
    pub fn of(boundary: &'a Boundary<'a>) -> Self {
        let layers = boundary.volume.bounds().range(2);
        Self {
            boundary,
            slicer: boundary.slicer(true),
            planes: layers.start..=layers.end,
            spans: Vec::new(),
            error: None,
        }
    }

    /// The number of voxels that were added as bridges.
    pub fn finish(self) -> Result<u64, Fault> {
        self.error.map_or(Ok(self.slicer.bridged()), Err)
    }

    /// The next batch, in the memory of one that is spent, which saves a tenth of the time.
    pub fn next_in(&mut self, spent: Batch) -> Option<Batch> {
        if self.planes.is_empty() || self.error.is_some() {
            return None;
        }
        self.try_next(spent).map_err(|error| self.error = Some(error)).ok()
    }

    fn try_next(&mut self, spent: Batch) -> Result<Batch, Fault> {
        let mut spare = spent.slices;
        spare.retain(|slice| slice.load() <= LARGEST_REUSED);
        let mut batch = Batch::default();
        let mut load = 0;
        while load < BATCH_VERTICES
            && let Some(z) = self.planes.next()
        {
            batch.planes += 1;
            let is_empty_below = self.spans.is_empty();
            self.boundary.fetch(z, &mut self.spans)?;
            if !(is_empty_below && self.spans.is_empty()) {
                let mut slice = spare.pop().unwrap_or_default().emptied(z);
                self.slicer.slice(&self.spans, &mut slice)?;
                load += slice.load();
                // Nothing happens in a plane with no vertex.
                if slice.vertices.is_empty() {
                    spare.push(slice);
                } else {
                    batch.slices.push(slice);
                }
            }
        }
        Ok(batch)
    }
}

impl Iterator for Batches<'_> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        self.next_in(Batch::default())
    }
}
