//! Closes the cracks that rounding leaves, as along a seam whose two sides were computed apart.

use std::iter::successors;

use glam::{IVec3, Vec3};
use rustc_hash::FxHashMap;

use crate::Mesh;

/// Vertices of rims are one if they are this near on every axis, as a share of the mesh's size.
const WIDTH: f32 = 1e-5;
/// Up to one in so many vertices of rims may be that near to another by chance.
const CHANCE: usize = 1000;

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
    let mut kept = Kept::default();
    let mut replaced = FxHashMap::<u32, u32>::default();
    for &vertex in rims.iter().flatten() {
        let place = (Vec3::from(mesh.vertices[vertex as usize]) - min) / width;
        match kept.near(place) {
            Some(other) if other == vertex => {}
            Some(other) => drop(replaced.insert(vertex, other)),
            None => kept.add(vertex, place),
        }
    }
    // A few vertices of loose triangles meet by chance, and are not worth a second repair.
    let is_worthwhile = replaced.len() * CHANCE > kept.entries.len();
    let joined = |ids: &[u32; 3]| ids.map(|id| replaced.get(&id).copied().unwrap_or(id));
    is_worthwhile.then(|| triangles.iter().map(joined).collect())
}

/// The vertices that stay, in cubic cells. Places are in widths of a crack.
#[derive(Default)]
struct Kept {
    entries: Vec<Entry>,
    /// The latest entry of each cell.
    latest: FxHashMap<IVec3, u32>,
}

struct Entry {
    vertex: u32,
    place: Vec3,
    /// The entry before it in its cell.
    earlier: Option<u32>,
}

impl Kept {
    /// So wide that most vertices need only their own cell.
    const CELL: f32 = 16.0;

    fn cell(place: Vec3) -> IVec3 {
        (place / Self::CELL).as_ivec3()
    }

    fn add(&mut self, vertex: u32, place: Vec3) {
        let earlier = self.latest.insert(Self::cell(place), self.entries.len() as u32);
        self.entries.push(Entry { vertex, place, earlier });
    }

    /// The first that is within a crack's width on every axis.
    fn near(&self, place: Vec3) -> Option<u32> {
        let [min, max] = [place - 1.0, place + 1.0].map(Self::cell);
        let rows = (min.z..=max.z).flat_map(|z| (min.y..=max.y).map(move |y| (y, z)));
        let cells = rows.flat_map(|(y, z)| (min.x..=max.x).map(move |x| IVec3::new(x, y, z)));
        let entry = |number: u32| &self.entries[number as usize];
        let in_cell = |cell| successors(self.latest.get(&cell).copied(), |&at| entry(at).earlier);
        let near = cells.flat_map(in_cell).filter(|&at| entry(at).place.abs_diff_eq(place, 1.0));
        near.min().map(|first| entry(first).vertex)
    }
}
