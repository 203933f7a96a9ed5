//! A job that makes a mould, whose every output stands for a file for each form.

use std::path::Path;

use voxlathe_formats::{Format, Palette, Volume, VoxelSet};

use super::{Job, Output, Report, Source, output, subject::Subject};
use crate::{
    Error, Selection,
    mould::{Mould, Moulding, Part, Pose},
    pottery::{Pottery, Profile},
};

/// One form in a file of its own.
pub(super) struct FormFile {
    pub output: Output,
    pub subject: Subject,
}

impl Job {
    /// The files that [`run`](Self::run) writes: the outputs, with a file for each form of a mould
    /// in place of the output that names them, and the template.
    ///
    /// The forms depend on the profile, so a mould's is read. Fails if it cannot be, or has no mould.
    pub fn files(&self) -> Result<Vec<Output>, Error> {
        let names = |profile: &Profile, pottery, moulding| {
            Mould::form_names(profile, pottery, moulding, self.options.voxel_size)
        };
        let splits = self.outputs.iter().any(|output| self.splits(output));
        let names = match (&self.source, self.mould.as_ref().filter(|_| splits)) {
            (Source::Profile(profile, pottery), Some(moulding)) => {
                names(profile, pottery, moulding)?
            }
            (Source::ProfileFile(path, options, pottery), Some(moulding)) => {
                names(&Profile::read(path, options)?, pottery, moulding)?
            }
            _ => Vec::new(),
        };
        let mut files = self.outputs_for(&names)?;
        files.extend(self.template_output()?);
        Ok(files)
    }

    pub(super) fn check_mould(&self) -> Result<(), Error> {
        let Some(moulding) = &self.mould else { return Ok(()) };
        moulding.check()?;
        if !matches!(self.source, Source::Profile(..) | Source::ProfileFile(..)) {
            return Err(Error::usage("`mould` needs a profile; give one as the job's source"));
        }
        if self.selection != Selection::default() {
            return Err(Error::usage("a mould is made whole; choose a piece of it with `part`"));
        }
        match self.outputs.iter().find(|output| self.splits(output) && output.place().is_stream()) {
            Some(output) => Err(Error::usage(format!(
                "'{}' takes one file, and a mould has several forms; choose one with `part`",
                output.path().display()
            ))),
            None => Ok(()),
        }
    }

    /// Whether an output stands for a file for each form.
    fn splits(&self, output: &Output) -> bool {
        self.mould.as_ref().is_some_and(|moulding| moulding.part.is_none())
            && output.format() != Format::Png
    }

    fn outputs_for(&self, forms: &[&str]) -> Result<Vec<Output>, Error> {
        let mut outputs = Vec::new();
        for output in &self.outputs {
            if !self.splits(output) {
                outputs.push(output.clone());
                continue;
            }
            for form in forms {
                outputs.push(named_for(output, form)?);
            }
        }
        Ok(outputs)
    }

    /// The job with the files of the subject's forms as its outputs, checked like any others.
    pub(super) fn with_form_files(&self, subject: &Subject) -> Result<Self, Error> {
        let Some(report) = &subject.report.mould else { return Ok(self.clone()) };
        let forms: Vec<_> = report.parts.iter().map(|part| part.name).collect();
        let outputs = self.outputs_for(&forms)?;
        output::check_distinct(&outputs)?;
        self.inputs().into_iter().try_for_each(|input| output::check_spares(&outputs, input))?;
        Ok(self.clone().with_outputs(outputs))
    }
}

/// `cup.stl` for the form `core` is `cup-core.stl`.
fn named_for(output: &Output, form: &str) -> Result<Output, Error> {
    let path: &Path = output.path();
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{form}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    Output::new(path.with_file_name(name), Some(output.format()))
}

impl Subject {
    /// The part that is asked for. Otherwise the exploded view, with the voxels of the plaster.
    pub(super) fn of_mould(
        job: &Job,
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
    ) -> Result<Self, Error> {
        let mould = Mould::new(profile, pottery, moulding, job.options.voxel_size)?;
        let of_part = |part: &Part, volume| {
            let palette = Palette::from_entries([mould.entry(part.name())]);
            Ok::<_, Error>(Self::new(job, volume, palette, Some(part.mesh(Pose::Printed)?)))
        };
        let mut subject = match &moulding.part {
            Some(name) => of_part(mould.part(name)?, mould.part(name)?.voxels(Pose::Printed)?)?,
            None => {
                let (mesh, palette) = mould.exploded()?;
                Self::new(job, mould.plaster_voxels()?, palette, Some(mesh))
            }
        };
        for output in job.outputs.iter().filter(|output| job.splits(output)) {
            for form in mould.forms() {
                let volume: Box<dyn Volume> = match output.format().takes_mesh(&job.options) {
                    true => Box::new(VoxelSet::new([])?),
                    false => form.voxels(Pose::Printed)?,
                };
                let output = named_for(output, form.name())?;
                subject.forms.push(FormFile { output, subject: of_part(form, volume)? });
            }
        }
        subject.report = Report {
            shape: "mould",
            mould: Some(mould.report().clone()),
            warnings: mould.warnings().to_vec(),
            ..Report::default()
        };
        Ok(subject)
    }

    /// What goes into one file.
    pub(super) fn for_file(&self, output: &Output) -> &Self {
        self.forms.iter().find(|form| form.output == *output).map_or(self, |form| &form.subject)
    }
}
