//! What the mesh formats share: counting, limits, and placing the mesh in the file's space.

use std::io::{self, Write};

use super::{Corner, Mesh, Part, glb, ply, stl, threemf, voxels::Boundary};
use crate::{
    Error, Format, Options, Palette, Progress, Up, Written,
    export::{Encoder, Scene, Sink},
};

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
pub(super) struct Census {
    pub vertices: u64,
    pub triangles: u64,
    /// The least and greatest coordinates in the file, if there is a vertex.
    pub extremes: Option<([f32; 3], [f32; 3])>,
    bridged: u64,
}

pub(crate) struct MeshFile<'a> {
    source: Source<'a>,
    format: Format,
    /// The height of the lowest vertex in the volume.
    floor: f32,
    pub(super) palette: &'a Palette,
    pub(super) options: Options,
    pub(super) census: Census,
}

impl<'a> MeshFile<'a> {
    pub fn of_voxels(scene: Scene<'a>, format: Format) -> Result<Self, Error> {
        let boundary = Boundary {
            volume: scene.volume,
            printable: is_printed(format),
            threads: scene.threads(),
        };
        let (vertices, busiest) = if scene.volume.count() < ESTIMATE_FROM {
            (0, 0)
        } else {
            boundary.estimate_vertices()
        };
        let file = Self {
            source: Source::Voxels(boundary),
            format,
            floor: scene.volume.bounds().origin[2] as f32 - 0.5,
            palette: scene.palette,
            options: scene.options,
            census: Census { vertices, triangles: 2 * vertices, ..Census::default() },
        };
        // An estimate near the limit waits for the exact count.
        match file.check_limits() {
            Err(Error::TooLarge { needed, limit, .. }) if needed < limit + limit / 4 => {}
            other => other?,
        }
        Error::check_limit(format, "vertices in one layer", busiest, MAX_PLANE_VERTICES)?;
        Ok(file)
    }

    pub fn of_mesh(
        mesh: &'a Mesh,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        if !format.is_mesh(options) {
            return Err(Error::Options(format!(
                ".{format} holds no triangles; use .stl, .3mf, .glb or a .ply mesh"
            )));
        }
        let floor = mesh.vertices.iter().map(|vertex| vertex[2]).fold(f32::INFINITY, f32::min);
        Ok(Self {
            source: Source::Given(mesh),
            format,
            floor,
            palette,
            options: options.clone(),
            census: Census::default(),
        })
    }

    fn check_limits(&self) -> Result<(), Error> {
        let triangles = self.census.triangles;
        match self.format {
            Format::Stl => Error::check_limit(self.format, "triangles", triangles, u32::MAX.into()),
            Format::Glb => {
                Error::check_limit(self.format, "bytes", self.expected().bytes, u32::MAX.into())
            }
            _ => Error::check_limit(
                self.format,
                "triangles",
                triangles.max(self.census.vertices),
                i32::MAX as u64,
            ),
        }
    }

    /// A position in the volume, in the units and axes of the file.
    #[inline]
    pub(super) fn place(&self, position: [f32; 3]) -> [f32; 3] {
        let (size, [x, y, z]) = (self.options.voxel_size, position.map(f64::from));
        let (placed, scale) = match self.format {
            Format::Glb => (Up::Y.turn([x, y, z]), size / 1000.0),
            Format::Ply => (self.options.up.turn([x, y, z]), size),
            _ => ([x, y, z - f64::from(self.floor)], size),
        };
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
                let corner = |id: u32| Corner { id, position: mesh.vertices[id as usize] };
                let vertices = mesh.vertices.iter().map(|&position| (position, 1)).collect();
                each(&Part { vertices, triangles: Vec::new() })?;
                for some in mesh.triangles.chunks(1 << 12) {
                    let triangles = some.iter().map(|ids| ids.map(corner)).collect();
                    each(&Part { vertices: Vec::new(), triangles })?;
                }
                Ok(0)
            }
        }
    }

    /// One pass over the mesh, in which `encode` turns each part into bytes for `out`.
    pub(super) fn pass(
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

fn is_printed(format: Format) -> bool {
    matches!(format, Format::Stl | Format::ThreeMf)
}

impl Encoder for MeshFile<'_> {
    fn expected(&self) -> Written {
        let bytes = match self.format {
            Format::Stl => stl::length(self),
            Format::ThreeMf => threemf::length(self),
            Format::Glb => glb::length(self),
            _ => ply::length(self),
        };
        Written {
            bytes,
            triangles: Some(self.census.triangles),
            bridged: is_printed(self.format).then_some(self.census.bridged),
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
        self.check_limits()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        // Indexed formats list every vertex before any triangle, which takes two passes.
        progress.begin("meshing", self.steps() * if self.format == Format::Stl { 1 } else { 2 });
        match self.format {
            Format::Stl => stl::write(self, out, progress),
            Format::ThreeMf => threemf::write(self, out, progress),
            Format::Glb => glb::write(self, out, progress),
            _ => ply::write(self, out, progress),
        }
    }
}
