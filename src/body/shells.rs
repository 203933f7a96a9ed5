//! Finds the separate surfaces of a mesh.

use std::collections::BTreeMap;

use voxlathe_formats::{Mesh, topology::Sets};
use voxlathe_text::SortFew;

use super::{Box3, Solid};

/// A shell that is thinner on average, as a share of its greatest coordinate, is a flat sheet that
/// single precision has bent.
const FLAT: f64 = f32::EPSILON as f64;

/// One connected surface.
pub(super) struct Shell {
    pub surface: Solid,
    pub bounds: Box3,
    /// Negative for the surface of a hollow.
    pub volume: f64,
}

impl Shell {
    /// Those of a closed mesh that enclose something, the largest first.
    pub fn all_of(mesh: Mesh) -> Vec<Self> {
        let whole = Solid::from_mesh(&mesh, 1.0);
        drop(mesh);
        let mut shells: Vec<_> = whole.shells().into_iter().filter_map(Self::new).collect();
        shells.sort_few_by(|a, b| b.volume.abs().total_cmp(&a.volume.abs()));
        shells
    }

    fn new(surface: Solid) -> Option<Self> {
        let (bounds, volume) = (surface.bounds(), surface.volume());
        let areas = surface.triangles.iter().map(|&ids| surface.normal(ids).length() / 2.0);
        let area_of_one_side = areas.sum::<f64>() / 2.0;
        let is_sheet = volume.abs() <= FLAT * bounds.farthest_coordinate() * area_of_one_side;
        (!is_sheet).then_some(Self { surface, bounds, volume })
    }

    /// Their triangles as they are.
    pub fn side_by_side(shells: Vec<Self>) -> Solid {
        let surfaces = shells.into_iter().map(|shell| shell.surface);
        let whole = surfaces.reduce(|mut whole, surface| {
            whole.append(&surface);
            whole
        });
        whole.unwrap_or_default()
    }
}

impl Solid {
    /// Its vertices, in one set for each connected surface.
    pub fn connected_vertices(&self) -> Sets {
        let mut sets = Sets::default();
        sets.add(self.vertices.len());
        for &[a, b, c] in &self.triangles {
            sets.join(a, b);
            sets.join(b, c);
        }
        sets
    }

    /// Its connected surfaces. That of a sealed hollow has a negative volume.
    pub fn shells(&self) -> Vec<Self> {
        let mut sets = self.connected_vertices();
        let mut by_root = BTreeMap::<u32, Self>::new();
        // Each vertex's number in its own shell.
        let mut numbers = Vec::with_capacity(self.vertices.len());
        for (vertex, &position) in (0..).zip(&self.vertices) {
            numbers.push(by_root.entry(sets.root(vertex)).or_default().add(position));
        }
        for triangle in &self.triangles {
            let shell = by_root.entry(sets.root(triangle[0])).or_default();
            shell.triangles.push(triangle.map(|vertex| numbers[vertex as usize]));
        }
        by_root.into_values().filter(|shell| !shell.triangles.is_empty()).collect()
    }
}
