//! Turns the bands of a layer into the spans of its rows.

use std::ops::Range;

use voxlathe_formats::{Span, Window};

use crate::exact::digital::{Bands, reach};

/// Appends the spans that ranges of bands, in ascending order, cover in `window`.
pub(super) fn spans(ranges: &[Bands], window: Window, cutaway: bool, out: &mut Vec<Span>) {
    let is_centred = window.x0 == 1 - window.x1 && window.y0 == 1 - window.y1;
    if cutaway || window.y1 < 1 || !is_centred {
        return each_row(ranges, window, cutaway, out);
    }
    // Half a turn about the axis gives the rows y > 0 from the rows y < 0.
    let start = out.len();
    each_row(ranges, Window { y1: 0, ..window }, false, out);
    let lower = start..out.len();
    each_row(ranges, Window { y0: 0, y1: 1, ..window }, false, out);
    let upper = out.len();
    out.extend_from_within(lower);
    out[upper..].reverse();
    for span in &mut out[upper..] {
        *span = Span { y: -span.y, x0: 1 - span.x1, x1: 1 - span.x0 };
    }
}

/// The x ≥ 0 of row `y` that some bands cover.
#[inline]
fn right_half(bands: Bands, y: i32) -> Range<i32> {
    let start = if bands.first == 0 { 0 } else { reach(bands.first - 1, y) + 1 };
    start..reach(bands.last, y) + 1
}

/// The right halves of row `y`, joined where the bands between them have no pixel in it.
fn right_halves(ranges: &[Bands], y: i32, halves: &mut Vec<Range<i32>>) {
    halves.clear();
    let inside_the_row = ranges.partition_point(|bands| bands.last < 2 * y.unsigned_abs());
    for &bands in &ranges[inside_the_row..] {
        let half = right_half(bands, y);
        match halves.last_mut() {
            _ if half.is_empty() => {}
            Some(previous) if previous.end == half.start => previous.end = half.end,
            _ => halves.push(half),
        }
    }
}

fn each_row(ranges: &[Bands], window: Window, cutaway: bool, out: &mut Vec<Span>) {
    let Some(outermost) = ranges.last() else { return };
    let limit = outermost.last as i32 / 2;
    let mut halves = Vec::new();
    for y in window.y0.max(-limit)..window.y1.min(limit + 1) {
        let right = if cutaway && y < 0 { window.x1.min(1) } else { window.x1 };
        let mut push = |x0: i32, x1: i32| {
            let span = Span { y, x0: x0.max(window.x0), x1: x1.min(right) };
            if span.x0 < span.x1 {
                out.push(span);
            }
        };
        if let &[bands] = ranges {
            // Most layers are one disc or annulus, which needs no list.
            match right_half(bands, y) {
                Range { start: 0, end } => push(1 - end, end),
                Range { start, end } => {
                    push(1 - end, 1 - start);
                    push(start, end);
                }
            }
            continue;
        }
        right_halves(ranges, y, &mut halves);
        for half in halves.iter().rev().filter(|half| half.start > 0) {
            push(1 - half.end, 1 - half.start);
        }
        for half in &halves {
            push(if half.start == 0 { 1 - half.end } else { half.start }, half.end);
        }
    }
}
