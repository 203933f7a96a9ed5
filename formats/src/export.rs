//! One volume on its way into one file.

use std::io::{self, Write};

use crate::{
    Error, Format, Mesh, Options, Palette, Progress, Volume, Written,
    write::{Encoder, MeshScene, Scene, Sink},
};

/// A file that is planned but not yet written, so that its size can be checked first.
pub struct Export<'a> {
    encoder: Box<dyn Encoder + 'a>,
    prepared: bool,
}

impl<'a> Export<'a> {
    /// Plans a file quickly, whatever the size of the volume. A label that the
    /// palette lacks is black.
    ///
    /// Fails for a bad option, for a volume beyond ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), and for
    /// one that is plainly too large for the format.
    pub fn new(
        volume: &'a dyn Volume,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        options.check()?;
        if !volume.bounds().is_within_limit() {
            return Err(Error::input(
                "the volume reaches past the limit of 1,000,000 voxels from the origin; move it or use larger voxels",
            ));
        }
        let palette = palette.covering(volume.last_label().unwrap_or(0));
        let scene = Scene { volume, palette, options: options.clone() };
        Ok(Self {
            encoder: (format.row().write)(scene).map_err(Error::in_writing)?,
            prepared: false,
        })
    }

    /// Plans a file for a ready-made mesh, in the colours of its [labels](Mesh::with_labels).
    ///
    /// Fails for a bad option, or for a format that does not [take a mesh](Format::takes_mesh).
    pub fn of_mesh(
        mesh: &'a Mesh,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        options.check()?;
        let Some(write) = format.row().write_mesh.filter(|_| format.takes_mesh(options)) else {
            let others = Format::list(|other| other.takes_mesh(&Options::default()));
            return Err(Error::Options(format!(
                ".{format} holds no triangles; use {others}, or .ply with `mesh`"
            )));
        };
        let scene = MeshScene { mesh, palette, options: options.clone() };
        Ok(Self { encoder: write(scene).map_err(Error::in_writing)?, prepared: false })
    }

    /// Counts what a header must announce, which takes one pass over the volume for
    /// `.vox` and meshes. Fails when the exact count is past the format's limit.
    pub fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Error> {
        if !self.prepared {
            self.encoder.prepare(progress).map_err(Error::in_writing)?;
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
        let result = self.encoder.write(&mut out, progress).and_then(|()| out.flush());
        result.map_err(|error| Error::Io(error).in_writing())?;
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
