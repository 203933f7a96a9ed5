//! The source of a job that converts a voxel file.

use std::path::Path;

use voxlathe_formats::{Format, Import, Progress, ReadOptions};

use super::{Job, output};
use crate::{Error, inspect};

/// Reads the file, and adds the warnings that depend on what it is to become.
pub(super) fn read(
    job: &Job,
    path: &Path,
    voxel_size: Option<f64>,
    progress: &dyn Progress,
) -> Result<Import, Error> {
    let mut options = ReadOptions::default();
    options.voxel_size = voxel_size;
    options.read_columns = job.read_columns.clone();
    options.threads = job.options.threads;
    let mut import = inspect::read(path, options, progress)?;
    import.files.iter().try_for_each(|input| output::check_spares(&job.outputs, input))?;

    let is_printed = |format| matches!(format, Format::Stl | Format::ThreeMf);
    if import.is_voxel_size_assumed && job.outputs.iter().any(|output| is_printed(output.format()))
    {
        import.warnings.push(
            "the file records no voxel size, so each voxel will print 1 mm wide; \
             set it with `voxel_size`"
                .into(),
        );
    }
    Ok(import)
}
