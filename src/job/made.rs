//! What a job makes, before any file is written.

use std::sync::Arc;

use voxlathe_formats::{Export, Format, Mesh, Options, Palette, Progress, Volume, hex};

use super::{
    Job, Report,
    part::{Part, Role},
    sources::Parts,
};
use crate::{
    Class, Fault,
    fault::stored_warnings,
    message::{message, option, quoted},
    mould::Pose,
};

/// What a job makes: one or more named parts. It is cheap to clone.
///
/// Its voxels and its mesh are those of the part that the job asks for. Otherwise they are those of
/// the pot, or for a mould its plaster and its exploded view. [`part`](Self::part) gives any other.
///
/// ```
/// use voxlathe::{Job, Shape, formats::Format};
///
/// let made = Job::shape(Shape::disc(1)?).make()?;
/// assert_eq!(made.report().total, 5);
/// assert!(made.to_bytes(Format::Vox)?.starts_with(b"VOX "));
/// # Ok::<(), voxlathe::Error>(())
/// ```
#[derive(Clone)]
pub struct Made {
    /// The job, with the voxel size that it came to have.
    pub(super) job: Job,
    pub(super) parts: Arc<Parts>,
    /// The place of its subject among the parts, or `None` for their overview.
    subject: Option<usize>,
    report: Report,
}

impl Job {
    /// Like [`make`](Self::make), with progress.
    pub fn try_make_with(&self, progress: &dyn Progress) -> Result<Made, Fault> {
        let job = self.clone().with_outputs(Vec::new());
        job.try_check()?;
        Made::of(&job, progress)?.with_surface()
    }
}

impl Made {
    /// Makes the parts of a job that has been checked. No surface is made until a file needs it.
    pub(super) fn of(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        let mut parts = Parts::of(job, progress)?;
        parts.list.iter_mut().chain(&mut parts.overview).for_each(|part| part.estimate = None);
        Self::around(job, parts)
    }

    /// The same, only to be written. Its report may estimate voxels that no file needs.
    pub(super) fn for_files(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        Self::around(job, Parts::of(job, progress)?)
    }

    fn around(job: &Job, parts: Parts) -> Result<Self, Fault> {
        let mut job = job.clone();
        job.options.voxel_size = parts.voxel_size.unwrap_or(job.options.voxel_size);
        Self::of_parts(job, Arc::new(parts))
    }

    fn of_parts(job: Job, parts: Arc<Parts>) -> Result<Self, Fault> {
        let subject = match job.chosen_part() {
            Some(name) => Some(place_of(&parts, name)?),
            None => parts.list.iter().position(|part| part.role == Role::Main),
        };
        let mut made = Self { report: parts.report.clone(), job, parts, subject };
        made.describe()?;
        Ok(made)
    }

    fn with_surface(self) -> Result<Self, Fault> {
        self.subject().surface(Pose::Assembled)?;
        Ok(self)
    }

    /// Fills in the figures that every source has.
    fn describe(&mut self) -> Result<(), Fault> {
        let subject = self.subject();
        let (bounds, total) = match subject.estimate {
            Some(estimate) => estimate,
            None => subject.voxels(Pose::Assembled).map(|it| (it.bounds(), it.count()))?,
        };
        let classes = Class::ALL.iter().take(subject.palette.classes().into());
        let colors = classes.map(|&class| (class, hex(subject.palette.color(class as u32))));
        let mut report = Report {
            size: bounds.size,
            origin: bounds.origin,
            total,
            voxel_size: self.job.options.voxel_size,
            colors: colors.collect(),
            ..self.report.clone()
        };
        if let Some(part) = report.parts.iter().find(|part| part.name == subject.name) {
            report.counts = part.counts;
            report.unfixed = part.unfixed;
            report.vessel = Some(part.vessel);
        }
        report.messages.extend(self.job.idle_options.iter().map(|idle| idle.warning.clone()));
        report.warnings = stored_warnings(&report.messages);
        self.report = report;
        Ok(())
    }

    /// The job's report, with no outputs.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The voxels.
    pub fn volume(&self) -> &dyn Volume {
        self.subject().voxels(Pose::Assembled).expect("they were made for the report")
    }

    /// What their labels mean.
    pub fn palette(&self) -> &Palette {
        &self.subject().palette
    }

    /// The smooth surface, in voxels, if the job asked for one and selects any voxel.
    pub fn smooth_mesh(&self) -> Option<&Mesh> {
        self.subject().surface(Pose::Assembled).ok()?
    }

    /// The SVG text of the throwing template, if the job asks for one.
    pub fn template(&self) -> Option<&str> {
        self.parts.template.as_deref()
    }

    /// The names of its parts, such as `pot` and `lid`, or the forms and the plaster of a mould.
    pub fn part_names(&self) -> impl Iterator<Item = &str> {
        self.parts.list.iter().map(|part| part.name.as_str())
    }

    /// One part alone, as if the job had asked for it. Fails for a name that no part has.
    pub fn try_part(&self, name: &str) -> Result<Self, Fault> {
        let job = Job { part: Some(name.into()), ..self.job.clone() };
        Self::of_parts(job, Arc::clone(&self.parts))?.with_surface()
    }

    /// The bytes that [`Job::run`] would write to a file of this format.
    pub(crate) fn try_to_bytes(&self, format: Format) -> Result<Vec<u8>, Fault> {
        let mut bytes = Vec::new();
        self.try_export(format, &self.job.options)?.try_write(&mut bytes, &())?;
        Ok(bytes)
    }

    /// Plans a file of this format, to be streamed anywhere. The voxel size stays its own, whatever
    /// the options say.
    pub fn try_export(&self, format: Format, options: &Options) -> Result<Export<'_>, Fault> {
        Ok(self.plan_file(None, format, options)??)
    }

    /// The outer error is from making the part, and the inner one from planning its file.
    pub(super) fn plan_file(
        &self,
        part: Option<&str>,
        format: Format,
        options: &Options,
    ) -> Result<Result<Export<'_>, voxlathe_formats::Fault>, Fault> {
        let part = match part {
            Some(name) => &self.parts.list[place_of(&self.parts, name)?],
            None if format == Format::Png => self.pictured(),
            None => self.subject(),
        };
        let options = options.clone().with_voxel_size(self.job.options.voxel_size);
        let pose = part.pose_in(format);
        let surface = if format.takes_mesh(&options) { part.surface(pose)? } else { None };
        Ok(match surface {
            Some(mesh) => Export::try_of_mesh(mesh, &part.palette, format, &options),
            None => Export::try_new(part.voxels(pose)?, &part.palette, format, &options),
        })
    }

    /// What the report describes.
    fn subject(&self) -> &Part {
        let listed = self.subject.map(|place| &self.parts.list[place]);
        listed.or(self.parts.overview.as_ref()).unwrap_or(&self.parts.list[0])
    }

    /// What a picture shows.
    fn pictured(&self) -> &Part {
        let overview = self.parts.overview.as_ref().filter(|_| self.job.chosen_part().is_none());
        overview.unwrap_or(self.subject())
    }
}

fn place_of(parts: &Parts, name: &str) -> Result<usize, Fault> {
    parts.list.iter().position(|part| part.name == name).ok_or_else(|| {
        let names: Vec<_> = parts.list.iter().map(|part| part.name.as_str()).collect();
        let (name, names) = (quoted(name), names.join(", "));
        Fault::usage(message![
            "there is no part ",
            name,
            "; give ",
            option("part"),
            " one of {names}",
        ])
    })
}
