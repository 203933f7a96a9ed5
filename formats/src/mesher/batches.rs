//! The slices of a boundary from the bottom up, in batches that are worth handing to a thread.

use std::ops::RangeInclusive;

use super::{
    Boundary,
    slice::{Slice, Slicer},
};
use crate::{Error, Span};

/// A batch has about this many vertices, since waking a thread is slow.
const BATCH_VERTICES: usize = 4096;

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
    result: Result<(), Error>,
}

impl<'a> Batches<'a> {
    pub fn of(boundary: &'a Boundary<'a>) -> Self {
        let layers = boundary.volume.bounds().range(2);
        Self {
            boundary,
            slicer: boundary.slicer(true),
            planes: layers.start..=layers.end,
            spans: Vec::new(),
            result: Ok(()),
        }
    }

    /// The number of voxels that were added as bridges.
    pub fn finish(self) -> Result<u64, Error> {
        self.result.map(|()| self.slicer.bridged())
    }

    fn fill(&mut self, batch: &mut Batch) -> Result<(), Error> {
        let mut load = 0;
        while load < BATCH_VERTICES
            && let Some(z) = self.planes.next()
        {
            batch.planes += 1;
            let is_empty_below = self.spans.is_empty();
            self.boundary.fetch(z, &mut self.spans)?;
            if !(is_empty_below && self.spans.is_empty()) {
                let slice = self.slicer.slice(z, &self.spans)?;
                load += slice.load();
                batch.slices.push(slice);
            }
        }
        Ok(())
    }
}

impl Iterator for Batches<'_> {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if self.planes.is_empty() || self.result.is_err() {
            return None;
        }
        let mut batch = Batch::default();
        self.result = self.fill(&mut batch);
        self.result.is_ok().then_some(batch)
    }
}
