//! What a job makes, before any file is written.

use std::sync::Arc;

use voxlathe_formats::{
    self as formats, Export, Flat, Format, Mesh, Object, Options, Palette, Progress, Scene, Volume,
    hex,
};

use super::{Job, Report, outcome::Outcome};
use crate::{
    Class, Fault,
    fault::stored_warnings,
    message::{Message, message, option, quoted},
};

/// The one part of a converted file, however many objects it has.
pub(super) const CONVERTED: &str = "model";

/// What a job makes: a [scene](Self::scene), whose parts can be had by name. It is cheap to clone.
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
    pub(super) outcome: Arc<Outcome>,
    /// Each part as a scene of its own, with its name.
    parts: Arc<[(String, Scene)]>,
    /// What the report describes.
    subject: Scene,
    report: Report,
}

impl Job {
    /// Like [`make_with`](Self::make_with), and fails with a [`Fault`].
    pub fn try_make_with(&self, progress: &dyn Progress) -> Result<Made, Fault> {
        let job = self.clone().with_outputs(Vec::new());
        job.try_check()?;
        Made::of(&job, progress)?.in_memory()
    }
}

impl Made {
    /// Makes the scene of a job that has been checked. No surface is made until a file needs it.
    pub(super) fn of(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        Self::around(job, Outcome { estimate: None, ..Outcome::of(job, progress)? })
    }

    /// The same, only to be written. Its report may estimate voxels that no file needs.
    pub(super) fn for_files(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        Self::around(job, Outcome::of(job, progress)?)
    }

    fn around(job: &Job, outcome: Outcome) -> Result<Self, Fault> {
        let mut job = job.clone();
        job.options.voxel_size = outcome.scene.voxel_size().unwrap_or(1.0);
        let alone = |object: &Arc<Object>| {
            let geometry = object.geometry(0).map(|it| Object::new(object.name(), it.clone()));
            Ok((object.name().to_owned(), job.scene_of(geometry)?))
        };
        let parts = if job.makes_any_scene() {
            [(job.foreseen_parts()[0].into(), outcome.scene.clone())].into()
        } else if outcome.parts.is_empty() {
            outcome.scene.objects().iter().map(alone).collect::<Result<_, Fault>>()?
        } else {
            outcome.parts.as_slice().into()
        };
        Self::described(job, Arc::new(outcome), parts)
    }

    /// Finds the subject, and fills in the figures that every source has.
    fn described(
        job: Job,
        outcome: Arc<Outcome>,
        parts: Arc<[(String, Scene)]>,
    ) -> Result<Self, Fault> {
        let (first_name, first) = &parts[0];
        let subject = match job.chosen_part() {
            Some(name) => part_named(&parts, name)?,
            None => outcome.overview.as_ref().unwrap_or(first),
        };
        let ((bounds, total), palette) = match outcome.estimate {
            Some(estimate) => (estimate, subject.palette()),
            None => {
                let flat = subject.flatten()?;
                ((flat.voxels().bounds(), flat.voxels().count()), flat.palette())
            }
        };
        let classes = Class::ALL.iter().take(palette.classes().into());
        let mut report = Report {
            size: bounds.size,
            origin: bounds.origin,
            total,
            voxel_size: job.options.voxel_size,
            colors: classes.map(|&class| (class, hex(palette.color(class as u32)))).collect(),
            ..outcome.report.clone()
        };
        let name = job.chosen_part().unwrap_or(first_name);
        if let Some(part) = report.parts.iter().find(|part| part.name == name) {
            report.counts = part.counts;
            report.unfixed = part.unfixed;
            report.vessel = Some(part.vessel);
        }
        report.messages.extend(job.idle_options.iter().map(|idle| idle.warning.clone()));
        report.warnings = stored_warnings(&report.messages);
        let subject = subject.clone();
        Ok(Self { job, outcome, parts, subject, report })
    }

    /// Makes it ready for a program that takes its voxels or its mesh, and may write no file.
    fn in_memory(mut self) -> Result<Self, Fault> {
        self.subject.surface()?;
        self.report.messages.extend(self.warning_of_frames());
        self.report.warnings = stored_warnings(&self.report.messages);
        Ok(self)
    }

