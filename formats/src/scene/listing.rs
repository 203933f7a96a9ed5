//! Lists the voxels of placed volumes, one by one.

use super::Placement;
use crate::{
    Fault, Volume, VoxelSet,
    read::{check_count, turn::Turn},
    volume::{labelled, pieces},
    voxel_set::Builder,
};

/// The voxels that are fetched at once.
const PIECE_VOXELS: u64 = 1 << 18;

/// Where two volumes overlap, the later covers the earlier. Fails for more than 600 million voxels.
pub(crate) fn list(volumes: &[(impl Volume, Placement)]) -> Result<VoxelSet, Fault> {
    check_count(volumes.iter().map(|(volume, _)| volume.count()).sum())?;
    let mut builder = Builder::default();
    let mut spans = Vec::new();
    let mut labels = Vec::new();
    for (volume, placement) in volumes {
        let keeps_rows = placement.turn.0[0] == Turn::NONE.0[0];
        for (z, piece) in pieces(volume, PIECE_VOXELS) {
            spans.clear();
            labels.clear();
            volume.spans(z, piece.window, &mut spans);
            volume.labels(z, &spans, &mut labels);
            let are_bytes = labels.iter().fold(0, |all, label| all | label) <= u8::MAX.into();
            for (span, labels) in labelled(&spans, &labels) {
                if keeps_rows && are_bytes {
                    let start = placement.apply([span.x0, span.y, z]);
                    builder.push_row(start, labels.iter().map(|&label| label as u8))?;
                    continue;
                }
                for (x, &label) in (span.x0..).zip(labels) {
                    builder.push(placement.apply([x, span.y, z]), label)?;
                }
            }
        }
    }
    builder.finish()
}
