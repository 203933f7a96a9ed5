//! Closed triangle meshes that are being built, cut or made into voxels.
//!
//! Coordinates are in voxels, and every triangle is counter-clockwise when seen from outside.

mod cut;
mod fill;
mod sample;

use voxlathe_formats::Mesh;

pub(crate) use cut::Side;
pub(crate) use fill::triangulate;
pub(crate) use sample::Thin;

use crate::Error;

/// A point or a direction in space.
pub(crate) type Vector = [f64; 3];

/// The surface of a solid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solid {
    /// As files store them, so that what is measured is what is written.
    pub vertices: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Solid {
    /// Adds a vertex, and gives its number.
    pub fn add(&mut self, position: Vector) -> u32 {
        // Adding 0 turns −0 into 0.
        self.vertices.push(position.map(|coordinate| coordinate as f32 + 0.0));
        self.vertices.len() as u32 - 1
    }

    pub fn position(&self, vertex: u32) -> Vector {
        self.vertices[vertex as usize].map(f64::from)
    }

    /// Adds the two triangles of a quadrilateral, or one where a vertex is given twice.
    pub fn add_quad(&mut self, [a, b, c, d]: [u32; 4]) {
        let halves = [[a, b, c], [a, c, d]];
        self.triangles.extend(halves.into_iter().filter(|&[a, b, c]| a != b && b != c && c != a));
    }

    /// The outward normal of a triangle, as long as twice its area.
    pub fn normal(&self, triangle: [u32; 3]) -> Vector {
        let [a, b, c] = triangle.map(|vertex| self.position(vertex));
        let u = [0, 1, 2].map(|axis| b[axis] - a[axis]);
        let v = [0, 1, 2].map(|axis| c[axis] - a[axis]);
        [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
    }

    pub fn move_by(&mut self, step: Vector) {
        for vertex in &mut self.vertices {
            *vertex = [0, 1, 2].map(|axis| vertex[axis] + step[axis] as f32);
        }
    }

    /// Drops the vertices that no triangle uses.
    pub fn tidy(&mut self) {
        let mut numbers = vec![None; self.vertices.len()];
        let mut used = Vec::new();
        for vertex in self.triangles.as_flattened_mut() {
            *vertex = *numbers[*vertex as usize].get_or_insert_with(|| {
                used.push(self.vertices[*vertex as usize]);
                used.len() as u32 - 1
            });
        }
        self.vertices = used;
    }

    pub fn into_mesh(self) -> Result<Mesh, Error> {
        Ok(Mesh::new(self.vertices, self.triangles)?)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use std::collections::HashSet;

    use super::*;

    pub fn cuboid(min: Vector, max: Vector) -> Solid {
        let mut solid = Solid::default();
        for corner in 0..8 {
            solid.add([0, 1, 2].map(|axis| [min, max][corner >> axis & 1][axis]));
        }
        let faces =
            [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        faces.into_iter().for_each(|face| solid.add_quad(face));
        solid
    }

    /// The volume of a solid, which must have one triangle on each side of every edge.
    pub fn closed_volume(solid: &Solid) -> f64 {
        let edges = solid.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let edges: HashSet<_> = edges.collect();
        assert_eq!(edges.len(), 3 * solid.triangles.len());
        assert!(edges.iter().all(|&[a, b]| edges.contains(&[b, a])));
        let column = |&triangle: &[u32; 3]| {
            let height: f64 = triangle.iter().map(|&vertex| solid.position(vertex)[2]).sum();
            solid.normal(triangle)[2] * height / 6.0
        };
        solid.triangles.iter().map(column).sum()
    }
}
