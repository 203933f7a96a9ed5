//! Writers that store each voxel.

mod ordered;
pub(crate) mod ply_header;
mod points;
mod raw;
mod vox;

pub(crate) use points::PointFile;
pub(crate) use raw::RawFile;
pub(crate) use vox::{VoxFile, VoxNote};
