//! Closes the cracks that rounding leaves, as along a seam whose two sides were computed apart.

use glam::{IVec3, Vec3};
use rustc_hash::FxHashMap;

use crate::Mesh;

/// Vertices of rims are one if they are this near on every axis, as a share of the mesh's size.
const WIDTH: f32 = 1e-5;

/// The triangles with the nearly equal vertices of these rims joined, if there are any.
pub(super) fn closed(
    mesh: &Mesh,
    triangles: &[[u32; 3]],
    rims: &[Vec<u32>],
) -> Option<Vec<[u32; 3]>> {
    rims.first()?;
    let [min, max] = mesh.extremes()?.map(Vec3::from);
    let width = WIDTH * (max - min).max_element();
    if !width.is_normal() {
        return None;
    }
    let place = |vertex: u32| (Vec3::from(mesh.vertices[vertex as usize]) - min) / width;
    // A cell is as wide as a crack, so it has one vertex that stays.
    let mut kept = FxHashMap::<IVec3, u32>::default();
    let mut replaced = FxHashMap::<u32, u32>::default();
    for &vertex in rims.iter().flatten() {
        let cell = place(vertex).as_ivec3();
        let cells = steps_around().map(|step| cell + step);
        let mut near = cells.filter_map(|cell| kept.get(&cell).copied());
        match near.find(|&other| place(other).abs_diff_eq(place(vertex), 1.0)) {
            Some(other) if other == vertex => {}
            Some(other) => drop(replaced.insert(vertex, other)),
            None => drop(kept.insert(cell, vertex)),
        }
    }
    let joined = |ids: &[u32; 3]| ids.map(|id| replaced.get(&id).copied().unwrap_or(id));
    (!replaced.is_empty()).then(|| triangles.iter().map(joined).collect())
}

/// To a cell itself, and then to the 26 around it.
fn steps_around() -> impl Iterator<Item = IVec3> {
    const STEPS: [i32; 3] = [0, -1, 1];
    (0..27).map(|index| IVec3::new(STEPS[index % 3], STEPS[index / 3 % 3], STEPS[index / 9]))
}
