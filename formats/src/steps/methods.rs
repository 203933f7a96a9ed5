//! A method of the scene for each step, and the operators `|`, `&` and `-`.

use std::ops::{BitAnd, BitOr, RangeInclusive, Sub};

use super::{Axis, Step, StepOptions};
use crate::{Fault, Rgb, Scene};

/// Each is a [`Step`] on all cores and without its warnings. Each fails as [`after`](Self::after) does.
///
/// ```
/// use voxlathe_formats::{Geometry, Object, Palette, Scene, Volume, VoxelSet};
///
/// let voxel = Geometry::new(VoxelSet::try_new([([0, 0, 0], 1)])?, Palette::new([[200, 0, 0]]));
/// let cube = Scene::new([Object::new("cube", voxel)])?.scaled([10.0; 3])?;
/// let notched = (&cube - &cube.moved([5, 5, 5])?)?;
/// assert_eq!(notched.flatten()?.voxels().count(), 1000 - 125);
///
/// let shell = cube.hollowed(1.0)?.rotated([30.0, 0.0, 45.0])?;
/// assert_eq!(shell.flatten()?.topology()?.cavities, 1);
/// # Ok::<(), voxlathe_formats::Fault>(())
/// ```
impl Scene {
    /// See [`Step::Crop`].
    pub fn cropped(&self, ranges: [RangeInclusive<i32>; 3]) -> Result<Self, Fault> {
        self.step(Step::Crop(ranges))
    }

    /// See [`Step::Scale`].
    pub fn scaled(&self, factors: [f64; 3]) -> Result<Self, Fault> {
        self.step(Step::Scale(factors))
    }

    /// See [`Step::Mirror`].
    pub fn mirrored(&self, axis: Axis) -> Result<Self, Fault> {
        self.step(Step::Mirror(axis))
    }

    /// See [`Step::Rotate`].
    pub fn rotated(&self, degrees: [f64; 3]) -> Result<Self, Fault> {
        self.step(Step::Rotate(degrees))
    }

    /// See [`Step::Move`].
    pub fn moved(&self, voxels: [i32; 3]) -> Result<Self, Fault> {
        self.step(Step::Move(voxels))
    }

    /// See [`Step::Add`]. It is also `self | other`.
    pub fn union(&self, other: &Self) -> Result<Self, Fault> {
        self.step(Step::Add(other.clone()))
    }

    /// See [`Step::Intersect`]. It is also `self & other`.
    pub fn intersection(&self, other: &Self) -> Result<Self, Fault> {
        self.step(Step::Intersect(other.clone()))
    }

    /// See [`Step::Subtract`]. It is also `self - other`.
    pub fn difference(&self, other: &Self) -> Result<Self, Fault> {
        self.step(Step::Subtract(other.clone()))
    }

    /// See [`Step::Height`].
    pub fn with_height(&self, millimetres: f64) -> Result<Self, Fault> {
        self.step(Step::Height(millimetres))
    }

    /// See [`Step::FillCavities`].
    pub fn with_cavities_filled(&self) -> Result<Self, Fault> {
        self.step(Step::FillCavities)
    }

    /// See [`Step::Thicken`].
    pub fn thickened(&self, millimetres: f64) -> Result<Self, Fault> {
        self.step(Step::Thicken(millimetres))
    }

    /// See [`Step::Hollow`].
    pub fn hollowed(&self, millimetres: f64) -> Result<Self, Fault> {
        self.step(Step::Hollow(millimetres))
    }

    /// See [`Step::Palette`].
    pub fn with_palette(&self, colors: &[Rgb]) -> Result<Self, Fault> {
        self.step(Step::Palette(colors.into()))
    }

    /// See [`Step::MaxColors`].
    pub fn with_max_colors(&self, most: u32) -> Result<Self, Fault> {
        self.step(Step::MaxColors(most))
    }

    /// See [`Step::Name`].
    pub fn named(&self, name: impl Into<String>) -> Result<Self, Fault> {
        self.step(Step::Name(name.into()))
    }

    fn step(&self, step: Step) -> Result<Self, Fault> {
        Ok(self.after(&step, &StepOptions::default(), &())?.scene)
    }
}

impl BitOr for &Scene {
    type Output = Result<Scene, Fault>;

    fn bitor(self, other: Self) -> Self::Output {
        self.union(other)
    }
}

impl BitAnd for &Scene {
    type Output = Result<Scene, Fault>;

    fn bitand(self, other: Self) -> Self::Output {
        self.intersection(other)
    }
}

impl Sub for &Scene {
    type Output = Result<Scene, Fault>;

    fn sub(self, other: Self) -> Self::Output {
        self.difference(other)
    }
}
