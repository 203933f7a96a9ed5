//! Revolves an outline into a smooth, watertight mesh.

use std::f64::consts::FRAC_PI_2;

use super::{Outline, Point, TOLERANCE, arc_step};
use crate::{
    Error,
    solid::{Solid, triangulate},
};

/// Finer voxels need no finer mesh, as long as it stays well within one of them.
const COARSEST_TOLERANCE: f64 = 0.1;
/// Up to that, a mesh may stray by its radius over this.
const RADII_PER_TOLERANCE: f64 = 5000.0;
/// The fewest steps in a quarter turn, so that a small shape still looks round.
const MIN_QUARTER_STEPS: f64 = 24.0;

impl Outline {
    /// How far the smooth mesh of this outline may stray from it.
    pub fn mesh_tolerance(&self) -> f64 {
        (self.radii().end / RADII_PER_TOLERANCE).clamp(TOLERANCE, COARSEST_TOLERANCE)
    }

    /// The steps in a quarter turn of its smooth mesh.
    pub fn quarter_steps(&self) -> usize {
        let step = arc_step(self.radii().end.max(1.0), 2.0 * self.mesh_tolerance());
        (FRAC_PI_2 / step).ceil().max(MIN_QUARTER_STEPS) as usize
    }

    /// The contours of its smooth mesh.
    pub fn mesh_contours(&self) -> Vec<Vec<Point>> {
        self.simplified(self.mesh_tolerance()).unpinched().contours().collect()
    }

    /// The mesh of a full turn, or with `cutaway` of the three quarters from +x to −y, closed by two flat faces.
    pub fn lathe(&self, cutaway: bool) -> Result<Solid, Error> {
        let contours = self.mesh_contours();
        let points = contours.concat();
        let edges = edges(&contours);
        let quarter = self.quarter_steps();
        let steps = if cutaway { 3 * quarter } else { 4 * quarter };
        let meridians = if cutaway { steps + 1 } else { steps };

        // A point on the axis is one vertex, and any other is one for each meridian.
        let mut solid = Solid::default();
        let mut firsts = Vec::new();
        for &[radius, z] in &points {
            firsts.push(solid.vertices.len());
            for meridian in 0..if radius == 0.0 { 1 } else { meridians } {
                let [x, y] = direction(meridian, quarter);
                solid.add([radius * x, radius * y, z]);
            }
        }
        let vertex = |point: usize, step: usize| {
            let meridian = if points[point][0] == 0.0 { 0 } else { step % meridians };
            (firsts[point] + meridian) as u32
        };
        for &[a, b] in &edges {
            for step in 0..steps {
                let next = step + 1;
                solid.add_quad([
                    vertex(a, step),
                    vertex(a, next),
                    vertex(b, next),
                    vertex(b, step),
                ]);
            }
        }
        if cutaway {
            let faces = triangulate(&points, &edges).ok_or_else(|| {
                Error::usage(
                    "the outline touches itself, so it has no smooth cut face; leave out `cutaway` or `smooth`",
                )
            })?;
            for [a, b, c] in faces {
                solid.triangles.push([a, b, c].map(|point| vertex(point, 0)));
                solid.triangles.push([a, c, b].map(|point| vertex(point, steps)));
            }
        }
        Ok(solid)
    }
}

/// The edges of closed contours, as places in the list of all their points.
fn edges(contours: &[Vec<Point>]) -> Vec<[usize; 2]> {
    let mut edges = Vec::new();
    for contour in contours {
        let first = edges.len();
        edges.extend((0..contour.len()).map(|at| [first + at, first + (at + 1) % contour.len()]));
    }
    edges
}

/// The unit vector of a meridian. Quarter turns are exact, so the mesh is symmetric.
fn direction(meridian: usize, quarter: usize) -> [f64; 2] {
    let (sin, cos) = (FRAC_PI_2 * (meridian % quarter) as f64 / quarter as f64).sin_cos();
    [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][meridian / quarter]
}
