//! Connected parts and enclosed cavities, found on spans and never on a dense grid.
//!
//! Each span starts as a part, and each gap between two spans of a row as a cavity. A sweep
//! from the bottom joins those that touch, and holds two layers at a time.
//!
//! ```text
//! y = 2   # # # # # # #
//! y = 1   # a a # b b #     gap a is closed in this layer
//! y = 0   # # # # # c #     gaps b and c are joined, and c is open: it has no row before it
//! ```

use std::ops::Range;

use crate::{Error, VoxelSet, memory::grow, voxel_set::Run};

/// How a set of voxels hangs together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topology {
    /// The parts whose voxels are joined by faces (6-connected).
    pub parts_6: u64,
    /// The parts whose voxels are joined by faces, edges or corners (26-connected).
    pub parts_26: u64,
    /// The empty regions, joined by faces (6-connected), that do not reach the outside.
    pub cavities: u64,
}

impl Topology {
    /// Measures a set in time proportional to its spans.
    pub fn of(voxels: &VoxelSet) -> Self {
        Sweep::default().measure(voxels)
    }

    /// Like [`of`](Self::of), but running out of memory is an error. It needs 24 bytes for
    /// each span of the fullest layer.
    pub fn try_of(voxels: &VoxelSet) -> Result<Self, Error> {
        let fullest = voxels.layers().map(<[Run]>::len).max().unwrap_or(0);
        let mut sweep = Sweep::default();
        for sets in sweep.all_sets() {
            grow(&mut sets.parents, 2 * fullest)?;
        }
        Ok(sweep.measure(voxels))
    }
}

/// The number of a span, counted through the whole set, or of the gap that follows it.
type Node = u32;

/// The space around the voxels. It is the greatest node, so it is always a root.
const OUTSIDE: Node = Node::MAX;

/// The voxels or the gap of a node, along x.
struct Stretch {
    node: Node,
    x: Range<i32>,
}

/// The spans of one row. There is at least one.
struct Row<'a> {
    y: i32,
    first: Node,
    runs: &'a [Run],
}

impl Row<'_> {
    /// The spans, each lengthened by `reach`. With 1, those that meet at a corner overlap.
    fn spans(&self, reach: i32) -> impl Iterator<Item = Stretch> {
        let spans = self.runs.iter().map(Run::span).zip(self.first..);
        spans.map(move |(span, node)| Stretch { node, x: span.x0..span.x1 + reach })
    }

    /// The gaps between the spans, and the outside at both ends.
    fn gaps(&self) -> impl Iterator<Item = Stretch> {
        (0..self.runs.len() + 1).map(|index| {
            let before = index.checked_sub(1).map(|index| self.runs[index].span().x1);
            let after = self.runs.get(index).map(|run| run.span().x0);
            let is_inner = before.is_some() && after.is_some();
            Stretch {
                node: if is_inner { self.first + index as Node - 1 } else { OUTSIDE },
                x: before.unwrap_or(i32::MIN)..after.unwrap_or(i32::MAX),
            }
        })
    }

    fn inner_gaps(&self) -> Range<Node> {
        self.first..self.first + self.runs.len() as Node - 1
    }
}

/// The rows of a layer, whose first span is the node `first`.
fn rows(layer: &[Run], mut first: Node) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for runs in layer.chunk_by(|a, b| a.span().y == b.span().y) {
        rows.push(Row { y: runs[0].span().y, first, runs });
        first += runs.len() as Node;
    }
    rows
}

/// Those of `rows` that are at most one step from `y`. Earlier ones are dropped for good.
fn near<'a, 'b>(rows: &mut &'a [Row<'b>], y: i32) -> &'a [Row<'b>] {
    while rows.first().is_some_and(|row| row.y < y - 1) {
        *rows = &rows[1..];
    }
    &rows[..rows.iter().take_while(|row| row.y <= y + 1).count()]
}

#[derive(Default)]
struct Sweep {
    by_faces: Sets,
    by_corners: Sets,
    gaps: Sets,
}

impl Sweep {
    fn all_sets(&mut self) -> [&mut Sets; 3] {
        [&mut self.by_faces, &mut self.by_corners, &mut self.gaps]
    }

    fn measure(mut self, voxels: &VoxelSet) -> Topology {
        let mut span_count = 0;
        let mut row_count = 0;
        let mut below = Vec::new();
        let mut layers = voxels.layers().peekable();
        while let Some(layer) = layers.next() {
            let own = span_count..span_count + layer.len() as Node;
            let current = rows(layer, own.start);
            span_count = own.end;
            row_count += current.len() as u64;

            self.all_sets().into_iter().for_each(|sets| sets.parents.extend(own.clone()));
            self.join_within(&current);
            self.join_layers(&below, &current);
            below = current;
            if layers.peek().is_none_or(|next| next[0].z() > layer[0].z() + 1) {
                self.open_uncovered(&below, &[]);
                below.clear();
            }
            self.all_sets().into_iter().for_each(|sets| sets.forget_before(own.start));
        }
        let span_count = u64::from(span_count);
        Topology {
            parts_6: span_count - self.by_faces.joins,
            parts_26: span_count - self.by_corners.joins,
            cavities: span_count - row_count - self.gaps.joins,
        }
    }

