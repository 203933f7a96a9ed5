//! The exposed faces of a layer as strips, and the corners of the regions that they form.
//!
//! Lattice point `(x, y, z)` is the least corner of voxel `(x, y, z)`.

use std::{cmp::Ordering, sync::Arc};

use crate::{
    Label, Span, Volume,
    volume::{difference, labelled},
};

/// What faces must share to be merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side {
    pub label: Label,
    /// Whether the face looks along its axis, and not against it.
    pub positive: bool,
}

/// The faces `u0..u1` of one row of one plane. Lists of strips are sorted, and never overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Strip {
    pub plane: i32,
    pub u0: i32,
    pub u1: i32,
    pub side: Side,
}

/// A vertex in a lattice plane, seen from one family of strips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub plane: i32,
    pub u: i32,
    /// Its place in [`Slice::by_y`].
    pub index: u32,
}

/// One layer and its upright faces.
#[derive(Default)]
pub(super) struct Walls {
    spans: Vec<Span>,
    /// Faces across x: the plane is x, and u is y.
    pub across_x: Vec<Strip>,
    /// Faces across y: the plane is y, and u is x.
    pub across_y: Vec<Strip>,
}

/// Everything that happens in the lattice plane under layer `z`.
pub(super) struct Slice {
    pub z: i32,
    /// The layer above the plane.
    pub walls: Arc<Walls>,
    /// The faces in the plane itself: `plane` is their row y, and u is x.
    pub flat: Vec<Strip>,
    /// The vertices, by y and then x.
    pub by_y: Vec<Point>,
    /// The same vertices, by x and then y.
    pub by_x: Vec<Point>,
}

/// Turns layers into slices, from the bottom up.
pub(super) struct Slicer<'a> {
    /// Where colours come from. Without it, every face has label 1.
    labels: Option<&'a dyn Volume>,
    below: Arc<Walls>,
}

impl<'a> Slicer<'a> {
    pub fn new(labels: Option<&'a dyn Volume>) -> Self {
        Self { labels, below: Arc::default() }
    }

    /// The slice between the previous layer and this one.
    pub fn slice(&mut self, z: i32, spans: Vec<Span>) -> Slice {
        let walls = Arc::new(self.walls(z, spans));
        let below = std::mem::replace(&mut self.below, Arc::clone(&walls));
        let (mut flat, mut exposed) = (Vec::new(), Vec::new());
        for (own, cover, z, positive) in [(&below, &walls, z - 1, true), (&walls, &below, z, false)]
        {
            difference(&own.spans, &cover.spans, 0, &mut exposed);
            self.paint(z, &exposed, |Span { y, x0, x1 }, label| {
                flat.push(Strip { plane: y, u0: x0, u1: x1, side: Side { label, positive } })
            });
        }
        flat.sort_by_key(|strip| order(strip.plane, strip.u0));

        let mut corners = Vec::new();
        changes(&flat, 1, &flat, |y, x| corners.push((y, x)));
        changes(&below.across_y, 0, &walls.across_y, |y, x| corners.push((y, x)));
        changes(&below.across_x, 0, &walls.across_x, |x, y| corners.push((y, x)));
        corners.sort_by_key(|&(y, x)| order(y, x));
        corners.dedup();
        let by_y: Vec<_> = corners
            .iter()
            .zip(0..)
            .map(|(&(y, x), index)| Point { plane: y, u: x, index })
            .collect();
        let mut by_x: Vec<_> =
            by_y.iter().map(|point| Point { plane: point.u, u: point.plane, ..*point }).collect();
        by_x.sort_unstable_by_key(|point| order(point.plane, point.u));
        Slice { z, walls, flat, by_y, by_x }
    }

    fn walls(&self, z: i32, spans: Vec<Span>) -> Walls {
        let (mut across_x, mut across_y, mut exposed) = (Vec::new(), Vec::new(), Vec::new());
        for positive in [false, true] {
            let step = i32::from(positive);
            difference(&spans, &spans, 1 - 2 * step, &mut exposed);
            self.paint(z, &exposed, |Span { y, x0, x1 }, label| {
                across_y.push(Strip {
                    plane: y + step,
                    u0: x0,
                    u1: x1,
                    side: Side { label, positive },
                })
            });
            exposed.clear();
            exposed.extend(
                spans
                    .iter()
                    .map(|span| Span::voxel(if positive { span.x1 - 1 } else { span.x0 }, span.y)),
            );
            self.paint(z, &exposed, |Span { y, x0, .. }, label| {
                across_x.push(Strip {
                    plane: x0 + step,
                    u0: y,
                    u1: y + 1,
                    side: Side { label, positive },
                })
            });
        }
        across_y.sort_by_key(|strip| order(strip.plane, strip.u0));
        across_x.sort_unstable_by_key(|strip| order(strip.plane, strip.u0));
        across_x.dedup_by(|next, strip| {
            let joins = (next.plane, next.u0, next.side) == (strip.plane, strip.u1, strip.side);
            if joins {
                strip.u1 = next.u1;
            }
            joins
        });
        Walls { spans, across_x, across_y }
    }

    /// Cuts spans where their label changes.
    fn paint(&self, z: i32, spans: &[Span], mut each: impl FnMut(Span, Label)) {
        let Some(volume) = self.labels.filter(|_| !spans.is_empty()) else {
            return spans.iter().for_each(|&span| each(span, 1));
        };
        let mut labels = Vec::new();
        volume.labels(z, spans, &mut labels);
        for (Span { y, mut x0, .. }, labels) in labelled(spans, &labels) {
            for run in labels.chunk_by(|a, b| a == b) {
                let x1 = x0 + run.len() as i32;
                each(Span { y, x0, x1 }, run[0]);
                x0 = x1;
            }
        }
    }
}

/// Sorts like the pair, in one comparison.
pub(super) fn order(plane: i32, u: i32) -> i64 {
    (i64::from(plane) << 32) + i64::from(u)
}

/// Reports each end of a strip that only one of two neighbouring rows has: there, the
/// outline of a region turns. `old` is moved by `shift` planes first.
fn changes(old: &[Strip], shift: i32, new: &[Strip], mut corner: impl FnMut(i32, i32)) {
    for start in [true, false] {
        let end = |strips: &[Strip], at: usize, shift| {
            strips.get(at).map(|s| (s.plane + shift, if start { s.u0 } else { s.u1 }, s.side))
        };
        let (mut i, mut j) = (0, 0);
        loop {
            let (ordering, (plane, u, _)) = match (end(old, i, shift), end(new, j, 0)) {
                (Some(a), Some(b)) => (a.cmp(&b), a.min(b)),
                (Some(a), None) => (Ordering::Less, a),
                (None, Some(b)) => (Ordering::Greater, b),
                (None, None) => break,
            };
            if ordering.is_ne() {
                corner(plane, u);
            }
            i += usize::from(ordering.is_le());
            j += usize::from(ordering.is_ge());
        }
    }
}
