//! Blocks encoded on all cores and written in order.
//!
//! There is no writer thread. Each worker encodes a block, waits for its turn and
//! writes the block itself, while the bytes are still in its own cache:
//!
//! ```text
//! worker A   encode 0 | write 0 | encode 2 | write 2 |
//! worker B   encode 1 |  wait   | write 1  | encode 3 | write 3
//! ```
//!
//! A worker blocks while it waits, so the workers are [helpers](with_helpers) and not a pool's tasks.

use std::{
    fmt, io,
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

use byteorder::{ByteOrder, LittleEndian};

use super::Sink;
use crate::{Label, Span, Volume, Window, threads::with_helpers, volume::LayerReader};

/// The size to aim for: large enough to hide the system call, small enough for the cache.
pub(crate) const BLOCK_BYTES: u64 = 512 * 1024;
/// A block that outgrows its estimate this far is written in parts.
const SPILL_BYTES: usize = 4 * BLOCK_BYTES as usize;
/// Waking a sleeping thread leaves the output idle, so it first yields for about one write.
const POLLS: usize = 2000;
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

    #[inline]
    pub fn push(&mut self, bytes: &[u8]) {
        self.fill(bytes.len(), |room| {
            room.copy_from_slice(bytes);
            bytes.len()
        });
    }

    /// Appends floats, least byte first.
    #[inline]
    pub fn push_f32s(&mut self, values: &[f32]) {
        self.fill(size_of_val(values), |room| {
            LittleEndian::write_f32_into(values, room);
            room.len()
        });
    }

    /// Appends whole numbers, least byte first.
    #[inline]
    pub fn push_u32s(&mut self, values: &[u32]) {
        self.fill(size_of_val(values), |room| {
            LittleEndian::write_u32_into(values, room);
            room.len()
        });
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Writes what was kept, and starts again.
    pub fn drain_into(&mut self, out: Sink) -> io::Result<()> {
        out.write_all(&self.bytes[..std::mem::take(&mut self.len)])
    }
}

/// Lets `write!` append text. It cannot fail, so there is no result to check.
impl Buffer {
    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        struct Text<'a>(&'a mut Buffer);
        impl fmt::Write for Text<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.push(text.as_bytes());
                Ok(())
            }
        }
        // Only a broken `Display` could fail, and these are numbers.
        let _ = fmt::write(&mut Text(self), text);
    }
}

struct Output<'a> {
    sink: Sink<'a>,
    result: io::Result<()>,
}

/// The output, and whose turn it is.
struct Queue<'a> {
    out: Mutex<Output<'a>>,
    turn: AtomicUsize,
    waiting: Mutex<()>,
    moved: Condvar,
}

impl Queue<'_> {
    fn write(&self, block: usize, buffer: &mut Buffer) {
        let due = || self.turn.load(Ordering::Acquire) >= block;
        for _ in (0..POLLS).take_while(|_| !due()) {
            thread::yield_now();
        }
        if !due() {
            drop(
                self.moved
                    .wait_while(lock(&self.waiting), |()| !due())
                    .unwrap_or_else(PoisonError::into_inner),
            );
        }
        let Output { sink, result } = &mut *lock(&self.out);
        if self.stopped() {
            buffer.len = 0;
        } else {
            *result = buffer.drain_into(*sink);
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
    reader: LayerReader,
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

    /// Writes what the block holds so far, if that has grown large.
    #[inline]
    pub fn spill(&mut self) {
        if self.scratch.buffer.len > SPILL_BYTES {
            self.queue.write(self.index, &mut self.scratch.buffer);
        }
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
        let Scratch { buffer, reader } = &mut *self.scratch;
        reader.read(volume, z, window, |spans, labels| {
            let before = buffer.len;
            encode(spans, labels, buffer);
            if buffer.len > before.max(SPILL_BYTES) {
                self.queue.write(self.index, buffer);
            }
        })
    }

    /// Appends zeros, and lets `fill` overwrite them with what it reads.
    pub fn fill_zeros(&mut self, length: usize, fill: impl FnOnce(&mut LayerReader, &mut [u8])) {
        let Scratch { buffer, reader } = &mut *self.scratch;
        buffer.fill(length, |room| {
            room.fill(0);
            fill(reader, room);
            length
        });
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
        out: Mutex::new(Output { sink: out, result: Ok(()) }),
        turn: AtomicUsize::new(0),
        waiting: Mutex::new(()),
        moved: Condvar::new(),
    };
    let threads = threads.min(items.size_hint().1.unwrap_or(usize::MAX));
    // Blocks are started in order, so the one whose turn it is always has a worker.
    let items = Mutex::new(items.take_while(|_| !queue.stopped()).enumerate().fuse());
    let next = || lock(&items).next();
    let work = || {
        let mut scratch = Scratch::default();
        while let Some((index, item)) = next() {
            let mut block = Block { queue: &queue, index, scratch: &mut scratch };
            encode(item, &mut block);
            queue.write(index, block.buffer());
        }
    };
    with_helpers((1..threads).map(|_| work), work);
    std::mem::replace(&mut lock(&queue.out).result, Ok(()))
}

/// Locks despite a panic elsewhere, which the scope of the threads reports anyway.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn write_numbers(out: Sink, threads: usize) -> io::Result<()> {
        write_in_order(out, 0..=u8::MAX, threads, |number, block| block.buffer().push(&[number]))
    }

    #[test]
    fn blocks_keep_their_order() {
        let mut out = Vec::new();
        write_numbers(&mut out, 5).unwrap();
        assert!(out.into_iter().eq(0..=u8::MAX));
    }

    #[test]
    fn a_failed_write_stops_every_worker() {
        let mut room = [0; 3];
        let error = write_numbers(&mut &mut room[..], 5).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::WriteZero);
        assert_eq!(room, [0, 1, 2]);
    }
}
