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

use std::{mem, ops::Range};

use super::slice::{Crossings, Face, Point, Strip, Touching};

/// A vertex of a front.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Node<C> {
    u: i32,
    v: i32,
    corner: C,
}

/// Receives triangles, in which a `C` stands for each vertex.
pub(super) trait Target<C> {
    fn corner(&mut self, point: Point, face: Face) -> C;
    /// The corners are counter-clockwise in (u, v).
    fn triangle(&mut self, face: Face, corners: [&C; 3]);
}

/// A strip of the current row.
struct Open {
    face: Face,
    /// Where its front ends in [`Sweep::fronts`]. It starts where the one before it ends.
    front_end: u32,
}

/// Most fronts have at most this many nodes.
const SHORT_FRONT: usize = 4;

/// Nodes written into room that is known to be large enough.
struct Chain<'a, C> {
    room: &'a mut [Node<C>],
    len: usize,
}

impl<C: Copy> Chain<'_, C> {
    #[inline(always)]
    fn push(&mut self, node: Node<C>) {
        self.room[self.len] = node;
        self.len += 1;
    }

    /// Copying a fixed number and keeping some is quicker than a loop whose end cannot be predicted.
    #[inline(always)]
    fn append(&mut self, source: &[Node<C>], range: Range<usize>) {
        let count = range.end - range.start;
        if count <= SHORT_FRONT {
            self.room[self.len..][..SHORT_FRONT]
                .copy_from_slice(&source[range.start..][..SHORT_FRONT]);
        } else {
            self.room[self.len..][..count].copy_from_slice(&source[range]);
        }
        self.len += count;
    }
}

/// The regions of any number of parallel planes, triangulated up to the current row.
#[derive(Default)]
pub(super) struct Sweep<C> {
    open: Vec<Open>,
    fronts: Vec<Node<C>>,
    /// The fronts of the strips below the line, once they are raised to its points.
    raised: Vec<Node<C>>,
    /// The parts of `raised` that lie under the line, and so pass on to a strip above.
    slopes: Vec<Range<usize>>,
}

impl<C: Copy + Default> Sweep<C> {
    /// The vertices that it holds.
    pub fn len(&self) -> usize {
        self.open.last().map_or(0, |last| last.front_end as usize)
    }

    #[inline]
    pub fn cross(&mut self, crossings: &Crossings, target: &mut impl Target<C>) {
        // A point joins at most the two strips that meet at it.
        let room = self.len() + 2 * crossings.points.len() + SHORT_FRONT;
        if self.fronts.len() < room {
            self.fronts.resize(room, Node::default());
            self.raised.resize(room, Node::default());
        }
        let mut below_start = 0;
        let mut above_start = 0;
        for line in &crossings.lines {
            let below = mem::replace(&mut below_start, line.below_end as usize)..below_start;
            let above = mem::replace(&mut above_start, line.above_end as usize)..above_start;
            self.close(line.v, &crossings.points, &crossings.below[below], target);
            self.open(line.v, &crossings.points, &crossings.above[above], target);
        }
    }

    /// Triangulates the strips below the line up to its points.
    #[inline]
    fn close(&mut self, v: i32, points: &[Point], below: &[Touching], target: &mut impl Target<C>) {
        let fronts = &self.fronts[..];
        let mut raised = Chain { room: &mut self.raised, len: 0 };
        self.slopes.clear();
        let mut front_start = 0;
        for (&Open { face, front_end }, &touching) in self.open.iter().zip(below) {
            let front = mem::replace(&mut front_start, front_end as usize)..front_start;
            let start = raised.len;
            let arrivals = touching.of(points);
            if arrivals.is_empty() {
                raised.append(fronts, front);
                self.slopes.push(start..raised.len);
                continue;
            }
            join(&fronts[front], arrivals, v, face, &mut raised, target);
            let chain = &mut raised.room[start..raised.len];
            let kept = fill_valleys(chain, |corners| target.triangle(face, corners));
            // The arrivals form the chain's flat top, and older nodes slope away on either side.
            let left = chain.iter().take_while(|node| node.v < v).count();
            let right = left + arrivals.len();
            for slope in [0..left, right..kept] {
                if !slope.is_empty() {
                    self.slopes.push(start + slope.start..start + slope.end);
                }
            }
        }
    }

