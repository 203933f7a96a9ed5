//! The released ways to write a file.

use std::io::{Seek, Write};

use super::{Error, stored};
use crate::{Export, Format, Mesh, Options, Palette, Progress, Volume, Written};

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
        Ok(Self::try_new(volume, palette, format, options)?)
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
        Ok(Self::try_of_mesh(mesh, palette, format, options)?)
    }

    /// Counts what a header must announce, which takes one pass over the volume for
    /// `.vox` and meshes. Fails when the exact count is past the format's limit.
    pub fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Error> {
        Ok(self.try_prepare(progress)?)
    }

    /// What a user should know about the file, such as colours that it cannot keep.
    pub fn warnings(&self) -> Vec<String> {
        stored(&self.messages())
    }

    /// Streams the file to `out`, which needs no buffer of its own.
    pub fn write(
        &mut self,
        out: &mut (dyn Write + Send),
        progress: &dyn Progress,
    ) -> Result<Written, Error> {
        Ok(self.try_write(out, progress)?)
    }

    /// Writes the file to the start of `zeros`, which must hold nothing but zeros, and fails if that is
    /// too short. For `.raw` this is much quicker than [`write`](Self::write): every thread fills its
    /// own part, and empty voxels cost nothing.
    pub fn fill(&mut self, zeros: &mut [u8], progress: &dyn Progress) -> Result<(), Error> {
        Ok(self.try_fill(zeros, progress)?)
    }

    /// Writes the same bytes as [`write`](Self::write). Where it
    /// [can](Self::counts_while_writing), it counts as it writes and then goes back to the header,
    /// so a volume past the format's limit may be found only after bytes have been written.
    pub fn write_seeking(
        &mut self,
        out: &mut (impl Write + Seek + Send),
        progress: &dyn Progress,
    ) -> Result<Written, Error> {
        Ok(self.try_write_seeking(out, progress)?)
    }
}

impl Options {
    /// Fails when an option is out of its range.
    pub fn check(&self) -> Result<(), Error> {
        Ok(self.try_check()?)
    }
}
