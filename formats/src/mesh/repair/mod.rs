//! What a person takes a damaged mesh to mean: which side of each triangle is outside, and where
//! it has holes.
//!
//! 1. Vertices in one place become one, and a triangle that stands twice counts once.
//! 2. Triangles that are joined by edges with exactly two faces form a *patch*. Each patch is turned
//!    to face the way that most of its area does.
//! 3. The edges that are left without a partner form loops, which are the rims of the holes.
//!    Where those are only cracks from rounding, their sides are joined, and the search starts again.
//! 4. A shell that is inside out is turned round, unless it is the hollow of another.

mod cracks;
mod edges;
mod patches;
mod rims;
mod sheets;
mod shells;

use std::borrow::Cow;

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::Mesh;
use crate::{
    Fault,
    memory::{check_available, grow, out_of_memory},
};
pub(crate) use rims::cap;

/// The most that the lists of edges and patches take.
const WORKING_BYTES_PER_TRIANGLE: usize = 56;

type Triangles<'a> = Cow<'a, [[u32; 3]]>;

/// The result of [`Mesh::repaired`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repaired {
    /// A closed mesh that faces outwards. Its shells may still overlap.
    pub mesh: Mesh,
    /// The holes that were closed. The mesh was closed already if there were none.
    pub holes: usize,
}

impl Mesh {
    /// The mesh that a person would take this one for. Vertices in one place are joined, doubled
    /// triangles are dropped, flipped ones are turned, and each hole is closed with triangles
    /// between the vertices of its rim. Vertices keep their labels.
    ///
    /// Fails when memory runs out.
    pub fn try_repaired(&self) -> Result<Repaired, Fault> {
        let Repair { triangles, sides, rims, .. } = Repair::of(self, None)?;
        let kept = triangles.iter().zip(sides).filter(|&(_, side)| side != 0);
        let turned = kept.map(|(&[a, b, c], side)| if side > 0 { [a, b, c] } else { [a, c, b] });
        let mut mesh = Self::default();
        let mut new_ids = vec![None; self.vertices.len()];
        for triangle in turned.chain(rims.iter().flat_map(|rim| cap(rim))) {
            let renumbered = triangle.map(|old| {
                *new_ids[old as usize].get_or_insert_with(|| {
                    mesh.vertices.push(self.vertices[old as usize]);
                    mesh.labels.push(self.labels[old as usize]);
                    mesh.vertices.len() as u32 - 1
                })
            });
            mesh.triangles.push(renumbered);
        }
        Ok(Repaired { mesh, holes: rims.len() })
    }
}

/// What is wrong with a mesh.
pub(crate) struct Repair<'a> {
    /// The mesh's triangles in their order, with one vertex for those that count as one.
    pub triangles: Triangles<'a>,
    /// For each triangle: 1 if it faces outwards, −1 if it is flipped, and 0 if it bounds nothing.
    pub sides: Vec<i8>,
    /// The vertices around each hole, in the direction of the triangles' edges.
    pub rims: Vec<Vec<u32>>,
    /// For each rim, whether it is the outline of a piece that spans next to no volume.
    pub is_sheet: Vec<bool>,
    /// Whether the largest shell is closed and faced inwards, as the walls of a room do.
    pub was_inside_out: bool,
}

/// Tells what share of a triangle is surface, and not transparent.
pub(crate) type ShareThere<'a> = &'a dyn Fn(usize) -> f64;

impl<'a> Repair<'a> {
    /// A piece that `cutouts` shows to be full of gaps bounds nothing.
    pub fn of(mesh: &'a Mesh, cutouts: Option<ShareThere>) -> Result<Self, Fault> {
        let repair = Self::of_welded(mesh, weld(mesh)?, cutouts)?;
        let Some(joined) = cracks::closed(mesh, &repair.triangles, &repair.rims) else {
            return Ok(repair);
        };
        drop(repair);
        Self::of_welded(mesh, joined.into(), cutouts)
    }

    fn of_welded(
        mesh: &Mesh,
        triangles: Triangles<'a>,
        cutouts: Option<ShareThere>,
    ) -> Result<Self, Fault> {
        check_available(WORKING_BYTES_PER_TRIANGLE * triangles.len()).map_err(out_of_memory)?;
        let links = edges::link(&triangles, mesh.vertices.len());
        let mut patches = patches::find(mesh, &triangles, links);
        if let Some(share_there) = cutouts {
            patches.drop_lace(mesh, share_there);
        }
        let mut rims = rims::trace(mesh, &triangles, &patches.loose, &patches.sides);
        let is_sheet = sheets::among(mesh, &triangles, &patches, &rims);
        let was_inside_out = shells::turn_outwards(mesh, &mut patches, &mut rims);
        Ok(Self { triangles, sides: patches.sides, rims, is_sheet, was_inside_out })
    }
}

/// Gives equal positions equal numbers.
#[derive(Default)]
pub(crate) struct Welder(FxHashMap<(u32, u32, u32), u32>);

impl Welder {
    /// The number that this position had before, or else `new`.
    #[inline]
    pub fn number(&mut self, position: [f32; 3], new: u32) -> Result<u32, Fault> {
        // Adding 0 turns −0 into 0.
        let bits = position.map(|coordinate| (coordinate + 0.0).to_bits());
        self.0.try_reserve(1).map_err(out_of_memory)?;
        Ok(*self.0.entry(bits.into()).or_insert(new))
    }
}

/// The triangles, with each vertex replaced by the first one in its place.
fn weld(mesh: &Mesh) -> Result<Triangles<'_>, Fault> {
    let mut welder = Welder::default();
    welder.0.try_reserve(mesh.vertices.len()).map_err(out_of_memory)?;
    let firsts = mesh.vertices.iter().zip(0..).map(|(&position, id)| welder.number(position, id));
    let firsts = firsts.collect::<Result<Vec<_>, _>>()?;
    if welder.0.len() == firsts.len() {
        return Ok(Cow::Borrowed(&mesh.triangles));
    }
    drop(welder);
    let mut triangles = Vec::new();
    grow(&mut triangles, mesh.triangles.len())?;
    triangles.extend(mesh.triangles.iter().map(|ids| ids.map(|id| firsts[id as usize])));
    Ok(Cow::Owned(triangles))
}

/// The share of all directions from `point` in which it sees the back of a triangle, less the share
/// in which it sees the front. Summed over a mesh, this is the generalised winding number.
pub(crate) fn winding(corners: [DVec3; 3], point: DVec3) -> f64 {
    // Van Oosterom and Strackee's formula gives half of the solid angle.
    let [a, b, c] = corners.map(|corner| corner - point);
    let [la, lb, lc] = [a, b, c].map(DVec3::length);
    let below = la * lb * lc + a.dot(b) * lc + b.dot(c) * la + c.dot(a) * lb;
    libm::atan2(a.dot(b.cross(c)), below) / std::f64::consts::TAU
}
