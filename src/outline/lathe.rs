//! Revolves an outline into a smooth, watertight mesh.

use std::{collections::HashSet, f64::consts::FRAC_PI_2};

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use voxlathe_formats::Mesh;

use super::{Outline, Point, TOLERANCE, arc_step};
use crate::Error;

impl Outline {
    /// The mesh of a full turn, or with `cutaway` of the three quarters from +x to −y, closed by two flat faces.
    pub fn lathe(&self, cutaway: bool) -> Result<Mesh, Error> {
        // Finer voxels need no finer mesh, as long as it stays well within one of them.
        let radius = self.range(0).end.max(1.0);
        let tolerance = (radius / 5000.0).clamp(TOLERANCE, 0.1);
        let contours: Vec<_> = self.simplified(tolerance).unpinched().contours().collect();
        let points = contours.concat();
        let mut edges = Vec::new();
        for contour in &contours {
            let first = edges.len();
            edges.extend(
                (0..contour.len()).map(|at| [first + at, first + (at + 1) % contour.len()]),
            );
        }
        let quarter = (FRAC_PI_2 / arc_step(radius, 2.0 * tolerance)).ceil().max(24.0) as usize;
        let (steps, meridians) =
            if cutaway { (3 * quarter, 3 * quarter + 1) } else { (4 * quarter, 4 * quarter) };

        // A point on the axis is one vertex, and any other is one for each meridian.
        let (mut vertices, mut firsts) = (Vec::new(), Vec::new());
        for &[radius, z] in &points {
            firsts.push(vertices.len());
            vertices.extend((0..if radius == 0.0 { 1 } else { meridians }).map(|meridian| {
                let (sin, cos) =
                    (FRAC_PI_2 * (meridian % quarter) as f64 / quarter as f64).sin_cos();
                let [x, y] =
                    [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][meridian / quarter];
                [radius * x + 0.0, radius * y + 0.0, z].map(|c| c as f32)
            }));
        }
        let vertex = |point: usize, step: usize| {
            (firsts[point] + if points[point][0] == 0.0 { 0 } else { step % meridians }) as u32
        };
        let mut triangles = Vec::new();
        for (&[a, b], step) in
            edges.iter().flat_map(|edge| (0..steps).map(move |step| (edge, step)))
        {
            let [a0, a1, b0, b1] =
                [vertex(a, step), vertex(a, step + 1), vertex(b, step), vertex(b, step + 1)];
            triangles.extend((a0 != a1).then_some([a0, a1, b1]));
            triangles.extend((b0 != b1).then_some([a0, b1, b0]));
        }
        if cutaway {
            let faces = triangulate(&points, &edges).ok_or_else(|| Error::usage("the outline touches itself, so it has no smooth cut face; leave out --cutaway or --smooth"))?;
            for [a, b, c] in faces {
                triangles.extend([
                    [a, b, c].map(|point| vertex(point, 0)),
                    [a, c, b].map(|point| vertex(point, steps)),
                ]);
            }
        }
        Ok(Mesh::new(vertices, triangles)?)
    }
}

/// Counter-clockwise triangles that fill the left of the edges and use every point.
fn triangulate(points: &[Point], edges: &[[usize; 2]]) -> Option<Vec<[usize; 3]>> {
    let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
    let handles: Vec<_> =
        points.iter().map(|&point| mesh.insert(point.into()).ok()).collect::<Option<_>>()?;
    if mesh.num_vertices() != points.len()
        || edges.iter().any(|&[a, b]| mesh.try_add_constraint(handles[a], handles[b]).len() != 1)
    {
        return None;
    }
    let mut pending: Vec<_> = edges
        .iter()
        .map(|&[a, b]| mesh.get_edge_from_neighbors(handles[a], handles[b])?.face().as_inner())
        .collect::<Option<_>>()?;
    let (mut seen, mut triangles) = (HashSet::new(), Vec::new());
    while let Some(face) = pending.pop() {
        if seen.insert(face.fix()) {
            triangles.push(face.vertices().map(|vertex| vertex.fix().index()));
            pending.extend(
                face.adjacent_edges()
                    .iter()
                    .filter(|edge| !edge.is_constraint_edge())
                    .filter_map(|edge| edge.rev().face().as_inner()),
            );
        }
    }
    Some(triangles)
}
