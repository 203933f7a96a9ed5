//! Writes a mesh while it is being made.

use std::io;

use super::{Vertex, frame::Placement};
use crate::{
    Label,
    mesher::{Corner, Receiver},
    write::{
        Sink,
        ordered::{BLOCK_BYTES, Buffer},
    },
};

/// The vertices or triangles that are encoded at once.
const BATCH: usize = 1024;

/// The latest vertices and triangles, in the file's space.
#[derive(Default)]
pub(super) struct Batch {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[Corner; 3]>,
}

/// Encodes whichever list of a batch is being written.
pub(super) type Encode<'a> = &'a dyn Fn(&mut Batch, &mut Buffer);

pub(super) struct Stream<'a> {
    placement: Placement,
    out: Sink<'a>,
    encode: Encode<'a>,
    batch: Batch,
    buffer: Buffer,
    triangles: u64,
    /// The first failure since the last pause.
    result: io::Result<()>,
}

impl<'a> Stream<'a> {
    pub fn new(placement: Placement, out: Sink<'a>, encode: Encode<'a>) -> Self {
        Self {
            placement,
            out,
            encode,
            batch: Batch::default(),
            buffer: Buffer::default(),
            triangles: 0,
            result: Ok(()),
        }
    }

    /// Writes the rest, and returns the number of triangles.
    pub fn finish(mut self) -> io::Result<u64> {
        self.encode_batch();
        self.result?;
        self.buffer.drain_into(self.out)?;
        Ok(self.triangles)
    }

    #[inline(never)]
    fn encode_batch(&mut self) {
        self.triangles += self.batch.triangles.len() as u64;
        if self.result.is_ok() {
            for corner in self.batch.triangles.as_flattened_mut() {
                corner.position = self.placement.position(corner.position);
            }
            (self.encode)(&mut self.batch, &mut self.buffer);
            if self.buffer.len() >= BLOCK_BYTES as usize {
                self.result = self.buffer.drain_into(self.out);
            }
        }
        self.batch.vertices.clear();
        self.batch.triangles.clear();
    }
}

impl Receiver for Stream<'_> {
    #[inline]
    fn vertex(&mut self, position: [f32; 3], label: Label) {
        let position = self.placement.position(position);
        self.batch.vertices.push(Vertex { position, label, normal: None });
        if self.batch.vertices.len() == BATCH {
            self.encode_batch();
        }
    }

    #[inline(always)]
    fn triangle(&mut self, corners: [Corner; 3]) {
        self.batch.triangles.push(corners);
        if self.batch.triangles.len() == BATCH {
            self.encode_batch();
        }
    }

    fn pause(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.result, Ok(()))
    }
}
