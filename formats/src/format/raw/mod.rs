//! Raw volumes of bytes, described by a detached NRRD header.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::RawFile;

use crate::write::{Planned, Scene};

pub(super) fn write(scene: Scene) -> Planned {
    Ok(Box::new(RawFile::new(scene)))
}
