//! One volume on its way into one file.

use std::io::{self, Write};

use crate::{
    Error, Format, Mesh, Options, Palette, Volume,
    mesh::MeshFile,
    preview::Preview,
    write::{PointFile, RawFile, VoxFile},
};

/// Hears how far long work has come. `()` ignores it.
pub trait Progress: Sync {
    /// A stage of `steps` steps begins.
    fn begin(&self, _stage: &str, _steps: u64) {}
    /// This many more steps are done.
    fn advance(&self, _steps: u64) {}
}

impl Progress for () {}

/// What a finished file holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// Its length.
    pub bytes: u64,
    /// The triangles of a mesh.
    pub triangles: Option<u64>,
    /// The voxels added to make a printable mesh a 2-manifold.
    pub bridged: Option<u64>,
}

/// What every format is given.
#[derive(Clone)]
pub(crate) struct Scene<'a> {
    pub volume: &'a dyn Volume,
    pub palette: &'a Palette,
    pub options: Options,
}

impl Scene<'_> {
    /// The threads worth starting: a small volume is done before a second one would run.
    pub fn threads(&self) -> usize {
        let voxels: u64 = self.volume.bounds().size.map(u64::from).iter().product();
        if voxels < 1 << 18 { 1 } else { crate::parallel::resolve(self.options.threads) }
    }
}

pub(crate) type Sink<'a> = &'a mut (dyn Write + Send);

/// The part of an [`Export`] that differs between formats.
pub(crate) trait Encoder {
    fn expected(&self) -> Written;
    fn prepare(&mut self, _progress: &dyn Progress) -> Result<(), Error> {
        Ok(())
    }
    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()>;
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
    fn detached_header(&self, _data_file: &str) -> Option<String> {
        None
    }
}

/// A file that is planned but not yet written, so that its size can be checked first.
pub struct Export<'a> {
    encoder: Box<dyn Encoder + 'a>,
    prepared: bool,
}

impl<'a> Export<'a> {
    /// Plans a file quickly, whatever the size of the volume. The palette must
    /// cover every label of the volume.
    ///
    /// Fails for a bad option, or for a volume that is plainly too large for the format.
    pub fn new(
        volume: &'a dyn Volume,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        options.check()?;
        let scene = Scene { volume, palette, options: options.clone() };
        let encoder: Box<dyn Encoder> = match format {
            Format::Vox => Box::new(VoxFile::new(scene)?),
            Format::Raw => Box::new(RawFile::new(scene)),
            Format::Png => Box::new(Preview(scene)),
            _ if format.is_mesh(options) => Box::new(MeshFile::of_voxels(scene, format)?),
            _ => Box::new(PointFile::new(scene, format)?),
        };
        Ok(Self { encoder, prepared: false })
    }

    /// Plans a file for a ready-made mesh, in the colour of label 1.
    ///
    /// Fails for a bad option, or for a format that holds no triangles.
    pub fn of_mesh(
        mesh: &'a Mesh,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        options.check()?;
        Ok(Self {
            encoder: Box::new(MeshFile::of_mesh(mesh, palette, format, options)?),
            prepared: false,
        })
    }

    /// Counts what a header must announce, which takes one pass over the volume for
    /// `.vox` and meshes. Fails when the exact count is past the format's limit.
    pub fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Error> {
        if !self.prepared {
            self.encoder.prepare(progress)?;
            self.prepared = true;
        }
        Ok(())
    }

    /// What the file will hold. After [`prepare`](Self::prepare) this is exact, except
    /// for the length of text and of compressed formats, which is an estimate.
    pub fn expected(&self) -> Written {
        self.encoder.expected()
    }

    /// What a user should know about the file, such as colours that it cannot keep.
    pub fn warnings(&self) -> Vec<String> {
        self.encoder.warnings()
    }

    /// For `.raw`, the NRRD header to store beside the file named `data_file`.
    pub fn detached_header(&self, data_file: &str) -> Option<String> {
        self.encoder.detached_header(data_file)
    }

    /// Streams the file to `out`, which needs no buffer of its own.
    pub fn write(
        &mut self,
        out: &mut (dyn Write + Send),
        progress: &dyn Progress,
    ) -> Result<Written, Error> {
        self.prepare(progress)?;
        let mut out = Counted { out, bytes: 0 };
        self.encoder.write(&mut out, progress)?;
        out.flush()?;
        Ok(Written { bytes: out.bytes, ..self.expected() })
    }
}

struct Counted<'a> {
    out: Sink<'a>,
    bytes: u64,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.bytes += written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
