//! MagicaVoxel scenes.

mod chunks;
mod encode;
mod note;
mod read;
mod tiles;
mod write;

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Error, ReadOptions,
    read::Painted,
    write::{Planned, Scene},
};

pub(super) fn write(scene: Scene) -> Planned {
    Ok(Box::new(write::VoxFile::new(scene)?))
}

pub(super) fn read(
    path: &Path,
    options: &ReadOptions,
    _: &mut Vec<PathBuf>,
) -> Result<Painted, Error> {
    read::read(&fs::read(path)?, options)
}
