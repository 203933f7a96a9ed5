//! What the readers of several formats share.
//!
//! ```text
//!           ┌─► points ─┐
//! Input ────┼─► dense ──┼─► Painted ─► paint ─► labels and a palette
//!           └───────────┘
//! ```

pub(crate) mod blocks;
pub(crate) mod dense;
pub(crate) mod input;
pub(crate) mod number;
pub(crate) mod paint;
pub(crate) mod points;
pub(crate) mod turn;

pub(crate) use input::Input;

use crate::{Error, Palette, VoxelSet};

/// The most voxels that a file may hold. The largest `.vox` has 537 million.
const MAX_VOXELS: u64 = 600_000_000;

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
    /// What each column of a table of points holds, in place of its header: for example
    /// `-,x,y,z,r,g,b`. The names are `x`, `y` and `z`, each with an optional unit as in `x cm`,
    /// then `r`, `g`, `b`, `hex` and `class`, and `-` for a column to pass over.
    pub read_columns: Option<String>,
    /// The number of threads that parse a table. The default, 0, means one for each core.
    pub threads: usize,
}

/// What each reader gives.
pub(crate) struct Painted {
    /// Each label is an index into `paints`.
    pub voxels: VoxelSet,
    pub paints: Vec<paint::Paint>,
    /// In millimetres, unless neither the file nor the options tell.
    pub voxel_size: Option<f64>,
}

pub(crate) fn check_count(voxels: u64) -> Result<(), Error> {
    if voxels > MAX_VOXELS {
        return Err(Error::input(
            "it holds more than the limit of 600 million voxels; \
             split it into layers or use larger voxels",
        ));
    }
    Ok(())
}
