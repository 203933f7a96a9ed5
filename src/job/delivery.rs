//! Several files that are written together, so that all are replaced or none.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use voxlathe_formats::{self as formats, Export, Progress, Written};

use super::{
    Job, Made, Output,
    naming::{PartFile, shown_parts},
    space::{self, Shortage},
    staging::Staged,
    template::Template,
};
use crate::Fault;

/// One planned file, and where it goes.
pub(super) struct Parcel<'a> {
    pub output: Output,
    pub export: Export<'a>,
}

/// Why a delivery failed. The remedy depends on who asked, so it is left to them.
pub(super) enum Failure {
    Format(Output, formats::Fault),
    Space(Output, Shortage),
    Other(Fault),
}

impl From<Fault> for Failure {
    fn from(error: Fault) -> Self {
        Self::Other(error)
    }
}

pub(super) struct Delivery<'a> {
    pub parcels: Vec<Parcel<'a>>,
    pub template: Option<Template<'a>>,
}

impl<'a> Delivery<'a> {
    /// Plans the outputs of a job quickly.
    pub fn of(job: &Job, made: &'a Made) -> Result<Self, Failure> {
        let mut parcels = Vec::new();
        for PartFile { output, part } in job.part_files(&shown_parts(made.scene()))? {
            let scene = made.scene_for(part.as_deref(), output.format())?;
            let export = made.plan_file(scene, output.format(), &job.options);
            parcels.push(Parcel::new(output, export)?);
        }
        Ok(Self { parcels, template: Template::of(job, made) })
    }

    /// Makes the sizes exact, and checks them against the formats' limits.
    pub fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Failure> {
        self.parcels.iter_mut().try_for_each(|parcel| parcel.prepare(progress))
    }

    pub fn check_space(&self) -> Result<(), Failure> {
        let mut needs = space::Needs::default();
        for Parcel { output, export } in &self.parcels {
            if let Some(file) = output.files().first() {
                let added = needs.add(file, export.expected().bytes);
                added.map_err(|shortage| Failure::Space(output.clone(), shortage))?;
            }
        }
        Ok(())
    }

    /// Checks everything, writes every file and puts them in place. A closed pipe gives `None`.
    pub fn send(
        &mut self,
        create_folders: bool,
        progress: &dyn Progress,
    ) -> Result<Vec<Option<Written>>, Failure> {
        // The estimates are checked first, because exact sizes can take minutes.
        self.check_space()?;
        for parcel in self.parcels.iter_mut().filter(|parcel| !parcel.counts_while_writing()) {
            parcel.prepare(progress)?;
        }
        self.check_space()?;
        // Every file is created before any is written, so a folder that refuses one is found early.
        let staged = self.parcels.iter().map(|parcel| parcel.stage(create_folders));
        let mut staged = staged.collect::<Result<Vec<_>, _>>()?;
        let template = self.template.as_ref().map(|template| template.stage(create_folders));
        let template = template.transpose()?;
        let mut results = Vec::new();
        for (parcel, files) in self.parcels.iter_mut().zip(&mut staged) {
            results.push(match parcel.write(files, progress) {
                Ok(written) => Some(written),
                Err(formats::Fault::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => None,
                Err(error) => return Err(Failure::Format(parcel.output.clone(), error)),
            });
        }
        let staged: Vec<_> = staged.into_iter().flatten().chain(template).collect();
        Fault::check_stop(progress)?;
        Staged::commit(&staged)?;
        Ok(results)
    }
}

impl<'a> Parcel<'a> {
    pub fn new(
        output: Output,
        export: Result<Export<'a>, formats::Fault>,
    ) -> Result<Self, Failure> {
        match export {
            Ok(export) => Ok(Self { output, export }),
            Err(error) => Err(Failure::Format(output, error)),
        }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Failure> {
        let progress = Named { progress, path: self.output.path() };
        self.export
            .try_prepare(&progress)
            .map_err(|error| Failure::Format(self.output.clone(), error))
    }

    /// Only a temporary file can have its header corrected. A pipe cannot.
    fn counts_while_writing(&self) -> bool {
        self.export.counts_while_writing() && !self.output.files().is_empty()
    }

    /// A temporary file for each of [`Output::files`].
    fn stage(&self, create_folders: bool) -> Result<Vec<Staged>, Failure> {
        let stage = |file: std::path::PathBuf| {
            file.parent().filter(|_| create_folders).map_or(Ok(()), fs::create_dir_all)?;
            Staged::create(file)
        };
        let staged: io::Result<_> = self.output.files().into_iter().map(stage).collect();
        staged.map_err(|error| Failure::Format(self.output.clone(), error.into()))
    }

    fn write(
        &mut self,
        files: &mut [Staged],
        progress: &dyn Progress,
    ) -> Result<Written, formats::Fault> {
        let path = self.output.path();
        let progress = Named { progress, path };
        let Some((data, header)) = files.split_first_mut() else {
            return self.export.try_write(&mut *self.output.place().open_stream()?, &progress);
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let (Some(text), [header]) = (self.export.detached_header(&name), header) {
            header.file.write_all(text.as_bytes())?;
        }
        self.export.try_write_seeking(&mut data.file, &progress)
    }
}

/// Adds the name of a file to each stage.
struct Named<'a> {
    progress: &'a dyn Progress,
    path: &'a Path,
}

impl Progress for Named<'_> {
    fn begin(&self, stage: &str, steps: u64) {
        let name = self.path.file_name().unwrap_or_default().display();
        self.progress.begin(&format!("{stage} {name}"), steps);
    }

    fn advance(&self, steps: u64) {
        self.progress.advance(steps);
    }

    fn should_stop(&self) -> bool {
        self.progress.should_stop()
    }
}
