//! The air within a volume, as the gaps between the spans of its rows.

use rustc_hash::FxHashSet;

use super::rows::Rows;
use crate::{
    Span,
    topology::{self, Pocket},
};

/// The empty cells between two spans of a row.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub z: i32,
    pub span: Span,
}

impl Gap {
    /// Its first cell, which tells it from any other.
    pub fn start(&self) -> [i32; 3] {
        [self.span.x0, self.span.y, self.z]
    }
}

/// The sealed hollows. The seed of each is in its top layer.
pub(super) fn pockets(rows: &Rows) -> Vec<Pocket> {
    let mut pockets = Vec::new();
    topology::water(rows, rows.heights(), |pocket| pockets.push(pocket));
    pockets
}

/// The gap that holds a cell.
pub(super) fn around(rows: &Rows, [x, y, z]: [i32; 3]) -> Option<Gap> {
    overlapping(rows, Span::voxel(x, y), z).next()
}

/// The gaps that are joined by faces to a cell of a pocket.
pub(super) fn flood(rows: &Rows, seed: [i32; 3]) -> Vec<Gap> {
    let mut gaps = Vec::from_iter(around(rows, seed));
    let mut seen: FxHashSet<_> = gaps.iter().map(Gap::start).collect();
    let mut next = 0;
    while let Some(&Gap { z, span }) = gaps.get(next) {
        for [dy, dz] in [[-1, 0], [1, 0], [0, -1], [0, 1]] {
            let beside = overlapping(rows, span.moved(0, dy), z + dz);
            gaps.extend(beside.filter(|gap| seen.insert(gap.start())));
        }
        next += 1;
    }
    gaps
}

/// The gaps of a row that share a cell with a span.
fn overlapping(rows: &Rows, span: Span, z: i32) -> impl Iterator<Item = Gap> {
    let row = rows.row(span.y, z);
    let first = row.partition_point(|own| own.x0 <= span.x0).saturating_sub(1);
    let between = move |pair: &[Span]| Span { x0: pair[0].x1, x1: pair[1].x0, ..span };
    let gaps = row[first..].windows(2).map(between);
    gaps.take_while(move |gap| gap.x0 < span.x1).map(move |span| Gap { z, span })
}
