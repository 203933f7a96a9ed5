//! The smooth surfaces of a scene as one mesh.

use super::{Placed, Placement, Scene, geometry::get_or_make};
use crate::{Fault, Mesh};

impl Scene {
    /// The smooth surfaces of its first frame as one mesh, in the labels of its
    /// [palette](Self::palette). There is none unless each visible object with voxels has one.
    ///
    /// Fails if a surface cannot be made.
    pub fn surface(&self) -> Result<Option<&Mesh>, Fault> {
        let visible = self.visible(0);
        if let [Placed { geometry, placement: Placement::NONE, .. }] = visible[..]
            && self.common_palette().labels_of(geometry).is_none()
        {
            return geometry.surface();
        }
        Ok(get_or_make(&self.derived.surface, || self.join_surfaces(&visible))?.as_ref())
    }

    fn join_surfaces(&self, visible: &[Placed]) -> Result<Option<Mesh>, Fault> {
        let mut all = Mesh::default();
        for Placed { geometry, placement, .. } in visible {
            let Some(mesh) = geometry.surface()? else {
                if geometry.voxels()?.count() > 0 {
                    return Ok(None);
                }
                continue;
            };
            let first_vertex = all.vertices.len() as u32;
            all.vertices.extend(mesh.vertices.iter().map(|&at| placement.apply_to_point(at)));
            all.triangles.extend(mesh.triangles.iter().map(|triangle| {
                let [a, b, c] = triangle.map(|vertex| first_vertex + vertex);
                if placement.is_mirror() { [a, c, b] } else { [a, b, c] }
            }));
            let table = self.common_palette().labels_of(geometry);
            all.labels.extend(mesh.labels.iter().map(|&label| match &table {
                Some(table) => table.get(label as usize).copied().unwrap_or(0),
                None => label,
            }));
        }
        Ok((!all.triangles.is_empty()).then_some(all))
    }
}
