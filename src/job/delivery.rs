//! Several files that are written together, so that all are replaced or none.

use std::{
    collections::HashSet,
    fs,
    io::{self, Write},
    path::Path,
};

use voxlathe_formats::{self as formats, Export, Progress, Written};

use super::{
    Job, Made, Output,
    naming::SceneFile,
    space::{self, Shortage},
    staging::{Finished, Staged},
    template::Template,
};
use crate::Fault;

/// The most outputs that are created before any is written. Many systems allow only 256 open files.
const OPEN_OUTPUTS: usize = 16;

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
    /// Plans the [files](Job::scene_files) of a job quickly.
    pub fn of(job: &Job, made: &'a Made, files: &'a [SceneFile]) -> Result<Self, Failure> {
        let taken = Output::paths_of(files.iter().map(|file| &file.output));
        let mut parcels = Vec::new();
        for SceneFile { output, scene, .. } in files {
            let export = made.plan_file(scene, output.format(), &job.options);
            parcels.push(Parcel::new(output.clone(), export, &taken)?);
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
        // Files are created before any is written, so a folder that refuses one is found early.
        let early = self.parcels.iter().take(OPEN_OUTPUTS).map(|it| it.stage(create_folders));
        let mut early = early.collect::<Result<Vec<_>, _>>()?.into_iter();
        let template = self.template.as_ref().map(|template| template.stage(create_folders));
        let template = template.transpose()?;
        let mut results = Vec::new();
        let mut finished = Vec::new();
        for parcel in &mut self.parcels {
            let mut files = early.next().map_or_else(|| parcel.stage(create_folders), Ok)?;
            results.push(match parcel.write(&mut files, progress) {
                Ok(written) => Some(written),
                Err(formats::Fault::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => None,
                Err(error) => return Err(Failure::Format(parcel.output.clone(), error)),
            });
            for file in files {
                finished.push(file.finish()?);
            }
        }
        finished.extend(template.map(Staged::finish).transpose()?);
        Fault::check_stop(progress)?;
        Finished::commit(&finished)?;
        Ok(results)
    }
}

impl<'a> Parcel<'a> {
    /// No file beside it gets one of the paths that are [`taken`](Output::paths_of).
    pub fn new(
        output: Output,
        export: Result<Export<'a>, formats::Fault>,
        taken: &HashSet<String>,
    ) -> Result<Self, Failure> {
        match export {
            Ok(export) => {
                Ok(Self { output: output.with_side_files(export.side_extensions(), taken), export })
            }
            Err(error) => Err(Failure::Format(output, error)),
        }
    }

    /// The contents of the files beside it. Ask for them before it is written.
    pub fn side_files(&mut self, progress: &dyn Progress) -> Result<Vec<Vec<u8>>, formats::Fault> {
        let names: Vec<_> = self.output.side_files().iter().map(|path| file_name(path)).collect();
        if names.is_empty() {
            return Ok(Vec::new());
        }
        self.export.try_side_files(&file_name(self.output.path()), &names, progress)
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
        let contents = self.side_files(progress)?;
        let progress = Named { progress, path: self.output.path() };
        let Some((data, sides)) = files.split_first_mut() else {
            return self.export.try_write(&mut *self.output.place().open_stream()?, &progress);
        };
        for (side, bytes) in sides.iter_mut().zip(contents) {
            side.file.write_all(&bytes)?;
        }
        self.export.try_write_seeking(&mut data.file, &progress)
    }
}

/// The last part of a path.
pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// Adds the name of a file to each stage.
struct Named<'a> {
    progress: &'a dyn Progress,
    path: &'a Path,
}

impl Progress for Named<'_> {
    fn begin(&self, stage: &str, steps: u64) {
        self.progress.begin(&format!("{stage} {}", file_name(self.path)), steps);
    }

    fn advance(&self, steps: u64) {
        self.progress.advance(steps);
    }

    fn should_stop(&self) -> bool {
        self.progress.should_stop()
    }
}
