//! The released functions of profiles and pots.

use std::path::Path;

use voxlathe_formats::Mesh;

use super::Error;
use crate::{
    Fault, Model, Selection,
    body::{Body, Solid},
    pottery::{Font, Picture, Pot, Pottery, Profile, ProfileOptions, Vessel, try_template},
};

impl Profile {
    /// The curve through these points. It is closed if the last repeats the first.
    ///
    /// Fails for fewer than two distinct points, a coordinate that is not finite, or points on both sides of the axis.
    pub fn from_points(points: &[[f64; 2]]) -> Result<Self, Error> {
        Ok(Self::try_from_points(points)?)
    }

    /// Reads an SVG drawing or a table of radius and height, told apart by their contents.
    /// No other file is ever opened.
    pub fn parse(bytes: &[u8], options: &ProfileOptions) -> Result<Self, Error> {
        Ok(Self::try_parse(bytes, options)?)
    }

    /// Like [`parse`](Self::parse), from a file, or from standard input if the path is `-`.
    pub fn read(path: &Path, options: &ProfileOptions) -> Result<Self, Error> {
        Ok(Self::try_read(path, options)?)
    }

    /// The built-in profile of this name.
    pub fn preset(name: &str) -> Result<Self, Error> {
        Ok(Self::try_preset(name)?)
    }
}

impl Pot {
    /// Revolves a profile with voxels of `voxel_size` millimetres, and decorates it. Its capacity
    /// and its [measures](Self::measure) are those of its voxels.
    ///
    /// Fails for options that contradict each other or the profile, for a wall that leaves no
    /// cavity, for a picture that cannot be read, and for a pot of more than 100,000 voxels in
    /// radius or 200,000 in height. A pot that is not round may have 2000 and 4000.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        Ok(Self::build(profile, pottery, voxel_size, false, 0)?)
    }

    /// Like [`new`](Self::new), for a pot that is wanted as a [smooth mesh](crate::Shape::smooth_mesh).
    /// Its capacity and its measures are those of the smooth solid, whatever the voxel size.
    pub fn smooth(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        Ok(Self::build(profile, pottery, voxel_size, true, 0)?)
    }

    /// Measures what a selection keeps: of its voxels, or of the solid if the pot is
    /// [smooth](Self::smooth). Fails as [`Model::new`] does.
    pub fn measure(&self, selection: &Selection) -> Result<Vessel, Error> {
        Ok(self.measure_model(selection, &Model::new(&self.shape(), selection)?)?)
    }

    /// Warnings: the guesses made about the profile, and the options that will not show.
    pub fn warnings(&self) -> &[String] {
        &self.stored_warnings
    }
}

impl Vessel {
    /// Measures a closed mesh as it stands, with z up and units of `unit_mm` millimetres.
    ///
    /// Fails unless it is closed, with its triangles all facing one way. Shells that overlap
    /// are measured as if they did not.
    pub fn of_mesh(mesh: &Mesh, unit_mm: f64) -> Result<Self, Error> {
        Ok(Self::of_body(&enclosed_by(mesh, unit_mm)?))
    }
}

impl Font {
    /// The contents of a file. Fails if they are no font, or more than 128 MiB.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self::try_from_bytes(bytes)?)
    }
}

impl Picture {
    /// Decodes the contents of a file, in any colour type and depth, and turns it as its EXIF says.
    ///
    /// Fails for a damaged picture, for another format, and for more than 256 MiB or 256 million pixels.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self::try_from_bytes(bytes)?)
    }
}

/// A throwing template, as an SVG drawing at 1:1 in millimetres.
///
/// It shows the section of the wet pot with its axis, its height and its diameters, a rib to cut
/// out, a bar of 100 mm to check the print by, and the weight of clay to wedge. Decoration and
/// handles come after throwing, and are left out. `voxel_size` serves only to measure a
/// [`capacity`](Pottery::capacity). Fails as [`Pot::new`] does.
///
/// ```
/// use voxlathe::pottery::{Pottery, Profile, template};
///
/// let pottery = Pottery::default().with_wall(5.0).with_shrinkage(10.0);
/// let drawing = template(&Profile::preset("cup")?, &pottery, 1.0)?;
/// assert!(drawing.contains("height 100.0 mm"));
/// # Ok::<(), voxlathe::Error>(())
/// ```
pub fn template(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<String, Error> {
    Ok(try_template(profile, pottery, voxel_size)?)
}

/// What a mesh encloses, whose units are `unit` millimetres. Vertices in one place are
/// welded, and a mesh that is inside out is turned.
///
/// Fails unless it is closed, with its triangles all facing one way.
fn enclosed_by(mesh: &Mesh, unit: f64) -> Result<Body, Fault> {
    let mut surface = Solid::from_mesh(mesh, unit);
    surface.weld();
    if !surface.is_closed() {
        return Err(Fault::input(
            "the mesh is not closed, or its triangles do not all face outwards; repair it in a mesh editor",
        ));
    }
    if surface.volume() < 0.0 {
        surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
    }
    Ok(Body::new(surface))
}
