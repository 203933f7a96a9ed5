//! Connected parts, enclosed cavities and the water that voxels hold, found on spans and never on a dense grid.
//!
//! Each span starts as a part, and each gap between two spans of a row as a cavity. A sweep
//! from the bottom joins those that touch, and holds two layers at a time.
//!
//! ```text
//! y = 2   # # # # # # #
//! y = 1   # a a # b b #     gap a is closed in this layer
//! y = 0   # # # # # c #     gaps b and c are joined, and c is open: it has no row before it
//! ```

mod layer;
mod sets;
mod sweep;

use std::ops::Range;

pub use sets::{Node, Pools, Sets, Water};
pub use sweep::Pocket;
use sweep::{Air, Parts, Sweep};

use crate::{Fault, Volume, VoxelSet, voxel_set::Run};

/// How a set of voxels hangs together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topology {
    /// The parts whose voxels are joined by faces (6-connected).
    pub parts_6: u64,
    /// The parts whose voxels are joined by faces, edges or corners (26-connected).
    pub parts_26: u64,
    /// The empty regions, joined by faces (6-connected), that do not reach the outside.
    pub cavities: u64,
}

impl Topology {
    /// Measures a set in time proportional to its spans.
    pub fn of(voxels: &VoxelSet) -> Self {
        Survey::new().measure(voxels)
    }

    /// Like [`of`](Self::of), for any volume.
    pub fn of_volume(volume: &dyn Volume) -> Self {
        Survey::new().measure(volume)
    }

    /// Like [`of`](Self::of), but running out of memory is an error. It needs 64 bytes for
    /// each span of the fullest layer.
    pub fn try_measure(voxels: &VoxelSet) -> Result<Self, Fault> {
        let fullest = voxels.layers().map(<[Run]>::len).max().unwrap_or(0);
        let mut survey = Survey::new();
        survey.sweep.reserve(fullest)?;
        survey.by_faces.sets.reserve(2 * fullest)?;
        survey.by_corners.sets.reserve(2 * fullest)?;
        survey.air.reserve(2 * fullest)?;
        Ok(survey.measure(voxels))
    }
}

/// The parts in some layers of a volume. Voxels that touch at all are one part.
pub fn parts(volume: &dyn Volume, layers: Range<i32>) -> u64 {
    let mut parts = Parts::by_corners();
    Sweep::default().run(volume, layers, |below, above| parts.step(below, above));
    parts.sets.count()
}

/// The water that some layers of a volume hold. `found` is shown each pocket.
pub fn water(volume: &dyn Volume, layers: Range<i32>, mut found: impl FnMut(Pocket)) -> Water {
    let mut air = Air::default();
    Sweep::default().run(volume, layers, |below, above| air.step(below, above, &mut found));
    air.water()
}

/// Everything that a [`Topology`] needs, in one sweep.
struct Survey {
    sweep: Sweep,
    by_faces: Parts,
    by_corners: Parts,
    air: Air,
}

impl Survey {
    fn new() -> Self {
        Self {
            sweep: Sweep::default(),
            by_faces: Parts::by_faces(),
            by_corners: Parts::by_corners(),
            air: Air::default(),
        }
    }

    fn measure(self, volume: &dyn Volume) -> Topology {
        let Self { sweep, mut by_faces, mut by_corners, mut air } = self;
        sweep.run(volume, volume.bounds().range(2), |below, above| {
            by_faces.step(below, above);
            by_corners.step(below, above);
            air.step(below, above, |_| ());
        });
        Topology {
            parts_6: by_faces.sets.count(),
            parts_26: by_corners.sets.count(),
            cavities: air.water().pockets,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Layers are separated by `|`, rows by spaces.
    fn drawn(picture: &str) -> VoxelSet {
        let mut voxels = Vec::new();
        for (layer, z) in picture.split('|').zip(0..) {
            for (row, y) in layer.split_whitespace().zip(0..) {
                let filled = row.chars().zip(0..).filter(|&(cell, _)| cell == '#');
                voxels.extend(filled.map(|(_, x)| ([x, y, z], 1)));
            }
        }
        VoxelSet::try_new(voxels).unwrap()
    }

    /// Parts by faces, parts by corners and cavities.
    fn measure(picture: &str) -> [u64; 3] {
        let found = Topology::try_of(&drawn(picture)).unwrap();
        [found.parts_6, found.parts_26, found.cavities]
    }

    #[test]
    fn water_stops_at_a_spout_and_parts_join_by_corners() {
        let pot = drawn(
            "#######.. #######.. #######.. |
             #######.. #..##.#.. #######.. |
             #######.. #..####.. #.#####.# |
             ......... .......#. ......... |
             #........ ......... .........",
        );
        let mut pockets = Vec::new();
        let found = water(&pot, 0..5, |pocket| pockets.push(pocket));
        assert_eq!(found, Water { held: 2, sealed: 1, pockets: 1 });
        assert_eq!(pockets, [Pocket { seed: [5, 1, 1], voxels: 1 }]);
        assert_eq!(parts(&pot, 0..5), 2);
    }

    #[test]
    fn six_voxels_that_meet_at_edges_enclose_a_cavity() {
        assert_eq!(measure("... .#. ... | .#. #.# .#. | ... .#. ..."), [6, 1, 1]);
    }

    #[test]
    fn an_empty_layer_opens_a_cavity_and_separates_parts() {
        assert_eq!(measure("### ### ### | ### #.# ### | | ### ### ###"), [2, 2, 0]);
    }

    #[test]
    fn legs_are_joined_long_after_their_feet_are_forgotten() {
        assert_eq!(measure("#.#.# | #.#.# | #.#.# | ###.#"), [2, 2, 0]);
    }
}
