//! Writes a mesh while it is being made.
//!
//! Each worker takes one batch of planes through all three stages, so its data stays in one cache.
//! Only one worker at a time can be in a stage:
//!
//! ```text
//! worker A   slice 0 | triangulate 0 | write 0       | slice 2 | triangulate 2
//! worker B           | slice 1       | triangulate 1 | write 1 | slice 3
//! ```

use std::{io, mem, sync::Mutex};

use super::{Vertex, frame::Placement};
use crate::{
    Error, Label, Progress,
    mesher::{Batch, Batches, Boundary, Corner, Receiver, Triangulator},
    write::{
        Sink,
        ordered::{Block, Buffer, lock, write_in_order},
    },
};

/// Slicing, triangulating and writing. Further workers would only wait.
const STAGES: usize = 3;
/// The vertices or triangles that are encoded at once.
const PENDING: usize = 1024;

/// The latest vertices and triangles, in the file's space.
#[derive(Default)]
pub(super) struct Pending {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[Corner; 3]>,
}

/// Encodes whichever of the pending lists is being written.
pub(super) type Encode<'a> = &'a (dyn Fn(&mut Pending, &mut Buffer) + Sync);

/// What was counted while a mesh was written.
pub(super) struct Streamed {
    pub triangles: u64,
    pub bridged: u64,
}

pub(super) fn write(
    boundary: &Boundary,
    placement: Placement,
    encode: Encode,
    out: Sink,
    progress: &dyn Progress,
) -> io::Result<Streamed> {
    progress.begin("meshing", boundary.steps());
    let mut batches = Batches::of(boundary);
    let triangulation = Mutex::new(Triangulation {
        triangulator: boundary.triangulator(),
        triangles: 0,
        result: Ok(()),
    });
    // A worker takes the triangulation before the next batch is drawn, which keeps them in order.
    let turns = batches.by_ref().map(|batch| (batch, lock(&triangulation)));
    let turns = turns.take_while(|(_, triangulation)| triangulation.result.is_ok());
    write_in_order(
        out,
        turns,
        boundary.threads.min(STAGES),
        |(batch, mut triangulation), block| {
            progress.advance(batch.planes);
            let pending = Pending::default();
            triangulation.add(&batch, Stream { placement, block, encode, pending, triangles: 0 });
        },
    )?;
    let mut triangulation = lock(&triangulation);
    mem::replace(&mut triangulation.result, Ok(()))?;
    let bridged = batches.finish().map_err(|error| match error {
        Error::Io(error) => error,
        other => io::Error::other(other),
    })?;
    Ok(Streamed { triangles: triangulation.triangles, bridged })
}

/// What the workers hand on from one batch to the next.
struct Triangulation {
    triangulator: Triangulator,
    triangles: u64,
    result: io::Result<()>,
}

impl Triangulation {
    fn add(&mut self, batch: &Batch, mut stream: Stream) {
        self.result = self.triangulator.triangulate(batch, &mut stream);
        stream.encode_pending();
        self.triangles += stream.triangles;
    }
}

/// Encodes the mesh of one batch as one block of the file.
struct Stream<'a, 'b, 'c> {
    placement: Placement,
    block: &'a mut Block<'b, 'c>,
    encode: Encode<'a>,
    pending: Pending,
    triangles: u64,
}

impl Stream<'_, '_, '_> {
    #[inline(never)]
    fn encode_pending(&mut self) {
        self.triangles += self.pending.triangles.len() as u64;
        for corner in self.pending.triangles.as_flattened_mut() {
            corner.position = self.placement.position(corner.position);
        }
        (self.encode)(&mut self.pending, self.block.buffer());
        self.block.spill();
        self.pending.vertices.clear();
        self.pending.triangles.clear();
    }
}

impl Receiver for Stream<'_, '_, '_> {
    #[inline]
    fn vertex(&mut self, position: [f32; 3], label: Label) {
        let position = self.placement.position(position);
        self.pending.vertices.push(Vertex { position, label, normal: None });
        if self.pending.vertices.len() == PENDING {
            self.encode_pending();
        }
    }

    #[inline(always)]
    fn triangle(&mut self, corners: [Corner; 3]) {
        self.pending.triangles.push(corners);
        if self.pending.triangles.len() == PENDING {
            self.encode_pending();
        }
    }
}
