//! Divides a volume into models that are small enough for the format.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::{
    Bounds, Fault, Format, Progress, Span, volume::pieces, workers::Workers, write::VoxelInput,
};

/// More objects than this are of no use in any program, and their scene graph is 50 MB.
const MAX_TILES: u64 = 1 << 18;
/// The voxels that are counted at once.
const PIECE_VOXELS: u64 = 1 << 18;

pub(super) struct Tile {
    pub bounds: Bounds,
    pub voxels: u64,
}

/// Where a tile is, in tiles from the least corner. The order of the fields is that of the file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Place {
    z: i32,
    y: i32,
    x: i32,
}

#[derive(Default)]
struct Tally {
    voxels: FxHashMap<Place, u64>,
    spans: Vec<Span>,
}

/// The tiles that hold voxels.
pub(super) fn count(
    input: &VoxelInput,
    bounds: Bounds,
    workers: &Workers,
    progress: &dyn Progress,
) -> Result<Vec<Tile>, Fault> {
    let volume = input.volume;
    let grid = Grid { bounds, edge: input.options.tile_size as i32 };
    if bounds.size.iter().all(|&side| side <= input.options.tile_size) {
        return Ok(vec![Tile { bounds, voxels: volume.count() }]);
    }
    progress.begin("counting", volume.count());
    let tallies = workers.fold(pieces(volume, PIECE_VOXELS), |tally: &mut Tally, (z, piece)| {
        if tally.voxels.len() as u64 > MAX_TILES {
            return;
        }
        tally.spans.clear();
        volume.spans(z, piece.window, &mut tally.spans);
        for &span in &tally.spans {
            grid.share_out(z, span, |place, voxels| {
                *tally.voxels.entry(place).or_default() += voxels
            });
        }
        progress.advance(tally.spans.iter().map(|span| span.width() as u64).sum());
    });
    let mut counts = BTreeMap::<Place, u64>::new();
    for (place, voxels) in tallies.into_iter().flat_map(|tally| tally.voxels) {
        *counts.entry(place).or_default() += voxels;
    }
    // A count that stopped early is scaled up to the whole volume.
    let share = counts.values().sum::<u64>() as f64 / volume.count() as f64;
    Fault::check_limit(Format::Vox, "tiles", (counts.len() as f64 / share) as u64, MAX_TILES)?;
    Ok(counts
        .into_iter()
        .map(|(place, voxels)| Tile { bounds: grid.tile(place), voxels })
        .collect())
}

struct Grid {
    bounds: Bounds,
    edge: i32,
}

impl Grid {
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

    fn tile(&self, Place { x, y, z }: Place) -> Bounds {
        let min = [0, 1, 2].map(|axis| self.bounds.origin[axis] + [x, y, z][axis] * self.edge);
        let max = [0, 1, 2].map(|axis| self.bounds.range(axis).end.min(min[axis] + self.edge) - 1);
        Bounds::between(min, max)
    }
}
