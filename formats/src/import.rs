//! One file on its way into a volume.

use std::path::{Path, PathBuf};

use crate::{
    Error, Format, Palette, Progress, ReadOptions, Volume, VoxelSet,
    options::check_voxel_size,
    read::{
        Input, Painted,
        paint::{Legend, relabel},
    },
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
    /// The number of voxels with each label, from 0 to the last of the palette.
    pub counts: Vec<u64>,
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// Whether `voxel_size` is 1 only because neither the file nor the options gave one.
    pub is_voxel_size_assumed: bool,
    /// What was assumed or left out.
    pub warnings: Vec<String>,
    /// Every file that was read: two for a volume with a detached header, otherwise one.
    pub files: Vec<PathBuf>,
}

/// Reads a file with one of the [readable extensions](Format::readable_extensions).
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
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    import(Input::of_bytes(&[], &extension, options, progress), Some(path))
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
    import(Input::of_bytes(bytes, extension, options, &()), None)
}

fn import(mut input: Input, path: Option<&Path>) -> Result<Import, Error> {
    let options = input.options;
    options.voxel_size.map(check_voxel_size).transpose().map_err(Error::Options)?;
    let is_named = |format: &&Format| format.readable_extensions().contains(&&*input.extension);
    let found = Format::ALL.iter().find(is_named);
    let Some((format, read)) = found.and_then(|&format| Some((format, format.row().read?))) else {
        let known = Format::list(|format| !format.readable_extensions().is_empty());
        return Err(Error::Options(format!("this kind of file cannot be read; use {known}")));
    };
    if options.read_columns.is_some() && format != Format::Xyz {
        return Err(Error::Options(format!(
            "`read_columns` is for tables of points, and a .{format} file is none; leave it out"
        )));
    }
    path.map(|path| input.open(path)).transpose()?;

    let Painted { mut voxels, paints, voxel_size } = read(&mut input)?;
    if voxels.count() == 0 {
        input.warn("the file holds no visible voxels");
    }
    let Legend { palette, counts } = relabel(&mut voxels, &paints, &options.classes)?;
    Ok(Import {
        format,
        voxels,
        palette,
        counts,
        voxel_size: voxel_size.unwrap_or(1.0),
        is_voxel_size_assumed: voxel_size.is_none(),
        warnings: input.warnings,
        files: input.files,
    })
}
