//! Resamples along z, then y, then x.
//!
//! Along one axis, voxels that lie between two empty centres go to the nearer of them. Then no air
//! passes between those centres. Two voxels that touched have the same two centres around them, or
//! share one, so they still touch.
//!
//! ```text
//! old      . # # # # # . . . # . . . . .
//! centres    ^     ^     ^     ^     ^
//! new        #     #     .     +     .        + is proposed
//! ```

use std::ops::Range;

use glam::DVec3;

use super::map::{TIE_BREAK, ceil, floor};
use crate::{
    Fault, Span,
    steps::{
        Work,
        rows::{Layer, Rows},
        spans::{in_either, without},
    },
};

/// One axis of a scale.
#[derive(Clone, Copy)]
struct Line {
    factor: f64,
    /// Whether voxels between two empty centres are kept.
    keeps_thin: bool,
}

impl Line {
    /// The old cell that holds the centre of a new one.
    fn old(self, new: i32) -> i32 {
        floor((f64::from(new) + 0.5) / self.factor + TIE_BREAK)
    }

    /// The first new cell whose centre is in this old cell or beyond.
    fn first_new(self, old: i32) -> i32 {
        ceil((f64::from(old) - TIE_BREAK) * self.factor - 0.5)
    }

    /// The new cells that may get anything from some old ones.
    fn reached(self, old: Range<i32>) -> Range<i32> {
        if old.is_empty() {
            old
        } else {
            self.first_new(old.start) - 1..self.first_new(old.end) + 1
        }
    }

    /// The old cells between the centre of a new one and that of the next: those that are nearer to
    /// the first, and the others.
    fn between(self, new: i32) -> [Range<i32>; 2] {
        let cells = self.old(new) + 1..self.old(new + 1);
        let border = ceil(f64::from(new + 1) / self.factor - 0.5).min(cells.end).max(cells.start);
        [cells.start..border, border..cells.end]
    }

    /// A new slice across this axis. `slice` gives each old one.
    fn across(self, new: i32, slice: &dyn Fn(i32) -> Vec<Span>) -> Vec<Span> {
        let own = slice(self.old(new));
        if !self.keeps_thin || self.factor >= 1.0 {
            return own;
        }
        let any_of = |cells: Range<i32>| {
            let mut all: Vec<_> = cells.flat_map(slice).collect();
            Span::merge(&mut all);
            all
        };
        let [just_above, _] = self.between(new).map(any_of);
        let [far_below, just_below] = self.between(new - 1).map(any_of);
        let from_above = without(&just_above, &slice(self.old(new + 1)));
        let taken_below = in_either(&far_below, &slice(self.old(new - 1)));
        in_either(&own, &in_either(&from_above, &without(&just_below, &taken_below)))
    }

    /// Resamples the spans of a layer along x.
    fn along(self, spans: &[Span]) -> Vec<Span> {
        let new_span = |span: &Span| {
            let [x0, x1] = [span.x0, span.x1].map(|x| self.first_new(x));
            if x0 < x1 {
                return Some(Span { x0, x1, ..*span });
            }
            let middle = f64::from(span.x0).midpoint(span.x1.into()) * self.factor;
            self.keeps_thin.then(|| Span::voxel(floor(middle), span.y))
        };
        let mut new: Vec<_> = spans.iter().filter_map(new_span).collect();
        Span::merge(&mut new);
        new
    }
}

/// The new cells whose centres lie in old voxels.
pub(super) fn sampled(old: &Rows, factors: DVec3, work: Work) -> Result<Rows, Fault> {
    let lines = factors.to_array().map(|factor| Line { factor, keeps_thin: false });
    Rows::build(lines[2].reached(old.heights()), work, &|z| layer(old, lines, z))
}

/// Further cells, with which everything stays sealed and joined.
pub(super) fn proposed(
    old: &Rows,
    sampled: &Rows,
    factors: DVec3,
    work: Work,
) -> Result<Rows, Fault> {
    let lines = factors.to_array().map(|factor| Line { factor, keeps_thin: true });
    let further = |z| without(&layer(old, lines, z), sampled.at(z));
    Rows::build(lines[2].reached(old.heights()), work, &further)
}

fn layer(old: &Rows, [along_x, along_y, along_z]: [Line; 3], z: i32) -> Vec<Span> {
    let level = Layer::new(along_z.across(z, &|z| old.at(z).to_vec()));
    let (Some(first), Some(last)) = (level.spans.first(), level.spans.last()) else {
        return Vec::new();
    };
    let mut spans = Vec::new();
    for y in along_y.reached(first.y..last.y + 1) {
        let row = |old_y| level.row(old_y).iter().map(|&span| Span { y, ..span }).collect();
        spans.extend(along_y.across(y, &row));
    }
    along_x.along(&spans)
}
