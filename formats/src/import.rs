//! One file on its way into a volume.

use std::path::Path;

use crate::{
    Error, Format, Palette, ReadOptions, Volume, VoxelSet,
    options::check_voxel_size,
    read::{Painted, paint},
};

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

/// Reads a `.vox`, `.ply`, `.xyz` (or `.csv`, `.tsv`, `.txt`), `.raw` or `.nhdr` file, by its extension.
///
/// Fails for a damaged file, for more than 300 million voxels, and for a voxel beyond
/// ±[`Bounds::LIMIT`](crate::Bounds::LIMIT).
pub fn read(path: &Path, options: &ReadOptions) -> Result<Import, Error> {
    options.voxel_size.map(check_voxel_size).transpose().map_err(Error::Options)?;
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut files = vec![path.to_owned()];
    let is_named = |format: &&Format| format.readable_extensions().contains(&extension.as_str());
    let found = Format::ALL.iter().find(is_named);
    let Some((format, read)) = found.and_then(|&format| Some((format, format.row().read?))) else {
        let known = Format::list(|format| !format.readable_extensions().is_empty());
        return Err(Error::Options(format!("this kind of file cannot be read; use {known}")));
    };
    let painted = read(path, options, &mut files)?;
    let Painted { mut voxels, voxel_size, mut warnings } = painted;
    if voxels.count() == 0 {
        warnings.push("the file holds no visible voxels".into());
    }
    let palette = paint::relabel(voxels.labels_mut(), &options.classes);
    Ok(Import { format, voxels, palette, voxel_size, warnings, files })
}
