//! The throwing template that a job writes beside its outputs.

use std::{fs, io::Write};

use voxlathe_formats::Format;

use super::{Job, Made, Output, OutputReport, Source, staging::Staged};
use crate::{
    Fault,
    message::{self, message, option},
};

impl Job {
    /// The template as an output, so that its place is checked like the others.
    pub(super) fn template_output(&self) -> Result<Option<Output>, Fault> {
        let Some(path) = &self.template else { return Ok(None) };
        if !matches!(self.source, Source::Profile(..) | Source::ProfileFile(..)) {
            return Err(Fault::usage(message![
                option("template"),
                " needs a profile; give one as the job's source",
            ]));
        }
        let output = Output::try_new(path, Some(Format::Svg))?;
        let is_svg =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
        if !is_svg || output.place().is_stream() {
            return Err(Fault::usage(message![
                option("template"),
                " writes an SVG file, and ",
                message::path(path.display()),
                " is not one; give a file name that ends in .svg",
            ]));
        }
        Ok(Some(output))
    }
}

/// A drawing that is ready, and where it goes.
pub(super) struct Template<'a> {
    output: Output,
    drawing: &'a str,
}

impl<'a> Template<'a> {
    /// The template of a job that has been checked.
    pub fn of(job: &Job, made: &'a Made) -> Option<Self> {
        Some(Self { output: job.template_output().ok()??, drawing: made.template()? })
    }

    /// Writes it under a temporary name, to be committed with the outputs.
    pub fn stage(&self, create_folders: bool) -> Result<Staged, Fault> {
        let file = self.output.place().identity();
        let write = || {
            file.parent().filter(|_| create_folders).map_or(Ok(()), fs::create_dir_all)?;
            let mut staged = Staged::create(file.clone())?;
            staged.file.write_all(self.drawing.as_bytes())?;
            Ok(staged)
        };
        write().map_err(|error| Fault::writing(self.output.path(), &error))
    }

    pub fn report(&self) -> OutputReport {
        OutputReport {
            path: self.output.path().into(),
            format: Format::Svg.extension(),
            bytes: self.drawing.len() as u64,
            triangles: None,
            bridged: None,
            beside: Vec::new(),
            filaments: Vec::new(),
            closed: false,
        }
    }
}
