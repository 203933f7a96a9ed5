//! The smooth surface that a shape's voxels approximate.

use voxlathe_formats::Mesh;

use super::{Kind, Selection, Shape};
use crate::{Error, outline::Outline};

// These margins give a smooth shape the volume of its voxels.
/// A digital disc of radius r has the area of a real one of radius r + 0.45.
const DISC_MARGIN: f64 = 0.45;
const SPHERE_MARGIN: f64 = 0.4;
const HOLLOW_MARGIN: f64 = 0.55;

impl Shape {
    /// The smooth, watertight surface of the selected layers, with any cutaway, in voxels.
    ///
    /// Fails as [`Model::new`](super::Model::new) does, and for a selection that leaves out a
    /// class of the shape, since a closed surface cannot show holes.
    pub fn smooth_mesh(&self, selection: &Selection) -> Result<Mesh, Error> {
        selection.check(self.name)?;
        if !self.classes().iter().all(|&class| selection.kept().contains(class)) {
            return Err(Error::usage(
                "a smooth mesh is a closed surface, which cannot show holes or lone absentees; `fix` every class and leave out `only_absentees`",
            ));
        }
        // The middle of an even diameter lies between two voxels.
        let across = if self.is_even() { 0.5 } else { 0.0 };
        let up = if self.is_even_in_height() { 0.5 } else { 0.0 };
        let heights = selection.crop().heights();
        let outline = self.outline(across).between(heights.start - up..heights.end - up);
        let mut solid = outline.lathe(selection.cutaway)?;
        solid.move_by([across, across, up]);
        solid.into_mesh()
    }

    /// The smooth cross-section, with `extra` added to any radius.
    fn outline(&self, extra: f64) -> Outline {
        let sphere = |radius: u32, hollow: Option<u32>| {
            Outline::half_ring(
                f64::from(radius) + SPHERE_MARGIN + extra,
                hollow.map(|hollow| f64::from(hollow) + HOLLOW_MARGIN + extra),
            )
        };
        match &self.kind {
            Kind::Disc { radius } => {
                Outline::rectangle(0.0..f64::from(*radius) + DISC_MARGIN + extra, -0.5..0.5)
            }
            Kind::Sphere { radius, .. } => sphere(*radius, radius.checked_sub(1)),
            Kind::Shell(shell) => sphere(shell.radius, shell.hollow),
            Kind::Revolved { outline, .. } => outline.clone(),
        }
    }
}
