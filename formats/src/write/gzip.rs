//! Gzip around the cells of a box.

use std::io;

use flate2::{Compression, write::GzEncoder};

use super::Sink;

/// Level 1 has fixed codes, which make runs of zeros several times larger, and level 2 does not.
const LEVEL: u32 = 2;

/// Compresses what `write` writes, as one member: pynrrd reads no further.
pub(crate) fn compress(out: Sink, write: impl FnOnce(Sink) -> io::Result<()>) -> io::Result<()> {
    let mut encoder = GzEncoder::new(out, Compression::new(LEVEL));
    write(&mut encoder)?;
    encoder.try_finish()
}

/// A generous guess at the compressed length of a box with this many cells and voxels.
pub(crate) fn estimate(cells: u64, voxels: u64) -> u64 {
    const CELLS_PER_BYTE: u64 = 200;
    const VOXELS_PER_BYTE: u64 = 4;
    cells / CELLS_PER_BYTE + voxels / VOXELS_PER_BYTE
}
