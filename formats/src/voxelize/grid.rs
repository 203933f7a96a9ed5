//! Where the voxels of a mesh lie.

use glam::{DVec3, Vec3};
use voxlathe_text::message::{Message, length, message, option};

use super::sampler::Rule;
use crate::{Bounds, Fault, Mesh, ReadOptions, read::mesh::options::fit_voxels};

/// A side this little over a whole number of voxels, relative to the coordinates, is rounding.
const ROUNDING: f64 = 4e-7;
/// Vertices that are written with six digits may be off by this much of a voxel.
const SLACK: f64 = 1e-3;
/// With it, a centre on the surface counts as inside, alike on every side of the mesh.
const SWELL: f64 = 1.0 + 1e-6;
/// Moves the mesh off the grid, so that no centre lies in the plane of a hole.
const NUDGE: DVec3 = DVec3::new(1.1e-8, 1.7e-8, -2.3e-8);

/// Takes a mesh into the space where the centres of the voxels are the whole numbers.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub scale: DVec3,
    pub offset: DVec3,
}

impl Placement {
    #[inline(always)]
    pub fn apply(&self, vertex: [f32; 3]) -> DVec3 {
        Vec3::from(vertex).as_dvec3() * self.scale + self.offset
    }
}

pub(super) struct Grid {
    pub bounds: Bounds,
    pub voxel_size: f64,
    /// The centre of the mesh's box, in millimetres.
    centre: DVec3,
}

impl Grid {
    pub fn around(
        mesh: &Mesh,
        options: &ReadOptions,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Fault> {
        let [min, max] = mesh.extremes().unwrap_or_default().map(|at| Vec3::from(at).as_dvec3());
        let size = max - min;
        let longest = size.max_element();
        if longest == 0.0 {
            return Err(Fault::input("the mesh has no size; check that its faces were exported"));
        }
        let voxel_size = fit_voxels("mesh", longest, options, warnings)?;
        let slack = (min.abs().max(max.abs()) * ROUNDING / voxel_size)
            .clamp(DVec3::splat(SLACK), DVec3::splat(0.25));
        let sides = (size / voxel_size - slack).ceil().max(DVec3::ONE);
        if sides.max_element() > ReadOptions::MAX_RESOLUTION.into() {
            return Err(Fault::input(message![
                "the mesh is ",
                length(longest).decimals(6),
                " long, which is past the limit of 32,768 voxels; use a larger ",
                option("voxel_size"),
                ", or ",
                option("resolution")
            ]));
        }
        let size = sides.to_array().map(|side| side as u32);
        // As in a sphere of even diameter, an even side has its extra voxel on the positive side.
        let [x, y, _] = size.map(|side| -((side as i32 - 1) / 2));
        Ok(Self {
            bounds: Bounds { origin: [x, y, 0], size },
            voxel_size,
            centre: min.midpoint(max),
        })
    }

    pub fn placement(&self, rule: &Rule) -> Placement {
        let swell = if matches!(rule, Rule::Surface) { 1.0 } else { SWELL };
        let scale = DVec3::splat(swell / self.voxel_size);
        let Bounds { origin, size } = self.bounds;
        let middle =
            DVec3::from(origin.map(f64::from)) + (DVec3::from(size.map(f64::from)) - 1.0) / 2.0;
        Placement { scale, offset: middle + NUDGE - self.centre * scale }
    }
}
