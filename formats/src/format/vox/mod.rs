//! MagicaVoxel scenes. All that a file holds goes into a [`Scene`](crate::Scene), and comes out again.

mod attributes;
mod encode;
mod keys;
mod materials;
mod nodes;
mod note;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{write, write_scene};

/// The longest side of a model.
const MAX_SIDE: u32 = crate::Geometry::MAX_CANVAS;
/// x, y, z and the colour index.
const VOXEL_BYTES: usize = 4;
