//! Revolves an outline into a smooth, watertight mesh.

use std::f64::consts::FRAC_PI_2;

use super::{FAR, Outline, Point, TOLERANCE, arc_step};
use crate::{
    Fault,
    body::{Solid, triangulate},
    message::{message, option},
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

    /// The outline as its smooth mesh has it.
    pub fn for_mesh(&self) -> Self {
        // The wall under a lip may reach across the axis.
        self.between(-FAR..FAR).simplified(self.mesh_tolerance()).unpinched()
    }

    /// The contours of its smooth mesh.
    pub fn mesh_contours(&self) -> Vec<Vec<Point>> {
        self.for_mesh().contours().collect()
    }

    /// The mesh of a full turn.
    pub fn lathe(&self) -> Solid {
        self.turned(4).solid
    }

    /// The mesh of the three quarters from +x to −y, closed by two flat faces.
    pub fn lathe_three_quarters(&self) -> Result<Solid, Fault> {
        let mut turned = self.turned(3);
        let faces = triangulate(&turned.points, &turned.edges).ok_or_else(|| {
            Fault::usage(message![
                "the outline touches itself, so it has no smooth cut face; leave out ",
                option("cutaway"),
                " or ",
                option("smooth"),
            ])
        })?;
        for [a, b, c] in faces {
            let first = [a, b, c].map(|point| turned.vertex(point, 0));
            let last = [a, c, b].map(|point| turned.vertex(point, turned.meridians - 1));
            turned.solid.triangles.extend([first, last]);
        }
        Ok(turned.solid)
    }

    fn turned(&self, quarters: usize) -> Turned {
        let contours = self.mesh_contours();
        let quarter = self.quarter_steps();
        let steps = quarters * quarter;
        let mut turned = Turned {
            solid: Solid::default(),
            points: contours.concat(),
            edges: edges(&contours),
            firsts: Vec::new(),
            meridians: if quarters == 4 { steps } else { steps + 1 },
        };
        let directions: Vec<_> = (0..turned.meridians).map(|at| direction(at, quarter)).collect();
        for &[radius, z] in &turned.points {
            turned.firsts.push(turned.solid.vertices.len());
            for [x, y] in &directions[..if radius == 0.0 { 1 } else { turned.meridians }] {
                turned.solid.add([radius * x, radius * y, z]);
            }
        }
        for &[a, b] in &turned.edges {
            for step in 0..steps {
                let corners = [(a, step), (a, step + 1), (b, step + 1), (b, step)];
                turned.solid.add_quad(corners.map(|(point, step)| turned.vertex(point, step)));
            }
        }
        turned
    }
}

/// The surface that contours sweep. A point on the axis is one vertex, and any other is one for each meridian.
struct Turned {
    solid: Solid,
    points: Vec<Point>,
    edges: Vec<[usize; 2]>,
    /// The first vertex of each point.
    firsts: Vec<usize>,
    meridians: usize,
}

impl Turned {
    fn vertex(&self, point: usize, step: usize) -> u32 {
        let meridian = if self.points[point][0] == 0.0 { 0 } else { step % self.meridians };
        (self.firsts[point] + meridian) as u32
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
    let (sin, cos) = libm::sincos(FRAC_PI_2 * (meridian % quarter) as f64 / quarter as f64);
    [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][meridian / quarter]
}