    /// Gives the strips above the line their fronts.
    #[inline]
    fn open(&mut self, v: i32, points: &[Point], above: &[Strip], target: &mut impl Target<C>) {
        let raised = &self.raised[..];
        let mut fronts = Chain { room: &mut self.fronts, len: 0 };
        let mut slopes = self.slopes.iter().cloned();
        self.open.clear();
        self.open.extend(above.iter().map(|strip| {
            let points = strip.points.of(points);
            if strip.left_runs_on {
                fronts.append(raised, slopes.next().unwrap_or_default());
            }
            for &point in points {
                fronts.push(Node { u: point.u, v, corner: target.corner(point, strip.face) });
            }
            // Without points, the whole front came in one piece.
            if strip.right_runs_on && !points.is_empty() {
                fronts.append(raised, slopes.next().unwrap_or_default());
            }
            Open { face: strip.face, front_end: fronts.len as u32 }
        }));
    }
}

impl Touching {
    #[inline]
    fn of(self, points: &[Point]) -> &[Point] {
        &points[self.start as usize..self.end as usize]
    }
}

/// Raises the front to each arrival, and appends the result to `chain`.
#[inline]
fn join<C: Copy>(
    mut front: &[Node<C>],
    arrivals: &[Point],
    v: i32,
    face: Face,
    chain: &mut Chain<C>,
    target: &mut impl Target<C>,
) {
    let start = chain.len;
    for &point in arrivals {
        let arrival = Node { u: point.u, v, corner: target.corner(point, face) };
        while let [node, rest @ ..] = front
            && node.u < arrival.u
        {
            chain.push(*node);
            front = rest;
        }
        if let [next, rest @ ..] = front {
            if chain.len > start {
                let last = &chain.room[chain.len - 1];
                target.triangle(face, [&last.corner, &next.corner, &arrival.corner]);
            }
            // A node straight beneath the arrival is covered from both sides.
            if next.u == arrival.u {
                if let Some(beyond) = rest.first() {
                    target.triangle(face, [&next.corner, &beyond.corner, &arrival.corner]);
                }
                front = rest;
            }
        }
        chain.push(arrival);
    }
    front.iter().for_each(|&node| chain.push(node));
}

/// Reduces a chain to its upper convex hull, and returns the length of that. Nodes in a straight
/// line all stay.
#[inline]
fn fill_valleys<C: Copy>(chain: &mut [Node<C>], mut triangle: impl FnMut([&C; 3])) -> usize {
    let mut len = chain.len().min(2);
    for next in 2..chain.len() {
        let c = &chain[next];
        while let [.., a, b] = &chain[..len]
            && i64::from(b.u - a.u) * i64::from(c.v - a.v)
                > i64::from(b.v - a.v) * i64::from(c.u - a.u)
        {
            triangle([&a.corner, &b.corner, &c.corner]);
            len -= 1;
        }
        chain[len] = *c;
        len += 1;
    }
    len
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each triangle, as the letters of its corners.
    impl Target<char> for Vec<String> {
        fn corner(&mut self, point: Point, _: Face) -> char {
            char::from_u32(point.vertex).unwrap()
        }

        fn triangle(&mut self, _: Face, corners: [&char; 3]) {
            self.push(String::from_iter(corners));
        }
    }

    #[test]
    fn the_example_at_the_head_of_this_file_holds() {
        let node = |u, v, corner| Node { u, v, corner };
        let front = [node(0, 3, 'a'), node(1, 0, 'b'), node(3, 0, 'c'), node(4, 2, 'd')];
        let arrival = Point { u: 2, vertex: 'p'.into() };
        let mut triangles = Vec::<String>::new();
        let mut chain = Chain { room: &mut [Node::default(); 5], len: 0 };
        join(&front, &[arrival], 4, Face::default(), &mut chain, &mut triangles);
        let kept = fill_valleys(chain.room, |corners| triangles.triangle(Face::default(), corners));
        assert_eq!(triangles, ["bcp", "abp", "pcd"]);
        assert_eq!(chain.room[..kept], [front[0], node(2, 4, 'p'), front[3]]);
    }
}
