//! Where a body lies among voxels.

use std::ops::Range;

use glam::{DAffine3, DVec3};
use voxlathe_formats::Mesh;

use super::Body;
use crate::{Fault, exact::section::Crop};

/// Takes the millimetres of a body to the coordinates of voxels, whose centres are whole numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VoxelGrid {
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// The body's origin, in voxels.
    pub origin: DVec3,
}

impl VoxelGrid {
    /// The height 0 is the underside of layer 0, and the z axis passes through voxels.
    pub fn new(voxel_size: f64) -> Self {
        Self::from_layer(0, voxel_size)
    }

    /// The same with the height 0 under another layer.
    pub fn from_layer(layer: i32, voxel_size: f64) -> Self {
        Self { voxel_size, origin: DVec3::new(0.0, 0.0, f64::from(layer) - 0.5) }
    }

    /// The map from millimetres to voxels.
    pub fn to_voxels(self) -> DAffine3 {
        DAffine3::from_translation(self.origin)
            * DAffine3::from_scale(DVec3::splat(1.0 / self.voxel_size))
    }

    /// The centre of a voxel, in millimetres.
    #[inline]
    pub fn centre(self, voxel: [i32; 3]) -> DVec3 {
        (DVec3::from(voxel.map(f64::from)) - self.origin) * self.voxel_size
    }

    /// The heights, in millimetres, that the layers of a crop fill.
    pub fn heights(self, crop: &Crop) -> Range<f64> {
        let millimetres = |z: f64| (z - self.origin.z) * self.voxel_size;
        millimetres(crop.heights().start)..millimetres(crop.heights().end)
    }
}

impl Body {
    /// Its surface in voxels, as files are written from it.
    pub fn to_mesh(&self, grid: VoxelGrid) -> Result<Mesh, Fault> {
        self.clone().checked()?.surface().transformed(grid.to_voxels()).into_mesh()
    }

    /// The part that a crop keeps, closed by flat faces.
    pub fn cropped(&self, grid: VoxelGrid, crop: &Crop) -> Result<Self, Fault> {
        let layers = if crop.layers == Crop::WHOLE.layers {
            self.clone()
        } else {
            self.between(grid.heights(crop)).checked()?
        };
        if crop.cutaway { layers.without_quarter() } else { Ok(layers) }
    }
}
