//! The boundary of a volume as a mesh in memory.

use std::io;

use crate::{
    Fault, Format, Label, Mesh, Progress, Volume, memory,
    mesher::{Boundary, Receiver},
    progress::stoppable,
    threads::thread_count,
};

/// As many as a mesh file may hold.
const MAX_TRIANGLES: usize = 50_000_000;
/// The lists have room for this many more before each plane, so that they grow where they may fail.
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
        let boundary = Boundary { volume, printable: true, format: Format::Stl, threads };
        let mut gathered = Gathered(Self::default());
        progress.begin("meshing", boundary.steps());
        let walked = stoppable(progress, |progress| boundary.walk(&mut gathered, progress));
        if gathered.0.triangles.len() > MAX_TRIANGLES {
            return Err(Fault::input(
                "its surface is past the limit of 50 million triangles; use fewer voxels",
            ));
        }
        walked.map(|_| gathered.0)
    }
}

struct Gathered(Mesh);

impl Receiver for Gathered {
    type Corner = u32;

    fn vertex(&mut self, position: [f32; 3], _label: Label) -> u32 {
        self.0.vertices.push(position);
        self.0.labels.push(1);
        self.0.vertices.len() as u32 - 1
    }

    fn triangle(&mut self, corners: [u32; 3]) {
        self.0.triangles.push(corners);
    }

    fn pause(&mut self) -> io::Result<()> {
        if self.0.triangles.len() > MAX_TRIANGLES {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        memory::reserve(&mut self.0.vertices, HEADROOM)?;
        memory::reserve(&mut self.0.labels, HEADROOM)?;
        memory::reserve(&mut self.0.triangles, HEADROOM)
    }
}
