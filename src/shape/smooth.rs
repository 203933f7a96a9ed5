//! The smooth surface that a shape's voxels approximate.

use std::sync::{Arc, Mutex, PoisonError};

use glam::{DAffine3, DVec3};
use voxlathe_formats::{Mesh, SharedVolume};

use super::{Kind, Selection, Shape};
use crate::{
    ColorBy, Fault,
    body::{Body, Thin, VoxelGrid, outline::Outline, without_specks},
    exact::section::Crop,
    message::{message, option},
};

// These margins give a smooth shape the volume of its voxels.
/// A digital disc of radius r has the area of a real one of radius r + 0.45.
const DISC_MARGIN: f64 = 0.45;
const SPHERE_MARGIN: f64 = 0.4;
const HOLLOW_MARGIN: f64 = 0.55;

/// A body, and where it lies among the voxels.
#[derive(Debug)]
pub(crate) struct Placed {
    pub body: Body,
    pub grid: VoxelGrid,
    /// The report and the mesh need the same cut, which is slow to make.
    last_cut: Mutex<Option<(Crop, Body)>>,
}

impl Placed {
    pub fn new(body: Body, grid: VoxelGrid) -> Self {
        Self { body, grid, last_cut: Mutex::default() }
    }

    /// The voxels of the body after a map of its voxels. The thinnest wall has no hole.
    pub fn sampled(&self, map: DAffine3, threads: usize) -> SharedVolume {
        let mut surface = self.body.surface().transformed(map * self.grid.to_voxels());
        if map.matrix3.determinant() < 0.0 {
            surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
        let grid = VoxelGrid { voxel_size: 1.0, origin: DVec3::ZERO };
        let voxels = Body::new(surface).voxels(grid, Thin::Stays, threads);
        SharedVolume::of(without_specks(Arc::new(voxels)).0)
    }

    /// The part of the body that a crop keeps.
    pub fn cropped(&self, crop: &Crop) -> Result<Body, Fault> {
        let mut last_cut = self.last_cut.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, body)) = last_cut.as_ref().filter(|(last, _)| last == crop) {
            return Ok(body.clone());
        }
        let body = self.body.cropped(self.grid, crop)?;
        *last_cut = Some((crop.clone(), body.clone()));
        Ok(body)
    }
}

impl Body {
    /// The smooth solid that a shape's voxels approximate.
    ///
    /// A pot has its own size and stands on z = 0. Any other shape has voxels of 1 mm and its
    /// middle at the origin. A ball of radius r has the radius r + 0.4 mm, and so the volume of its voxels.
    ///
    /// Fails for a pot whose parts cannot be joined.
    pub fn of_shape(shape: &Shape) -> Result<Self, Fault> {
        shape.placed().body.clone().checked()
    }
}

impl Shape {
    /// The smooth mesh, with its paint labelled as in a model of these colours.
    pub(crate) fn mesh_colored_by(
        &self,
        selection: &Selection,
        by: ColorBy,
    ) -> Result<Mesh, Fault> {
        selection.check(self.name)?;
        if !self.classes().iter().all(|&class| selection.kept().contains(class)) {
            return Err(Fault::usage(message![
                "a smooth mesh is a closed surface, which cannot show holes or lone \
                 absentees; ",
                option("fix"),
                " every class and leave out ",
                option("only_absentees"),
            ]));
        }
        let crop = selection.crop();
        let placed = self.placed();
        let Some(paint) = self.paint() else { return placed.cropped(&crop)?.mesh_in(placed.grid) };
        let body = match paint.canvas()? {
            Some(canvas) => canvas.cropped(placed.grid, &crop)?,
            None => placed.cropped(&crop)?,
        };
        let mut surface = body.surface().clone();
        let labels = paint.label(&mut surface, by.labels());
        Ok(Body::new(surface).mesh_in(placed.grid)?.try_with_labels(labels)?)
    }

    /// Its body. That of any shape but a pot has voxels of 1 mm.
    pub(crate) fn placed(&self) -> Arc<Placed> {
        // The middle of an even diameter lies between two voxels.
        let across = if self.is_even() { 0.5 } else { 0.0 };
        let up = if self.is_even_in_height() { 0.5 } else { 0.0 };
        let sphere = |radius: u32, hollow: Option<u32>| {
            Outline::half_ring(
                f64::from(radius) + SPHERE_MARGIN + across,
                hollow.map(|hollow| f64::from(hollow) + HOLLOW_MARGIN + across),
            )
        };
        let outline = match &self.kind {
            Kind::Disc { radius } => {
                Outline::rectangle(0.0..f64::from(*radius) + DISC_MARGIN + across, -0.5..0.5)
            }
            Kind::Sphere { radius, .. } => sphere(*radius, radius.checked_sub(1)),
            Kind::Shell(shell) => sphere(shell.radius, shell.hollow),
            Kind::Classic(classic) => return Arc::new(classic.placed()),
            Kind::Body { placed, .. } => return Arc::clone(placed),
        };
        let grid = VoxelGrid { voxel_size: 1.0, origin: DVec3::new(across, across, up) };
        Arc::new(Placed::new(Body::round(outline, 1.0), grid))
    }
}
