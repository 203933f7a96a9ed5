//! Raw volumes of bytes, described by a detached NRRD header.

mod axes;
mod colors;
mod gzip;
mod header;
mod read;
mod space;
mod write;

pub(super) use header::{Header, MAX_HEADER_BYTES};
pub(super) use read::{read, read_data, read_detached};
pub(super) use write::RawFile;

use crate::write::{Planned, VoxelInput};

pub(super) fn write(input: VoxelInput) -> Planned {
    Ok(Box::new(RawFile::new(input)))
}
