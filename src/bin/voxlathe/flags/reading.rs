//! The flags that read a voxel file, for `inspect` and `convert`.

use std::path::PathBuf;

use clap::Args;
use voxlathe::{Error, Inspection, Source};

use super::values;

#[derive(Debug, Args)]
pub struct ReadingArgs {
    /// A .vox, .ply, .xyz, or .raw with its .nhdr
    file: PathBuf,
    /// The edge of a voxel, to which points are snapped [default: from the file]
    #[arg(long, value_name = "MM", allow_negative_numbers = true, value_parser = values::length)]
    voxel_size: Option<f64>,
}

impl ReadingArgs {
    pub fn source(&self) -> Source {
        Source::VoxelFile(self.file.clone(), self.voxel_size)
    }

    pub fn inspect(&self) -> Result<Inspection, Error> {
        voxlathe::inspect(&self.file, self.voxel_size)
    }
}
