//! A mesh that is made of pieces of the triangles of another, and that keeps their colours.

use glam::{DVec3, Vec2, Vec3};

use crate::{
    ColoredMesh, Fault, Rgb,
    memory::grow,
    mesh::{
        Look, Material, Welder, check_size,
        texture::{from_light, to_light},
    },
    read::mesh::Builder,
};

/// Where a piece gets its colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Coloring {
    /// From the triangle of the whole mesh on which it lies.
    Source(u32),
    Plain(Rgb),
    /// From the first corner of the whole mesh, for want of any other.
    FirstCorner,
}

#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub corners: [u32; 3],
    pub coloring: Coloring,
}

#[derive(Default)]
pub(super) struct Pieces {
    vertices: Vec<[f32; 3]>,
    welder: Welder,
    pub list: Vec<Piece>,
}

impl Pieces {
    /// The number of the one vertex in this place.
    pub fn vertex(&mut self, position: [f32; 3]) -> Result<u32, Fault> {
        let new = self.vertices.len() as u32;
        let number = self.welder.number(position, new)?;
        if number == new {
            self.push_vertex(position)?;
        }
        Ok(number)
    }

    /// A new vertex halfway between two others. Its number is higher than theirs.
    pub fn midpoint(&mut self, ends: [u32; 2]) -> Result<u32, Fault> {
        let [from, to] = ends.map(|end| Vec3::from(self.vertices[end as usize]));
        self.push_vertex(from.midpoint(to).into())?;
        Ok(self.vertices.len() as u32 - 1)
    }

    fn push_vertex(&mut self, position: [f32; 3]) -> Result<(), Fault> {
        check_size(self.vertices.len() as u64 + 1)?;
        grow(&mut self.vertices, 1)?;
        self.vertices.push(position);
        Ok(())
    }

    /// The numbers of the vertices at the corners of a triangle.
    pub fn corners(&mut self, [a, b, c]: [[f32; 3]; 3]) -> Result<[u32; 3], Fault> {
        Ok([self.vertex(a)?, self.vertex(b)?, self.vertex(c)?])
    }

    pub fn push(&mut self, piece: Piece) -> Result<(), Fault> {
        check_size(self.list.len() as u64 + 1)?;
        grow(&mut self.list, 1)?;
        self.list.push(piece);
        Ok(())
    }

    /// `whole` is the mesh that they are pieces of. It has a triangle at least.
    pub fn into_mesh(mut self, whole: &ColoredMesh) -> Result<ColoredMesh, Fault> {
        // This keeps the runs of materials few.
        self.list.sort_unstable_by_key(|piece| (piece.coloring, piece.corners));
        let mut builder = Builder::default();
        for &position in &self.vertices {
            builder.vertex(position)?;
        }
        let same_material = |a: &Piece, b: &Piece| match (a.coloring, b.coloring) {
            (Coloring::Source(a), Coloring::Source(b)) => {
                let run = |triangle: u32| whole.material(triangle as usize).map(std::ptr::from_ref);
                run(a) == run(b)
            }
            (a, b) => a == b,
        };
        for run in self.list.chunk_by(same_material) {
            builder.use_material(run[0].coloring.material(whole))?;
            for &Piece { mut corners, coloring } in run {
                if !whole.looks.is_empty() {
                    for corner in &mut corners {
                        let look = coloring.look(whole, self.vertices[*corner as usize]);
                        *corner = builder.with_look(*corner, look)?;
                    }
                }
                builder.triangle(corners)?;
            }
        }
        Ok(builder.finish())
    }
}

impl Coloring {
    fn material(self, whole: &ColoredMesh) -> Material {
        let of = |triangle| whole.material(triangle).cloned().unwrap_or_else(Material::unpainted);
        match self {
            Self::Source(triangle) => of(triangle as usize),
            Self::Plain(color) => Material::of_color(color),
            Self::FirstCorner => of(0),
        }
    }

    fn look(self, whole: &ColoredMesh, position: [f32; 3]) -> Look {
        match self {
            Self::Source(triangle) => look_at(whole, triangle, Vec3::from(position).into()),
            Self::Plain(_) => Look::PLAIN,
            Self::FirstCorner => whole.look(whole.mesh.triangles[0][0]),
        }
    }
}

/// The look at a point of a triangle, blended from those of its corners.
fn look_at(mesh: &ColoredMesh, triangle: u32, point: DVec3) -> Look {
    let ids = mesh.mesh.triangles[triangle as usize];
    let looks = ids.map(|id| mesh.look(id));
    let [a, b, c] = mesh.mesh.corners(ids).map(|corner| corner - point);
    // Each corner weighs as much as the area between the point and the opposite side.
    let areas = [b.cross(c), c.cross(a), a.cross(b)].map(DVec3::length);
    let total: f64 = areas.iter().sum();
    if looks.iter().all(|&look| look == looks[0]) || !total.is_normal() {
        return looks[0];
    }
    let weighted = looks.into_iter().zip(areas.map(|area| (area / total) as f32));
    let uv: Vec2 = weighted.clone().map(|(look, weight)| Vec2::from(look.uv) * weight).sum();
    let light = weighted.map(|(look, weight)| to_light(look.tint) * weight).sum();
    Look { uv: uv.into(), tint: from_light(light) }
}
