//! Which file each part goes to.

use voxlathe_formats::Format;

use super::{Job, Output, part::Role};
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
        let roles = if splits { self.part_roles()? } else { Vec::new() };
        let files = self.part_files(&roles)?.into_iter().map(|file| file.output);
        Ok(files.chain(self.template_output()?).collect())
    }

    /// The one part that it is asked for.
    pub(super) fn chosen_part(&self) -> Option<&str> {
        self.part.as_deref().or_else(|| self.mould.as_ref()?.part.as_deref())
    }

    /// Whether an output stands for a file for each part. A picture shows them all.
    fn splits(&self, output: &Output) -> bool {
        self.has_several_parts() && self.chosen_part().is_none() && output.format() != Format::Png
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

    /// The files of its outputs, for parts with these names and roles.
    pub(super) fn part_files(&self, roles: &[(String, Role)]) -> Result<Vec<PartFile>, Fault> {
        let mut files = Vec::new();
        for output in &self.outputs {
            if !self.splits(output) {
                files.push(PartFile { output: output.clone(), part: None });
                continue;
            }
            for (name, role) in roles {
                let output = match role {
                    Role::Main => output.clone(),
                    Role::Beside => beside(output, name)?,
                    Role::OnRequest => continue,
                };
                files.push(PartFile { output, part: Some(name.clone()) });
            }
        }
        Ok(files)
    }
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
