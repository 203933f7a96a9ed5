//! Tells the outline of a sheet, such as a leaf, from the rim of a hole in a body.

use glam::{DVec3, Vec3};

use super::patches::{Patch, Patches};
use crate::Mesh;

/// A sheet spans less volume than this, as a share of the cube on a square of its area. A leaf
/// that is folded at a right angle spans about 0.03, and a half ball 0.13.
const MAX_BULK: f64 = 0.05;
/// A patch of more triangles, such as a terrain or a plate, is worth an exact winding number.
const MAX_TRIANGLES: usize = 256;

/// For each rim, whether all its vertices are on the edges of sheets.
pub(super) fn among(
    mesh: &Mesh,
    triangles: &[[u32; 3]],
    patches: &Patches,
    rims: &[Vec<u32>],
) -> Vec<bool> {
    if rims.is_empty() {
        return Vec::new();
    }
    let mut is_on_sheet = vec![false; mesh.vertices.len()];
    for patch in patches.list.iter().filter(|patch| is_sheet(mesh, triangles, patches, patch)) {
        let ends = patches.loose[patch.loose.clone()].iter().flat_map(|edge| edge.ends(triangles));
        ends.for_each(|vertex| is_on_sheet[vertex as usize] = true);
    }
    rims.iter().map(|rim| rim.iter().all(|&vertex| is_on_sheet[vertex as usize])).collect()
}

fn is_sheet(mesh: &Mesh, triangles: &[[u32; 3]], patches: &Patches, patch: &Patch) -> bool {
    if patch.is_closed || patch.members.len() > MAX_TRIANGLES {
        return false;
    }
    // The volume is that of the patch with a cone from the middle of its outline.
    let edges = &patches.loose[patch.loose.clone()];
    let ends = edges.iter().flat_map(|edge| edge.ends(triangles));
    let ends = ends.map(|vertex| Vec3::from(mesh.vertices[vertex as usize]).as_dvec3());
    let middle = ends.sum::<DVec3>() / (2 * edges.len()) as f64;
    let mut volume = 0.0;
    let mut area = 0.0;
    for &id in &patches.members[patch.members.clone()] {
        let [a, b, c] = mesh.corners(triangles[id as usize]);
        let normal = (b - a).cross(c - a) / 2.0;
        volume += f64::from(patches.sides[id as usize]) * normal.dot(a - middle) / 3.0;
        area += normal.length();
    }
    volume.abs() <= MAX_BULK * area * area.sqrt()
}
