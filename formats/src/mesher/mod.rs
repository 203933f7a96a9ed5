//! The boundary of a volume as triangles, one plane of the voxel lattice at a time.
//!
//! ```text
//!           ┌ plain: blocks ─► bridge ┐
//! layers ─► ┤                         ├─► slices ─► sweep ─► triangles
//!           └ colored: strips ────────┘
//! └──────────── one thread ───────────┘             └── another ──┘
//! ```
//!
//! A lattice point is a vertex only where some flat region of the boundary has a corner, and every
//! region that touches the point uses it. So coplanar faces are merged as far as they can be, and
//! there is no T-junction. Lattice point `(x, y, z)` is the least corner of voxel `(x, y, z)`.

mod blocks;
mod bridge;
mod colored;
mod estimate;
mod layer;
mod painted;
mod plain;
mod slice;
mod sweep;
mod triangulate;

use std::{io, mem, sync::mpsc, thread};

pub(crate) use painted::{Bridged, PaintedMesh};
pub(crate) use triangulate::{Corner, Receiver};

use crate::{Error, Format, Progress, Span, Volume, memory};
use colored::ColoredSlicer;
use plain::PlainSlicer;
use slice::{Limits, Slice, Slicer};
use triangulate::Triangulator;

/// Slices go to the other thread in batches of about this many vertices, since waking it is slow.
const BATCH_VERTICES: usize = 4096;
const QUEUED_BATCHES: usize = 2;
/// A layer is fetched in pieces of this many voxels, so that one with too many spans is caught early.
const PIECE_VOXELS: u64 = 1 << 23;

/// The boundary of a volume.
pub(crate) struct Boundary<'a> {
    pub volume: &'a dyn Volume,
    /// A printable boundary is bridged and has one colour. Any other is exact and in colour.
    pub printable: bool,
    /// The format that errors name.
    pub format: Format,
    pub threads: usize,
}

impl Boundary<'_> {
    /// The steps that one walk reports.
    pub fn steps(&self) -> u64 {
        u64::from(self.volume.bounds().size[2]) + 1
    }

    /// Hands the mesh to `receiver`, and returns the number of voxels added as bridges.
    pub fn walk(
        &self,
        receiver: &mut impl Receiver,
        progress: &dyn Progress,
    ) -> Result<u64, Error> {
        let mut triangulator = Triangulator::new(!self.printable);
        let mut next_z = self.volume.bounds().origin[2];
        let mut consume = |slice: Slice| {
            progress.advance((slice.z + 1 - next_z) as u64);
            next_z = slice.z + 1;
            triangulator.triangulate(&slice, receiver)
        };
        if self.threads == 1 {
            return self.slices(&mut consume);
        }
        thread::scope(|scope| {
            let (sender, batches) = mpsc::sync_channel(QUEUED_BATCHES);
            match thread::Builder::new().spawn_scoped(scope, move || self.send_slices(&sender)) {
                Ok(producer) => {
                    batches.into_iter().flatten().try_for_each(&mut consume)?;
                    producer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                }
                Err(_) => self.slices(&mut consume),
            }
        })
    }

    fn send_slices(&self, sender: &mpsc::SyncSender<Vec<Slice>>) -> Result<u64, Error> {
        // The other end is dropped only when it has an error of its own to report.
        let send =
            |batch| sender.send(batch).map_err(|_| io::Error::from(io::ErrorKind::Interrupted));
        let mut batch = Vec::new();
        let mut load = 0;
        let bridged = self.slices(&mut |slice| {
            load += slice.load();
            batch.push(slice);
            if load >= BATCH_VERTICES {
                load = 0;
                send(mem::take(&mut batch))?;
            }
            Ok(())
        })?;
        send(batch)?;
        Ok(bridged)
    }

    fn slicer(&self, bridges: bool) -> Box<dyn Slicer + '_> {
        let limits = Limits(self.format);
        if self.printable {
            Box::new(PlainSlicer::new(limits, bridges))
        } else {
            Box::new(ColoredSlicer::new(self.volume, limits))
        }
    }

    fn slices(&self, each: &mut dyn FnMut(Slice) -> io::Result<()>) -> Result<u64, Error> {
        let mut slicer = self.slicer(true);
        let layers = self.volume.bounds().range(2);
        let mut spans = Vec::new();
        for z in layers.start..=layers.end {
            let is_empty_below = spans.is_empty();
            self.fetch(z, &mut spans)?;
            if !(is_empty_below && spans.is_empty()) {
                each(slicer.slice(z, &spans)?)?;
            }
        }
        Ok(slicer.bridged())
    }

    fn fetch(&self, z: i32, spans: &mut Vec<Span>) -> Result<(), Error> {
        spans.clear();
        let Some(extent) = self.volume.extent(z) else { return Ok(()) };
        let spans_in = self.volume.layer(z);
        for piece in extent.split(PIECE_VOXELS) {
            // Growing may double the list.
            memory::check_available(2 * size_of_val(&spans[..]))?;
            spans_in(piece.window, spans);
            Limits(self.format).check_runs(spans.len())?;
        }
        Ok(())
    }
}
