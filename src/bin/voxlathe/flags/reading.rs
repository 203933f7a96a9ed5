//! The flags that read a voxel file, for `inspect` and `convert`.

use std::path::PathBuf;

use clap::Args;
use voxlathe::{
    Error, Inspection, Job, Source,
    formats::{Format, Progress, ReadOptions},
};

use super::values;

#[derive(Debug, Args)]
pub struct ReadingArgs {
    #[arg(help = file_help())]
    file: PathBuf,
    /// The edge of a voxel, to which points are snapped [default: from the file]
    #[arg(long, value_name = "MM", allow_negative_numbers = true, value_parser = values::length)]
    voxel_size: Option<f64>,
    /// What each column of a table holds: x, y, z, r, g, b, hex, class, or - to pass over it
    #[arg(long, value_name = "NAME,...", allow_hyphen_values = true)]
    read_columns: Option<String>,
}

impl ReadingArgs {
    pub fn job(&self) -> Job {
        let mut job = Job::new(Source::VoxelFile(self.file.clone(), self.voxel_size));
        job.read_columns = self.read_columns.clone();
        job
    }

    pub fn inspect(&self, progress: &dyn Progress) -> Result<Inspection, Error> {
        let mut options = ReadOptions::default();
        options.voxel_size = self.voxel_size;
        options.read_columns = self.read_columns.clone();
        voxlathe::inspect_with(&self.file, &options, progress)
    }
}

fn file_help() -> String {
    let extensions = Format::ALL.iter().flat_map(|format| format.readable_extensions());
    let names: Vec<_> = extensions.map(|extension| format!(".{extension}")).collect();
    format!("The file to read: {}", names.join(", "))
}
