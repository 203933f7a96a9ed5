//! Connected parts and enclosed cavities, found on spans and never on a dense grid.

use std::ops::Range;

use crate::VoxelSet;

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
        let (mut rows, mut spans) = (Vec::<Row>::new(), Vec::new());
        for (z, span) in voxels.all_spans() {
            spans.push(span.x0..span.x1);
            match rows.last_mut() {
                Some(row) if row.at == (z, span.y) => row.spans.end += 1,
                _ => rows.push(Row { at: (z, span.y), spans: spans.len() - 1..spans.len() }),
            }
        }
        // Gap `i` follows span `i`. The last gap of a row is the outside, and so is one more node.
        let outside = spans.len();
        let (mut faces, mut corners, mut gaps) =
            (Sets::new(outside), Sets::new(outside), Sets::new(outside + 1));
        let row_spans = |row: &Row| row.spans.clone().map(|i| (i, spans[i].clone()));
        let row_gaps = |row: &Row| {
            let (first, last) = (row.spans.start, row.spans.end - 1);
            let inner = (first..last).map(|i| (i, spans[i].end..spans[i + 1].start));
            [(outside, i32::MIN..spans[first].start)]
                .into_iter()
                .chain(inner)
                .chain([(outside, spans[last].end..i32::MAX)])
        };
        let mut neighbours = vec![0u8; rows.len()];
        for (dz, dy) in [(0, 1), (1, 0), (1, -1), (1, 1)] {
            let mut j = 0;
            for (i, row) in rows.iter().enumerate() {
                let wanted = (row.at.0 + dz, row.at.1 + dy);
                j += rows[j..].iter().take_while(|other| other.at < wanted).count();
                let Some(other) = rows.get(j).filter(|other| other.at == wanted) else { continue };
                let widened = |row| row_spans(row).map(|(i, span)| (i, span.start..span.end + 1));
                corners.join_overlaps(widened(row), widened(other));
                if dz * dy == 0 {
                    faces.join_overlaps(row_spans(row), row_spans(other));
                    gaps.join_overlaps(row_gaps(row), row_gaps(other));
                    neighbours[i] += 1;
                    neighbours[j] += 1;
                }
            }
        }
        for (row, neighbours) in rows.iter().zip(neighbours) {
            // Beside an empty row, every gap is open.
            let first_open = if neighbours < 4 { row.spans.start } else { row.spans.end - 1 };
            (first_open..row.spans.end).for_each(|gap| gaps.join(gap, outside));
        }
        Self { parts_6: faces.count, parts_26: corners.count, cavities: gaps.count - 1 }
    }
}

struct Row {
    /// z and y.
    at: (i32, i32),
    spans: Range<usize>,
}

/// Disjoint sets.
struct Sets {
    parents: Vec<u32>,
    count: u64,
}

impl Sets {
    fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), count: nodes as u64 }
    }

    fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] as usize != node {
            self.parents[node] = self.parents[self.parents[node] as usize];
            node = self.parents[node] as usize;
        }
        node
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b) as u32;
        self.count -= u64::from(a != b);
    }

    /// Joins the nodes whose ranges overlap. Each list is sorted.
    fn join_overlaps(
        &mut self,
        a: impl Iterator<Item = (usize, Range<i32>)>,
        b: impl Iterator<Item = (usize, Range<i32>)>,
    ) {
        let (mut a, mut b) = (a.peekable(), b.peekable());
        while let (Some((i, p)), Some((j, q))) = (a.peek(), b.peek()) {
            if p.start < q.end && q.start < p.end {
                self.join(*i, *j);
            }
            if p.end < q.end {
                a.next()
            } else {
                b.next()
            };
        }
    }
}
