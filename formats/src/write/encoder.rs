//! What a format's writer is given, and what it must do.

use std::io::{self, Write};

use glam::DVec3;
use voxlathe_text::message::Message;

use crate::{
    Fault, Mesh, Options, Palette, Progress, Rgb, Volume, cuboid::Cuboid, threads::thread_count,
};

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
    /// The box around all the frames of an animation, if it is to be placed as one of them.
    pub all_frames: Option<Cuboid>,
}

impl VoxelInput<'_> {
    pub fn threads(&self) -> usize {
        threads_for(self.volume, &self.options)
    }

    /// The box that decides its pivot and a fixed scale.
    pub fn cuboid(&self) -> Cuboid {
        self.all_frames.unwrap_or_else(|| Cuboid::of_voxels(self.volume.bounds()))
    }

    /// The point that is the origin of a mesh file.
    pub fn pivot(&self) -> DVec3 {
        self.options.pivot.point(|| self.cuboid())
    }
}

/// The threads worth starting: a small volume is done before a second one would run.
pub(crate) fn threads_for(volume: &dyn Volume, options: &Options) -> usize {
    const SMALL_BOX: u64 = 1 << 18;
    let voxels: u64 = volume.bounds().size.map(u64::from).iter().product();
    if voxels < SMALL_BOX { 1 } else { thread_count(options.threads) }
}

/// A ready-made mesh on its way into a file.
pub(crate) struct MeshInput<'a> {
    pub mesh: &'a Mesh,
    pub palette: &'a Palette,
    pub options: Options,
    /// The box around all the frames of an animation, if it is to be placed as one of them.
    pub all_frames: Option<Cuboid>,
}

impl MeshInput<'_> {
    /// The box that decides its pivot and a fixed scale.
    pub fn cuboid(&self) -> Cuboid {
        self.all_frames.unwrap_or_else(|| Cuboid::of_mesh(self.mesh))
    }

    /// The point that is the origin of a mesh file.
    pub fn pivot(&self) -> DVec3 {
        self.options.pivot.point(|| self.cuboid())
    }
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
    /// The extensions of the files that belong beside this one.
    fn side_extensions(&self) -> &'static [&'static str] {
        &[]
    }
    /// Their contents, once it is prepared. It learns here what it and they are called.
    fn side_files(&mut self, own_name: &str, _names: &[String]) -> io::Result<Vec<Vec<u8>>> {
        Ok(Vec::from_iter(self.detached_header(own_name).map(String::into_bytes)))
    }
}

/// For a format with a byte for each voxel, when no byte is left to stand for black.
pub(crate) fn no_room_for_strays() -> io::Error {
    let message =
        "the volume has a label that its palette lacks; give the palette an entry for each";
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
