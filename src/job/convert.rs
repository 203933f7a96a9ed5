//! The source of a job that converts a file of voxels or a mesh.

use std::{path::Path, sync::Arc};

use voxlathe_formats::{Progress, ReadOptions, Scene, SharedVolume, Volume};

use super::{Job, Report, Source, outcome::Outcome, placeholders::Placeholder};
use crate::{
    Fault, Inspection, Selection,
    body::adapters::Trimmed,
    inspect::{self, Tally},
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

    /// What its cutaway and its layers leave of a scene.
    pub(super) fn selected_from(&self, scene: Scene) -> Result<Scene, Fault> {
        if self.selection == Selection::default() {
            return Ok(scene);
        }
        let crop = self.selection.crop();
        let trim = |whole| Trimmed::new(Arc::new(whole), &crop, self.options.threads);
        Ok(scene.cut(|whole| SharedVolume::new(trim(whole)))?)
    }

    pub(super) fn check_conversion(&self) -> Result<(), Fault> {
        let Selection { cutaway, layers, .. } = self.selection.clone();
        if self.selection != (Selection { cutaway, layers, ..Selection::default() }) {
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
        let file = job.model_file(path);
        let mut reading = file.read(progress)?;
        let mut scene = file.scene(&mut reading, progress)?;
        let mut messages = reading.messages;
        let is_by_object = job.outputs.iter().any(|output| output.has(Placeholder::Object));
        if is_by_object && reading.mesh_objects.len() > 1 && job.reading.objects.len() != 1 {
            messages.push(message![
                "the objects of a mesh become one model, and so one file; choose one with ",
                option("object"),
            ]);
        }
        let uncut = (job.selection != Selection::default()).then(|| scene.clone());
        if let Some(whole) = &uncut {
            let layers = whole.flatten()?.voxels().bounds().range(2);
            scene = job.selected_from(scene)?;
            if scene.flatten()?.voxels().count() == 0 && !layers.is_empty() {
                messages.push(message![
                    "the selection holds no voxels, so the result is empty; keep ",
                    option("layers"),
                    format!(" within {}..{}", layers.start, layers.end - 1),
                ]);
            }
        }
        let flat = scene.flatten()?;
        let counts = match flat.palette().classes() {
            0 => None,
            _ => Tally::of(flat).map_err(|fault| file.blame(fault))?.classes(),
        };
        let counts = counts.unwrap_or_default();
        let report = Report { shape: "convert", counts, messages, ..Report::default() };
        Ok(Self { uncut, files_read: reading.files, ..Self::new(scene, report) })
    }
}
