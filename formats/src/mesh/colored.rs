//! A mesh with the colours of its surface.

use std::sync::Arc;

use glam::{DAffine3, Vec3, Vec3A};

use super::{
    Mesh,
    finish::Finish,
    texture::{Map, Texture, from_light, to_light},
};
use crate::{Fault, Rgb, memory::grow, palette::UNPAINTED};

/// What a vertex adds to the colour of its triangles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Look {
    /// Its place in the texture, from the bottom left corner.
    pub uv: [f32; 2],
    pub tint: Rgb,
}

impl Look {
    pub const PLAIN: Self = Self { uv: [0.0; 2], tint: [u8::MAX; 3] };
}

/// The colour of a point is the product of this colour, the texture and the vertices' tints.
#[derive(Clone, Debug)]
pub(crate) struct Material {
    /// In linear light.
    pub color: Vec3A,
    pub map: Option<Map>,
    /// Unless it is opaque paint all over.
    pub finish: Option<Arc<Finish>>,
}

impl Material {
    pub const WHITE: Self = Self { color: Vec3A::ONE, map: None, finish: None };

    pub fn of_color(color: Rgb) -> Self {
        Self { color: to_light(color), ..Self::WHITE }
    }

    pub fn with_finish(self, finish: Finish) -> Self {
        Self { finish: (!finish.is_paint()).then(|| finish.into()), ..self }
    }

    /// Whether it has a picture, and so needs texture coordinates.
    pub fn varies(&self) -> bool {
        self.map.is_some() || self.finish.as_ref().is_some_and(|finish| finish.varies())
    }

    /// For triangles of which a file gives no colour at all.
    pub fn unpainted() -> Self {
        Self::of_color(UNPAINTED)
    }
}

/// A [`Mesh`] in millimetres, with z up and with colours, which can be
/// [voxelised](Self::voxelize). Its material's colour, its vertex colours and its texture are
/// multiplied. With none of them it is light grey.
///
/// Vertices in one place count as one, so a seam in the colours may have a vertex for each side.
///
/// ```
/// use voxlathe_formats::{ColoredMesh, Mesh, ReadOptions, Volume};
///
/// let corners = vec![[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [0.0, 9.0, 0.0], [0.0, 0.0, 9.0]];
/// let faces = vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
/// let red = ColoredMesh::new(Mesh::new(corners, faces)?).with_color([255, 0, 0]);
/// let made = red.voxelize(&ReadOptions::default().with_voxel_size(1.0), &())?;
/// assert!(made.voxels.count() >= 9 * 9 * 9 / 6);
/// assert_eq!(made.palette.color(1), [255, 0, 0]);
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ColoredMesh {
    pub(crate) mesh: Mesh,
    /// Of the first vertices. The others are [plain](Look::PLAIN).
    pub(crate) looks: Vec<Look>,
    /// Each material with its first triangle. It holds until the next one's.
    pub(crate) materials: Vec<(usize, Material)>,
}

impl ColoredMesh {
    /// A mesh that has no colours yet. Its labels are ignored.
    pub fn new(mesh: Mesh) -> Self {
        Self { mesh, ..Self::default() }
    }

    /// Gives it a material of one colour.
    #[must_use]
    pub fn with_color(mut self, color: Rgb) -> Self {
        self.change_materials(|material| material.color = to_light(color));
        self
    }

    /// Gives each vertex a colour, which is blended across its triangles.
    ///
    /// Fails unless there is one for each vertex.
    pub fn try_with_vertex_colors(mut self, colors: &[Rgb]) -> Result<Self, Fault> {
        let looks = self.all_looks(colors.len(), "colours")?;
        looks.iter_mut().zip(colors).for_each(|(look, &color)| look.tint = color);
        self.change_materials(|_| {});
        Ok(self)
    }

    /// Gives it a texture, which repeats, and each vertex its place in it: (0, 0) is the bottom left
    /// corner and (1, 1) the top right.
    ///
    /// Fails unless there is one place for each vertex.
    pub fn try_with_texture(mut self, texture: &Texture, uvs: &[[f32; 2]]) -> Result<Self, Fault> {
        let looks = self.all_looks(uvs.len(), "texture coordinates")?;
        looks.iter_mut().zip(uvs).for_each(|(look, &uv)| look.uv = uv);
        self.change_materials(|material| material.map = Some(Map::repeating(texture.clone())));
        Ok(self)
    }

    /// Adds the triangles of another mesh, which keep their colours.
    ///
    /// Fails for more than 50 million triangles or vertices, and when memory runs out.
    pub fn try_append(&mut self, other: &Self) -> Result<(), Fault> {
        self.append_placed(other, DAffine3::IDENTITY)
    }

