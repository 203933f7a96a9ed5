//! Divides a volume into models that are small enough for the format.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::{Bounds, Fault, Format, Progress, Span, Volume, threads::Workers, volume::pieces};

/// More objects than this are of no use in any program, and their scene graph is 50 MB.
const MAX_TILES: u64 = 1 << 18;
/// The voxels that are counted at once.
const PIECE_VOXELS: u64 = 1 << 18;

pub(super) fn check_tiles(tiles: u64) -> Result<(), Fault> {
    Fault::check_limit(Format::Vox, "tiles", tiles, MAX_TILES)
}

/// Where a tile is, in tiles from the least corner. The order of the fields is that of the file.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Place {
    z: i32,
    y: i32,
    x: i32,
}

#[derive(Default)]
struct Tally {
    voxels: FxHashMap<Place, u64>,
    spans: Vec<Span>,
}

/// A box that is cut into cubes, from its least corner.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub bounds: Bounds,
    pub edge: i32,
}

impl Grid {
    /// The voxels in each tile that has any, for a volume that lies within the grid.
    pub fn count(
        &self,
        volume: &dyn Volume,
        workers: &Workers,
        progress: &dyn Progress,
    ) -> Result<BTreeMap<Place, u64>, Fault> {
        if volume.count() == 0 {
            return Ok(BTreeMap::new());
        }
        if self.bounds.size.iter().all(|&side| side <= self.edge as u32) {
            return Ok([(Place::default(), volume.count())].into());
        }
        progress.begin("counting", volume.count());
        let pieces = progress.until_stop(pieces(volume, PIECE_VOXELS));
        let tallies = workers.fold(pieces, |tally: &mut Tally, (z, piece)| {
            if tally.voxels.len() as u64 > MAX_TILES {
                return;
            }
            tally.spans.clear();
            volume.spans(z, piece.window, &mut tally.spans);
            for &span in &tally.spans {
                self.share_out(z, span, |place, voxels| {
                    *tally.voxels.entry(place).or_default() += voxels
                });
            }
            progress.advance(Span::count(&tally.spans));
        });
        progress.check()?;
        let mut counts = BTreeMap::<Place, u64>::new();
        for (place, voxels) in tallies.into_iter().flat_map(|tally| tally.voxels) {
            *counts.entry(place).or_default() += voxels;
        }
        // A count that stopped early is scaled up to the whole volume.
        let share = counts.values().sum::<u64>() as f64 / volume.count() as f64;
        check_tiles((counts.len() as f64 / share) as u64)?;
        Ok(counts)
    }

    /// Tells each tile that a span crosses how many voxels it gets.
    fn share_out(&self, z: i32, span: Span, mut add: impl FnMut(Place, u64)) {
        let Self { bounds: Bounds { origin, .. }, edge } = *self;
        let start = span.x0 - origin[0];
        let end = span.x1 - origin[0];
        for x in start / edge..=(end - 1) / edge {
            let place = Place { x, y: (span.y - origin[1]) / edge, z: (z - origin[2]) / edge };
            add(place, (end.min((x + 1) * edge) - start.max(x * edge)) as u64);
        }
    }

    pub fn tile(&self, Place { x, y, z }: Place) -> Bounds {
        let min = [0, 1, 2].map(|axis| self.bounds.origin[axis] + [x, y, z][axis] * self.edge);
        let max = [0, 1, 2].map(|axis| self.bounds.range(axis).end.min(min[axis] + self.edge) - 1);
        Bounds::between(min, max)
    }
}
