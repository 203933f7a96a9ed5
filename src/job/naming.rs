//! Which file each part goes to.

use voxlathe_formats::{Format, Scene};

use super::{Job, Output, outcome::Outcome, pot};
use crate::{
    Fault,
    message::{self, message, option},
};

/// A file, and the part in it if that is not what the job makes as a whole.
pub(super) struct PartFile {
    pub output: Output,
    pub part: Option<String>,
}

impl Job {
    /// The files that [`run`](Self::run) writes: the outputs, with a file for each part where there
    /// are several, and the template.
    pub(crate) fn try_files(&self) -> Result<Vec<Output>, Fault> {
        let splits = self.outputs.iter().any(|output| self.splits(output));
        let names = match &self.mould {
            // The forms depend on the shape, so the mould is made.
            Some(_) if splits => shown_parts(&Outcome::of(self, &())?.scene),
            _ => self.pottery().into_iter().flat_map(pot::names).map(String::from).collect(),
        };
        let files = self.part_files(&names)?.into_iter().map(|file| file.output);
        Ok(files.chain(self.template_output()?).collect())
    }

    /// The one part that it is asked for.
    pub(super) fn chosen_part(&self) -> Option<&str> {
        self.part.as_deref().or_else(|| self.mould.as_ref()?.part.as_deref())
    }

    /// Whether an output stands for a file for each part. A picture shows them all.
    fn splits(&self, output: &Output) -> bool {
        let has_several_parts =
            self.mould.is_some() || self.pottery().is_some_and(|it| pot::names(it).len() > 1);
        has_several_parts && self.chosen_part().is_none() && output.format() != Format::Png
    }

    pub(super) fn check_streams(&self) -> Result<(), Fault> {
        match self.outputs.iter().find(|output| self.splits(output) && output.place().is_stream()) {
            Some(output) => Err(Fault::usage(message![
                message::path(output.path().display()),
                " takes one file, and there are several parts; choose one with ",
                option("part"),
            ])),
            None => Ok(()),
        }
    }

    /// The files of its outputs, for parts with these names. A pot has the name that was given,
    /// and any other part a file beside that.
    pub(super) fn part_files(&self, names: &[String]) -> Result<Vec<PartFile>, Fault> {
        let mut files = Vec::new();
        for output in &self.outputs {
            if !self.splits(output) {
                files.push(PartFile { output: output.clone(), part: None });
                continue;
            }
            for (place, name) in names.iter().enumerate() {
                let is_pot = place == 0 && self.mould.is_none();
                let output = if is_pot { output.clone() } else { beside(output, name)? };
                files.push(PartFile { output, part: Some(name.clone()) });
            }
        }
        Ok(files)
    }
}

/// The names of the parts that are written without being asked for.
pub(super) fn shown_parts(scene: &Scene) -> Vec<String> {
    let shown = scene.objects().iter().filter(|object| !object.is_hidden());
    shown.map(|object| object.name().into()).collect()
}

/// `cup.stl` for the part `core` is `cup-core.stl`.
fn beside(output: &Output, part: &str) -> Result<Output, Fault> {
    let path = output.path();
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{part}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    Output::try_new(path.with_file_name(name), Some(output.format()))
}
