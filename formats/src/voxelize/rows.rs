//! The spans of one layer: how they are made, and whether they hold a voxel.

use std::ops::Range;

use crate::{Span, Window};

/// The winding number changes by this much before the centre (x, y), going along x.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub x: i32,
    pub y: i32,
    pub change: i32,
}

/// Sorts the things of a layer by y and then by x, and keeps the order of those in one place.
#[derive(Default)]
pub(super) struct Sorter<Item> {
    spare: Vec<Item>,
    starts: Vec<u32>,
}

impl<Item: Copy + Default> Sorter<Item> {
    /// `place` counts x and y from 0, and up to `size` at most.
    pub fn sort(
        &mut self,
        items: &mut [Item],
        size: [usize; 2],
        place: impl Fn(&Item) -> [usize; 2],
    ) {
        /// Counting pays for each row and column, so few things in a wide layer are compared.
        const LINES_PER_ITEM: usize = 16;
        if items.len() * LINES_PER_ITEM < size[0] + size[1] {
            return items.sort_by_key(|item| [place(item)[1], place(item)[0]]);
        }
        if self.spare.len() < items.len() {
            self.spare.resize(items.len(), Item::default());
        }
        let spare = &mut self.spare[..items.len()];
        count_into(items, spare, &mut self.starts, size[0], |item| place(item)[0]);
        count_into(spare, items, &mut self.starts, size[1], |item| place(item)[1]);
    }
}

fn count_into<Item: Copy>(
    from: &[Item],
    to: &mut [Item],
    starts: &mut Vec<u32>,
    greatest: usize,
    key: impl Fn(&Item) -> usize,
) {
    starts.clear();
    starts.resize(greatest + 2, 0);
    from.iter().for_each(|item| starts[key(item) + 1] += 1);
    accumulate(starts);
    for item in from {
        let next = &mut starts[key(item)];
        to[*next as usize] = *item;
        *next += 1;
    }
}

/// Replaces each count with the sum up to it.
fn accumulate(counts: &mut [u32]) {
    let mut sum = 0;
    for count in counts {
        sum += *count;
        *count = sum;
    }
}

/// Appends a span to ordered ones, none of which starts after it.
#[inline]
pub(super) fn push_span(spans: &mut Vec<Span>, span: Span) {
    match spans.last_mut() {
        Some(last) if last.y == span.y && span.x0 <= last.x1 => last.x1 = last.x1.max(span.x1),
        _ => spans.push(span),
    }
}

/// The union of two ordered lists of spans.
pub(super) fn unite(first: &[Span], second: impl Iterator<Item = Span>, out: &mut Vec<Span>) {
    let mut first = first.iter().copied().peekable();
    for span in second {
        while let Some(earlier) = first.next_if(|other| (other.y, other.x0) < (span.y, span.x0)) {
            push_span(out, earlier);
        }
        push_span(out, span);
    }
    first.for_each(|span| push_span(out, span));
}

/// The spans of a layer, which can be asked for any voxel.
#[derive(Default)]
pub(super) struct Rows {
    pub spans: Vec<Span>,
    first_row: i32,
    /// Where the spans of each row start, and where those of the last one end.
    starts: Vec<u32>,
}

impl Rows {
    /// Takes the centres whose winding number is not 0, from sorted steps.
    pub fn fill(&mut self, steps: &[Step], window: Window) {
        self.spans.clear();
        for row in steps.chunk_by(|a, b| a.y == b.y) {
            let mut winding = 0;
            for pair in row.windows(2) {
                winding += pair[0].change;
                if winding != 0 && pair[0].x < pair[1].x {
                    push_span(&mut self.spans, Span { y: pair[0].y, x0: pair[0].x, x1: pair[1].x });
                }
            }
        }
        self.find_starts(window);
    }

    /// Takes ordered spans.
    pub fn copy(&mut self, spans: &[Span], window: Window) {
        self.spans.clear();
        self.spans.extend(spans);
        self.find_starts(window);
    }

    fn find_starts(&mut self, window: Window) {
        self.first_row = window.y0;
        self.starts.clear();
        self.starts.resize((window.y1 - window.y0) as usize + 1, 0);
        self.spans.iter().for_each(|span| self.starts[(span.y - window.y0) as usize + 1] += 1);
        accumulate(&mut self.starts);
    }

    #[inline(always)]
    pub fn has(&self, x: i32, y: i32) -> bool {
        self.has_any(x..x + 1, y)
    }

    #[inline(always)]
    pub fn has_any(&self, xs: Range<i32>, y: i32) -> bool {
        /// Up to this many spans, looking at all is quicker than searching.
        const FEW: usize = 8;
        let rest = self.starts.get((y - self.first_row) as usize..);
        let Some(&[start, end]) = rest.and_then(<[u32]>::first_chunk) else { return false };
        let row = &self.spans[start as usize..end as usize];
        if row.len() <= FEW {
            // No early exit, because which span it is cannot be predicted.
            let meets = |span: &Span| (span.x0 < xs.end) & (xs.start < span.x1);
            return row.iter().fold(false, |any, span| any | meets(span));
        }
        row.get(row.partition_point(|span| span.x1 <= xs.start))
            .is_some_and(|span| span.x0 < xs.end)
    }
}
