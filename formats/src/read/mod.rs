//! What the readers of several formats share.

pub(crate) mod grid;
pub(crate) mod paint;

use crate::{Error, Palette, VoxelSet};

/// The most voxels that a file may hold.
const MAX_VOXELS: u64 = 300_000_000;

/// How to read.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The edge of a voxel. Points are snapped to a grid of this pitch. Without it, the
    /// pitch must be recorded in the file or evident from the points.
    pub voxel_size: Option<f64>,
    /// The classes that files may hold, in their usual colours. A file that records
    /// no classes but has only these colours is given these classes.
    pub classes: Palette,
}

/// What each reader gives. The voxels carry [`paint::Paint`]s in place of labels.
pub(crate) struct Painted {
    pub voxels: VoxelSet,
    pub voxel_size: f64,
    pub warnings: Vec<String>,
}

pub(crate) fn check_count(voxels: u64) -> Result<(), Error> {
    if voxels > MAX_VOXELS {
        return Err(Error::input(
            "it holds more than the limit of 300 million voxels; split it into layers or use larger voxels",
        ));
    }
    Ok(())
}
