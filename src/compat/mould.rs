//! The released functions of moulds.

use voxlathe_formats::{Mesh, Palette, Volume};

use super::Error;
use crate::{
    body::{Body, Solid},
    mould::{Mould, Moulding, Part, Pose},
    pottery::{Pottery, Profile},
};

impl Mould {
    /// Designs the mould for the outside of a pot. Meshes and voxels are in units of `voxel_size`
    /// millimetres, which changes nothing else.
    ///
    /// Fails for a pot without a mouth, for an undercut deeper than [`Moulding::ease`], for a pot
    /// over a metre in size, and as [`Pot::new`](crate::pottery::Pot::new) does.
    pub fn new(
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
        voxel_size: f64,
    ) -> Result<Self, Error> {
        Ok(Self::with_threads(profile, pottery, moulding, voxel_size, 0)?)
    }

    /// Designs the mould for the outside of a mesh, which is upright and measured in millimetres
    /// of wet clay. It need not be closed. It is moved to stand on z = 0, with its well on the z axis.
    ///
    /// Fails for an undercut deeper than [`Moulding::ease`], and for a mesh over a metre in size.
    pub fn of_mesh(mesh: &Mesh, moulding: &Moulding, voxel_size: f64) -> Result<Self, Error> {
        Ok(Self::of_body(&Body::new(Solid::from_mesh(mesh, 1.0)), moulding, voxel_size, 0)?)
    }

    /// A form, a piece of plaster, or the `cast`, which is the slip that fills the mould and its well.
    ///
    /// With several pieces, `plaster` is all of them as one solid. A form that is cut to fit the
    /// printer is whole under its own name.
    pub fn part(&self, name: &str) -> Result<&Part, Error> {
        Ok(self.try_part(name)?)
    }

    /// All the parts, drawn apart, as one mesh in voxels. The palette names and colours each, and
    /// the arrows, which are called `pull`.
    pub fn exploded(&self) -> Result<(Mesh, Palette), Error> {
        Ok(self.try_exploded()?)
    }

    /// What was assumed about the profile, and what may disappoint.
    pub fn warnings(&self) -> &[String] {
        &self.stored_warnings
    }
}

impl Part {
    /// Its surface, in voxels.
    pub fn mesh(&self, pose: Pose) -> Result<Mesh, Error> {
        Ok(self.try_mesh(pose)?)
    }

    /// The voxels whose centres are inside it, with the label 1.
    ///
    /// Fails if it would be more than 4000 voxels long.
    pub fn voxels(&self, pose: Pose) -> Result<Box<dyn Volume>, Error> {
        Ok(self.sampled(pose)?)
    }
}
