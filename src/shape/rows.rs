//! Turns the bands of a layer into the spans and labels of its rows.

use std::sync::OnceLock;

use voxlathe_formats::{Label, Span, Window};

use crate::digital::{band, reach};

/// Appends the spans that ranges of bands, in ascending order, cover in `window`.
pub(super) fn spans(ranges: &[[u32; 2]], window: Window, cutaway: bool, out: &mut Vec<Span>) {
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

/// The band of every pixel near the axis. It is the same in every layer, so a solid looks it up.
#[derive(Debug)]
pub(super) struct BandMap {
    radius: i32,
    /// The rows y ≥ 0, each from x = −radius to radius, made when they are first needed.
    rows: Vec<OnceLock<Box<[u16]>>>,
}

impl BandMap {
    /// The map takes 4r² bytes. Further out, bands are computed.
    const MAX_RADIUS: i32 = 1500;
    /// A shorter span is computed sooner than its row is fetched from memory.
    const MIN_SPAN: usize = 12;

    pub fn new(radius: i32) -> Self {
        let rows = if radius <= Self::MAX_RADIUS { radius + 1 } else { 0 };
        Self { radius, rows: (0..rows).map(|_| OnceLock::new()).collect() }
    }

    /// Appends `table[band − first]` for each voxel of the spans.
    pub fn labels(&self, table: &[Label], first: u32, spans: &[Span], out: &mut Vec<Label>) {
        let label = |band: u32| table.get(band.wrapping_sub(first) as usize).copied().unwrap_or(0);
        for &span @ Span { y, x0, x1 } in spans {
            match self
                .rows
                .get(y.unsigned_abs() as usize)
                .filter(|_| span.width() >= Self::MIN_SPAN)
            {
                Some(row) => {
                    let row = row.get_or_init(|| {
                        (-self.radius..=self.radius).map(|x| band(x, y) as u16).collect()
                    });
                    out.extend(
                        row[(x0 + self.radius) as usize..][..span.width()]
                            .iter()
                            .map(|&band| label(band.into())),
                    );
                }
                None => out.extend((x0..x1).map(|x| label(band(x, y)))),
            }
        }
    }
}
