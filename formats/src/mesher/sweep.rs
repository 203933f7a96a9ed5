//! Triangulates flat regions row by row, with no vertices but those given.
//!
//! Each strip of the current row has a *front*: a chain of vertices from its left side to
//! its right side, under which the region is already triangulated. New vertices are joined
//! to the front beneath them, and then the front's valleys are filled.
//!
//! ```text
//!   |     p     |     p arrives above the front a, b, c, d.
//!   a           |     Joining it adds the triangle b c p.
//!   | \         d     Filling the valleys adds a b p and p c d.
//!   |  b-----c/ |     The front is now a, p, d.
//! ```

use std::ops::Range;

use super::faces::{Point, Side, Strip, order};

/// A vertex of a front.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub u: i32,
    pub v: i32,
    pub id: u32,
}

/// Numbers vertices and receives triangles.
pub(super) trait Target {
    fn vertex(&mut self, point: Point, side: Side) -> u32;
    /// The nodes are counter-clockwise in (u, v).
    fn triangle(&mut self, strip: Strip, nodes: [Node; 3]);
}

/// The regions of any number of parallel planes, triangulated up to the current row.
#[derive(Default)]
pub(super) struct Sweep {
    open: Vec<(Strip, Range<usize>)>,
    fronts: Vec<Node>,
    /// Nodes of earlier rows that stay on some front, with the strip that they came from.
    kept: Vec<(Node, i32, Side)>,
    arrivals: Vec<Node>,
    chain: Vec<Node>,
}

impl Sweep {
    /// Crosses the line `v`, on which lie `points`, into the row that holds `strips`.
    pub fn advance(
        &mut self,
        v: i32,
        points: &[Point],
        strips: &[Strip],
        target: &mut impl Target,
    ) {
        self.kept.clear();
        let mut rest = points;
        for (strip, front) in &self.open {
            let front = &self.fronts[front.clone()];
            let arrivals = touching(&mut rest, strip).iter().map(|&point| Node {
                u: point.u,
                v,
                id: target.vertex(point, strip.side),
            });
            self.arrivals.clear();
            self.arrivals.extend(arrivals);
            let mut triangle = |nodes| target.triangle(*strip, nodes);
            join(front, &self.arrivals, &mut self.chain, &mut triangle);
            fill_valleys(&mut self.chain, &mut triangle);
            self.kept.extend(
                self.chain
                    .iter()
                    .filter(|node| node.v < v)
                    .map(|&node| (node, strip.plane, strip.side)),
            );
        }

        self.open.clear();
        self.fronts.clear();
        let (mut rest, mut kept) = (points, self.kept.iter().peekable());
        for strip in strips {
            let start = self.fronts.len();
            let mut take_kept = |fronts: &mut Vec<Node>, limit| {
                while let Some((node, ..)) = kept.next_if(|&&(node, plane, side)| {
                    (plane, side) == (strip.plane, strip.side) && node.u <= limit
                }) {
                    fronts.push(*node);
                }
            };
            for &point in touching(&mut rest, strip) {
                take_kept(&mut self.fronts, point.u);
                self.fronts.push(Node { u: point.u, v, id: target.vertex(point, strip.side) });
            }
            take_kept(&mut self.fronts, strip.u1);
            self.open.push((*strip, start..self.fronts.len()));
        }
    }
}

/// The points on a strip, its ends included. Those before it are dropped from `points`.
fn touching<'a>(points: &mut &'a [Point], strip: &Strip) -> &'a [Point] {
    let count = |points: &[Point], limit| {
        points
            .iter()
            .take_while(|point| order(point.plane, point.u) < order(strip.plane, limit))
            .count()
    };
    *points = &points[count(points, strip.u0)..];
    &points[..count(points, strip.u1 + 1)]
}

/// Raises the front to each arrival, into `chain`.
fn join(
    mut front: &[Node],
    arrivals: &[Node],
    chain: &mut Vec<Node>,
    triangle: &mut impl FnMut([Node; 3]),
) {
    chain.clear();
    for &arrival in arrivals {
        let left;
        (left, front) = front.split_at(front.partition_point(|node| node.u < arrival.u));
        chain.extend_from_slice(left);
        if let (Some(&left), Some(&right)) = (chain.last(), front.first()) {
            triangle([left, right, arrival]);
        }
        // A node straight beneath the arrival is covered from both sides.
        if let [beneath, rest @ ..] = front
            && beneath.u == arrival.u
        {
            if let Some(&right) = rest.first() {
                triangle([*beneath, right, arrival]);
            }
            front = rest;
        }
        chain.push(arrival);
    }
    chain.extend_from_slice(front);
}

/// Reduces a chain to its upper convex hull. Nodes in a straight line all stay.
fn fill_valleys(chain: &mut Vec<Node>, triangle: &mut impl FnMut([Node; 3])) {
    let mut len = 0;
    for next in 0..chain.len() {
        let c = chain[next];
        while let [.., a, b] = chain[..len]
            && i64::from(b.u - a.u) * i64::from(c.v - a.v)
                > i64::from(b.v - a.v) * i64::from(c.u - a.u)
        {
            triangle([a, b, c]);
            len -= 1;
        }
        chain[len] = c;
        len += 1;
    }
    chain.truncate(len);
}
