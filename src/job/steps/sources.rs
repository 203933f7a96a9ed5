//! A job as the source of a step in another.

use voxlathe_formats::{Progress, Scene};

use crate::{
    Fault, Job, Made, Source,
    job::{made::CONVERTED, outcome::Outcome},
    message::{self, Message, length, message, option, suggestion},
};

impl Job {
    pub(super) fn check_as_source(&self) -> Result<(), Fault> {
        if self.mould.is_some() {
            return Err(Fault::usage(
                "a mould is no source; write its part to a file, and name that",
            ));
        }
        if !self.outputs.is_empty() || self.template.is_some() {
            return Err(Fault::usage(message![
                "a source writes no file; give ",
                option("output"),
                " to the job that it is in",
            ]));
        }
        self.try_check()
    }

    /// The voxel size that it was given itself, if any.
    pub(in crate::job) fn own_voxel_size(&self) -> Option<f64> {
        let size = self.options.voxel_size;
        match self.source {
            Source::VoxelFile(_, size) => size.or(self.reading.voxel_size),
            _ => (self.is_given_voxel_size || size != 1.0).then_some(size),
        }
    }

    /// The voxel size that it takes from the job that it is a source in.
    pub(in crate::job) fn inherited_voxel_size(&self) -> Option<f64> {
        self.outer_voxel_size.filter(|_| self.own_voxel_size().is_none())
    }
}

impl Outcome {
    /// The scene of a source of the step `step`. What it reads and warns of is added to this.
    pub(super) fn scene_of_source(
        &mut self,
        step: &'static str,
        source: &Job,
        threads: usize,
        progress: &dyn Progress,
    ) -> Result<Scene, Fault> {
        let mut job = source.clone();
        job.options.threads = threads;
        job.outer_voxel_size = Some(self.scene.voxel_size().unwrap_or(1.0));
        if let Some(size) = job.inherited_voxel_size().filter(|_| !job.converts()) {
            job.options.voxel_size = size;
        }
        let name = job.source_name().to_string_lossy().into_owned();
        let place = message![option(step), " ", message::path(&name)];
        let made = Made::of(&job, progress).map_err(|fault| fault.at(place.clone()))?;
        let placed = |warning: &Message| message![place.clone(), ": ", warning.clone()];
        self.report.messages.extend(made.report().messages.iter().map(placed));
        self.files_read.extend(made.outcome.files_read.iter().cloned());

        let scene = if job.part.is_some() { made.subject() } else { made.scene() };
        let has_own_name = matches!(scene.objects(), [only] if only.name() != CONVERTED);
        let is_file =
            matches!(&job.source, Source::VoxelFile(path, _) if !job.supplied.has_scene(path));
        if is_file && !has_own_name && job.steps.name.is_none() {
            return Ok(scene.named(name)?);
        }
        Ok(scene.clone())
    }

    /// Gives its voxels the size of those of the job that it is a source in.
    pub(super) fn adopt_voxel_size(&mut self, job: &Job) {
        let Some(outer) = job.inherited_voxel_size() else { return };
        let is_sized_here = job.reading.resolution.is_some() || job.steps.height.is_some();
        let own = self.scene.voxel_size().filter(|&own| own != outer && !is_sized_here);
        if let Some(own) = own.filter(|_| job.steps.scale.is_none()) {
            // Four digits hide the rounding of the division.
            let factor = format!("{:.3e}", own / outer).parse().unwrap_or(own / outer);
            self.report.messages.push(message![
                "its voxels of ",
                length(own),
                " were taken as ",
                length(outer),
                "; keep its real size with ",
                suggestion("scale", factor),
            ]);
        }
        self.scene = self.scene.clone().with_voxel_size(outer);
    }
}
