//! Blocks encoded on all cores and written in order.
//!
//! There is no writer thread. Each worker encodes a block, waits for its turn and
//! writes the block itself, while the bytes are still in its own cache:
//!
//! ```text
//! worker A   encode 0 | write 0 | encode 2 | write 2 |
//! worker B   encode 1 |  wait   | write 1  | encode 3 | write 3
//! ```

use std::{
    io,
    sync::{
        Condvar, Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

use super::Sink;
use crate::{Label, Span, Volume, Window, for_each_parallel, parallel::lock};

/// The size to aim for: large enough to hide the system call, small enough for the cache.
pub(crate) const BLOCK_BYTES: u64 = 512 * 1024;
/// A block that outgrows its estimate this far is written in parts.
const SPILL_BYTES: usize = 4 * BLOCK_BYTES as usize;
/// The most labels to fetch at once, unless one span is longer.
const BATCH_VOXELS: usize = 128 * 1024;
/// The turn after a failure. It is past every block, so nobody waits any more.
const STOPPED: usize = usize::MAX;

/// Bytes that are overwritten from block to block, never cleared.
#[derive(Default)]
pub(crate) struct Buffer {
    bytes: Vec<u8>,
    len: usize,
}

impl Buffer {
    /// Lends `room` bytes with stale contents to `fill`, and keeps as many as it returns.
    #[inline]
    pub fn fill(&mut self, room: usize, fill: impl FnOnce(&mut [u8]) -> usize) {
        if self.bytes.len() < self.len + room {
            self.bytes.resize(self.len + room, 0);
        }
        self.len += fill(&mut self.bytes[self.len..self.len + room]);
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.fill(bytes.len(), |room| {
            room.copy_from_slice(bytes);
            bytes.len()
        });
    }

    /// The last `count` bytes kept.
    pub fn tail(&mut self, count: usize) -> &mut [u8] {
        &mut self.bytes[self.len - count..self.len]
    }

    pub fn len(&self) -> usize {
        self.len
    }
}

/// The output, and whose turn it is.
struct Queue<'a> {
    out: Mutex<(Sink<'a>, io::Result<()>)>,
    turn: AtomicUsize,
    waiting: Mutex<()>,
    moved: Condvar,
}

impl Queue<'_> {
    fn write(&self, block: usize, buffer: &mut Buffer) {
        let due = || self.turn.load(Ordering::Acquire) >= block;
        // Waking a sleeping thread leaves the output idle, so poll for about one write first.
        for _ in (0..2000).take_while(|_| !due()) {
            thread::yield_now();
        }
        if !due() {
            drop(
                self.moved
                    .wait_while(lock(&self.waiting), |()| !due())
                    .unwrap_or_else(PoisonError::into_inner),
            );
        }
        let length = std::mem::take(&mut buffer.len);
        let (out, result) = &mut *lock(&self.out);
        if !self.stopped() {
            *result = out.write_all(&buffer.bytes[..length]);
            if result.is_err() {
                self.pass(STOPPED);
            }
        }
    }

    fn pass(&self, turn: usize) {
        self.turn.fetch_max(turn, Ordering::AcqRel);
        drop(lock(&self.waiting));
        self.moved.notify_all();
    }

    fn stopped(&self) -> bool {
        self.turn.load(Ordering::Acquire) == STOPPED
    }
}

#[derive(Default)]
struct Scratch {
    buffer: Buffer,
    spans: Vec<Span>,
    labels: Vec<Label>,
}

/// One block of the file, while a worker encodes it.
pub(crate) struct Block<'a, 'b> {
    queue: &'a Queue<'b>,
    index: usize,
    scratch: &'a mut Scratch,
}

impl Block<'_, '_> {
    pub fn buffer(&mut self) -> &mut Buffer {
        &mut self.scratch.buffer
    }

    /// Hands the voxels in `window` of layer `z` to `encode`, a bounded batch at a time,
    /// and returns their number.
    pub fn encode(
        &mut self,
        volume: &dyn Volume,
        z: i32,
        window: Window,
        mut encode: impl FnMut(&[Span], &[Label], &mut Buffer),
    ) -> u64 {
        let Scratch { buffer, spans, labels } = &mut *self.scratch;
        spans.clear();
        volume.spans(z, window, spans);
        let (mut rest, mut total) = (&spans[..], 0);
        while !rest.is_empty() {
            let mut voxels = 0;
            let last = rest.iter().position(|span| {
                voxels += span.width();
                voxels >= BATCH_VOXELS
            });
            let batch;
            (batch, rest) = rest.split_at(last.map_or(rest.len(), |last| last + 1));
            labels.clear();
            volume.labels(z, batch, labels);
            let before = buffer.len;
            encode(batch, labels, buffer);
            total += voxels as u64;
            if buffer.len > before.max(SPILL_BYTES) {
                self.queue.write(self.index, buffer);
            }
        }
        total
    }
}

impl Drop for Block<'_, '_> {
    fn drop(&mut self) {
        // A worker that panics must not leave the others waiting for its turn.
        self.queue.pass(if thread::panicking() { STOPPED } else { self.index + 1 });
    }
}

/// Encodes each item as one block and writes the blocks to `out` in the order of the items.
pub(crate) fn write_in_order<Item>(
    out: Sink,
    items: impl Iterator<Item = Item> + Send,
    threads: usize,
    encode: impl Fn(Item, &mut Block) + Sync,
) -> io::Result<()> {
    let queue = Queue {
        out: Mutex::new((out, Ok(()))),
        turn: AtomicUsize::new(0),
        waiting: Mutex::new(()),
        moved: Condvar::new(),
    };
    let items = items.take_while(|_| !queue.stopped()).enumerate();
    for_each_parallel(items, threads, |scratch: &mut Scratch, (index, item)| {
        let mut block = Block { queue: &queue, index, scratch };
        encode(item, &mut block);
        queue.write(index, block.buffer());
    });
    queue.out.into_inner().unwrap_or_else(PoisonError::into_inner).1
}
