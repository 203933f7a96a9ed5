//! Writes a mesh while it is being made.
//!
//! Each worker takes one batch of planes through all three stages, so its data stays in one cache.
//! Only one worker at a time can be in a stage:
//!
//! ```text
//! worker A   slice 0 | triangulate 0 | write 0       | slice 2 | triangulate 2
//! worker B           | slice 1       | triangulate 1 | write 1 | slice 3
//! ```

use std::{io, iter, mem, sync::Mutex};

use super::{Corner, Vertex, frame::Placement};
use crate::{
    Fault, Label, Progress,
    mesher::{Batch, Batches, Boundary, Receiver, Triangulator},
    write::{
        Sink,
        ordered::{Block, Buffer, lock, write_in_order},
    },
};

/// Slicing, triangulating and writing. Further workers would only wait.
const STAGES: usize = 3;
/// The triangles that are encoded at once.
const PENDING_TRIANGLES: usize = 512;

/// The list of the file that is being written, and how to encode it.
#[derive(Clone, Copy)]
pub(super) enum List<'a> {
    Vertices(&'a (dyn Fn(Vertex, &mut Buffer) + Sync)),
    Triangles(&'a (dyn Fn(&[[Corner; 3]], &mut Buffer) + Sync)),
}

/// What was counted while a mesh was written.
pub(super) struct Streamed {
    pub triangles: u64,
    pub bridged: u64,
}

pub(super) fn write(
    boundary: &Boundary,
    placement: Placement,
    list: List,
    out: Sink,
    progress: &dyn Progress,
) -> io::Result<Streamed> {
    progress.begin("meshing", boundary.steps());
    let mut batches = Batches::of(boundary);
    let stage = Mutex::new(Triangulation {
        triangulator: boundary.triangulator(),
        batch: Batch::default(),
        tally: Tally::default(),
        result: Ok(()),
    });
    let mut spent = Batch::default();
    // A worker enters the triangulation before the next batch is sliced, which keeps them in order.
    let turns = iter::from_fn(|| {
        let batch = batches.next_in(mem::take(&mut spent))?;
        let mut triangulation = lock(&stage);
        spent = mem::replace(&mut triangulation.batch, batch);
        triangulation.result.is_ok().then_some(triangulation)
    });
    // Many batches in a row may write nothing, and so never meet the check of the output.
    let turns = progress.until_stop(turns);
    write_in_order(out, turns, boundary.threads.min(STAGES), |mut triangulation, block| {
        let Triangulation { triangulator, batch, tally, result } = &mut *triangulation;
        progress.advance(batch.planes);
        let mut stream = Stream { placement, list, block, tally };
        *result = triangulator.triangulate(batch, &mut stream);
        stream.encode_pending();
    })?;
    progress.check()?;
    let mut triangulation = lock(&stage);
    mem::replace(&mut triangulation.result, Ok(()))?;
    let bridged = batches.finish().map_err(|error| match error {
        Fault::Io(error) => error,
        other => io::Error::other(other),
    })?;
    Ok(Streamed { triangles: triangulation.tally.triangles, bridged })
}

/// What each worker hands on to the next.
struct Triangulation {
    triangulator: Triangulator<Corner>,
    batch: Batch,
    tally: Tally,
    result: io::Result<()>,
}

/// What has come so far.
#[derive(Default)]
struct Tally {
    /// It may wrap, since a format that numbers its vertices refuses a mesh with so many.
    vertices: u32,
    triangles: u64,
    /// The latest triangles, which are not counted or encoded yet.
    pending: Vec<[Corner; 3]>,
}

/// Encodes the mesh of one batch as one block of the file.
struct Stream<'a, 'b, 'c> {
    placement: Placement,
    list: List<'a>,
    block: &'a mut Block<'b, 'c>,
    tally: &'a mut Tally,
}

impl Stream<'_, '_, '_> {
    #[inline(never)]
    fn encode_pending(&mut self) {
        let Tally { triangles, pending, .. } = self.tally;
        if let List::Triangles(encode) = self.list {
            encode(pending, self.block.buffer());
            self.block.spill();
        }
        *triangles += pending.len() as u64;
        pending.clear();
    }
}

impl Receiver for Stream<'_, '_, '_> {
    type Corner = Corner;

    #[inline]
    fn vertex(&mut self, position: [f32; 3], label: Label) -> Corner {
        let position = self.placement.position(position);
        if let List::Vertices(encode) = self.list {
            encode(Vertex { position, label, normal: None, uv: None }, self.block.buffer());
            self.block.spill();
        }
        let id = self.tally.vertices;
        self.tally.vertices = id.wrapping_add(1);
        Corner { position, id }
    }

    #[inline(always)]
    fn triangle(&mut self, corners: [Corner; 3]) {
        self.tally.pending.push(corners);
        if self.tally.pending.len() == PENDING_TRIANGLES {
            self.encode_pending();
        }
    }
}
