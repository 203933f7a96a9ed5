//! Collects voxels in any order.
//!
//! Voxels that arrive side by side share one run, so a file in reading order costs a byte
//! for each voxel, and a shuffled one 18 bytes.

use super::{Key, Labels, Run, VoxelSet};
use crate::{Fault, Label, memory::grow};

/// A [`VoxelSet`] in the making. Where two voxels share a position, the later one stays.
#[derive(Default)]
pub(crate) struct Builder {
    /// In the order of arrival. They may touch and overlap.
    runs: Vec<Run>,
    labels: Labels,
}

impl Builder {
    /// The voxels so far, counting those that a later one will replace.
    pub fn count(&self) -> u64 {
        self.labels.len() as u64
    }

    #[inline]
    pub fn push(&mut self, position: [i64; 3], label: Label) -> Result<(), Fault> {
        self.cover(Key::new(position)?, 1)?;
        self.labels.push(label)
    }

    /// Adds one or more voxels along x, from `start`.
    #[inline]
    pub fn push_row(
        &mut self,
        start: [i64; 3],
        labels: impl ExactSizeIterator<Item = u8>,
    ) -> Result<(), Fault> {
        let [x, y, z] = start;
        let first = Key::new(start)?;
        let last = Key::new([x + labels.len() as i64 - 1, y, z])?;
        self.cover(first, last.minus(first) as u32 + 1)?;
        self.labels.extend(labels)
    }

    /// Records the place of the next `width` labels.
    #[inline(always)]
    fn cover(&mut self, start: Key, width: u32) -> Result<(), Fault> {
        let offset = self.labels.len() as u32;
        if offset.checked_add(width).is_none() {
            return Err(too_many());
        }
        match self.runs.last_mut() {
            Some(last) if last.end() == start => last.width += width,
            _ => {
                grow(&mut self.runs, 1)?;
                self.runs.push(Run { start, offset, width });
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Result<VoxelSet, Fault> {
        let Self { mut runs, mut labels } = self;
        if !runs.is_sorted_by(|a, b| a.end() < b.start) {
            runs.sort_unstable_by_key(|run| run.start);
            labels = match labels {
                Labels::Narrow(labels) => Labels::Narrow(merge(&mut runs, &labels)?),
                Labels::Wide(labels) => Labels::Wide(merge(&mut runs, &labels)?),
            };
        }
        runs.shrink_to_fit();
        Ok(VoxelSet::of_spans(runs, labels))
    }
}

#[cold]
fn too_many() -> Fault {
    Fault::input("a set is limited to 4,294,967,295 voxels; split it into layers")
}

/// Turns sorted runs into spans in place, and returns the labels in their new order.
fn merge<T: Copy + Default>(runs: &mut Vec<Run>, labels: &[T]) -> Result<Vec<T>, Fault> {
    let mut merged = Vec::new();
    grow(&mut merged, labels.len())?;
    let mut spans = 0;
    let mut next = 0;
    while next < runs.len() {
        let start = runs[next].start;
        let Chain { length, end, overlaps } = Chain::at_start_of(&runs[next..]);
        let chain = &mut runs[next..next + length];
        if overlaps {
            // In the order of arrival, later labels overwrite earlier ones.
            chain.sort_unstable_by_key(|run| run.offset);
        }
        let offset = merged.len();
        let width = end.minus(start);
        merged.resize(offset + width, T::default());
        for run in chain {
            let own = &labels[run.labels()];
            merged[offset + run.start.minus(start)..][..own.len()].copy_from_slice(own);
        }
        runs[spans] = Run { start, offset: offset as u32, width: width as u32 };
        spans += 1;
        next += length;
    }
    runs.truncate(spans);
    merged.shrink_to_fit();
    Ok(merged)
}

/// Sorted runs that touch or overlap, and so make one span.
struct Chain {
    length: usize,
    end: Key,
    overlaps: bool,
}

impl Chain {
    fn at_start_of(runs: &[Run]) -> Self {
        let mut chain = Self { length: 0, end: runs[0].start, overlaps: false };
        while let Some(run) = runs.get(chain.length).filter(|run| run.start <= chain.end) {
            chain.overlaps |= run.start < chain.end;
            chain.end = chain.end.max(run.end());
            chain.length += 1;
        }
        chain
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Paints rows of digits, each from its x, and draws the result from x = 0.
    fn paint(rows: &[(i64, &str)]) -> String {
        let mut builder = Builder::default();
        for &(x, digits) in rows {
            builder.push_row([x, 0, 0], digits.bytes()).unwrap();
        }
        let set = builder.finish().unwrap();
        let mut line = [b'.'; 10];
        set.iter().for_each(|([x, ..], label)| line[x as usize] = label as u8);
        format!("{} in {}", line.escape_ascii(), set.spans.len())
    }

    #[test]
    fn runs_that_touch_become_one_span() {
        assert_eq!(paint(&[(0, "11"), (2, "22"), (7, "3")]), "1122...3.. in 2");
        assert_eq!(paint(&[(7, "3"), (2, "22"), (0, "11")]), "1122...3.. in 2");
    }

    #[test]
    fn the_later_of_two_overlapping_runs_stays() {
        assert_eq!(paint(&[(3, "11"), (1, "222222"), (6, "33"), (2, "4")]), ".2422233.. in 1");
    }

    #[test]
    fn a_wide_label_keeps_the_narrow_ones_before_it() {
        let voxels = [([0, 0, 0], 7), ([1, 0, 0], 70_000), ([2, 0, 0], 9)];
        assert!(VoxelSet::try_new(voxels).unwrap().iter().eq(voxels));
    }

    #[test]
    fn sets_are_equal_whatever_was_overwritten() {
        let overwritten = VoxelSet::try_new([([0, 0, 0], 70_000), ([0, 0, 0], 1)]).unwrap();
        assert_eq!(overwritten, VoxelSet::try_new([([0, 0, 0], 1)]).unwrap());
    }
}
