//! Turns the bands of a layer into the spans of its rows.

use voxlathe_formats::{Span, Window};

use crate::digital::reach;

/// Appends the spans that ranges of bands, in ascending order, cover in `window`.
pub(super) fn spans(ranges: &[[u32; 2]], window: Window, cutaway: bool, out: &mut Vec<Span>) {
    if cutaway || window.y1 < 1 || (window.x0, window.y0) != (1 - window.x1, 1 - window.y1) {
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

fn each_row(ranges: &[[u32; 2]], window: Window, cutaway: bool, out: &mut Vec<Span>) {
    let Some(&[_, outermost]) = ranges.last() else { return };
    let limit = outermost as i32 / 2;
    let mut halves = Vec::<[i32; 2]>::new();
    for y in window.y0.max(-limit)..window.y1.min(limit + 1) {
        let right = if cutaway && y < 0 { window.x1.min(1) } else { window.x1 };
        let mut push = |x0: i32, x1: i32| {
            let (x0, x1) = (x0.max(window.x0), x1.min(right));
            if x0 < x1 {
                out.push(Span { y, x0, x1 });
            }
        };
        let half = |&[first, last]: &[u32; 2]| {
            [if first == 0 { 0 } else { reach(first - 1, y) + 1 }, reach(last, y) + 1]
        };
        if let [range] = ranges {
            // Most layers are one disc or annulus, which needs no list.
            match half(range) {
                [0, end] => push(1 - end, end),
                [start, end] => {
                    push(1 - end, 1 - start);
                    push(start, end);
                }
            }
            continue;
        }
        halves.clear();
        let beyond_the_row = ranges.partition_point(|[_, last]| *last < 2 * y.unsigned_abs());
        for [start, end] in
            ranges[beyond_the_row..].iter().map(half).filter(|[start, end]| start < end)
        {
            match halves.last_mut() {
                Some([_, previous]) if *previous == start => *previous = end,
                _ => halves.push([start, end]),
            }
        }
        halves
            .iter()
            .rev()
            .filter(|[start, _]| *start > 0)
            .for_each(|[start, end]| push(1 - end, 1 - start));
        halves.iter().for_each(|&[start, end]| push(if start == 0 { 1 - end } else { start }, end));
    }
}
