//! One layer of voxels, as the places along each row where filled and empty change over.

use std::io;

use crate::{Span, memory};

/// Closes the list of each row, so that merging lists needs no test of their lengths.
pub(super) const END: i32 = i32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct RowStart {
    pub y: i32,
    /// Where its list starts in [`LayerEnds::ends`].
    start: usize,
}

#[derive(Default, PartialEq)]
pub(super) struct LayerEnds {
    /// The rows that hold voxels, by y.
    pub rows: Vec<RowStart>,
    /// For each row, the x at which its spans start and end, and then [`END`].
    ends: Vec<i32>,
}

impl LayerEnds {
    pub fn fill(&mut self, spans: &[Span]) -> io::Result<()> {
        self.rows.clear();
        self.ends.clear();
        memory::reserve(&mut self.ends, 3 * spans.len())?;
        for row in spans.chunk_by(|a, b| a.y == b.y) {
            self.rows.push(RowStart { y: row[0].y, start: self.ends.len() });
            row.iter().for_each(|span| self.ends.extend([span.x0, span.x1]));
            self.ends.push(END);
        }
        Ok(())
    }

    /// Adds a row beyond all the others. Its list includes [`END`].
    pub fn push(&mut self, y: i32, ends: &[i32]) {
        self.rows.push(RowStart { y, start: self.ends.len() });
        self.ends.extend_from_slice(ends);
    }

    /// The list of the row at this place in [`rows`](Self::rows).
    #[inline]
    pub fn ends_at(&self, place: usize) -> &[i32] {
        let end = self.rows.get(place + 1).map_or(self.ends.len(), |next| next.start);
        &self.ends[self.rows[place].start..end]
    }

    /// The list of row `y`, which may be empty but for [`END`].
    #[inline(always)]
    pub fn ends_of(&self, y: i32) -> &[i32] {
        // Most layers have no empty row between their first and their last.
        let guess = y.wrapping_sub(self.rows.first().map_or(0, |first| first.y)) as usize;
        if self.rows.get(guess).is_some_and(|row| row.y == y) {
            return self.ends_at(guess);
        }
        self.rows.binary_search_by_key(&y, |row| row.y).map_or(&[END], |place| self.ends_at(place))
    }
}
