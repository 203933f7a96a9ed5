//! One file on its way into a volume.

use std::path::PathBuf;

use voxlathe_text::message::Message;

use crate::{
    Fault, Format, Palette, ReadOptions, VoxelSet,
    compat::stored,
    read::{
        Painted,
        paint::{Legend, relabel},
    },
};

/// The contents of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The format that it had.
    pub format: Format,
    /// Its voxels.
    pub voxels: VoxelSet,
    /// Their colours, and their classes if every voxel has one.
    pub palette: Palette,
    /// The number of voxels with each label, from 0 to the last of the palette.
    pub counts: Vec<u64>,
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// Whether `voxel_size` is 1 only because neither the file nor the options gave one.
    pub is_voxel_size_assumed: bool,
    /// What was assumed or left out.
    pub messages: Vec<Message>,
    /// The same, as strings.
    pub warnings: Vec<String>,
    /// Every file that was read: the one that was named, then any that it led to.
    pub files: Vec<PathBuf>,
}

/// Gives the voxels that a reader found their labels and their palette.
pub(crate) fn finish(
    format: Format,
    painted: Painted,
    options: &ReadOptions,
    messages: Vec<Message>,
    files: Vec<PathBuf>,
) -> Result<Import, Fault> {
    let Painted { mut voxels, paints, voxel_size } = painted;
    let Legend { palette, counts } = relabel(&mut voxels, &paints, &options.classes)?;
    Ok(Import {
        format,
        voxels,
        palette,
        counts,
        voxel_size: voxel_size.unwrap_or(1.0),
        is_voxel_size_assumed: voxel_size.is_none(),
        warnings: stored(&messages),
        messages,
        files,
    })
}
