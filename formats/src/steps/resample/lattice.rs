//! Turns cells that are no cubes along the axes into cubes. Each new voxel takes the label of
//! the cell that holds its centre.

use glam::{DAffine3, DMat3, DVec3};
use voxlathe_text::message::{Message, message, option};

use super::{Map, at_centres};
use crate::{
    Bounds, Fault, Placement, SharedVolume, Volume, VoxelSet, read::check_count, scene::list,
    steps::Work,
};

/// The most voxels that the edge of one cell may become.
const MAX_STRETCH: f64 = 1000.0;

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
        cells: VoxelSet,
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

        let kinds = |set: &VoxelSet| set.tally().map(|all| all.iter().filter(|&&n| n > 0).count());
        let old_kinds = kinds(&cells)?;
        let map = Map::any(DAffine3::from_mat3_translation(self.steps, self.origin));
        let sampled = at_centres(SharedVolume::new(cells), &map, Work::OF_READER)?;
        let voxels = list(&[(sampled, Placement::NONE)])?;
        let lost = old_kinds.saturating_sub(kinds(&voxels)?);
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
