//! The vertices, the triangles and the colours of a surface.

use std::io;

use glam::{DVec3, Vec3};

use crate::{
    Fault, Format, Label, Mesh, Options, Palette, Progress, Rgb, Volume,
    cuboid::Cuboid,
    memory::reserve,
    mesh::Welder,
    mesher::{Boundary, Receiver, Style},
    progress::stoppable,
    threads::thread_count,
    write::triangles::Guess,
};

/// The most vertices or triangles, since a language may number them with a sign.
const MAX_COUNT: u64 = i32::MAX as u64;
/// The format whose limits are those of the arrays, and which their faults name.
const FORMAT: Format = Format::Ply;

/// A mesh with a colour at each vertex.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeshArrays {
    /// In millimetres.
    pub vertices: Vec<[f32; 3]>,
    /// The vertices of each triangle, counter-clockwise when seen from outside.
    pub triangles: Vec<[u32; 3]>,
    /// One for each vertex.
    pub colors: Vec<Rgb>,
}

impl MeshArrays {
    /// The boundary of a volume, at the voxel size of the options and with their axis up.
    ///
    /// Fails for 2³¹ triangles or more, when memory runs out, and when `progress` asks to stop.
    pub fn of_volume(
        volume: &dyn Volume,
        palette: &Palette,
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        let threads = thread_count(options.threads);
        let boundary = Boundary { volume, style: Style::colored(), format: FORMAT, threads };
        let guess = Guess::of(&boundary)?;
        Fault::check_limit(FORMAT, "triangles", guess.census.triangles, MAX_COUNT)?;
        guess.check_planes()?;
        let mut collector = Collector::new(palette, options, || Cuboid::of_voxels(volume.bounds()));
        progress.begin("meshing", boundary.steps());
        stoppable(progress, |progress| boundary.walk(&mut collector, progress))?;
        collector.finish()
    }

    /// The same for a ready-made mesh, in the colours of its labels.
    ///
    /// Fails when memory runs out.
    pub fn of_mesh(mesh: &Mesh, palette: &Palette, options: &Options) -> Result<Self, Fault> {
        let mut collector = Collector::new(palette, options, || Cuboid::of_mesh(mesh));
        for (&position, &label) in mesh.vertices().iter().zip(mesh.labels()) {
            collector.vertex(position, label);
        }
        mesh.triangles().iter().for_each(|&corners| collector.triangle(corners));
        collector.finish()
    }
}

/// Keeps the first vertex in each place, and numbers the triangles' corners to match.
///
/// Fails for a corner that is no vertex, and when memory runs out.
pub fn weld(vertices: &[[f32; 3]], triangles: &mut [[u32; 3]]) -> Result<Vec<[f32; 3]>, Fault> {
    super::import::check_corners(triangles, vertices.len())?;
    let mut welder = Welder::default();
    let mut kept = Vec::new();
    let mut new_numbers = Vec::new();
    reserve(&mut kept, vertices.len())?;
    reserve(&mut new_numbers, vertices.len())?;
    for &position in vertices {
        let next = kept.len() as u32;
        let number = welder.number(position, next)?;
        if number == next {
            kept.push(position);
        }
        new_numbers.push(number);
    }
    for corner in triangles.as_flattened_mut() {
        *corner = new_numbers[*corner as usize];
    }
    Ok(kept)
}

/// Takes a mesh in voxels, and keeps it in millimetres and in colour.
struct Collector<'a> {
    arrays: MeshArrays,
    palette: &'a Palette,
    options: &'a Options,
    /// The point that becomes the origin, in voxels.
    pivot: DVec3,
    /// Whether something was left out for want of memory.
    is_exhausted: bool,
}

impl<'a> Collector<'a> {
    fn new(palette: &'a Palette, options: &'a Options, measure: impl FnOnce() -> Cuboid) -> Self {
        let pivot = options.pivot.point(measure);
        Self { arrays: MeshArrays::default(), palette, options, pivot, is_exhausted: false }
    }

    fn finish(mut self) -> Result<MeshArrays, Fault> {
        self.pause()?;
        let count = self.arrays.triangles.len().max(self.arrays.vertices.len());
        Fault::check_limit(FORMAT, "triangles", count as u64, MAX_COUNT)?;
        Ok(self.arrays)
    }
}

impl Receiver for Collector<'_> {
    type Corner = u32;

    fn vertex(&mut self, position: [f32; 3], label: Label) -> u32 {
        let MeshArrays { vertices, colors, .. } = &mut self.arrays;
        let number = vertices.len() as u32;
        let millimetres = (Vec3::from(position).as_dvec3() - self.pivot) * self.options.voxel_size;
        let position = self.options.up.turn(millimetres.as_vec3().into());
        self.is_exhausted |= !try_push(vertices, position);
        self.is_exhausted |= !try_push(colors, self.palette.color(label));
        number
    }

    fn triangle(&mut self, corners: [u32; 3]) {
        self.is_exhausted |= !try_push(&mut self.arrays.triangles, corners);
    }

    fn pause(&mut self) -> io::Result<()> {
        if self.is_exhausted { Err(io::ErrorKind::OutOfMemory.into()) } else { Ok(()) }
    }
}

/// Whether there was room for the item.
#[inline]
fn try_push<T>(list: &mut Vec<T>, item: T) -> bool {
    let has_room = list.len() < list.capacity() || reserve(list, 1).is_ok();
    if has_room {
        list.push(item);
    }
    has_room
}
