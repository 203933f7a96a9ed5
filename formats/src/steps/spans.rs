//! Set operations on the spans of a layer. Each list is ordered by y and then by x.

pub(super) use crate::volume::{layer, within};
use crate::{Span, volume::difference};

/// The voxels of `a` that `b` lacks.
pub(super) fn without(a: &[Span], b: &[Span]) -> Vec<Span> {
    let mut rest = Vec::new();
    difference(a, b, 0, &mut rest);
    rest
}

/// The voxels that both have.
pub(super) fn in_both(mut a: &[Span], mut b: &[Span]) -> Vec<Span> {
    let mut shared = Vec::with_capacity(a.len().min(b.len()));
    while let (Some(one), Some(other)) = (a.first(), b.first()) {
        let overlap = Span { y: one.y, x0: one.x0.max(other.x0), x1: one.x1.min(other.x1) };
        if one.y == other.y && overlap.x0 < overlap.x1 {
            shared.push(overlap);
        }
        if (one.y, one.x1) < (other.y, other.x1) {
            a = &a[1..];
        } else {
            b = &b[1..];
        }
    }
    shared
}

/// The voxels that either has.
pub(super) fn in_either(a: &[Span], b: &[Span]) -> Vec<Span> {
    let mut all = [a, b].concat();
    Span::merge(&mut all);
    all
}

/// The voxels moved along x and y.
pub(super) fn shifted(spans: &[Span], dx: i32, dy: i32) -> Vec<Span> {
    spans.iter().map(|span| span.moved(dx, dy)).collect()
}

/// The voxels of `own` that share a face with an empty cell.
pub(super) fn exposed(below: &[Span], own: &[Span], above: &[Span]) -> Vec<Span> {
    let mut covered = in_both(&without_ends(own), &in_both(below, above));
    for dy in [-1, 1] {
        covered = in_both(&covered, &shifted(own, 0, dy));
    }
    without(own, &covered)
}

/// The voxels that have a neighbour on both sides along x.
pub(super) fn without_ends(spans: &[Span]) -> Vec<Span> {
    let inner = spans.iter().map(|span| Span { x0: span.x0 + 1, x1: span.x1 - 1, ..*span });
    inner.filter(|span| span.x0 < span.x1).collect()
}

/// The position of each voxel of a layer in turn.
pub(super) fn cells(spans: &[Span], z: i32) -> impl Iterator<Item = [i32; 3]> {
    spans.iter().flat_map(move |span| (span.x0..span.x1).map(move |x| [x, span.y, z]))
}
