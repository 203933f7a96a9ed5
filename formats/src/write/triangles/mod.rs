//! What the mesh formats share: counting, limits, and placing the mesh in the file's space.
//!
//! A header announces its counts, so the boundary of a volume is meshed before anything is written.
//! A mesh that fits in 128 MiB is kept from that pass. A larger one is made again for each list that
//! the format has. Only a [head of fixed length](MeshFormat::fixed_head) can be corrected afterwards,
//! which saves the first pass.

mod census;
mod frame;
mod guess;
mod list;
mod stream;

use std::io;

pub(crate) use census::{Census, Kept, MAX_KEPT_BYTES};
pub(crate) use frame::{Frame, Origin, Placement};
pub(crate) use guess::{Guess, allowing_for_guess};
pub(crate) use list::Lists;

use super::{Encoder, MeshInput, Planned, Sink, VoxelInput};
use crate::{
    Fault, Format, Label, Mesh, Options, Palette, Progress, Written, memory,
    mesher::{Boundary, Style},
    threads::thread_count,
};

/// What sets one mesh format apart.
pub(crate) trait MeshFormat: Sync {
    /// The row of the table, for errors.
    fn format(&self) -> Format;
    /// Where the mesh stands in the file.
    fn frame(&self, options: &Options) -> Frame;
    /// The length of the file, or an estimate if it is text or compressed.
    fn length(&self, file: &MeshFile) -> u64;
    /// Fails if the counts do not fit the format's fields.
    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault>;
    /// The header, if its length is the same for any counts.
    fn fixed_head(&self, _file: &MeshFile) -> Option<Vec<u8>> {
        None
    }
    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()>;
}

/// A vertex in the file's space.
pub(crate) struct Vertex {
    pub position: [f32; 3],
    pub label: Label,
    /// If the mesh [has normals](Lists::has_normals).
    pub normal: Option<[f32; 3]>,
    /// Its place in a texture, if there is one: from 0 to 1 to the right, and downwards.
    pub uv: Option<[f32; 2]>,
}

/// A corner of a triangle: where it is in the file's space, and the number of its vertex.
#[derive(Clone, Copy, Default)]
pub(crate) struct Corner {
    pub position: [f32; 3],
    pub id: u32,
}

/// A file of one mesh.
pub(crate) struct MeshFile<'a> {
    pub lists: Lists<'a>,
    format: &'static dyn MeshFormat,
    pub palette: &'a Palette,
    pub options: Options,
}

impl<'a> MeshFile<'a> {
    pub fn of_voxels(input: VoxelInput<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let frame = format.frame(&input.options);
        let style = if frame.is_printed() { Style::Printed } else { Style::colored() };
        let volume = input.volume;
        let boundary =
            Boundary { volume, style, format: format.format(), threads: input.threads() };
        let guess = Guess::of(&boundary)?;
        let least = volume.bounds().origin.map(|voxel| voxel as f32 - 0.5);
        let placement = frame.placement(&input.options, least, input.pivot());
        let lists = Lists::of_boundary(boundary, placement, guess.census);
        let file = Self { lists, format, palette: input.palette, options: input.options };
        allowing_for_guess(format.check_limits(&file))?;
        guess.check_planes()?;
        Ok(Box::new(file))
    }

    pub fn of_mesh(input: MeshInput<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let mesh = input.mesh;
        memory::check_available(Mesh::WORKING_BYTES_PER_TRIANGLE * mesh.triangles().len())?;
        let along = |axis: usize| mesh.vertices().iter().map(move |vertex| vertex[axis]);
        let least = [0, 1, 2].map(|axis| along(axis).fold(f32::INFINITY, f32::min));
        let placement =
            format.frame(&input.options).placement(&input.options, least, input.pivot());
        let threads = thread_count(input.options.threads);
        let lists = Lists::of_kept(Kept::of_mesh(mesh, &placement), threads);
        let file = Self { lists, format, palette: input.palette, options: input.options };
        format.check_limits(&file)?;
        Ok(Box::new(file))
    }
}

