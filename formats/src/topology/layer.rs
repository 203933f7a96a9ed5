//! The spans of one layer as numbered nodes, row by row.

use std::ops::Range;

use super::{Node, Sets};
use crate::{Span, Volume};

/// The spans of a layer. Each is a node, and so is the gap that follows it.
#[derive(Default)]
pub(super) struct LayerNodes {
    pub z: i32,
    /// The node of the first span.
    pub first: Node,
    pub spans: Vec<Span>,
}

impl LayerNodes {
    /// Takes the spans of layer `z`, numbered after those of `below`.
    pub fn load(&mut self, volume: &dyn Volume, z: i32, below: &Self) {
        self.clear(below);
        self.z = z;
        if let Some(extent) = volume.extent(z) {
            volume.spans(z, extent.window, &mut self.spans);
        }
    }

    /// Becomes the empty layer above `below`.
    pub fn clear(&mut self, below: &Self) {
        self.z = below.z + 1;
        self.first = below.first + below.spans.len() as Node;
        self.spans.clear();
    }

    pub fn rows(&self) -> Vec<RowNodes<'_>> {
        let mut first = self.first;
        let mut rows = Vec::new();
        for spans in self.spans.chunk_by(|a, b| a.y == b.y) {
            rows.push(RowNodes { y: spans[0].y, first, spans });
            first += spans.len() as Node;
        }
        rows
    }
}

/// The voxels or the gap of a node, along x.
pub(super) struct Stretch {
    pub node: Node,
    pub x: Range<i32>,
}

/// The spans of one row. There is at least one.
pub(super) struct RowNodes<'a> {
    pub y: i32,
    first: Node,
    spans: &'a [Span],
}

impl RowNodes<'_> {
    /// The spans, each lengthened by `reach`. With 1, those that meet at a corner overlap.
    pub fn spans(&self, reach: i32) -> impl Iterator<Item = Stretch> {
        let spans = self.spans.iter().zip(self.first..);
        spans.map(move |(span, node)| Stretch { node, x: span.x0..span.x1 + reach })
    }

    /// The gaps between the spans.
    pub fn inner_gaps(&self) -> impl Iterator<Item = Stretch> {
        let pairs = self.spans.windows(2).zip(self.first..);
        pairs.map(|(pair, node)| Stretch { node, x: pair[0].x1..pair[1].x0 })
    }

    /// The gaps between the spans, and the outside at both ends.
    pub fn gaps(&self) -> impl Iterator<Item = Stretch> {
        (0..self.spans.len() + 1).map(|index| {
            let before = index.checked_sub(1).map(|index| self.spans[index].x1);
            let after = self.spans.get(index).map(|span| span.x0);
            let is_inner = before.is_some() && after.is_some();
            Stretch {
                node: if is_inner { self.first + index as Node - 1 } else { Sets::OUTSIDE },
                x: before.unwrap_or(i32::MIN)..after.unwrap_or(i32::MAX),
            }
        })
    }

    /// The node of its last span, which the outside follows.
    pub fn last(&self) -> Node {
        self.first + self.spans.len() as Node - 1
    }
}

/// Those of `rows` that are at most one step from `y`. Earlier ones are dropped for good.
pub(super) fn near<'a, 'b>(rows: &mut &'a [RowNodes<'b>], y: i32) -> &'a [RowNodes<'b>] {
    while rows.first().is_some_and(|row| row.y < y - 1) {
        *rows = &rows[1..];
    }
    &rows[..rows.iter().take_while(|row| row.y <= y + 1).count()]
}

/// Calls `join` with the nodes of each two stretches that overlap. Each list is sorted.
#[inline]
pub(super) fn overlaps(
    mut a: impl Iterator<Item = Stretch>,
    mut b: impl Iterator<Item = Stretch>,
    mut join: impl FnMut(Node, Node),
) -> Option<()> {
    let mut p = a.next()?;
    let mut q = b.next()?;
    loop {
        if p.x.start < q.x.end && q.x.start < p.x.end {
            join(p.node, q.node);
        }
        if p.x.end < q.x.end {
            p = a.next()?;
        } else {
            q = b.next()?;
        }
    }
}
