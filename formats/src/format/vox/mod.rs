//! MagicaVoxel scenes.

mod chunks;
mod encode;
mod flatten;
mod nodes;
mod note;
mod read;
mod tiles;
mod write;

pub(super) use read::read;

use crate::write::{Planned, VoxelInput};

pub(super) fn write(input: VoxelInput) -> Planned {
    Ok(Box::new(write::VoxFile::new(input)?))
}
