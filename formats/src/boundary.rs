//! The boundary of a volume as a mesh in memory.

use std::io;

use crate::{
    Fault, Format, Label, Mesh, Progress, Volume, memory,
    mesher::{Boundary, Receiver, Style},
    progress::stoppable,
    threads::thread_count,
};

/// As many as a mesh file may hold.
const MAX_TRIANGLES: u64 = 50_000_000;
/// What that limit counts.
const UNIT: &str = "triangles in memory";
/// Long lists have room for this many more before each plane, so that they grow where they may fail.
const HEADROOM: usize = 1 << 16;

impl Mesh {
    /// The closed surface of some voxels, as an `.stl` has it: voxels that touch only at an edge or
    /// a corner are bridged. `threads` of 0 means one for each core.
    ///
    /// Fails for more than 50 million triangles, and when memory runs out.
    pub fn of_voxels(
        volume: &dyn Volume,
        threads: usize,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        let threads = thread_count(threads);
        let boundary = Boundary { volume, style: Style::Printed, format: Format::Stl, threads };
        progress.begin("meshing", boundary.steps());
        match stoppable(progress, |progress| Self::of_boundary(&boundary, progress)) {
            Err(Fault::TooLarge { unit: UNIT, .. }) => Err(Fault::input(
                "its surface is past the limit of 50 million triangles; use fewer voxels",
            )),
            other => other,
        }
    }

    /// The whole of a boundary. It advances `progress` by the boundary's steps.
    pub(crate) fn of_boundary(boundary: &Boundary, progress: &dyn Progress) -> Result<Self, Fault> {
        let mut gathered = Gathered(Self::default());
        let walked = boundary.walk(&mut gathered, progress);
        Self::check_held(boundary.format, gathered.0.triangles.len() as u64)?;
        walked.map(|_| gathered.0)
    }

    /// Fails if so many triangles are too many to hold in memory.
    pub(crate) fn check_held(format: Format, triangles: u64) -> Result<(), Fault> {
        Fault::check_limit(format, UNIT, triangles, MAX_TRIANGLES)
    }
}

struct Gathered(Mesh);

impl Receiver for Gathered {
    type Corner = u32;

    fn vertex(&mut self, position: [f32; 3], label: Label) -> u32 {
        self.0.vertices.push(position);
        self.0.labels.push(label);
        self.0.vertices.len() as u32 - 1
    }

    fn triangle(&mut self, corners: [u32; 3]) {
        self.0.triangles.push(corners);
    }

    fn pause(&mut self) -> io::Result<()> {
        if self.0.triangles.len() as u64 > MAX_TRIANGLES {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        memory::make_headroom(&mut self.0.vertices, HEADROOM)?;
        memory::make_headroom(&mut self.0.labels, HEADROOM)?;
        memory::make_headroom(&mut self.0.triangles, HEADROOM)
    }
}
