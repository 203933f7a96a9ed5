//! Gives the voxels of a pot that is not round the classes that they have in a round one.

use std::{fmt, sync::Arc};

use voxlathe_formats::{Bounds, Label, Span, Volume};

use super::{EvenSides, Shared, same_voxels_as_inner};
use crate::{
    Class,
    exact::digital::{band, is_gap},
};

/// The gap pixels near the axis, as running counts along the rows of one quadrant.
pub(crate) struct Gaps {
    /// For each y ≥ 0 and x ≥ 0, the gap pixels of row y from 0 to before x.
    before: Vec<Vec<u16>>,
    even: EvenSides,
}

impl Gaps {
    /// Covers a box, which must lie within 65,535 voxels of the axis.
    pub fn covering(bounds: Bounds, even: EvenSides) -> Self {
        Self::of(bounds, even, |x, y| is_gap(band(x, y)))
    }

    /// For a shape that nothing sweeps.
    pub fn none(bounds: Bounds) -> Self {
        Self::of(bounds, EvenSides::default(), |_, _| false)
    }

    fn of(bounds: Bounds, even: EvenSides, is_gap: impl Fn(i32, i32) -> bool) -> Self {
        let reach = |axis: usize| bounds.range(axis).start.abs().max(bounds.range(axis).end.abs());
        let row = |y: i32| {
            let mut seen = 0;
            let counts = (0..reach(0) + 2).map(|x| {
                let before = seen;
                seen += u16::from(is_gap(x, y));
                before
            });
            counts.collect()
        };
        Self { before: (0..=reach(1)).map(row).collect(), even }
    }

    #[inline]
    pub fn class(&self, x: i32, y: i32) -> Class {
        let [x, y] = self.even.source([x, y]);
        let row = &self.before[y.unsigned_abs() as usize];
        let x = x.unsigned_abs() as usize;
        if row[x + 1] > row[x] { Class::Surface } else { Class::Swept }
    }

    /// The gap pixels of a span.
    pub fn count(&self, span: Span) -> u64 {
        // The pixel x = 0 is no gap, so it does not matter whether it stands twice.
        let [x0, y] = self.even.source([span.x0, span.y]);
        let [x1, _] = self.even.source([span.x1, span.y]);
        let row = &self.before[y.unsigned_abs() as usize];
        // Counts run backwards on the left of x = 0, which is on a ring in every row.
        let up_to = |x: i32| {
            if x >= 0 { i64::from(row[x as usize]) } else { -i64::from(row[(1 - x) as usize]) }
        };
        (up_to(x1) - up_to(x0)) as u64
    }
}

impl fmt::Debug for Gaps {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Gaps").finish_non_exhaustive()
    }
}

/// A volume labelled `swept` on the rings about the z axis, and `surface` in the gaps.
#[derive(Debug)]
pub(crate) struct Banded {
    pub inner: Shared,
    /// They must cover the volume.
    pub gaps: Arc<Gaps>,
}

impl Volume for Banded {
    same_voxels_as_inner!();

    fn labels(&self, _z: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.reserve(Span::count(spans) as usize);
        for span in spans {
            out.extend((span.x0..span.x1).map(|x| self.gaps.class(x, span.y) as Label));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_has_the_gaps_of_its_pixels() {
        let gaps = Gaps::covering(Bounds::between([-9, -9, 0], [9, 9, 0]), EvenSides::default());
        for y in -9..=9 {
            for (x0, x1) in (-9..=9).flat_map(|x0| (x0..=10).map(move |x1| (x0, x1))) {
                let expected = (x0..x1).filter(|&x| is_gap(band(x, y))).count();
                assert_eq!(gaps.count(Span { y, x0, x1 }), expected as u64);
            }
        }
    }
}
