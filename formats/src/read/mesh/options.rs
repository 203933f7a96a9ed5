//! The options for reading that only a mesh has a use for.

use voxlathe_text::message::{Message, message, option};

use crate::{Fault, ReadOptions, options::check_voxel_size};

/// Which voxels a mesh becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// Every voxel whose centre is inside. Where a wall passes between two centres and holds
    /// neither, it gets the nearer one.
    #[default]
    Solid,
    /// Only voxels that the mesh touches, and enough of them that no path of empty voxels, from
    /// face to face, crosses it.
    Surface,
}

impl ReadOptions {
    /// The most voxels along a side of a mesh.
    pub const MAX_RESOLUTION: u32 = 32_768;

    /// Fails when the size of the voxels is out of its range, or is given in two ways.
    pub fn try_check(&self) -> Result<(), Fault> {
        self.voxel_size.map(check_voxel_size).transpose().map_err(Fault::Options)?;
        let message = match self.resolution {
            Some(_) if self.voxel_size.is_some() => {
                message![
                    option("resolution"),
                    " and ",
                    option("voxel_size"),
                    " both set the grid; give only one of them"
                ]
            }
            Some(resolution) if !(1..=Self::MAX_RESOLUTION).contains(&resolution) => {
                message![
                    option("resolution"),
                    " {resolution} is out of range; use 1 to 32768 voxels"
                ]
            }
            _ => return Ok(()),
        };
        Err(Fault::Options(message))
    }

    /// A warning for each option that does nothing to a file of voxels or points.
    pub(crate) fn idle_without_mesh(&self) -> impl Iterator<Item = Message> {
        let options = [
            ("resolution", self.resolution.is_some()),
            ("fill", self.fill != Default::default()),
            ("read_up", self.read_up.is_some()),
        ];
        let given = options.into_iter().filter(|&(_, is_given)| is_given);
        given.map(|(name, _)| message![option(name), " has no effect, because the file is no mesh"])
    }
}
