//! What each source gives: a scene, and what is known about it.

use std::path::PathBuf;

use voxlathe_formats::{self as formats, Bounds, MeshPose, Object, Progress, Scene};

use super::{Job, Report, Source};
use crate::{
    ErrorKind, Fault,
    pottery::{Pot, Pottery, Profile, try_template},
};

/// The result of a source.
pub(super) struct Outcome {
    pub scene: Scene,
    /// The scene after its steps, if a selection has since made one still object of it.
    pub uncut: Option<Scene>,
    /// Each part of a pot with its name, if steps have made them more than the scene's objects.
    pub parts: Vec<(String, Scene)>,
    /// The steps that a mesh took before it was sampled.
    pub pose: Option<MeshPose>,
    /// The report, without the figures of voxels and files that every source has.
    pub report: Report,
    /// A mould's plaster and its exploded view, which stand for it in a report and in a picture.
    pub overview: Option<Scene>,
    /// The box and about the number of the voxels to report, if they are too fine to be counted for
    /// a report alone.
    pub estimate: Option<(Bounds, u64)>,
    /// The SVG text of a throwing template.
    pub template: Option<String>,
    /// Every file that was read, with those that the source names in turn.
    pub files_read: Vec<PathBuf>,
}

impl Outcome {
    pub fn new(scene: Scene, report: Report) -> Self {
        Self {
            scene,
            uncut: None,
            parts: Vec::new(),
            pose: None,
            report,
            overview: None,
            estimate: None,
            template: None,
            files_read: Vec::new(),
        }
    }

    pub fn of(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        match job.converts() || !job.steps.is_empty() {
            true => Self::after_steps(job, progress),
            false => Self::of_source(job, progress),
        }
    }

    pub fn of_source(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        match (&job.source, &job.mould) {
            (Source::Shape(shape), _) => Self::of_shape(job, shape),
            (Source::Profile(profile, pottery), _) => Self::of_profile(job, profile, pottery),
            (Source::ProfileFile(path, options, pottery), _) => {
                match Profile::try_read(path, options) {
                    Ok(profile) => Self::of_profile(job, &profile, pottery)
                        .map_err(|fault| fault.in_file(Profile::source_name(path))),
                    Err(fault) => Self::of(&job.moulding_points(fault, None)?, progress),
                }
            }
            (Source::VoxelFile(path, _), None) => Self::of_file(job, path, progress),
            (Source::VoxelFile(path, _), Some(moulding)) => {
                Self::of_moulded_file(job, path, moulding, progress)
            }
        }
    }

    fn of_profile(job: &Job, profile: &Profile, pottery: &Pottery) -> Result<Self, Fault> {
        let voxel_size = job.options.voxel_size;
        let mut outcome = match &job.mould {
            Some(moulding) => Self::of_moulded_pot(job, profile, pottery, moulding)?,
            None => {
                let pot =
                    Pot::build(profile, pottery, voxel_size, job.smooth, job.options.threads)?;
                Self::of_pot(job, &pot)?
            }
        };
        if job.template.is_some() {
            outcome.template = Some(try_template(profile, pottery, voxel_size)?);
        }
        Ok(outcome)
    }
}

impl Job {
    /// A scene of objects that it made.
    pub(super) fn scene_of(
        &self,
        objects: impl IntoIterator<Item = Object>,
    ) -> Result<Scene, Fault> {
        Ok(Scene::new(objects)?.with_voxel_size(self.options.voxel_size))
    }
}

/// The failure to make the voxels or the surface of a geometry, as a scene reports it.
pub(super) fn in_scene(fault: Fault) -> formats::Fault {
    match fault.kind() {
        ErrorKind::InvalidOption => formats::Fault::Options(fault.into_message()),
        _ => formats::Fault::Input(fault.into_message()),
    }
}