    /// What a program that takes its voxels should know. A file has a warning of its own.
    pub(super) fn warning_of_frames(&self) -> Option<Message> {
        let frames = self.subject.frames();
        (frames > 1).then(|| {
            message![
                "the voxels are those of the first frame of {frames}; choose a frame with ",
                option("frame"),
            ]
        })
    }

    /// The job's report, with no outputs.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// All that the job made: the objects of a file, a pot with its lid and its saucer, or the forms
    /// of a mould side by side.
    pub fn scene(&self) -> &Scene {
        &self.outcome.scene
    }

    /// What its report describes: the part that was asked for, or else the first. It can be
    /// [given](Job::supply_scene) to another job in place of a file.
    pub fn subject(&self) -> &Scene {
        &self.subject
    }

    fn flat(&self) -> &Flat {
        self.subject.flatten().expect("it was flattened for the report")
    }

    /// The voxels.
    pub fn volume(&self) -> &dyn Volume {
        self.flat().voxels()
    }

    /// The same, as a value that can be kept.
    #[cfg(feature = "engine")]
    pub(crate) fn shared_volume(&self) -> formats::SharedVolume {
        self.flat().voxels().clone()
    }

    /// What their labels mean.
    pub fn palette(&self) -> &Palette {
        self.flat().palette()
    }

    /// The smooth surface, in voxels, if the job asked for one and selects any voxel.
    pub fn smooth_mesh(&self) -> Option<&Mesh> {
        self.subject.surface().ok()?
    }

    /// The SVG text of the throwing template, if the job asks for one.
    pub fn template(&self) -> Option<&str> {
        self.outcome.template.as_deref()
    }

    /// The names of its parts, such as `pot` and `lid`, or the forms and the plaster of a mould. A
    /// converted file is one part, `model`.
    pub fn part_names(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().map(|(name, _)| name.as_str())
    }

    /// Like [`part`](Self::part), and fails with a [`Fault`].
    pub fn try_part(&self, name: &str) -> Result<Self, Fault> {
        let job = Job { part: Some(name.into()), ..self.job.clone() };
        Self::described(job, Arc::clone(&self.outcome), Arc::clone(&self.parts))?.in_memory()
    }

    /// The bytes that [`Job::run`] would write to a file of this format.
    pub(crate) fn try_to_bytes(&self, format: Format) -> Result<Vec<u8>, Fault> {
        let mut bytes = Vec::new();
        self.try_export(format, &self.job.options)?.try_write(&mut bytes, &())?;
        Ok(bytes)
    }

    /// Like [`export`](Self::export), and fails with a [`Fault`].
    pub fn try_export(&self, format: Format, options: &Options) -> Result<Export<'_>, Fault> {
        Ok(self.plan_file(self.scene_for(None, format)?, format, options)?)
    }

    /// What goes into a file: the part that is named, or else the subject. A picture shows all parts.
    pub(super) fn scene_for(&self, part: Option<&str>, format: Format) -> Result<&Scene, Fault> {
        let shows_all = format == Format::Png && self.job.chosen_part().is_none();
        match part {
            Some(name) => part_named(&self.parts, name),
            None if shows_all => Ok(self.outcome.overview.as_ref().unwrap_or(self.scene())),
            None => Ok(&self.subject),
        }
    }

    pub(super) fn plan_file<'a>(
        &self,
        scene: &'a Scene,
        format: Format,
        options: &Options,
    ) -> Result<Export<'a>, formats::Fault> {
        let options = options.clone().with_voxel_size(self.job.options.voxel_size);
        Export::of_scene(scene, format, &options)
    }
}

fn part_named<'a>(parts: &'a [(String, Scene)], name: &str) -> Result<&'a Scene, Fault> {
    parts.iter().find(|(own, _)| own == name).map(|(_, scene)| scene).ok_or_else(|| {
        let names: Vec<_> = parts.iter().map(|(name, _)| name.as_str()).collect();
        let names = names.join(", ");
        Fault::usage(message![
            "there is no part ",
            quoted(name),
            "; give ",
            option("part"),
            " one of {names}",
        ])
    })
}
