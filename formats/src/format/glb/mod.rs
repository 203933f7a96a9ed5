//! glTF: Y up, in metres, with linear colours. It is written as binary.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{write, write_mesh, write_scene};

const VERSION: u32 = 2;
/// The signature, the version and the length.
const HEAD_BYTES: u64 = 12;
/// A chunk's length and name.
const CHUNK_HEAD_BYTES: u64 = 8;
