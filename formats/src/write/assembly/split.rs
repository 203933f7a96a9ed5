//! Sorts the triangles of a mesh by material, and repeats each vertex wherever the triangles around
//! it need different normals or different places in the texture.

use std::ops::Range;

use glam::DVec2;

use super::Primitive;
use crate::{
    Fault, Mesh, memory,
    mesher::Side,
    threads,
    write::triangles::{Kept, Lists},
};

/// The most that splitting needs for each triangle: three vertices with all that they carry.
const BYTES_PER_TRIANGLE: usize = 256;
/// The triangles that a thread takes at once. A vertex that two blocks share is repeated.
const BLOCK_TRIANGLES: usize = 1 << 15;
/// Ends the list of the copies of a vertex.
const NO_COPY: u32 = u32::MAX;

/// What triangles must have in common to share a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Facet {
    pub material: u32,
    /// Where the face of a voxel looks, if that sets it apart.
    pub side: Option<Direction>,
    pub mapping: Option<Mapping>,
}

/// Along an axis, or against it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Direction {
    axis: u8,
    positive: bool,
}

impl From<Side> for Direction {
    fn from(side: Side) -> Self {
        Self { axis: side.axis as u8, positive: side.positive }
    }
}

impl Direction {
    fn normal(self) -> [f32; 3] {
        let mut normal = [0.0; 3];
        normal[usize::from(self.axis)] = if self.positive { 1.0 } else { -1.0 };
        normal
    }
}

/// Where a triangle lies in the texture. Pixels count from its top left corner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mapping {
    /// All of it in the middle of one pixel, so that no filter can mix in another.
    Pixel([i32; 2]),
    /// A pixel for each face, with v upwards. This is where the point u = v = 0 of its side falls.
    Chart([i32; 2]),
}

/// The side of the lattice on which a triangle of voxel faces lies.
#[inline]
pub(super) fn side_of(mesh: &Mesh, triangle: [u32; 3]) -> Side {
    let [a, b, c] = triangle.map(|vertex| mesh.vertices[vertex as usize]);
    let is_across = |axis: usize| a[axis] == b[axis] && a[axis] == c[axis];
    let axis = if is_across(0) { 0 } else { 2 - usize::from(is_across(1)) };
    let [a, b, c] = [a, b, c].map(|corner| {
        let [u, v] = in_plane(corner, axis);
        DVec2::new(u.into(), v.into())
    });
    let turns_left = (b - a).perp_dot(c - a) > 0.0;
    // Across y, (u, v) is (x, z), whose normal points against the axis.
    let positive = turns_left != (axis == 1);
    Side { axis, plane: on_lattice(mesh.vertices[triangle[0] as usize][axis]), positive }
}

/// The u and v of a corner of a voxel, on the sides across an axis.
#[inline]
pub(super) fn in_plane(position: [f32; 3], axis: usize) -> [i32; 2] {
    Side::AXES[axis].map(|along| on_lattice(position[along]))
}

/// Voxels are centred on whole numbers, so their corners lie halfway between.
#[inline]
fn on_lattice(coordinate: f32) -> i32 {
    (coordinate + 0.5) as i32
}

pub(super) struct Splitter<'a> {
    pub mesh: &'a Mesh,
    /// One for each vertex of a smooth mesh, or none.
    pub normals: &'a [[f32; 3]],
    /// Whether a facet with a side gets its normal.
    pub has_normals: bool,
    /// In pixels.
    pub texture_size: [u32; 2],
}

/// A vertex as one facet has it.
struct VertexCopy {
    facet: Facet,
    /// Its number in the primitive of the facet's material.
    number: u32,
    /// The copy of the same vertex that was made before it.
    earlier: u32,
}

impl Splitter<'_> {
    /// The primitives, which are written on `threads`. `facet_of` takes the number of a triangle.
    pub fn split<'any>(
        &self,
        facet_of: &(dyn Fn(usize) -> Facet + Sync),
        threads: usize,
    ) -> Result<Vec<Primitive<'any>>, Fault> {
        let count = self.mesh.triangles.len();
        memory::check_available(BYTES_PER_TRIANGLE * count)?;
        let blocks = threads::map((0..count).step_by(BLOCK_TRIANGLES), threads, |first| {
            self.split_block(first..count.min(first + BLOCK_TRIANGLES), facet_of)
        });
        let mut by_material = Vec::<Vec<Kept>>::new();
        for block in blocks {
            by_material.resize_with(by_material.len().max(block.len()), Vec::new);
            for (pieces, piece) in by_material.iter_mut().zip(block) {
                pieces.extend(Some(piece).filter(|piece| !piece.triangles.is_empty()));
            }
        }
        let used = (0..).zip(by_material).filter(|(_, pieces)| !pieces.is_empty());
        let primitive =
            |(material, pieces)| Primitive { material, lists: Lists::of_pieces(pieces, threads) };
        Ok(used.map(primitive).collect())
    }

    /// The mesh that some triangles give each material.
    fn split_block(&self, numbers: Range<usize>, facet_of: &dyn Fn(usize) -> Facet) -> Vec<Kept> {
        let triangles = &self.mesh.triangles[numbers.clone()];
        let vertices = triangles.as_flattened().iter().copied();
        let first_vertex = vertices.clone().min().unwrap_or(0);
        let last_vertex = vertices.max().unwrap_or(0);
        let mut latest_copies = vec![NO_COPY; (last_vertex - first_vertex) as usize + 1];
        let mut copies = Vec::<VertexCopy>::new();
        let mut by_material = Vec::<Kept>::new();
        for (number, triangle) in numbers.zip(triangles) {
            let facet = facet_of(number);
            let material = facet.material as usize;
            if by_material.len() <= material {
                by_material.resize_with(material + 1, Kept::default);
            }
            let kept = &mut by_material[material];
            let corners = triangle.map(|vertex| {
                let latest = &mut latest_copies[(vertex - first_vertex) as usize];
                let mut next = *latest;
                while let Some(copy) = copies.get(next as usize) {
                    if copy.facet == facet {
                        return copy.number;
                    }
                    next = copy.earlier;
                }
                let number = self.add_vertex(vertex as usize, facet, kept);
                let earlier = std::mem::replace(latest, copies.len() as u32);
                copies.push(VertexCopy { facet, number, earlier });
                number
            });
            kept.triangles.push(corners);
        }
        by_material
    }

    /// Returns its number.
    #[inline]
    fn add_vertex(&self, vertex: usize, facet: Facet, kept: &mut Kept) -> u32 {
        let position = self.mesh.vertices[vertex];
        let flat_normal = facet.side.filter(|_| self.has_normals).map(Direction::normal);
        kept.normals.extend(flat_normal.or(self.normals.get(vertex).copied()));
        match facet.mapping {
            Some(mapping) => kept.uvs.push(self.uv(position, facet.side, mapping)),
            None => kept.labels.push(self.mesh.labels[vertex]),
        }
        kept.positions.push(position);
        kept.positions.len() as u32 - 1
    }

    #[inline]
    fn uv(&self, position: [f32; 3], side: Option<Direction>, mapping: Mapping) -> [f32; 2] {
        let [x, y] = match mapping {
            Mapping::Pixel(pixel) => pixel.map(|at| at as f32 + 0.5),
            Mapping::Chart([left, top]) => {
                let [u, v] = in_plane(position, side.map_or(0, |side| side.axis.into()));
                [(left + u) as f32, (top - v) as f32]
            }
        };
        [x / self.texture_size[0] as f32, y / self.texture_size[1] as f32]
    }
}
