//! Triangle meshes as values.

mod colored;
mod cutouts;
pub(crate) mod finish;
mod normals;
mod repair;
pub(crate) mod texture;

pub use colored::ColoredMesh;
pub(crate) use colored::{Look, Material, check_size};
use glam::{DVec3, Vec3, Vec3A};
pub use normals::Shaded;
pub use repair::Repaired;
pub(crate) use repair::{Repair, Welder, cap, winding};
pub use texture::Texture;

use crate::{Fault, Label};

/// A ready-made triangle mesh, in the units and axes of a [`Volume`](crate::Volume).
///
/// ```
/// use voxlathe_formats::Mesh;
///
/// let corners = vec![[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 1.0]];
/// let faces = vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
/// let mesh = Mesh::new(corners, faces)?.with_labels(vec![1, 1, 1, 2])?;
/// assert_eq!(mesh.volume(), 1.0);
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub(crate) vertices: Vec<[f32; 3]>,
    pub(crate) triangles: Vec<[u32; 3]>,
    pub(crate) labels: Vec<Label>,
}

impl Mesh {
    /// The most memory that shading, drawing or writing needs for each triangle.
    pub(crate) const WORKING_BYTES_PER_TRIANGLE: usize = 160;

    /// Joins vertices by triangles, each counter-clockwise when seen from outside. Every vertex
    /// has label 1.
    ///
    /// Fails when a triangle names a vertex that is not there, or a coordinate is not finite.
    pub fn try_new(vertices: Vec<[f32; 3]>, triangles: Vec<[u32; 3]>) -> Result<Self, Fault> {
        let count = vertices.len();
        if let Some(index) = triangles.iter().flatten().find(|&&index| index as usize >= count) {
            return Err(Fault::input(format!("a triangle uses vertex {index} of {count}")));
        }
        if let Some(at) = vertices.as_flattened().iter().position(|value| !value.is_finite()) {
            return Err(Fault::input(format!("vertex {} is not at a finite position", at / 3)));
        }
        Ok(Self { vertices, triangles, labels: vec![1; count] })
    }

    /// Gives each vertex a label, and so a colour and a class. `.ply`, `.glb`, `.3mf` and
    /// pictures blend the colours across each triangle.
    ///
    /// Fails unless there is one label for each vertex.
    pub fn try_with_labels(self, labels: Vec<Label>) -> Result<Self, Fault> {
        if labels.len() != self.vertices.len() {
            return Err(Fault::input(format!(
                "{} labels do not match {} vertices; give one for each",
                labels.len(),
                self.vertices.len()
            )));
        }
        Ok(Self { labels, ..self })
    }

    /// The position of each vertex.
    pub fn vertices(&self) -> &[[f32; 3]] {
        &self.vertices
    }

    /// The vertices of each triangle, counter-clockwise when seen from outside.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The label of each vertex.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The volume that a closed mesh encloses, in voxels.
    pub fn volume(&self) -> f64 {
        // Each triangle and the origin span a tetrahedron, whose volume has a sign.
        let spanned = |&triangle: &[u32; 3]| {
            let [a, b, c] = self.corners(triangle);
            a.dot(b.cross(c))
        };
        self.triangles.iter().map(spanned).sum::<f64>() / 6.0
    }

    /// The least and the greatest corner of the box around its triangles, if it has any.
    pub fn extremes(&self) -> Option<[[f32; 3]; 2]> {
        let mut points =
            self.triangles.as_flattened().iter().map(|&id| Vec3A::from(self.vertices[id as usize]));
        let first = points.next()?;
        Some(points.fold([first; 2], |[min, max], at| [min.min(at), max.max(at)]).map(Into::into))
    }

    pub(crate) fn corners(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|index| Vec3::from(self.vertices[index as usize]).as_dvec3())
    }
}

/// What most corners of a triangle have, or else what the first has.
pub(crate) fn of_most_corners<T: PartialEq>([a, b, c]: [T; 3]) -> T {
    if b == c { b } else { a }
}
