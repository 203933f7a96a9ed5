//! What a format's writer is given, and what it must do.

use std::io::{self, Write};

use voxlathe_text::message::Message;

use crate::{Fault, Mesh, Options, Palette, Progress, Rgb, Volume, threads::thread_count};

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

/// A volume on its way into a file.
#[derive(Clone)]
pub(crate) struct VoxelInput<'a> {
    pub volume: &'a dyn Volume,
    pub palette: &'a Palette,
    pub options: Options,
}

impl VoxelInput<'_> {
    /// The threads worth starting: a small volume is done before a second one would run.
    pub fn threads(&self) -> usize {
        const SMALL_BOX: u64 = 1 << 18;
        let voxels: u64 = self.volume.bounds().size.map(u64::from).iter().product();
        if voxels < SMALL_BOX { 1 } else { thread_count(self.options.threads) }
    }
}

/// A ready-made mesh on its way into a file.
pub(crate) struct MeshInput<'a> {
    pub mesh: &'a Mesh,
    pub palette: &'a Palette,
    pub options: Options,
}

/// A file that is ready to be prepared and written, or the reason why there can be none.
pub(crate) type Planned<'a> = Result<Box<dyn Encoder + 'a>, Fault>;

pub(crate) type Sink<'a> = &'a mut (dyn Write + Send);

/// The part of an [`Export`](crate::Export) that differs between formats.
pub(crate) trait Encoder {
    fn expected(&self) -> Written;
    fn prepare(&mut self, _progress: &dyn Progress) -> Result<(), Fault> {
        Ok(())
    }
    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()>;
    /// Writes into memory that holds zeros.
    fn fill(&self, mut zeros: &mut [u8], progress: &dyn Progress) -> io::Result<()> {
        self.write(&mut zeros, progress)
    }
    /// The first bytes of the file, if they alone depend on [`prepare`](Self::prepare) and their
    /// length does not. Such a file can be written unprepared, and given its head afterwards.
    fn fixed_head(&self) -> Option<Vec<u8>> {
        None
    }
    /// Takes the counts from a [`write`](Self::write) that was not prepared, and checks them.
    fn adopt_counts(&mut self) -> Result<(), Fault> {
        Ok(())
    }
    fn warnings(&self) -> Vec<Message> {
        Vec::new()
    }
    fn filaments(&self) -> Vec<Rgb> {
        Vec::new()
    }
    fn detached_header(&self, _data_file: &str) -> Option<String> {
        None
    }
}

/// For a format with a byte for each voxel, when no byte is left to stand for black.
pub(crate) fn no_room_for_strays() -> io::Error {
    let message =
        "the volume has a label that its palette lacks; give the palette an entry for each";
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
