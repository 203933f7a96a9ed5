//! A geometry made from another. Its smooth surface and its solid follow it.

use std::sync::Arc;

use glam::{DAffine3, Vec3};

use super::{Geometry, Placement, SharedVolume, geometry::Original};
use crate::{Fault, Label, Mesh, Palette};

impl Geometry {
    /// The same in the coordinates that a placement takes it to, without a canvas.
    pub(crate) fn placed(self: &Arc<Self>, placement: Placement) -> Result<Arc<Self>, Fault> {
        let voxels = self.shared_voxels()?.placed(placement)?;
        let placed = self.mapped(voxels, placement.to_affine());
        Ok(Arc::new(placed.with_only_label(self.only_label()?)))
    }

    /// The same after a map, which has made these voxels of its own.
    pub(crate) fn mapped(self: &Arc<Self>, voxels: SharedVolume, map: DAffine3) -> Self {
        let mut mapped = Self::new(voxels, Arc::clone(&self.palette));
        if let Some(solid) = self.solid.clone() {
            mapped = mapped.with_solid(move |further, threads| (solid.0)(further * map, threads));
        }
        self.with_surface_changed(mapped, move |mesh| {
            for vertex in &mut mesh.vertices {
                *vertex = map.transform_point3(Vec3::from(*vertex).as_dvec3()).as_vec3().into();
            }
            if map.matrix3.determinant() < 0.0 {
                mesh.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
            }
        })
    }

    /// The same with each label replaced by its entry in a table.
    pub(crate) fn recolored(self: &Arc<Self>, palette: &Arc<Palette>, table: Arc<[Label]>) -> Self {
        // Starting from the original keeps a scene that is recoloured often from growing slower.
        if let Some(original) = &self.original {
            return original
                .geometry
                .recolored(palette, relabelled(&original.table, &table).collect());
        }
        let old = Arc::clone(self);
        let own_table = Arc::clone(&table);
        let voxels = move || Ok(old.shared_voxels()?.relabelled(Some(Arc::clone(&own_table))));
        let mut new = Self::lazy(voxels, Arc::clone(palette));
        new.original = Some(Original { geometry: Arc::clone(self), table: Arc::clone(&table) });
        new.canvas = self.canvas;
        new.solid = self.solid.clone();
        new.printed = self.printed.as_ref().map(|it| it.recolored(palette, table.clone()).into());
        self.with_surface_changed(new, move |mesh| {
            mesh.labels = relabelled(&mesh.labels, &table).collect();
        })
    }

    /// Gives another geometry a changed copy of its surface, if it has one.
    fn with_surface_changed(
        self: &Arc<Self>,
        other: Self,
        change: impl Fn(&mut Mesh) + Send + Sync + 'static,
    ) -> Self {
        if !self.has_surface() {
            return other;
        }
        let old = Arc::clone(self);
        other.with_surface(move || {
            let mut surface = old.surface()?.cloned();
            surface.iter_mut().for_each(&change);
            Ok(surface)
        })
    }
}

/// The entry of each label in a table. One that has none becomes 0.
pub(super) fn relabelled(labels: &[Label], table: &[Label]) -> impl Iterator<Item = Label> {
    labels.iter().map(|&label| table.get(label as usize).copied().unwrap_or(0))
}
