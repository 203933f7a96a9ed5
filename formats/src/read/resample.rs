//! Turns cells that are no cubes along the axes into cubes. Each new voxel takes the label of
//! the cell that holds its centre.
//!
//! The work follows the cells that are filled and not their box: a run of them is a slanted brick,
//! which meets each row of voxels in one span.

use std::ops::Range;

use glam::{DMat3, DVec3};
use voxlathe_text::message::{Message, message, option};

use super::check_count;
use crate::{Bounds, Fault, Label, Volume, VoxelSet, volume::labelled, voxel_set::Builder};

/// The most voxels that the edge of one cell may become.
const MAX_STRETCH: f64 = 1000.0;
/// A slanted run is cut into pieces that each drift across about this many rows.
const PIECE_DRIFT: f64 = 3.0;
/// A voxel's centre often lies exactly between two cells. This share of a cell decides for one.
const TIE_BREAK: f64 = 1e-6;

/// Where the cells lie, measured in new voxels.
#[derive(Clone, Copy)]
pub(crate) struct Lattice {
    /// The columns lead from a cell to the next along each of its axes. They span a volume.
    pub steps: DMat3,
    /// The centre of cell (0, 0, 0).
    pub origin: DVec3,
}

impl Lattice {
    /// The voxels whose centres lie in `cells`.
    pub fn resample(
        mut self,
        cells: &VoxelSet,
        warnings: &mut Vec<Message>,
    ) -> Result<VoxelSet, Fault> {
        let edges = [0, 1, 2].map(|axis| self.steps.col(axis).length());
        if edges.iter().any(|&edge| edge > MAX_STRETCH) {
            return Err(Fault::input(message![
                "one of its cells would be more than 1000 voxels long; give a larger ",
                option("voxel_size")
            ]));
        }
        let growth: f64 = edges.iter().map(|edge| edge.max(1.0)).product();
        check_count((cells.count() as f64 * growth) as u64)?;
        self.move_within_limit(cells.bounds(), warnings);

        let drift = self.steps.x_axis.y.abs().max(self.steps.x_axis.z.abs());
        let piece_length = (PIECE_DRIFT / drift).max(1.0) as usize;
        let mut filler =
            Filler { lattice: self, inverse: self.steps.inverse(), voxels: Builder::default() };
        let mut labels = Vec::new();
        for layer in cells.layers() {
            let z = layer[0].z();
            let spans: Vec<_> = layer.iter().map(|run| run.span()).collect();
            labels.clear();
            cells.labels(z, &spans, &mut labels);
            for (span, labels) in labelled(&spans, &labels) {
                let mut first = DVec3::new(span.x0.into(), span.y.into(), z.into());
                let runs = labels.chunk_by(|a, b| a == b);
                for piece in runs.flat_map(|run| run.chunks(piece_length)) {
                    filler.fill(first, piece.len() as f64, piece[0])?;
                    first.x += piece.len() as f64;
                }
            }
        }
        let voxels = filler.voxels.finish()?;
        let kinds = |set: &VoxelSet| set.tally().map(|all| all.iter().filter(|&&n| n > 0).count());
        let lost = kinds(cells)? - kinds(&voxels)?;
        if lost > 0 {
            warnings.push(message![
                "{lost} of its labels fell between the new voxels; give a smaller ",
                option("voxel_size")
            ]);
        }
        Ok(voxels)
    }

    /// Centres cells whose middle lies far out.
    fn move_within_limit(&mut self, cells: Bounds, warnings: &mut Vec<Message>) {
        let middle =
            DVec3::from(cells.origin.map(f64::from)) + DVec3::from(cells.size.map(f64::from)) / 2.0;
        let offset = self.steps * middle;
        if (self.origin + offset).abs().max_element() > f64::from(Bounds::LIMIT) / 2.0 {
            self.origin = -offset;
            warnings.push(
                "it lay near or past the limit of 1,000,000 voxels from the origin, \
                 so its middle was moved there"
                    .into(),
            );
        }
    }
}

struct Filler {
    lattice: Lattice,
    inverse: DMat3,
    voxels: Builder,
}

impl Filler {
    /// Adds the voxels of `length` cells from `first`.
    fn fill(&mut self, first: DVec3, length: f64, label: Label) -> Result<(), Fault> {
        let Lattice { steps, origin } = self.lattice;
        let sides = DVec3::new(length, 1.0, 1.0);
        let low = first - 0.5;
        let centre = origin + steps * (low + sides / 2.0);
        let reach = steps.abs() * (sides / 2.0 + 2.0 * TIE_BREAK);
        let around = |axis: usize| {
            (centre[axis] - reach[axis]).ceil() as i64
                ..(centre[axis] + reach[axis]).floor() as i64 + 1
        };
        for z in around(2) {
            for y in around(1) {
                let start =
                    self.inverse * (DVec3::new(0.0, y as f64, z as f64) - origin) + TIE_BREAK;
                let mut span = around(0);
                for axis in 0..3 {
                    let slab = low[axis]..low[axis] + sides[axis];
                    let within = crossing(start[axis], self.inverse.x_axis[axis], slab);
                    span = span.start.max(within.start)..span.end.min(within.end);
                }
                for x in span {
                    self.voxels.push([x, y, z], label)?;
                }
            }
        }
        Ok(())
    }
}

/// The whole numbers x for which `start + x * slope` is in `slab`. Two slabs that meet compute
/// their border alike, so no voxel falls between them.
fn crossing(start: f64, slope: f64, slab: Range<f64>) -> Range<i64> {
    if slope == 0.0 {
        return if slab.contains(&start) { i64::MIN..i64::MAX } else { 0..0 };
    }
    let [one, other] = [slab.start, slab.end].map(|face| ((face - start) / slope).ceil() as i64);
    one.min(other)..one.max(other)
}
