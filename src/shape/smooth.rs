//! The smooth surface that a shape's voxels approximate.

use voxlathe_formats::Mesh;

use super::{Kind, Selection, Shape};
use crate::{
    ColorBy, Error,
    outline::Outline,
    section::Crop,
    solid::{Side, Solid},
};

// These margins give a smooth shape the volume of its voxels.
/// A digital disc of radius r has the area of a real one of radius r + 0.45.
const DISC_MARGIN: f64 = 0.45;
const SPHERE_MARGIN: f64 = 0.4;
const HOLLOW_MARGIN: f64 = 0.55;

impl Shape {
    /// The smooth, watertight surface of the selected layers, with any cutaway, in voxels.
    /// A painted pot has the labels of [`Model::palette`](super::Model::palette) at its vertices.
    ///
    /// Fails as [`Model::new`](super::Model::new) does, and for a selection that leaves out a
    /// class of the shape, since a closed surface cannot show holes.
    pub fn smooth_mesh(&self, selection: &Selection) -> Result<Mesh, Error> {
        self.mesh_colored_by(selection, ColorBy::Class)
    }

    /// The smooth mesh, with its paint labelled as in a model of these colours.
    pub(crate) fn mesh_colored_by(
        &self,
        selection: &Selection,
        by: ColorBy,
    ) -> Result<Mesh, Error> {
        selection.check(self.name)?;
        if !self.classes().iter().all(|&class| selection.kept().contains(class)) {
            return Err(Error::usage(
                "a smooth mesh is a closed surface, which cannot show holes or lone absentees; `fix` every class and leave out `only_absentees`",
            ));
        }
        let mut solid = self.solid(&selection.crop())?;
        let Some(paint) = self.paint() else { return solid.into_mesh() };
        paint.sharpen(&mut solid);
        let label = |vertex: &[f32; 3]| paint.vertex_label(vertex.map(f64::from), by.labels());
        let labels = solid.vertices.iter().map(label).collect();
        Ok(solid.into_mesh()?.with_labels(labels)?)
    }

    fn solid(&self, crop: &Crop) -> Result<Solid, Error> {
        if let Some(sculpture) = &self.sculpture
            && let Some(canvas) = sculpture.canvas()?
        {
            return cut(canvas, crop);
        }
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
            Kind::Revolved { outline, .. } => outline.clone(),
            Kind::Sculpted(form) => return cut(Solid::clone(&form.surface), crop),
        };
        let heights = crop.heights();
        let mut solid =
            outline.between(heights.start - up..heights.end - up).lathe(crop.cutaway)?;
        solid.move_by([across, across, up]);
        Ok(solid)
    }
}

/// The part of a surface that is kept, closed by flat faces.
fn cut(mut solid: Solid, crop: &Crop) -> Result<Solid, Error> {
    const Z: usize = 2;
    let touches_itself = || {
        Error::usage(
            "the pot touches itself where it is cut, so it has no smooth cut face; change `layers`, or leave out `cutaway` or `smooth`",
        )
    };
    let heights = crop.heights();
    if solid.vertices.iter().any(|vertex| f64::from(vertex[Z]) < heights.start) {
        solid = solid.keep(Side::Above, Z, heights.start).ok_or_else(touches_itself)?;
    }
    if solid.vertices.iter().any(|vertex| f64::from(vertex[Z]) > heights.end) {
        solid = solid.keep(Side::Below, Z, heights.end).ok_or_else(touches_itself)?;
    }
    if crop.cutaway {
        solid = solid.without_quarter().ok_or_else(touches_itself)?;
    }
    Ok(solid)
}
