//! Puts a pot's paint on its voxels and on its smooth surface.

use std::sync::Arc;

use glam::DVec3;
use voxlathe_formats::{Label, Palette};

use super::{Paint, Sculpture};
use crate::{
    Class, Fault,
    body::{Body, Solid, VoxelGrid, adapters::Painter},
    shape::Coat,
};

/// The voxels of the skin, and the air on it, are within this many voxels of the formula.
const VOXEL_MARGIN: f64 = 0.75;

/// A painted pot among its voxels.
#[derive(Debug)]
pub(crate) struct Glaze {
    sculpture: Arc<Sculpture>,
    paint: Arc<Paint>,
    grid: VoxelGrid,
}

impl Glaze {
    /// Gives `None` for a pot without paint.
    pub fn new(sculpture: &Arc<Sculpture>, grid: VoxelGrid) -> Option<Self> {
        Some(Self { paint: sculpture.paint.clone()?, sculpture: Arc::clone(sculpture), grid })
    }

    /// The centre of a voxel, in units.
    fn centre(&self, voxel: [i32; 3]) -> DVec3 {
        self.grid.centre(voxel) / self.sculpture.unit
    }
}

impl Painter for Glaze {
    fn inks(&self) -> u32 {
        self.paint.inks()
    }

    fn throughout(&self, z: i32) -> Option<u32> {
        self.paint.stripe(self.centre([0, 0, z]).z)
    }

    fn coats(&self, z: i32) -> bool {
        self.paint.has_picture_at(self.centre([0, 0, z]).z)
    }

    fn coat(&self, voxel: [i32; 3], air: [i32; 3]) -> Option<u32> {
        let outside = &self.sculpture.outside;
        let margin = VOXEL_MARGIN * self.grid.voxel_size / self.sculpture.unit;
        let voxel = self.centre(voxel);
        let air = self.centre(air);
        let faces_out = outside.heights().contains(&air.z) && outside.beyond(air) > -margin;
        let is_handle = || outside.beyond(voxel) > margin && !outside.is_near(voxel, margin);
        (faces_out && !is_handle()).then(|| self.paint.on_voxel(voxel))?
    }
}

impl Coat for Glaze {
    fn extend(&self, palette: &mut Palette) {
        self.paint.extend(palette);
    }

    fn canvas(&self) -> Result<Option<Body>, Fault> {
        self.paint.has_picture().then(|| self.sculpture.canvas()).transpose()
    }

    fn label(&self, surface: &mut Solid, unpainted: Label) -> Vec<Label> {
        let unit = self.sculpture.unit;
        let mut in_units = std::mem::take(surface).scaled(1.0 / unit);
        let label = |ink: Option<u32>| ink.map_or(Class::Swept as Label, |ink| unpainted + 1 + ink);
        let labels = self.paint.apply(&mut in_units).into_iter().map(label).collect();
        *surface = in_units.scaled(unit);
        labels
    }
}
