//! Fills a flat region with triangles.

use std::collections::HashSet;

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// Counter-clockwise triangles that fill the left of the edges, and use every point that lies there.
///
/// The edges must form closed loops. Gives `None` if two points coincide or two edges cross.
pub(crate) fn triangulate(points: &[[f64; 2]], edges: &[[usize; 2]]) -> Option<Vec<[usize; 3]>> {
    triangulate_with_creases(points, edges, &[])
}

/// The same, with an edge along each of `creases` that crosses no other.
pub(crate) fn triangulate_with_creases(
    points: &[[f64; 2]],
    edges: &[[usize; 2]],
    creases: &[[usize; 2]],
) -> Option<Vec<[usize; 3]>> {
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let handles: Vec<_> =
        points.iter().map(|&point| mesh.insert(point.into()).ok()).collect::<Option<_>>()?;
    if mesh.num_vertices() != points.len() {
        return None;
    }
    for &[a, b] in edges {
        if mesh.try_add_constraint(handles[a], handles[b]).len() != 1 {
            return None;
        }
    }
    let borders: HashSet<_> = edges.iter().copied().flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    for &[a, b] in creases {
        mesh.try_add_constraint(handles[a], handles[b]);
    }
    // The region is flooded from its edges, and the flood stops at them.
    let left_of = |&[a, b]: &[usize; 2]| {
        mesh.get_edge_from_neighbors(handles[a], handles[b])?.face().as_inner()
    };
    let mut pending: Vec<_> = edges.iter().map(left_of).collect::<Option<_>>()?;
    let mut seen = HashSet::new();
    let mut triangles = Vec::new();
    while let Some(face) = pending.pop() {
        if !seen.insert(face.fix()) {
            continue;
        }
        triangles.push(face.vertices().map(|vertex| vertex.fix().index()));
        for edge in face.adjacent_edges() {
            if edge.is_constraint_edge()
                && borders.contains(&edge.vertices().map(|end| end.fix().index()))
            {
                continue;
            }
            // A flood that gets out was started on the outside of a loop.
            pending.push(edge.rev().face().as_inner()?);
        }
    }
    Some(triangles)
}
