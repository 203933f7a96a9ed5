//! The released ways to read a file.

use std::path::Path;

use super::Error;
use crate::{Companions, Import, Opened, Progress, ReadOptions, Reading};

/// Reads a file with one of the [readable extensions](crate::Format::readable_extensions), and leaves a
/// mesh as triangles. A mesh may name only files in or below its own folder.
///
/// Fails as [`read`](crate::read) does, and for more than 50 million triangles.
pub fn open(path: &Path, options: &ReadOptions, progress: &dyn Progress) -> Result<Opened, Error> {
    Ok(Opened::of(Reading::of_file(path, options, progress)?)?)
}

/// Like [`open`], for the bytes of a file with this extension, which has no dot. It opens no file:
/// a mesh finds the files that it names among `companions`.
///
/// ```
/// use voxlathe_formats::{ReadOptions, open_bytes};
///
/// let text = b"mtllib a.mtl\nusemtl red\nv 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n";
/// let companions = [("a.mtl", &b"newmtl red\nKd 1 0 0\n"[..])];
/// let import = open_bytes(text, "obj", &companions, &ReadOptions::default(), &())?.into_mesh()?;
/// // In OBJ, y is up.
/// assert_eq!(import.mesh.mesh().extremes(), Some([[0.0; 3], [2.0, 0.0, 3.0]]));
/// assert!(import.warnings.is_empty());
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
pub fn open_bytes(
    bytes: &[u8],
    extension: &str,
    companions: Companions,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Opened, Error> {
    Ok(Opened::of(Reading::of_bytes(bytes, extension, companions, options, progress)?)?)
}

/// Reads a file with one of the [readable extensions](crate::Format::readable_extensions). A mesh is
/// [voxelised](crate::ColoredMesh::voxelize).
///
/// Fails for a damaged file, for more than 600 million voxels, for voxels that do not fit
/// within ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), and when memory runs out.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Import, Error> {
    read_with(path, options, &())
}

/// Like [`read`], and reports the bytes that it has read.
pub fn read_with(
    path: &Path,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Import, Error> {
    open(path, options, progress)?.into_voxels(options, progress)
}

/// Like [`read`], for the bytes of a file with this extension, which has no dot. It opens no
/// file, so it refuses a volume whose header and data are apart.
///
/// ```
/// use voxlathe_formats::{ReadOptions, Volume, read_bytes};
///
/// let import = read_bytes(b"x,y,z\n0,0,0\n0.5,0,0\n", "csv", &ReadOptions::default())?;
/// assert_eq!(import.voxels.count(), 2);
/// assert_eq!(import.voxel_size, 0.5);
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
pub fn read_bytes(bytes: &[u8], extension: &str, options: &ReadOptions) -> Result<Import, Error> {
    open_bytes(bytes, extension, &[], options, &())?.into_voxels(options, &())
}

impl ReadOptions {
    /// Fails when the size of the voxels is out of its range, or is given in two ways.
    pub fn check(&self) -> Result<(), Error> {
        Ok(self.try_check()?)
    }
}
