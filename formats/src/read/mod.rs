//! Readers that turn a file back into voxels.

mod grid;
mod nrrd;
mod paint;
mod ply;
mod vox;
mod vox_chunks;
mod xyz;

use std::{fs, path::Path};

use crate::{Error, Format, Palette, Volume, VoxelSet, format::check_voxel_size};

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

/// The contents of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The format that it had.
    pub format: Format,
    /// Its voxels.
    pub voxels: VoxelSet,
    /// Their colours, and their classes if every voxel has one.
    pub palette: Palette,
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// What was assumed or left out.
    pub warnings: Vec<String>,
    /// Every file that was read: two for a raw volume, otherwise one.
    pub files: Vec<std::path::PathBuf>,
}

/// What each reader gives. The voxels carry [`paint::Paint`]s in place of labels.
struct Painted {
    voxels: VoxelSet,
    voxel_size: f64,
    warnings: Vec<String>,
}

/// Reads a `.vox`, `.ply`, `.xyz` (or `.csv`, `.tsv`, `.txt`), `.raw` or `.nhdr` file, by its extension.
///
/// Fails for a damaged file, for more than 300 million voxels, and for a voxel beyond
/// ±[`Bounds::LIMIT`](crate::Bounds::LIMIT).
pub fn read(path: &Path, options: &ReadOptions) -> Result<Import, Error> {
    options.voxel_size.map(check_voxel_size).transpose().map_err(Error::Options)?;
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut files = vec![path.to_owned()];
    let (format, painted) =
        match extension.as_str() {
            "vox" => (Format::Vox, vox::read(&fs::read(path)?, options)?),
            "ply" => (Format::Ply, ply::read(fs::read(path)?, options)?),
            "xyz" | "csv" | "tsv" | "txt" => (Format::Xyz, xyz::read(fs::read(path)?, options)?),
            "raw" | "nhdr" => (Format::Raw, nrrd::read(path, options, &mut files)?),
            _ => return Err(Error::Options(
                "this kind of file cannot be read; use .vox, .ply, .xyz, or .raw with its .nhdr"
                    .into(),
            )),
        };
    let Painted { mut voxels, voxel_size, mut warnings } = painted;
    if voxels.count() == 0 {
        warnings.push("the file holds no visible voxels".into());
    }
    let palette = paint::relabel(voxels.labels_mut(), &options.classes);
    Ok(Import { format, voxels, palette, voxel_size, warnings, files })
}

fn check_count(voxels: u64) -> Result<(), Error> {
    if voxels > MAX_VOXELS {
        return Err(Error::input(
            "it holds more than the limit of 300 million voxels; split it into layers or use larger voxels",
        ));
    }
    Ok(())
}
