//! Where a body lies among voxels.

use std::ops::Range;

use glam::{DAffine3, DVec3};
use voxlathe_formats::{Bounds, Mesh, Options, Volume};

use super::{Body, Thin};
use crate::{
    Fault,
    exact::section::Crop,
    fault::round_up,
    message::{length, message},
};

/// The most voxels along a body that is sampled.
pub(crate) const MAX_VOXELS: f64 = 4000.0;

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
    /// Its surface in millimetres, to [export](voxlathe_formats::Export::try_of_mesh) with a
    /// `voxel_size` of 1.
    ///
    /// Fails if a vertex is past the range of single precision.
    pub fn to_mesh(&self) -> Result<Mesh, Fault> {
        self.clone().checked()?.surface().clone().into_mesh()
    }

    /// The voxels whose centres are inside it, with the label 1. The centre of voxel (x, y, z) is
    /// at (x, y, z) × `voxel_size` millimetres.
    ///
    /// Fails if it would be more than 4000 voxels long, or a million voxels from the origin.
    pub fn to_voxels(&self, voxel_size: f64) -> Result<impl Volume + Send + use<>, Fault> {
        Options::default().with_voxel_size(voxel_size).try_check()?;
        let body = self.clone().checked()?;
        // Sampling swells the body by a few millionths.
        let farthest = f64::from(Bounds::LIMIT - 10) * voxel_size;
        let is_near = |vertex: &DVec3| vertex.abs().cmple(DVec3::splat(farthest)).all();
        if !body.surface().vertices.iter().all(is_near) {
            return Err(Fault::usage(
                "the body lies past the limit of a million voxels from the origin; move it nearer",
            ));
        }
        let least_size = body.bounds().size().max_element() / MAX_VOXELS;
        if voxel_size < least_size {
            return Err(Fault::usage(message![
                "the body would be more than {MAX_VOXELS} voxels long; use voxels of ",
                length(round_up(least_size)),
                " or more",
            ]));
        }
        Ok(body.voxels(VoxelGrid { voxel_size, origin: DVec3::ZERO }, Thin::Vanishes, 0))
    }

    /// Its surface in voxels, as files are written from it.
    pub(crate) fn mesh_in(&self, grid: VoxelGrid) -> Result<Mesh, Fault> {
        self.clone().checked()?.surface().transformed(grid.to_voxels()).into_mesh()
    }

    /// The part that a crop keeps, closed by flat faces.
    pub(crate) fn cropped(&self, grid: VoxelGrid, crop: &Crop) -> Result<Self, Fault> {
        let layers = if crop.layers == Crop::WHOLE.layers {
            self.clone()
        } else {
            self.between(grid.heights(crop)).checked()?
        };
        if crop.cutaway { layers.without_quarter() } else { Ok(layers) }
    }
}