    /// Its triangles.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// Its triangles, without their colours.
    pub fn into_mesh(self) -> Mesh {
        self.mesh
    }

    /// Like [`append_placed`](Self::append_placed), and saves the copy where it can.
    pub(crate) fn absorb(&mut self, other: Self, place: DAffine3) -> Result<(), Fault> {
        if self.mesh.vertices.is_empty() && place == DAffine3::IDENTITY {
            *self = other;
            return Ok(());
        }
        self.append_placed(&other, place)
    }

    /// Adds a copy of another mesh that is moved by `place`.
    pub(crate) fn append_placed(&mut self, other: &Self, place: DAffine3) -> Result<(), Fault> {
        if other.mesh.vertices.is_empty() {
            return Ok(());
        }
        let Mesh { vertices, triangles, labels } = &mut self.mesh;
        let first_vertex = vertices.len();
        let first_triangle = triangles.len();
        check_size((first_vertex + other.mesh.vertices.len()) as u64)?;
        check_size((first_triangle + other.mesh.triangles.len()) as u64)?;
        grow(vertices, other.mesh.vertices.len())?;
        grow(triangles, other.mesh.triangles.len())?;
        let moved =
            |&vertex| place.transform_point3(Vec3::from(vertex).into()).as_vec3().to_array();
        vertices.extend(other.mesh.vertices.iter().map(moved));
        labels.resize(vertices.len(), 1);
        // A reflection would turn the triangles inside out.
        let order = if place.matrix3.determinant() < 0.0 { [0, 2, 1] } else { [0, 1, 2] };
        let renumbered = |ids: &[u32; 3]| order.map(|corner| ids[corner] + first_vertex as u32);
        triangles.extend(other.mesh.triangles.iter().map(renumbered));
        if !other.looks.is_empty() {
            let missing = first_vertex - self.looks.len();
            grow(&mut self.looks, missing + other.looks.len())?;
            self.looks.resize(first_vertex, Look::PLAIN);
            self.looks.extend(&other.looks);
        }
        if other.material(0).is_none() {
            self.use_material(first_triangle, Material::unpainted())?;
        }
        let mut materials = other.materials.iter();
        materials
            .try_for_each(|(first, own)| self.use_material(first_triangle + first, own.clone()))
    }

    /// Gives a material to the triangles from `first` on, which have had the last material so far.
    pub(crate) fn use_material(&mut self, first: usize, material: Material) -> Result<(), Fault> {
        self.materials.pop_if(|(unused, _)| *unused == first);
        grow(&mut self.materials, 1)?;
        self.materials.push((first, material));
        Ok(())
    }

    #[inline]
    pub(crate) fn material(&self, triangle: usize) -> Option<&Material> {
        let after = self.materials.partition_point(|&(first, _)| first <= triangle);
        Some(&self.materials[after.checked_sub(1)?].1)
    }

    #[inline]
    pub(crate) fn look(&self, vertex: u32) -> Look {
        self.looks.get(vertex as usize).copied().unwrap_or(Look::PLAIN)
    }

    /// The colour of the whole surface, if it is plainly paint of only one.
    pub(crate) fn only_color(&self) -> Option<Rgb> {
        let color = self.material(0).map_or(to_light(UNPAINTED), |material| material.color);
        let tint = self.look(0).tint;
        let mut materials = self.materials.iter().map(|(_, material)| material);
        let is_plain = |material: &Material| material.map.is_none() && material.finish.is_none();
        let is_even = materials.all(|other| other.color == color && is_plain(other))
            && (0..self.mesh.vertices.len() as u32).all(|vertex| self.look(vertex).tint == tint);
        is_even.then(|| from_light(color * to_light(tint)))
    }

    fn change_materials(&mut self, change: impl Fn(&mut Material)) {
        if self.material(0).is_none() {
            self.materials.insert(0, (0, Material::WHITE));
        }
        self.materials.iter_mut().for_each(|(_, material)| change(material));
    }

    fn all_looks(&mut self, given: usize, what: &str) -> Result<&mut [Look], Fault> {
        let vertices = self.mesh.vertices.len();
        if given != vertices {
            return Err(Fault::input(format!(
                "{given} {what} do not match {vertices} vertices; give one for each"
            )));
        }
        self.looks.resize(vertices, Look::PLAIN);
        Ok(&mut self.looks)
    }
}

/// Fails for too many vertices or triangles.
pub(crate) fn check_size(count: u64) -> Result<(), Fault> {
    const MAX_COUNT: u64 = 50_000_000;
    if count > MAX_COUNT {
        return Err(Fault::input(
            "the mesh is past the limit of 50 million triangles or vertices, with every placed copy; \
             simplify it or split it",
        ));
    }
    Ok(())
}
