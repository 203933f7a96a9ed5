//! Collects the vertices and faces of a file, within the limits of size and memory.

use glam::{DVec3, Vec3};
use rustc_hash::FxHashMap;

use crate::{
    ColoredMesh, Fault, Rgb,
    memory::{grow, out_of_memory},
    mesh::{Look, Material, check_size},
};

/// Single precision would blur a mesh this far from the origin, as in map coordinates.
const FAR: f64 = 100_000.0;
/// Cutting up a concave face can take time in the square of its corners.
const MAX_CORNERS: usize = 100_000;

/// A [`ColoredMesh`] in the making.
#[derive(Default)]
pub(crate) struct Builder {
    mesh: ColoredMesh,
    /// Whether each vertex has been given its look.
    has_look: Vec<bool>,
    /// The copies of vertices that a second look needed, by vertex, texture place and tint.
    copies: FxHashMap<(u32, [u32; 2], Rgb), u32>,
    /// What [`precise_vertex`](Self::precise_vertex) subtracts.
    origin: Option<DVec3>,
}

impl Builder {
    pub fn vertices(&self) -> u32 {
        self.mesh.mesh.vertices.len() as u32
    }

    pub fn triangles(&self) -> usize {
        self.mesh.mesh.triangles.len()
    }

    /// Makes room at once for a number of triangles that the file is known to hold.
    pub fn expect_triangles(&mut self, count: u64) -> Result<(), Fault> {
        check_size(count)?;
        grow(&mut self.mesh.mesh.triangles, count as usize)
    }

    #[inline]
    pub fn vertex(&mut self, position: [f32; 3]) -> Result<u32, Fault> {
        let id = self.vertices();
        check_size(u64::from(id) + 1)?;
        grow(&mut self.mesh.mesh.vertices, 1)?;
        self.mesh.mesh.vertices.push(position);
        Ok(id)
    }

    /// Adds a vertex. If the first one is very far from the origin, all are moved by as much.
    #[inline]
    pub fn precise_vertex(&mut self, position: [f64; 3]) -> Result<u32, Fault> {
        let position = DVec3::from(position);
        let origin = *self.origin.get_or_insert_with(|| {
            if position.abs().max_element() > FAR { position.round() } else { DVec3::ZERO }
        });
        self.vertex((position - origin).as_vec3().into())
    }

    /// A vertex with this look, in the place of `vertex`: the vertex itself, unless it has another.
    #[inline]
    pub fn with_look(&mut self, vertex: u32, look: Look) -> Result<u32, Fault> {
        let index = vertex as usize;
        if index >= self.has_look.len() {
            self.cover_with_looks()?;
        }
        if !std::mem::replace(&mut self.has_look[index], true) {
            self.mesh.looks[index] = look;
        } else if self.mesh.looks[index] != look {
            return self.copy(vertex, look);
        }
        Ok(vertex)
    }

    fn cover_with_looks(&mut self) -> Result<(), Fault> {
        let count = self.vertices() as usize;
        let missing = count - self.has_look.len();
        grow(&mut self.has_look, missing)?;
        grow(&mut self.mesh.looks, missing)?;
        self.has_look.resize(count, false);
        self.mesh.looks.resize(count, Look::PLAIN);
        Ok(())
    }

    fn copy(&mut self, vertex: u32, look: Look) -> Result<u32, Fault> {
        let key = (vertex, look.uv.map(f32::to_bits), look.tint);
        if let Some(&copy) = self.copies.get(&key) {
            return Ok(copy);
        }
        let copy = self.vertex(self.mesh.mesh.vertices[vertex as usize])?;
        self.copies.try_reserve(1).map_err(out_of_memory)?;
        self.copies.insert(key, copy);
        self.with_look(copy, look)
    }

    /// Gives a material to the triangles that follow.
    pub fn use_material(&mut self, material: Material) -> Result<(), Fault> {
        self.use_material_from(self.triangles(), material)
    }

    /// The same from an earlier triangle on, which must have the last material so far.
    pub fn use_material_from(&mut self, first: usize, material: Material) -> Result<(), Fault> {
        self.mesh.use_material(first, material)
    }

    pub fn has_no_material(&self) -> bool {
        self.mesh.materials.is_empty()
    }

    /// The vertices must have been added.
    #[inline]
    pub fn triangle(&mut self, corners: [u32; 3]) -> Result<(), Fault> {
        let triangles = &mut self.mesh.mesh.triangles;
        check_size(triangles.len() as u64 + 1)?;
        grow(triangles, 1)?;
        triangles.push(corners);
        Ok(())
    }

    /// Cuts a face of any number of corners into triangles. Points and lines give none.
    #[inline]
    pub fn face(&mut self, corners: &[u32]) -> Result<(), Fault> {
        match *corners {
            [] | [_] | [_, _] => Ok(()),
            [a, b, c] => self.triangle([a, b, c]),
            _ => self.polygon(corners),
        }
    }

    /// Each corner of a strip makes a triangle with the two before it.
    pub fn strip(&mut self, corners: &[u32]) -> Result<(), Fault> {
        for (number, three) in corners.windows(3).enumerate() {
            let [a, b, c] = [three[0], three[1], three[2]];
            // Strips are joined by triangles that have a corner twice.
            if a != b && b != c && c != a {
                self.triangle(if number % 2 == 0 { [a, b, c] } else { [b, a, c] })?;
            }
        }
        Ok(())
    }

    fn polygon(&mut self, corners: &[u32]) -> Result<(), Fault> {
        if corners.len() > MAX_CORNERS {
            return Err(Fault::input(
                "a face is past the limit of 100,000 corners; export the mesh as triangles",
            ));
        }
        let vertices = &self.mesh.mesh.vertices;
        let at = |corner: usize| Vec3::from(vertices[corners[corner] as usize]).as_dvec3();
        let fan = (2..corners.len()).map(|last| [0, last - 1, last]);
        let normal_of = |[a, b, c]: [usize; 3]| (at(b) - at(a)).cross(at(c) - at(a));
        let normal: DVec3 = fan.clone().map(normal_of).sum();
        let is_folded = fan.clone().any(|triangle| normal_of(triangle).dot(normal) < 0.0);
        if !(is_folded && normal.is_finite()) {
            return fan.into_iter().try_for_each(|ids| self.triangle(ids.map(|id| corners[id])));
        }
        let (across, along) = normal.normalize().any_orthonormal_pair();
        let flat = (0..corners.len())
            .map(|corner| [across, along].map(|axis| axis.dot(at(corner) - at(0))));
        let mut ids = Vec::<usize>::new();
        earcut::Earcut::new().earcut(flat, &[], &mut ids);
        let triangles = ids.as_chunks().0;
        let is_reversed =
            triangles.iter().map(|&ids| normal_of(ids).dot(normal)).sum::<f64>() < 0.0;
        triangles.iter().try_for_each(|&[a, b, c]| {
            self.triangle(if is_reversed { [a, c, b] } else { [a, b, c] }.map(|id| corners[id]))
        })
    }

    pub fn finish(self) -> ColoredMesh {
        let mut mesh = self.mesh;
        let count = mesh.mesh.triangles.len();
        mesh.materials.pop_if(|(first, _)| *first == count);
        mesh.mesh.vertices.shrink_to_fit();
        mesh.mesh.triangles.shrink_to_fit();
        mesh.mesh.labels = vec![1; mesh.mesh.vertices.len()];
        mesh
    }
}