    fn join_within(&mut self, layer: &[Row]) {
        for band in layer.chunk_by(|a, b| a.y + 1 == b.y) {
            band.windows(2).for_each(|pair| self.join_faces(&pair[0], &pair[1]));
            self.open(&band[0]);
            self.open(&band[band.len() - 1]);
        }
    }

    fn join_layers(&mut self, below: &[Row], above: &[Row]) {
        let mut candidates = below;
        for row in above {
            for other in near(&mut candidates, row.y) {
                if other.y == row.y {
                    self.join_faces(other, row);
                } else {
                    self.by_corners.join_overlaps(other.spans(1), row.spans(1));
                }
            }
        }
        self.open_uncovered(below, above);
        self.open_uncovered(above, below);
    }

    /// Joins two rows that lie face to face.
    fn join_faces(&mut self, a: &Row, b: &Row) {
        self.by_faces.join_overlaps(a.spans(0), b.spans(0));
        self.by_corners.join_overlaps(a.spans(1), b.spans(1));
        self.gaps.join_overlaps(a.gaps(), b.gaps());
    }

    /// Opens the rows of a layer that face an empty row of the next one.
    fn open_uncovered(&mut self, layer: &[Row], mut next: &[Row]) {
        for row in layer {
            if near(&mut next, row.y).iter().all(|other| other.y != row.y) {
                self.open(row);
            }
        }
    }

    /// Beside an empty row, every gap is open.
    fn open(&mut self, row: &Row) {
        row.inner_gaps().for_each(|gap| self.gaps.join(gap, OUTSIDE));
    }
}

/// Disjoint sets. A node's parent is never an earlier node, so early nodes can be forgotten.
#[derive(Default)]
struct Sets {
    /// The node whose parent is `parents[0]`.
    first: Node,
    parents: Vec<Node>,
    /// How often two sets have become one.
    joins: u64,
}

impl Sets {
    fn forget_before(&mut self, node: Node) {
        self.parents.drain(..(node - self.first) as usize);
        self.first = node;
    }

    fn parent(&self, node: Node) -> Node {
        self.parents.get((node - self.first) as usize).copied().unwrap_or(OUTSIDE)
    }

    fn root(&mut self, mut node: Node) -> Node {
        while self.parent(node) != node {
            // Halving the path keeps later searches short.
            let grandparent = self.parent(self.parent(node));
            self.parents[(node - self.first) as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    fn join(&mut self, a: Node, b: Node) {
        let a = self.root(a);
        let b = self.root(b);
        if a != b {
            self.parents[(a.min(b) - self.first) as usize] = a.max(b);
            self.joins += 1;
        }
    }

    /// Joins the nodes whose stretches overlap. Each list is sorted.
    fn join_overlaps(
        &mut self,
        mut a: impl Iterator<Item = Stretch>,
        mut b: impl Iterator<Item = Stretch>,
    ) -> Option<()> {
        let mut p = a.next()?;
        let mut q = b.next()?;
        loop {
            if p.x.start < q.x.end && q.x.start < p.x.end {
                self.join(p.node, q.node);
            }
            if p.x.end < q.x.end {
                p = a.next()?;
            } else {
                q = b.next()?;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Parts by faces, parts by corners and cavities. Layers are separated by `|`, rows by spaces.
    fn measure(picture: &str) -> [u64; 3] {
        let mut voxels = Vec::new();
        for (layer, z) in picture.split('|').zip(0..) {
            for (row, y) in layer.split_whitespace().zip(0..) {
                let filled = row.chars().zip(0..).filter(|&(cell, _)| cell == '#');
                voxels.extend(filled.map(|(_, x)| ([x, y, z], 1)));
            }
        }
        let found = Topology::try_of(&VoxelSet::new(voxels).unwrap()).unwrap();
        [found.parts_6, found.parts_26, found.cavities]
    }

    #[test]
    fn six_voxels_that_meet_at_edges_enclose_a_cavity() {
        assert_eq!(measure("... .#. ... | .#. #.# .#. | ... .#. ..."), [6, 1, 1]);
    }

    #[test]
    fn an_empty_layer_opens_a_cavity_and_separates_parts() {
        assert_eq!(measure("### ### ### | ### #.# ### | | ### ### ###"), [2, 2, 0]);
    }

    #[test]
    fn legs_are_joined_long_after_their_feet_are_forgotten() {
        assert_eq!(measure("#.#.# | #.#.# | #.#.# | ###.#"), [2, 2, 0]);
    }
}
