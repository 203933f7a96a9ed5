//! Wavefront OBJ: text with Y up, taken as millimetres. Its materials are in an MTL file beside it.

mod materials;
mod mtl;
mod objects;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{write, write_mesh, write_scene};
