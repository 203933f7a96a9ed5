//! The source of a job that converts a file of voxels or a mesh.

use std::path::Path;

use voxlathe_formats::{Progress, ReadOptions};

use super::{Job, Report, Source, outcome::Outcome, placeholders::Placeholder};
use crate::{
    Fault, Inspection, Selection, inspect,
    message::{message, option},
    model_file::ModelFile,
};

impl Job {
    /// Reads the job's file and measures it, as [`inspect_with`](crate::inspect_with) does. The file
    /// may have been [supplied](Self::supply).
    pub fn try_inspect(&self, progress: &dyn Progress) -> Result<Inspection, Fault> {
        let Source::VoxelFile(path, _) = &self.source else {
            return Err(Fault::usage("only a file can be inspected; give one as the job's source"));
        };
        inspect::inspect_file(&self.model_file(path), progress)
    }

    /// A file of voxels or a mesh, to be read by the job's options from what was supplied, or else
    /// from the disk.
    pub(super) fn model_file<'a>(&'a self, path: &'a Path) -> ModelFile<'a> {
        ModelFile::new(path, &self.supplied, self.read_options())
    }

    fn read_options(&self) -> ReadOptions {
        let mut options = self.reading.clone();
        if let Source::VoxelFile(_, Some(voxel_size)) = self.source {
            options.voxel_size = Some(voxel_size);
        }
        options.read_columns = self.read_columns.clone().or(options.read_columns);
        options.threads = self.options.threads;
        options
    }

    pub(super) fn check_conversion(&self) -> Result<(), Fault> {
        let Selection { cutaway, layers, mut fix, .. } = self.selection.clone();
        if self.steps.is_empty() && self.idle_options.iter().all(|idle| idle.name != "fix") {
            fix = Selection::default().fix;
        }
        if self.selection != (Selection { cutaway, layers, fix, ..Selection::default() }) {
            return Err(Fault::usage(message![
                "a converted file keeps all its classes; keep a part with ",
                option("cutaway"),
                " or ",
                option("layers"),
            ]));
        }
        self.selection.check_layers()?;
        Ok(self.read_options().try_check()?)
    }
}

impl Outcome {
    pub(super) fn of_file(job: &Job, path: &Path, progress: &dyn Progress) -> Result<Self, Fault> {
        let mut file = job.model_file(path);
        let mut reading = file.read(progress)?;
        let is_mesh = reading.mesh().is_some();
        if is_mesh && file.options.resolution.is_none() {
            file.options.voxel_size = file.options.voxel_size.or(job.inherited_voxel_size());
        }
        let pose = job.steps.mesh_pose().filter(|_| is_mesh);
        let scene = match &pose {
            Some(pose) => file.posed_scene(&mut reading, pose, progress)?,
            None => file.scene(&mut reading, progress)?,
        };
        let mut messages = reading.messages;
        let is_by_object = job.outputs.iter().any(|output| output.has(Placeholder::Object));
        if is_by_object && reading.mesh_objects.len() > 1 && job.reading.objects.len() != 1 {
            messages.push(message![
                "the objects of a mesh become one model, and so one file; choose one with ",
                option("object"),
            ]);
        }
        let report = Report { shape: "convert", messages, ..Report::default() };
        Ok(Self { pose, files_read: reading.files, ..Self::new(scene, report) })
    }
}
