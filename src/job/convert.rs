//! The source of a job that converts a file of voxels or a mesh.

use std::{path::Path, sync::Arc};

use voxlathe_formats::{Opened, Palette, Progress, ReadOptions};

use super::{Job, Report, Source, part::Part, sources::Parts};
use crate::{
    Fault, Inspection, Selection,
    body::adapters::{Shared, Trimmed},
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

impl Parts {
    pub(super) fn of_file(job: &Job, path: &Path, progress: &dyn Progress) -> Result<Self, Fault> {
        let file = job.model_file(path);
        let mut parts = Self::default();
        parts.report.shape = "convert";
        let Report { messages, counts, .. } = &mut parts.report;
        let (mut voxels, palette): (Shared, Palette) = match file.open(progress)? {
            Opened::Voxels(import) => {
                let tally = Tally { palette: &import.palette, counts: import.counts };
                *counts = tally.classes().unwrap_or_default();
                *messages = import
                    .warnings
                    .iter()
                    .map(|it| voxlathe_text::compat::from_stored(it))
                    .collect::<Vec<_>>();
                parts.voxel_size = Some(import.voxel_size);
                parts.is_voxel_size_assumed = import.is_voxel_size_assumed;
                parts.files_read = import.files;
                (Arc::new(import.voxels), import.palette)
            }
            Opened::Mesh(import) => {
                let made = file.voxelize(&import, progress)?;
                *messages = [
                    import
                        .warnings
                        .iter()
                        .map(|it| voxlathe_text::compat::from_stored(it))
                        .collect::<Vec<_>>(),
                    made.messages,
                ]
                .concat();
                parts.voxel_size = Some(made.voxel_size);
                parts.files_read = import.files;
                (Arc::new(made.voxels), made.palette)
            }
        };
        if job.selection != Selection::default() {
            let layers = voxels.bounds().range(2);
            voxels = Arc::new(Trimmed::new(voxels, &job.selection.crop(), job.options.threads));
            if palette.classes() > 0 {
                *counts = Tally::of(&*voxels, &palette).classes().unwrap_or_default();
            }
            if voxels.count() == 0 && !layers.is_empty() {
                messages.push(message![
                    "the selection holds no voxels, so the result is empty; keep ",
                    option("layers"),
                    format!(" within {}..{}", layers.start, layers.end - 1),
                ]);
            }
        }
        parts.list = vec![Part::of_voxels("model", palette, voxels)];
        Ok(parts)
    }
}
