//! The sweep from the bottom layer up, for parts and for air.

use std::ops::Range;

use super::{
    Pools, Sets, Water,
    layer::{LayerNodes, RowNodes, near, overlaps},
};
use crate::{Fault, Volume, memory::grow};

/// The two layers that a sweep holds.
#[derive(Default)]
pub(super) struct Sweep {
    below: LayerNodes,
    above: LayerNodes,
}

impl Sweep {
    pub fn reserve(&mut self, spans: usize) -> Result<(), Fault> {
        grow(&mut self.below.spans, spans)?;
        grow(&mut self.above.spans, spans)
    }

    /// Shows `step` each layer with the one below it, and at last an empty layer on top.
    pub fn run(
        mut self,
        volume: &dyn Volume,
        layers: Range<i32>,
        mut step: impl FnMut(&LayerNodes, &LayerNodes),
    ) {
        for z in layers {
            self.above.load(volume, z, &self.below);
            step(&self.below, &self.above);
            std::mem::swap(&mut self.below, &mut self.above);
        }
        self.above.clear(&self.below);
        step(&self.below, &self.above);
    }
}

/// Finds the connected parts.
pub(super) struct Parts {
    pub sets: Sets,
    /// 1 if voxels that meet at an edge or a corner are joined, and 0 if only those that share a face.
    reach: i32,
}

impl Parts {
    pub fn by_faces() -> Self {
        Self { sets: Sets::default(), reach: 0 }
    }

    pub fn by_corners() -> Self {
        Self { sets: Sets::default(), reach: 1 }
    }

    pub fn step(&mut self, below: &LayerNodes, above: &LayerNodes) {
        self.sets.add(above.spans.len());
        let rows = above.rows();
        for pair in rows.windows(2).filter(|pair| pair[0].y + 1 == pair[1].y) {
            self.join(&pair[0], &pair[1]);
        }
        let mut candidates = &below.rows()[..];
        for row in &rows {
            // Most solids are one part, which the first rows show.
            if self.sets.count() == 1 {
                break;
            }
            for other in near(&mut candidates, row.y) {
                if (other.y - row.y).abs() <= self.reach {
                    self.join(other, row);
                }
            }
        }
        self.sets.forget_before(above.first);
    }

    fn join(&mut self, a: &RowNodes, b: &RowNodes) {
        overlaps(a.spans(self.reach), b.spans(self.reach), |a, b| {
            self.sets.join(a, b);
        });
    }
}

/// A sealed hollow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pocket {
    /// One of its voxels.
    pub seed: [i32; 3],
    /// The number of its voxels.
    pub voxels: u64,
}

/// Finds the pools and the pockets. Air passes between voxels that share a face.
#[derive(Default)]
pub(super) struct Air {
    pools: Pools,
}

impl Air {
    pub fn reserve(&mut self, nodes: usize) -> Result<(), Fault> {
        self.pools.sets.reserve(nodes)?;
        grow(&mut self.pools.volumes, nodes)
    }

    pub fn water(&self) -> Water {
        self.pools.water()
    }

    /// Adds a layer, and shows `found` each pocket that it closes.
    pub fn step(&mut self, below: &LayerNodes, above: &LayerNodes, mut found: impl FnMut(Pocket)) {
        self.pools.add(above.spans.len());
        let lower = below.rows();
        let upper = above.rows();
        for row in &upper {
            self.pools.merge(row.last(), Sets::OUTSIDE);
        }
        for band in upper.chunk_by(|a, b| a.y + 1 == b.y) {
            band.windows(2).for_each(|pair| self.join(&pair[0], &pair[1]));
            self.open(&band[0]);
            self.open(&band[band.len() - 1]);
        }
        let mut candidates = &lower[..];
        for row in &upper {
            match near(&mut candidates, row.y).iter().find(|other| other.y == row.y) {
                Some(other) => self.join(other, row),
                None => self.open(row),
            }
        }
        let mut candidates = &upper[..];
        for row in &lower {
            if near(&mut candidates, row.y).iter().all(|other| other.y != row.y) {
                self.open(row);
            }
        }
        for gap in upper.iter().flat_map(RowNodes::inner_gaps) {
            self.pools.pour(gap.node, gap.x.len() as u64);
        }
        // Only a root has a volume, and a root in the lower layer has no way up.
        for (span, &voxels) in below.spans.iter().zip(&self.pools.volumes) {
            if voxels > 0 {
                found(Pocket { seed: [span.x1, span.y, below.z], voxels });
            }
        }
        self.pools.forget_before(above.first);
    }

    fn join(&mut self, a: &RowNodes, b: &RowNodes) {
        overlaps(a.gaps(), b.gaps(), |a, b| {
            // Most pairs are the outside and itself.
            if a != b {
                self.pools.merge(a, b);
            }
        });
    }

    /// Beside an empty row, every gap is open.
    fn open(&mut self, row: &RowNodes) {
        row.inner_gaps().for_each(|gap| self.pools.merge(gap.node, Sets::OUTSIDE));
    }
}
