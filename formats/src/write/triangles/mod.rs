//! What the mesh formats share: counting, limits, and placing the mesh in the file's space.
//!
//! A header announces its counts, so the boundary of a volume is meshed before anything is written.
//! A mesh that fits in 128 MiB is kept from that pass. A larger one is made again for each list that
//! the format has. Only a [head of fixed length](MeshFormat::fixed_head) can be corrected afterwards,
//! which saves the first pass.

mod census;
mod frame;
mod stream;

use std::{io, sync::OnceLock};

pub(crate) use census::Census;
pub(crate) use frame::{Frame, Origin};

use super::{
    Encoder, MeshInput, Planned, Sink, VoxelInput,
    ordered::{Buffer, write_in_order},
};
use crate::{
    Fault, Format, Label, Mesh, Options, Palette, Progress, Written, memory, mesher::Boundary,
    threads::thread_count,
};
use census::{Counter, Kept};
use frame::Placement;
use stream::{List, Streamed};

/// Below this many voxels, counting the triangles is as quick as estimating them.
const ESTIMATE_FROM: u64 = 20_000_000;
/// The vertices or triangles in one block of the file.
const BLOCK_ITEMS: usize = 8192;

/// What sets one mesh format apart.
pub(crate) trait MeshFormat: Sync {
    /// The row of the table, for errors.
    fn format(&self) -> Format;
    /// Where the mesh stands in the file.
    fn frame(&self, options: &Options) -> Frame;
    /// Whether a ready-made mesh is stored with its normals.
    fn has_normals(&self) -> bool {
        false
    }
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
    /// If the file [has normals](MeshFile::has_normals).
    pub normal: Option<[f32; 3]>,
}

/// A corner of a triangle: where it is in the file's space, and the number of its vertex.
#[derive(Clone, Copy, Default)]
pub(crate) struct Corner {
    pub position: [f32; 3],
    pub id: u32,
}

enum Source<'a> {
    /// A boundary that is meshed whenever it is needed.
    Voxels(Boundary<'a>),
    Kept(Kept),
}

pub(crate) struct MeshFile<'a> {
    source: Source<'a>,
    format: &'static dyn MeshFormat,
    placement: Placement,
    threads: usize,
    /// What was counted while the boundary was written.
    streamed: OnceLock<Census>,
    pub palette: &'a Palette,
    pub options: Options,
    pub census: Census,
}

impl<'a> MeshFile<'a> {
    pub fn of_voxels(input: VoxelInput<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let threads = input.threads();
        let VoxelInput { volume, palette, options } = input;
        let frame = format.frame(&options);
        let boundary =
            Boundary { volume, printable: frame.is_printed(), format: format.format(), threads };
        let estimate =
            (volume.count() >= ESTIMATE_FROM).then(|| boundary.estimate()).transpose()?;
        let vertices = estimate.as_ref().map_or(0, |estimate| estimate.vertices);
        let least = volume.bounds().origin.map(|voxel| voxel as f32 - 0.5);
        let file = Self {
            source: Source::Voxels(boundary),
            format,
            placement: frame.placement(options.voxel_size, least),
            threads,
            streamed: OnceLock::new(),
            palette,
            options,
            // A closed surface has about two triangles for each vertex.
            census: Census { vertices, triangles: 2 * vertices, ..Census::default() },
        };
        // An estimate within a quarter of the limit waits for the exact count.
        match format.check_limits(&file) {
            Err(Fault::TooLarge { needed, limit, .. }) if needed < limit + limit / 4 => {}
            other => other?,
        }
        estimate.map_or(Ok(()), |estimate| estimate.check_planes())?;
        Ok(Box::new(file))
    }

    pub fn of_mesh(input: MeshInput<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let MeshInput { mesh, palette, options } = input;
        memory::check_available(Mesh::WORKING_BYTES_PER_TRIANGLE * mesh.triangles().len())?;
        let along = |axis: usize| mesh.vertices().iter().map(move |vertex| vertex[axis]);
        let least = [0, 1, 2].map(|axis| along(axis).fold(f32::INFINITY, f32::min));
        let placement = format.frame(&options).placement(options.voxel_size, least);
        let kept = if format.has_normals() {
            Kept::of_shaded(&mesh.shaded(), &placement)
        } else {
            Kept::of_mesh(mesh, &placement)
        };
        let file = Self {
            census: kept.census(),
            source: Source::Kept(kept),
            format,
            placement,
            threads: thread_count(options.threads),
            streamed: OnceLock::new(),
            palette,
            options,
        };
        format.check_limits(&file)?;
        Ok(Box::new(file))
    }

