//! Turns and scales a mesh before it is sampled, which loses less than resampling its voxels.

use glam::{DAffine3, DMat3, DVec3, Vec3};
use voxlathe_text::message::{Message, message, option};

use super::{Axis, Step, transform::rotation};
use crate::{
    ColoredMesh, Fault, ReadOptions,
    cuboid::Cuboid,
    read::{mesh::options::fit_voxels, turn::Turn},
};

/// The steps that a mesh takes before it is sampled. They mean what the [`Step`]s do.
#[derive(Clone, Copy, Debug, Default)]
pub struct MeshPose {
    /// See [`Step::Scale`].
    pub scale: Option<[f64; 3]>,
    /// See [`Step::Mirror`].
    pub mirror: Option<Axis>,
    /// See [`Step::Rotate`].
    pub rotate: Option<[f64; 3]>,
    /// The height of the mesh after the others, in millimetres.
    pub height: Option<f64>,
    /// Whether the others are left for its voxels, and only tell which way is up.
    pub sets_only_height: bool,
}

/// A mesh that is ready to be sampled.
pub(crate) struct Posed {
    pub mesh: ColoredMesh,
    pub voxel_size: f64,
    /// The move of its voxels.
    pub step: [i32; 3],
}

impl MeshPose {
    /// Whether the voxels of the mesh as it is can take these steps exactly.
    pub fn is_exact(&self) -> bool {
        self.height.is_none() && Turn::of_matrix(self.matrix()).is_some()
    }

    fn matrix(&self) -> DMat3 {
        let mut factors = DVec3::from(self.scale.unwrap_or([1.0; 3]));
        self.mirror.into_iter().for_each(|axis| factors[axis as usize] *= -1.0);
        rotation(self.rotate.unwrap_or_default()) * DMat3::from_diagonal(factors)
    }

    /// A mesh in this pose, unless it has no size. A resolution counts along the mesh as it was.
    pub(crate) fn apply(
        &self,
        mesh: &ColoredMesh,
        options: &ReadOptions,
        warnings: &mut Vec<Message>,
    ) -> Result<Option<Posed>, Fault> {
        let own = Cuboid::of_mesh(mesh.mesh());
        let size = own.most - own.least;
        if size.max_element() <= 0.0 {
            return Ok(None);
        }
        let growth = self.growth(mesh)?;
        let pose = if self.sets_only_height { Self::default() } else { *self };
        let map =
            DAffine3::from_mat3(pose.matrix() * growth) * DAffine3::from_translation(-own.centre());
        let mut posed = ColoredMesh::default();
        posed.append_placed(mesh, map)?;
        let voxel_size = fit_voxels("mesh", size.max_element() * growth, options, warnings)?;

        // Sampling centres a mesh and stands it on z = 0, but a turn is about its middle.
        let after = Cuboid::of_mesh(posed.mesh());
        let unturned_height = size.z * growth * pose.scale.map_or(1.0, |factors| factors[2]);
        let step = after.centre().with_z(unturned_height / 2.0 + after.least.z) / voxel_size;
        Ok(Some(Posed { mesh: posed, voxel_size, step: step.round().as_ivec3().into() }))
    }

    /// The factor that gives the mesh its height.
    fn growth(&self, mesh: &ColoredMesh) -> Result<f64, Fault> {
        let Some(height) = self.height else { return Ok(1.0) };
        Step::Height(height).try_check()?;
        let up = self.matrix().row(2);
        let vertices = mesh.mesh().vertices();
        let corners = mesh.mesh().triangles().as_flattened().iter();
        let heights = corners.map(|&id| up.dot(Vec3::from(vertices[id as usize]).as_dvec3()));
        let own = heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min);
        if own <= 0.0 {
            return Err(Fault::Options(message![
                "the mesh lies flat, so it has no ",
                option("height"),
                "; stand it up with ",
                option("rotate"),
            ]));
        }
        Ok(height / own)
    }
}
