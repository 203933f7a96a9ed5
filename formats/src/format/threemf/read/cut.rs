//! Cuts a slicer's negative volumes out of a part.

use glam::{DVec3, Vec3};

use super::pieces::{Coloring, Piece, Pieces};
use crate::{
    ColoredMesh, Fault, Mesh,
    boolean::{self, Operand, Traced},
    mesh::Repair,
};

/// A few steps of single precision, as a share of the greatest coordinate.
const ROUNDING: f64 = 1e-6;

/// Why a part was left whole.
pub(super) enum Obstacle {
    Torn,
    TooLarge,
}

/// What is left of a part.
pub(super) struct Left {
    pub mesh: ColoredMesh,
    /// Whether it or a negative volume overlaps itself, so that the cut may be wrong there.
    pub is_in_doubt: bool,
}

/// A closed surface that faces outwards.
struct Closed {
    vertices: Vec<DVec3>,
    triangles: Vec<[u32; 3]>,
    /// The place of each triangle in the mesh that it came from.
    sources: Vec<u32>,
}

/// The faces that the cut makes get the colouring `inside`.
pub(super) fn cut(
    part: &ColoredMesh,
    negatives: &[&Mesh],
    inside: Coloring,
) -> Result<Result<Left, Obstacle>, Fault> {
    let meshes = negatives.iter().copied().chain([part.mesh()]);
    if !boolean::fits_in_memory(meshes.map(|mesh| mesh.triangles.len()).sum()) {
        return Ok(Err(Obstacle::TooLarge));
    }
    let Some(whole) = Closed::of(part.mesh())? else { return Ok(Err(Obstacle::Torn)) };
    let levels = Levels::of(&whole.vertices);
    let whole = Operand::traced(&whole.vertices, &whole.triangles, &whole.sources);
    let mut is_in_doubt = whole.is_tangled;
    let mut cutters = Vec::new();
    for negative in negatives {
        let Some(mut cutter) = Closed::of(negative)? else { return Ok(Err(Obstacle::Torn)) };
        cutter.vertices.iter_mut().for_each(|vertex| levels.snap(vertex));
        let Traced { operand, is_tangled } =
            Operand::traced(&cutter.vertices, &cutter.triangles, &[]);
        is_in_doubt |= is_tangled;
        cutters.push(operand);
    }
    let left = whole.operand.minus(&Operand::union_of(cutters));
    if left.failure().is_some() {
        return Ok(Err(Obstacle::Torn));
    }

    let surface = left.surface();
    let mut pieces = Pieces::default();
    for (number, triangle) in surface.triangles.iter().enumerate() {
        let positions = triangle.map(|id| surface.vertices[id as usize].as_vec3().into());
        let corners = pieces.corners(positions)?;
        let coloring = surface.source(number).map_or(inside, Coloring::Source);
        pieces.push(Piece { corners, coloring })?;
    }
    Ok(Ok(Left { mesh: pieces.into_mesh(part)?, is_in_doubt }))
}

impl Closed {
    /// `None` for a mesh with holes, or with a vertex that is nowhere.
    fn of(mesh: &Mesh) -> Result<Option<Self>, Fault> {
        if !mesh.vertices.as_flattened().iter().all(|coordinate| coordinate.is_finite()) {
            return Ok(None);
        }
        let repair = Repair::of(mesh, None)?;
        if !repair.rims.is_empty() {
            return Ok(None);
        }
        let kept = (0..repair.sides.len() as u32).filter(|&id| repair.sides[id as usize] != 0);
        let sources: Vec<_> = kept.collect();
        let outwards = |&id: &u32| {
            let [a, b, c] = repair.triangles[id as usize];
            if repair.sides[id as usize] > 0 { [a, b, c] } else { [a, c, b] }
        };
        Ok(Some(Self {
            vertices: mesh.vertices.iter().map(|&at| Vec3::from(at).into()).collect(),
            triangles: sources.iter().map(outwards).collect(),
            sources,
        }))
    }
}

/// The coordinates that the vertices of a part have, in order along each axis.
///
/// A cutter that is flush with a face may miss it by rounding. That would leave a skin, which no
/// slicer prints but which voxels keep.
struct Levels {
    along_axes: [Vec<f64>; 3],
    tolerance: f64,
}

impl Levels {
    fn of(vertices: &[DVec3]) -> Self {
        let along = |axis: usize| {
            let mut levels: Vec<_> = vertices.iter().map(|vertex| vertex[axis]).collect();
            levels.sort_unstable_by(f64::total_cmp);
            levels
        };
        let farthest = vertices.iter().map(|vertex| vertex.abs().max_element()).fold(0.0, f64::max);
        Self { along_axes: [0, 1, 2].map(along), tolerance: ROUNDING * farthest }
    }

    /// Moves a vertex onto the nearest levels that it misses only by rounding.
    fn snap(&self, vertex: &mut DVec3) {
        for (axis, levels) in self.along_axes.iter().enumerate() {
            let own = vertex[axis];
            let above = levels.partition_point(|&level| level < own);
            let beside = levels[above.saturating_sub(1)..].iter().take(2);
            let miss = |level: &f64| (level - own).abs();
            let nearest = beside.min_by(|a, b| miss(a).total_cmp(&miss(b)));
            vertex[axis] = *nearest.filter(|level| miss(level) <= self.tolerance).unwrap_or(&own);
        }
    }
}
