//! The mesh that geometry is built in: triangles that are counter-clockwise when seen from outside.
//!
//! A [`Mesh`] is what files hold: single precision, with a label at each vertex, and checked once
//! when it is made. A [`Solid`] is edited in place, and has double precision because a cut makes
//! vertices that single precision would merge. It becomes a `Mesh` only to be written.

use glam::{DAffine3, DVec3, Vec3};
use voxlathe_formats::Mesh;

use crate::Fault;

/// The surface of a solid, while it is built and inside a [`Body`](super::Body).
#[derive(Clone, Debug, Default)]
pub(crate) struct Solid {
    pub vertices: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// A box along the axes. That around nothing is the origin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Box3 {
    pub min: DVec3,
    pub max: DVec3,
}

impl Box3 {
    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Self {
        let boxes = points.into_iter().map(|point| Self { min: point, max: point });
        boxes.reduce(Self::union).unwrap_or_default()
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn size(self) -> DVec3 {
        self.max - self.min
    }

    pub fn centre(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// Whether they have a point in common.
    pub fn meets(self, other: Self) -> bool {
        self.min.max(other.min).cmple(self.max.min(other.max)).all()
    }

    /// The size of its largest coordinate, which rounding follows.
    pub fn farthest_coordinate(self) -> f64 {
        self.min.abs().max(self.max.abs()).max_element()
    }
}

impl Solid {
    /// The triangles of a mesh whose units are `unit` long, as they are.
    pub fn from_mesh(mesh: &Mesh, unit: f64) -> Self {
        let position = |&vertex: &[f32; 3]| Vec3::from(vertex).as_dvec3() * unit;
        Self {
            vertices: mesh.vertices().iter().map(position).collect(),
            triangles: mesh.triangles().to_vec(),
        }
    }

    pub fn cuboid(Box3 { min, max }: Box3) -> Self {
        let mut solid = Self::default();
        for corner in 0..8 {
            solid.add([0, 1, 2].map(|axis| [min, max][corner >> axis & 1][axis]));
        }
        let faces =
            [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        faces.into_iter().for_each(|face| solid.add_quad(face));
        solid
    }

    /// The surface from one point to another through rings with equally many corners. Rings that
    /// rise are anticlockwise from above.
    pub fn loft(start: DVec3, rings: &[Vec<DVec3>], end: DVec3) -> Self {
        let mut solid = Self::default();
        let count = rings.first().map_or(0, Vec::len);
        let mut loops = vec![vec![solid.add(start); count]];
        for ring in rings {
            loops.push(ring.iter().map(|&corner| solid.add(corner)).collect());
        }
        loops.push(vec![solid.add(end); count]);
        for (from, to) in loops.iter().zip(&loops[1..]) {
            for at in 0..count {
                let next = (at + 1) % count;
                solid.add_quad([from[at], from[next], to[next], to[at]]);
            }
        }
        solid
    }

    /// Adds a vertex, and gives its number.
    pub fn add(&mut self, position: impl Into<DVec3>) -> u32 {
        self.vertices.push(position.into());
        self.vertices.len() as u32 - 1
    }

    #[inline]
    pub fn position(&self, vertex: u32) -> DVec3 {
        self.vertices[vertex as usize]
    }

    #[inline]
    pub fn corners(&self, [a, b, c]: [u32; 3]) -> [DVec3; 3] {
        [self.position(a), self.position(b), self.position(c)]
    }

    /// Adds the two triangles of a quadrilateral, or one where a vertex is given twice.
    pub fn add_quad(&mut self, [a, b, c, d]: [u32; 4]) {
        let halves = [[a, b, c], [a, c, d]];
        self.triangles.extend(halves.into_iter().filter(|&[a, b, c]| a != b && b != c && c != a));
    }

    /// Adds another solid as a separate shell.
    pub fn append(&mut self, more: &Self) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(&more.vertices);
        self.triangles.extend(more.triangles.iter().map(|ids| ids.map(|vertex| first + vertex)));
    }

    /// The three edges of each triangle, in its direction.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
    }

    /// The outward normal of a triangle, as long as twice its area.
    #[inline]
    pub fn normal(&self, triangle: [u32; 3]) -> DVec3 {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(c - a)
    }

    /// The volume of the column between a triangle and the height 0, negative under a downward face.
    #[inline]
    pub fn column(&self, triangle: [u32; 3]) -> f64 {
        let [a, b, c] = self.corners(triangle);
        self.normal(triangle).z * (a.z + b.z + c.z) / 6.0
    }

    pub fn volume(&self) -> f64 {
        self.triangles.iter().map(|&triangle| self.column(triangle)).sum()
    }

    pub fn bounds(&self) -> Box3 {
        Box3::around(self.vertices.iter().copied())
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.vertices.iter_mut().for_each(|vertex| *vertex *= factor);
        self
    }

    pub fn transformed(&self, map: DAffine3) -> Self {
        Self {
            vertices: self.vertices.iter().map(|&vertex| map.transform_point3(vertex)).collect(),
            triangles: self.triangles.clone(),
        }
    }

    /// Drops the vertices that no triangle uses.
    pub fn tidy(&mut self) {
        let mut is_used = vec![false; self.vertices.len()];
        self.triangles.as_flattened().iter().for_each(|&vertex| is_used[vertex as usize] = true);
        if !is_used.contains(&false) {
            return;
        }
        let mut kept = 0;
        let mut numbers = Vec::with_capacity(is_used.len());
        self.vertices.retain(|_| {
            let is_kept = is_used[numbers.len()];
            numbers.push(kept);
            kept += u32::from(is_kept);
            is_kept
        });
        for vertex in self.triangles.as_flattened_mut() {
            *vertex = numbers[*vertex as usize];
        }
    }

    /// The mesh that files are written from, in single precision.
    pub fn into_mesh(self) -> Result<Mesh, Fault> {
        // Adding 0 turns −0 into 0.
        let single = |vertex: &DVec3| (vertex.as_vec3() + 0.0).to_array();
        Ok(Mesh::try_new(self.vertices.iter().map(single).collect(), self.triangles)?)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::body::Body;

    pub fn cuboid(min: [f64; 3], max: [f64; 3]) -> Body {
        Body::new(Solid::cuboid(Box3 { min: min.into(), max: max.into() }))
    }
}
