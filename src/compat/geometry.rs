//! The released functions of shapes, classes and the paper.

use std::str::FromStr;

use voxlathe_formats::{Mesh, Progress};

use super::Error;
use crate::{
    Class, Classes, ColorBy, Model, Plane, Selection, Shape,
    exact::paper::{Classification, Row, Table, try_classify, try_disc_absentees},
    shape::Form,
};

impl FromStr for Class {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(Self::named(name)?)
    }
}

impl FromStr for Classes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::listed(text)?)
    }
}

impl Shape {
    /// The digital disc in the layer z = 0: every ring and gap up to `radius`.
    ///
    /// Like every constructor, this fails for a radius above [`MAX_RADIUS`](crate::MAX_RADIUS).
    pub fn disc(radius: u32) -> Result<Self, Error> {
        Ok(Self::try_disc(radius)?)
    }

    /// The complete sphere: the rings that a digital semicircle sweeps, and the absentees between them.
    pub fn sphere(radius: u32) -> Result<Self, Error> {
        Ok(Self::try_sphere(radius)?)
    }

    /// The complete sphere with its absentees on the given plane.
    pub fn sphere_on(radius: u32, plane: Plane) -> Result<Self, Error> {
        Ok(Self::try_sphere_on(radius, plane)?)
    }

    /// The outermost `thickness` complete spheres, and the absentees between them.
    /// A thickness of `radius + 1` or more gives the ball, and 0 is an error.
    pub fn shell(radius: u32, thickness: u32) -> Result<Self, Error> {
        Ok(Self::try_shell(radius, thickness)?)
    }

    /// The complete sphere and every voxel inside it.
    pub fn ball(radius: u32) -> Result<Self, Error> {
        Ok(Self::try_ball(radius)?)
    }

    /// A disc, sphere or ball that is `diameter` voxels across, from one of the constructors above.
    ///
    /// An odd diameter D is the radius (D − 1) / 2. An even one is the radius D / 2 − 1 with each
    /// centre plane doubled: the voxels of x = 0 stand at x = 0 and x = 1, and those beyond move
    /// out by one. The same goes for y, and for z except in a disc.
    ///
    /// ```
    /// use voxlathe::{Model, Selection, Shape};
    ///
    /// let disc = Shape::with_diameter(8, Shape::disc)?;
    /// assert_eq!(Model::new(&disc, &Selection::default())?.counts().total(), 52);
    /// # Ok::<(), voxlathe::Error>(())
    /// ```
    ///
    /// Fails for a diameter of 0 or above 200,001, and for a shape that has no radius.
    pub fn with_diameter(
        diameter: u32,
        of_radius: impl FnOnce(u32) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        Self::try_with_diameter(diameter, of_radius)
    }

    /// The voxels whose centres are in the ellipsoid that fits a box of this width, depth and height.
    ///
    /// Like the other shapes in a box, it has exactly that size: where it is too thin to hold a
    /// centre, it keeps the voxels along its axes. It is centred as a ball of an odd or an even
    /// [diameter](Self::with_diameter) is. With a `thickness` it is hollow: the centres that lie
    /// deeper than that are left out, and the wall has no hole.
    ///
    /// ```
    /// use voxlathe::{Model, Selection, Shape, formats::Volume};
    ///
    /// let egg = Model::new(&Shape::ellipsoid([10, 11, 16], Some(2))?, &Selection::default())?;
    /// assert_eq!(egg.bounds().size, [10, 11, 16]);
    /// assert_eq!(egg.class_at([0, 0, 0]), None);
    /// # Ok::<(), voxlathe::Error>(())
    /// ```
    ///
    /// Fails for a side of 0 or above [`MAX_SIDE`](Self::MAX_SIDE), and for a thickness of 0.
    pub fn ellipsoid(size: [u32; 3], thickness: Option<u32>) -> Result<Self, Error> {
        Ok(Self::classic(Form::Ellipsoid, size, thickness)?)
    }

    /// An upright cylinder in a box, as for [`ellipsoid`](Self::ellipsoid). A hollow one has both ends.
    pub fn cylinder(size: [u32; 3], thickness: Option<u32>) -> Result<Self, Error> {
        Ok(Self::classic(Form::Cylinder, size, thickness)?)
    }

    /// A cone in a box, with its tip at the top, as for [`ellipsoid`](Self::ellipsoid).
    pub fn cone(size: [u32; 3], thickness: Option<u32>) -> Result<Self, Error> {
        Ok(Self::classic(Form::Cone, size, thickness)?)
    }

    /// A torus that lies flat in a box, as for [`ellipsoid`](Self::ellipsoid). Its tube is as thick
    /// as the box is high, so this also fails unless the height is the least side.
    pub fn torus(size: [u32; 3], thickness: Option<u32>) -> Result<Self, Error> {
        Ok(Self::classic(Form::Torus, size, thickness)?)
    }

    /// The smooth, watertight surface of the selected layers, with any cutaway, in voxels.
    /// A painted pot has the labels of [`Model::palette`] at its vertices.
    ///
    /// Fails as [`Model::new`] does, and for a selection that leaves out a
    /// class of the shape, since a closed surface cannot show holes.
    pub fn smooth_mesh(&self, selection: &Selection) -> Result<Mesh, Error> {
        Ok(self.mesh_colored_by(selection, ColorBy::Class)?)
    }
}

impl Model {
    /// Counts the selected voxels, in O(r) for a disc or a thin sphere and O(r²) otherwise.
    ///
    /// Fails for an empty range of layers, and for half of a disc or a pot.
    pub fn new(shape: &Shape, selection: &Selection) -> Result<Self, Error> {
        Ok(Self::try_new(shape, selection)?)
    }
}

impl Table {
    /// One row for each radius, in their order, on `threads` threads or all cores for 0.
    ///
    /// Fails for a radius above [`MAX_RADIUS`](crate::MAX_RADIUS).
    pub fn rows(
        self,
        radii: &[u32],
        threads: usize,
        progress: &dyn Progress,
    ) -> Result<Vec<Row>, Error> {
        Ok(self.try_rows(radii, threads, progress)?)
    }
}

/// Theorem 1: the number of absentees of the disc of `radius`, in O(radius). A sphere has twice as many.
///
/// Corrected: strip h has one absentee for each i from ⌈(2h + 1 + √(8h² + 4h + 1)) / 2⌉ up to but
/// not including ⌈√((2h + 1)r − h(h + 1))⌉. Each counts 8 times, or 4 times on the diagonal.
///
/// Fails for a radius above [`MAX_RADIUS`](crate::MAX_RADIUS).
pub fn disc_absentees(radius: u32) -> Result<u64, Error> {
    Ok(try_disc_absentees(radius)?)
}

/// Classifies a voxel in constant time.
///
/// Fails for a radius above [`MAX_RADIUS`](crate::MAX_RADIUS) or a coordinate beyond ±1,000,000.
pub fn classify(radius: u32, voxel: [i32; 3]) -> Result<Classification, Error> {
    Ok(try_classify(radius, voxel)?)
}