    pub fn has_normals(&self) -> bool {
        matches!(&self.source, Source::Kept(kept) if !kept.normals.is_empty())
    }

    /// The label of each vertex of a mesh in memory. A printed boundary has none.
    pub fn labels(&self) -> &[Label] {
        match &self.source {
            Source::Kept(kept) => &kept.labels,
            Source::Voxels(_) => &[],
        }
    }

    /// Writes what `encode` makes of each vertex.
    pub fn write_vertices(
        &self,
        out: Sink,
        progress: &dyn Progress,
        encode: impl Fn(Vertex, &mut Buffer) + Sync,
    ) -> io::Result<()> {
        match &self.source {
            Source::Voxels(boundary) => {
                self.stream(boundary, List::Vertices(&encode), out, progress)
            }
            Source::Kept(kept) => {
                let count = kept.positions.len();
                self.write_kept(out, count, progress, |id, buffer| encode(kept.vertex(id), buffer))
            }
        }
    }

    /// Writes what `encode` makes of each triangle.
    pub fn write_triangles(
        &self,
        out: Sink,
        progress: &dyn Progress,
        encode: impl Fn([Corner; 3], &mut Buffer) + Sync,
    ) -> io::Result<()> {
        match &self.source {
            Source::Voxels(boundary) => {
                let encode_all = |triangles: &[[Corner; 3]], buffer: &mut Buffer| {
                    triangles.iter().for_each(|&corners| encode(corners, buffer))
                };
                self.stream(boundary, List::Triangles(&encode_all), out, progress)
            }
            Source::Kept(kept) => {
                let count = kept.triangles.len();
                self.write_kept(out, count, progress, |id, buffer| {
                    encode(kept.triangle(id), buffer)
                })
            }
        }
    }

    fn stream(
        &self,
        boundary: &Boundary,
        list: List,
        out: Sink,
        progress: &dyn Progress,
    ) -> io::Result<()> {
        let Streamed { triangles, bridged } =
            stream::write(boundary, self.placement, list, out, progress)?;
        self.streamed.get_or_init(|| Census { triangles, bridged, ..self.census });
        Ok(())
    }

    fn write_kept(
        &self,
        out: Sink,
        count: usize,
        progress: &dyn Progress,
        encode: impl Fn(usize, &mut Buffer) + Sync,
    ) -> io::Result<()> {
        progress.begin("writing", count as u64);
        write_in_order(out, (0..count).step_by(BLOCK_ITEMS), self.threads, |first, block| {
            let ids = first..count.min(first + BLOCK_ITEMS);
            progress.advance(ids.len() as u64);
            for id in ids {
                encode(id, block.buffer());
            }
        })
    }
}

impl Encoder for MeshFile<'_> {
    fn expected(&self) -> Written {
        let is_printed = self.format.frame(&self.options).is_printed();
        Written {
            bytes: self.format.length(self),
            triangles: Some(self.census.triangles),
            bridged: is_printed.then_some(self.census.bridged),
        }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let Source::Voxels(boundary) = &self.source else { return Ok(()) };
        progress.begin("meshing", boundary.steps());
        let mut counter = Counter::new(self.placement, !boundary.printable, self.census.vertices);
        let bridged = boundary.walk(&mut counter, progress)?;
        self.census = Census { bridged, ..counter.census() };
        if let Some(kept) = counter.into_kept() {
            self.source = Source::Kept(kept);
        }
        self.format.check_limits(self)
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        self.format.write(self, out, progress)
    }

    fn fixed_head(&self) -> Option<Vec<u8>> {
        self.format.fixed_head(self)
    }

    fn adopt_counts(&mut self) -> Result<(), Fault> {
        self.census = self.streamed.take().unwrap_or(self.census);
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
            let input = VoxelInput { volume: &voxels, palette: &palette, options };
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
        let file =
            (Format::Stl.row().write)(VoxelInput { volume: &voxels, palette: &palette, options });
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