impl Encoder for MeshFile<'_> {
    fn expected(&self) -> Written {
        let is_printed = self.format.frame(&self.options).is_printed();
        Written {
            bytes: self.format.length(self),
            triangles: Some(self.lists.census.triangles),
            bridged: is_printed.then_some(self.lists.census.bridged),
        }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let mut room = MAX_KEPT_BYTES;
        self.lists.count(&mut room, progress)?;
        self.format.check_limits(self)
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        self.format.write(self, out, progress)
    }

    fn fixed_head(&self) -> Option<Vec<u8>> {
        self.format.fixed_head(self)
    }

    fn adopt_counts(&mut self) -> Result<(), Fault> {
        self.lists.adopt_counts();
        self.format.check_limits(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::VoxelSet;

    /// Its planes make many batches, and the widest outgrows a block of the file.
    fn scattered() -> VoxelSet {
        let cells = |side: i32, z| (0..side * side).map(move |at| [at % side, at / side, z]);
        let all = (0..25).flat_map(|z| cells(if z == 9 { 250 } else { 40 }, z));
        let chosen = all.zip(0u64..).filter(|(_, at)| at * at % 7 < 3);
        VoxelSet::try_new(chosen.map(|(voxel, at)| (voxel, 1 + at as Label % 3))).unwrap()
    }

    /// A file that is not prepared has kept nothing, so it is meshed as it is written.
    #[test]
    fn a_mesh_that_is_made_again_has_the_bytes_of_one_that_was_kept() {
        let voxels = scattered();
        let palette = Palette::new([[1; 3], [2; 3], [3; 3]]);
        for (format, threads) in [(Format::Stl, 1), (Format::Stl, 3), (Format::Ply, 2)] {
            let options = Options { mesh: true, voxel_size: 0.3, threads, ..Options::default() };
            let input =
                VoxelInput { volume: &voxels, palette: &palette, options, all_frames: None };
            let mut file = (format.row().write)(input).unwrap();
            let header = file.expected().bytes as usize;
            let [mut streamed, mut kept] = [Vec::new(), Vec::new()];
            file.write(&mut streamed, &()).unwrap();
            file.prepare(&()).unwrap();
            file.write(&mut kept, &()).unwrap();
            assert!(streamed.len() > 4 << 20 && kept.ends_with(&streamed[header..]), "{format}");
            assert!(kept.len() - streamed.len() < 20, "only the counts in the header may differ");
        }
    }

    #[test]
    fn a_disk_that_fills_while_a_mesh_is_made_stops_every_worker() {
        let voxels = scattered();
        let palette = Palette::default();
        let options = Options::default().with_threads(3);
        let file = (Format::Stl.row().write)(VoxelInput {
            volume: &voxels,
            palette: &palette,
            options,
            all_frames: None,
        });
        let file = file.unwrap();
        for room in [100, 1 << 20, 3 << 20] {
            let error = file.write(&mut &mut vec![0; room][..], &()).unwrap_err();
            assert_eq!(error.kind(), io::ErrorKind::WriteZero);
        }
    }

    #[test]
    fn a_header_that_is_corrected_afterwards_gives_the_same_file() {
        // The first two touch along an edge, and need a bridge.
        let voxels = VoxelSet::try_new([([0, 0, 0], 1), ([1, 1, 0], 1), ([5, 0, 2], 1)]).unwrap();
        let palette = Palette::default();
        let export = || crate::Export::try_new(&voxels, &palette, Format::Stl, &Options::default());
        let mut piped = b"before".to_vec();
        let mut file = io::Cursor::new(piped.clone());
        file.set_position(6);
        let written = export().unwrap().try_write(&mut piped, &()).unwrap();
        assert!(export().unwrap().counts_while_writing() && written.bridged > Some(0));
        assert_eq!(export().unwrap().try_write_seeking(&mut file, &()).unwrap(), written);
        assert_eq!((file.position(), file.into_inner()), (piped.len() as u64, piped));
    }
}
