//! What the mesh formats share: counting, limits, and placing the mesh in the file's space.

use std::io::{self, Write};

use super::{Encoder, MeshScene, Planned, Scene, Sink};
use crate::{
    Error, Format, Mesh, Options, Palette, Progress, Up, Written,
    mesher::{Boundary, Corner, Part},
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
    fn check_limits(&self, file: &MeshFile) -> Result<(), Error>;
    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()>;
}

/// The units, axes and origin of a file.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub up: Up,
    pub millimetres_per_unit: f64,
    /// A printed mesh stands on z = 0. One of voxels is bridged and has one colour.
    pub printed: bool,
}

/// Below this many voxels, counting the triangles is as quick as estimating them.
const ESTIMATE_FROM: u64 = 20_000_000;
/// The mesher holds one plane at a time, at about 300 bytes for each vertex.
const MAX_PLANE_VERTICES: u64 = 10_000_000;

enum Source<'a> {
    Voxels(Boundary<'a>),
    Given(&'a Mesh),
}

/// What a header announces.
#[derive(Clone, Copy, Default)]
pub(crate) struct Census {
    pub vertices: u64,
    pub triangles: u64,
    /// The least and greatest coordinates in the file, if there is a vertex.
    pub extremes: Option<([f32; 3], [f32; 3])>,
    bridged: u64,
}

pub(crate) struct MeshFile<'a> {
    source: Source<'a>,
    format: &'static dyn MeshFormat,
    frame: Frame,
    /// The height of the lowest vertex in the volume.
    floor: f32,
    pub palette: &'a Palette,
    pub options: Options,
    pub census: Census,
}

impl<'a> MeshFile<'a> {
    pub fn of_voxels(scene: Scene<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let frame = format.frame(&scene.options);
        let boundary =
            Boundary { volume: scene.volume, printable: frame.printed, threads: scene.threads() };
        let (vertices, busiest) = if scene.volume.count() < ESTIMATE_FROM {
            (0, 0)
        } else {
            boundary.estimate_vertices()
        };
        let file = Self {
            source: Source::Voxels(boundary),
            format,
            frame,
            floor: scene.volume.bounds().origin[2] as f32 - 0.5,
            palette: scene.palette,
            options: scene.options,
            census: Census { vertices, triangles: 2 * vertices, ..Census::default() },
        };
        // An estimate near the limit waits for the exact count.
        match format.check_limits(&file) {
            Err(Error::TooLarge { needed, limit, .. }) if needed < limit + limit / 4 => {}
            other => other?,
        }
        Error::check_limit(format.format(), "vertices in one layer", busiest, MAX_PLANE_VERTICES)?;
        Ok(Box::new(file))
    }

    pub fn of_mesh(scene: MeshScene<'a>, format: &'static dyn MeshFormat) -> Planned<'a> {
        let MeshScene { mesh, palette, options } = scene;
        let floor = mesh.vertices().iter().map(|vertex| vertex[2]).fold(f32::INFINITY, f32::min);
        let frame = format.frame(&options);
        let source = Source::Given(mesh);
        Ok(Box::new(Self {
            source,
            format,
            frame,
            floor,
            palette,
            options,
            census: Census::default(),
        }))
    }

    /// A position in the volume, in the units and axes of the file.
    #[inline]
    pub fn place(&self, position: [f32; 3]) -> [f32; 3] {
        let [x, y, z] = position.map(f64::from);
        let floor = if self.frame.printed { f64::from(self.floor) } else { 0.0 };
        let placed = self.frame.up.turn([x, y, z - floor]);
        let scale = self.options.voxel_size / self.frame.millimetres_per_unit;
        placed.map(|coordinate| (coordinate * scale) as f32)
    }

    fn steps(&self) -> u64 {
        match &self.source {
            Source::Voxels(boundary) => boundary.steps(),
            Source::Given(_) => 0,
        }
    }

    fn walk(
        &self,
        progress: &dyn Progress,
        mut each: impl FnMut(&Part) -> io::Result<()>,
    ) -> io::Result<u64> {
        match &self.source {
            Source::Voxels(boundary) => boundary.walk(progress, each),
            Source::Given(mesh) => {
                let corner = |id: u32| Corner { id, position: mesh.vertices()[id as usize] };
                let vertices =
                    mesh.vertices().iter().copied().zip(mesh.labels().iter().copied()).collect();
                each(&Part { vertices, triangles: Vec::new() })?;
                for some in mesh.triangles().chunks(1 << 12) {
                    let triangles = some.iter().map(|ids| ids.map(corner)).collect();
                    each(&Part { vertices: Vec::new(), triangles })?;
                }
                Ok(0)
            }
        }
    }

    /// One pass over the mesh, in which `encode` turns each part into bytes for `out`.
    pub fn pass(
        &self,
        out: &mut dyn Write,
        progress: &dyn Progress,
        mut encode: impl FnMut(&Part, &mut Vec<u8>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.walk(progress, |part| {
            encode(part, &mut bytes)?;
            if bytes.len() >= 1 << 16 {
                out.write_all(&bytes)?;
                bytes.clear();
            }
            Ok(())
        })?;
        out.write_all(&bytes)
    }
}

impl Encoder for MeshFile<'_> {
    fn expected(&self) -> Written {
        let bytes = self.format.length(self);
        Written {
            bytes,
            triangles: Some(self.census.triangles),
            bridged: self.frame.printed.then_some(self.census.bridged),
        }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Error> {
        progress.begin("counting", self.steps());
        let mut census = Census::default();
        let bridged = self.walk(progress, |part| {
            census.vertices += part.vertices.len() as u64;
            census.triangles += part.triangles.len() as u64;
            for &(position, _) in &part.vertices {
                let placed = self.place(position);
                let (min, max) = census.extremes.get_or_insert((placed, placed));
                for axis in 0..3 {
                    (min[axis], max[axis]) =
                        (min[axis].min(placed[axis]), max[axis].max(placed[axis]));
                }
            }
            Ok(())
        })?;
        self.census = Census { bridged, ..census };
        self.format.check_limits(self)
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        // Indexed formats list every vertex before any triangle, which takes two passes.
        progress.begin(
            "meshing",
            self.steps() * if self.format.format() == Format::Stl { 1 } else { 2 },
        );
        self.format.write(self, out, progress)
    }
}
