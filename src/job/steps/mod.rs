//! What a job does to its source before it is written.

mod run;
mod sources;

use std::{ops::RangeInclusive, path::PathBuf};

use voxlathe_formats::{Axis, MeshPose, Rgb, Step};

use super::Job;
use crate::{
    Class, Fault,
    message::{message, option},
};

/// The steps of a [`Job`]. They run in the order of these fields, and [`Step`] defines each.
///
/// ```
/// use voxlathe::{Job, Shape, Steps};
///
/// let door = Job::shape(Shape::cuboid([4, 10, 6], None)?);
/// let door = door.with_steps(Steps::default().with_move_by([0, -9, 0]));
/// let steps = Steps::default().with_subtract(vec![door]).with_height(42.0);
/// let made = Job::shape(Shape::sphere(10)?).with_steps(steps).make()?;
/// assert_eq!(made.report().voxel_size, 2.0);
/// # Ok::<(), voxlathe::Error>(())
/// ```
#[derive(Clone, Debug, Default, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Steps {
    /// The name of the source's object, or of a group of its objects.
    pub name: Option<String>,
    /// The x, y and z to keep.
    pub crop: Option<[RangeInclusive<i32>; 3]>,
    /// The factors along x, y and z.
    pub scale: Option<[f64; 3]>,
    /// The axis to reverse.
    pub mirror: Option<Axis>,
    /// The degrees about x, then y, then z.
    pub rotate: Option<[f64; 3]>,
    /// The voxels to move by.
    pub move_by: Option<[i32; 3]>,
    /// The jobs whose objects are added. A mesh or a pot among them has the voxel size of the job
    /// that it is in, unless it was given one or a resolution.
    pub add: Vec<Job>,
    /// The jobs whose voxels are kept.
    pub intersect: Vec<Job>,
    /// The jobs whose voxels are removed.
    pub subtract: Vec<Job>,
    /// The real height in millimetres. It sets the voxel size. If the job was given that, it scales
    /// the model instead.
    pub height: Option<f64>,
    /// Fill what is sealed off from the outside.
    pub fill_cavities: bool,
    /// The millimetres to add all around.
    pub thicken: Option<f64>,
    /// The millimetres of the wall to leave.
    pub hollow: Option<f64>,
    /// Other colours for the classes of a file. A shape has [`Job::colors`](field@Job::colors).
    pub class_colors: Vec<(Class, Rgb)>,
    /// A [file](voxlathe_formats::read_palette) with the first colours of the palette.
    pub palette_file: Option<PathBuf>,
    /// The colours to choose the nearest from.
    pub palette: Vec<Rgb>,
    /// The most colours to keep.
    pub max_colors: Option<u32>,
}

impl Steps {
    /// The deepest that sources may lie within each other.
    pub const MAX_NESTING: usize = 8;

    pub(super) fn is_empty(&self) -> bool {
        let recolors = !self.class_colors.is_empty()
            || self.palette_file.is_some()
            || !self.palette.is_empty()
            || self.max_colors.is_some();
        !(self.reshapes() || recolors || self.height.is_some() || self.name.is_some())
    }

    /// Whether any voxel is moved, added or removed.
    pub(crate) fn reshapes(&self) -> bool {
        self.move_by.is_some() || self.turns() || self.without_surface().is_some()
    }

    fn turns(&self) -> bool {
        self.scale.is_some() || self.mirror.is_some() || self.rotate.is_some()
    }

    /// The first option after which a smooth surface is no longer known.
    fn without_surface(&self) -> Option<&'static str> {
        let options = [
            ("crop", self.crop.is_some()),
            ("add", !self.add.is_empty()),
            ("intersect", !self.intersect.is_empty()),
            ("subtract", !self.subtract.is_empty()),
            ("fill_cavities", self.fill_cavities),
            ("thicken", self.thicken.is_some()),
            ("hollow", self.hollow.is_some()),
        ];
        options.into_iter().find(|&(_, is_given)| is_given).map(|(name, _)| name)
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = &Job> {
        self.add.iter().chain(&self.intersect).chain(&self.subtract)
    }

    pub(super) fn sources_mut(&mut self) -> impl Iterator<Item = &mut Job> {
        self.add.iter_mut().chain(&mut self.intersect).chain(&mut self.subtract)
    }

    /// What a mesh does before it is sampled, if its voxels could not do it exactly. A crop counts
    /// in the voxels of the mesh as it stands, so after one the others are left to the voxels.
    pub(super) fn mesh_pose(&self) -> Option<MeshPose> {
        let Self { scale, mirror, rotate, height, .. } = *self;
        let sets_only_height = self.crop.is_some();
        let pose = MeshPose { scale, mirror, rotate, height, sets_only_height };
        let has_work = if sets_only_height { height.is_some() } else { !pose.is_exact() };
        has_work.then_some(pose)
    }

    /// Scale, mirror and rotate.
    fn turning(&self) -> impl Iterator<Item = Step> + use<> {
        let steps = [
            self.scale.map(Step::Scale),
            self.mirror.map(Step::Mirror),
            self.rotate.map(Step::Rotate),
        ];
        steps.into_iter().flatten()
    }

    /// Fill, thicken and hollow.
    fn offsetting(&self) -> impl Iterator<Item = Step> + use<> {
        let fill = self.fill_cavities.then_some(Step::FillCavities);
        [fill, self.thicken.map(Step::Thicken), self.hollow.map(Step::Hollow)].into_iter().flatten()
    }

    fn check_nesting(&self, room: usize) -> Result<(), Fault> {
        match room.checked_sub(1) {
            Some(room) => self.sources().try_for_each(|source| source.steps.check_nesting(room)),
            None if self.sources().next().is_none() => Ok(()),
            None => Err(Self::too_deep()),
        }
    }

    pub(crate) fn too_deep() -> Fault {
        Fault::usage(format!(
            "the sources lie within each other past the limit of {} levels; write an inner one to a file first",
            Self::MAX_NESTING
        ))
    }
}

impl Job {
    pub(super) fn check_steps(&self) -> Result<(), Fault> {
        let steps = &self.steps;
        if self.mould.is_some() && !steps.is_empty() {
            return Err(Fault::usage(
                "a mould takes no steps; convert the model first, and mould that",
            ));
        }
        steps.check_nesting(Steps::MAX_NESTING)?;
        let others = [
            steps.crop.clone().map(Step::Crop),
            steps.height.map(Step::Height),
            steps.max_colors.map(Step::MaxColors),
        ];
        for step in steps.turning().chain(steps.offsetting()).chain(others.into_iter().flatten()) {
            step.try_check()?;
        }
        steps.sources().try_for_each(Self::check_as_source)?;
        let last_cut = if self.selection.cutaway { "cutaway" } else { "layers" };
        let last_cut = (!self.converts() && self.last_cut().is_some()).then_some(last_cut);
        match steps.without_surface().or(last_cut).filter(|_| self.smooth) {
            Some(name) => Err(Fault::usage(message![
                option("smooth"),
                " needs the curve that a shape was made from, which is lost with ",
                option(name),
                " among its steps; leave out one of the two",
            ])),
            None => Ok(()),
        }
    }
}
