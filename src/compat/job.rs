//! The released functions that run jobs, and that write and inspect files.

use std::{
    borrow::Cow,
    path::{Path, PathBuf},
};

use voxlathe_formats::{Export, Format, Options, Palette, Progress, ReadOptions, Volume};

use super::{Error, source::with_true_source};
use crate::{
    Exported, Inspection, Job, Made, Output, Report,
    inspect::inspect_file,
    job::{try_export, try_save},
    model_file::{ModelFile, Supplied},
};

/// Parses a batch file and checks its jobs without touching the disk. It is for the fuzzer.
#[cfg(feature = "batch")]
#[doc(hidden)]
pub fn parse_batch_file(bytes: &[u8]) -> Result<(), Error> {
    Ok(crate::batch::check_without_disk(bytes)?)
}

impl Job {
    /// Adds an output. Fails if the path's extension names no format.
    pub fn writing(mut self, path: impl Into<PathBuf>) -> Result<Self, Error> {
        self.outputs.push(Output::new(path, None)?);
        Ok(self)
    }

    /// Finds every [`Error::Usage`] that shows without reading an input or making a voxel.
    pub fn check(&self) -> Result<(), Error> {
        Ok(with_true_source(self)?.try_check()?)
    }

    /// Reports what [`run`](Self::run) would write, without writing. The sizes of text and of
    /// compressed files are estimates.
    pub fn plan(&self, progress: &dyn Progress) -> Result<Report, Error> {
        Ok(with_true_source(self)?.try_plan(progress)?)
    }

    /// Makes the voxels and writes every output.
    ///
    /// Limits and free space are checked first. Files are written under temporary names and
    /// replace the old ones only when all are complete, so an error leaves everything as it
    /// was. A device or a named pipe is written to directly, and a closed pipe is no error.
    pub fn run(&self, progress: &dyn Progress) -> Result<Report, Error> {
        Ok(with_true_source(self)?.try_run(progress)?)
    }

    /// Makes the voxels, the report and, with `smooth`, the mesh. The outputs are ignored.
    pub fn make(&self) -> Result<Made, Error> {
        self.make_with(&())
    }

    /// Like [`make`](Self::make), with progress.
    pub fn make_with(&self, progress: &dyn Progress) -> Result<Made, Error> {
        Ok(with_true_source(self)?.try_make_with(progress)?)
    }

    /// Gives the contents of a file among the [`inputs`](Self::inputs), which is then no longer one
    /// of them: a profile, a picture, a font, or a voxel file or a mesh, whose extension tells its format.
    ///
    /// A mesh that is supplied opens no file, so supply the materials, buffers and textures that it
    /// names too, under their paths beside it. Any other path is ignored.
    ///
    /// ```
    /// let mut job = voxlathe::Job::from_options("convert", [("file", "a.obj"), ("resolution", "8")])?;
    /// job.supply("a.obj".as_ref(), b"mtllib a.mtl\nusemtl red\nv 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n")?;
    /// job.supply("a.mtl".as_ref(), b"newmtl red\nKd 1 0 0\n")?;
    /// assert_eq!(job.make()?.palette().color(1), [255, 0, 0]);
    /// # Ok::<(), voxlathe::Error>(())
    /// ```
    ///
    /// Fails if a profile or a picture cannot be understood. Other files are read when the job runs.
    pub fn supply(&mut self, input: &Path, contents: &[u8]) -> Result<(), Error> {
        if let Cow::Owned(job) = with_true_source(self)? {
            *self = job;
        }
        Ok(self.try_supply(input, contents)?)
    }

    /// The files that [`run`](Self::run) writes: the outputs, with a file for each part where there
    /// are several, and the template.
    ///
    /// The forms of a mould depend on its profile, so that is read. Fails if it cannot be, or has no mould.
    pub fn files(&self) -> Result<Vec<Output>, Error> {
        Ok(with_true_source(self)?.try_files()?)
    }

    /// Reads the job's file and measures it, as [`inspect_with`](crate::inspect_with) does. The file
    /// may have been [supplied](Self::supply).
    ///
    /// Fails for a job whose source is no file to convert.
    pub fn inspect(&self, progress: &dyn Progress) -> Result<Inspection, Error> {
        Ok(self.try_inspect(progress)?)
    }
}

impl Made {
    /// One part alone, as if the job had asked for it. Fails for a name that no part has.
    pub fn part(&self, name: &str) -> Result<Self, Error> {
        Ok(self.try_part(name)?)
    }

    /// The bytes that [`Job::run`] would write to a file of this format.
    pub fn to_bytes(&self, format: Format) -> Result<Vec<u8>, Error> {
        Ok(self.try_to_bytes(format)?)
    }

    /// Plans a file of this format, to be streamed anywhere. The voxel size stays its own, whatever
    /// the options say.
    pub fn export(&self, format: Format, options: &Options) -> Result<Export<'_>, Error> {
        Ok(self.try_export(format, options)?)
    }

    /// Writes these files as [`Job::run`] would with these options, without making anything again.
    /// The voxel size stays its own, and no template is written.
    pub fn write(
        &self,
        outputs: Vec<Output>,
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Report, Error> {
        Ok(self.try_write(outputs, options, progress)?)
    }
}

impl Output {
    /// The extension picks the format, in any letter case. `fallback` serves a path whose
    /// extension names none, and `-`, which is standard output.
    pub fn new(path: impl Into<PathBuf>, fallback: Option<Format>) -> Result<Self, Error> {
        Ok(Self::try_new(path, fallback)?)
    }
}

/// Writes any volume to a path, in the format of its extension.
///
/// Limits and free space are checked first, and the file appears whole or not at all. A `.raw`
/// gets its `.nhdr` beside it.
///
/// ```
/// use voxlathe::formats::{Options, Palette, VoxelSet};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("pair.stl");
/// let voxels = VoxelSet::new([([0, 0, 0], 1), ([1, 0, 0], 1)])?;
/// let palette = Palette::new([[181, 101, 29]]);
/// let exported = voxlathe::export(&voxels, &palette, path, &Options::default())?;
/// assert_eq!(exported.written.triangles, Some(12));
/// # Ok::<(), voxlathe::Error>(())
/// ```
pub fn export(
    volume: &dyn Volume,
    palette: &Palette,
    path: impl AsRef<Path>,
    options: &Options,
) -> Result<Exported, Error> {
    Ok(try_export(volume, palette, path, options)?)
}

/// Writes any other file as a [`Job`](crate::Job) writes its outputs: atomically, or straight into
/// a device or a pipe.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    Ok(try_save(path, bytes)?)
}

/// Reads a voxel file or a mesh and measures it. Points are snapped to `voxel_size`; without it, their
/// pitch must be recorded in the file or evident.
pub fn inspect(path: &Path, voxel_size: Option<f64>) -> Result<Inspection, Error> {
    let mut options = ReadOptions::default();
    options.voxel_size = voxel_size;
    inspect_with(path, &options, &())
}

/// Like [`inspect`], with every option for reading, and with progress. The classes are always
/// voxlathe's own, whatever the options hold.
pub fn inspect_with(
    path: &Path,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Inspection, Error> {
    Ok(inspect_file(&ModelFile::new(path, &Supplied::default(), options.clone()), progress)?)
}
