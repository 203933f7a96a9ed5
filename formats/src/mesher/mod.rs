//! The boundary of a volume as triangles, one plane of the voxel lattice at a time.
//!
//! ```text
//!           ┌ plain: blocks ─► bridge ┐
//! layers ─► ┤                         ├─► slices ─► sweep ─► triangles
//!           └ faces ─► colored ───────┘
//! └─────────────────── Batches ──────────────────┘   └── Triangulator ──┘
//! ```
//!
//! A lattice point is a vertex only where some flat region of the boundary has a corner, and every
//! region that touches the point uses it. So coplanar faces are merged as far as they can be, and
//! there is no T-junction. Lattice point `(x, y, z)` is the least corner of voxel `(x, y, z)`.

mod batches;
mod blocks;
mod bridge;
mod colored;
mod estimate;
mod faces;
mod layer;
mod painted;
mod plain;
mod skin;
mod slice;
mod sweep;
mod triangulate;

use std::sync::mpsc;

pub(crate) use batches::{Batch, Batches};
pub(crate) use estimate::Estimate;
pub(crate) use faces::Labelling;
pub(crate) use painted::{Bridged, PaintedMesh};
pub(crate) use skin::{LabelRun, Side, Skin};
pub(crate) use triangulate::{Receiver, Triangulator};

use crate::{
    Fault, Format, Progress, Span, Volume, memory,
    threads::{HAS_THREADS, with_helpers},
};
use colored::ColoredSlicer;
use faces::FaceFinder;
use plain::PlainSlicer;
use slice::{Limits, Slicer};

/// The batches that wait to be triangulated.
const QUEUED_BATCHES: usize = 2;
/// A layer is fetched in pieces of this many voxels, so that one with too many spans is caught early.
const PIECE_VOXELS: u64 = 1 << 23;

/// Which faces a boundary has, and which of them are merged.
#[derive(Clone)]
pub(crate) enum Style {
    /// It is bridged, and every vertex has the label 1.
    Printed,
    /// It is exact, and every vertex has the label 1.
    Plain,
    /// It is exact, and only faces of one label are merged.
    Colored(Labelling),
}

impl Style {
    /// In the labels of the volume, which are all opaque.
    pub fn colored() -> Self {
        Self::Colored(Labelling::default())
    }

    pub fn has_labels(&self) -> bool {
        matches!(self, Self::Colored(_))
    }
}

/// The boundary of a volume.
pub(crate) struct Boundary<'a> {
    pub volume: &'a dyn Volume,
    pub style: Style,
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
    ) -> Result<u64, Fault> {
        let mut triangulator = self.triangulator();
        let mut consume = |batch: Batch| {
            progress.check()?;
            progress.advance(batch.planes);
            triangulator.triangulate(&batch, receiver)
        };
        let mut batches = Batches::of(self);
        if HAS_THREADS && self.threads > 1 {
            let (sender, queue) = mpsc::sync_channel(QUEUED_BATCHES);
            let batches = &mut batches;
            // The queue is dropped only when this thread has an error of its own to report.
            let send = move || drop(batches.try_for_each(|batch| sender.send(batch)));
            // If the helper cannot start, the queue is closed and the batches are left.
            with_helpers([send], || queue.into_iter().try_for_each(&mut consume))?;
        }
        batches.try_for_each(consume)?;
        batches.finish()
    }

    /// What turns its [`Batches`] into triangles.
    pub fn triangulator<C: Copy + Default>(&self) -> Triangulator<C> {
        Triangulator::new(self.style.has_labels())
    }

    fn slicer(&self, bridges: bool) -> Box<dyn Slicer + '_> {
        let limits = Limits(self.format);
        match &self.style {
            Style::Printed => Box::new(PlainSlicer::new(limits, bridges)),
            Style::Plain => Box::new(PlainSlicer::new(limits, false)),
            Style::Colored(labelling) => {
                Box::new(ColoredSlicer::new(FaceFinder::new(self.volume, labelling, limits)))
            }
        }
    }

    fn fetch(&self, z: i32, spans: &mut Vec<Span>) -> Result<(), Fault> {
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
