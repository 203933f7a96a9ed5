//! The box around a model, and the pivots in it.

use glam::{DVec3, IVec3, Vec3};

use crate::{Bounds, Mesh, Pivot};

/// A box in the space of meshes, where the voxel (0, 0, 0) reaches from −0.5 to 0.5.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cuboid {
    pub least: DVec3,
    pub most: DVec3,
}

impl Cuboid {
    /// The box around nothing.
    pub const EMPTY: Self = Self { least: DVec3::INFINITY, most: DVec3::NEG_INFINITY };

    pub fn of_voxels(bounds: Bounds) -> Self {
        if bounds.size.contains(&0) {
            return Self::EMPTY;
        }
        let least = IVec3::from(bounds.origin).as_dvec3() - 0.5;
        Self { least, most: least + DVec3::from(bounds.size.map(f64::from)) }
    }

    pub fn of_mesh(mesh: &Mesh) -> Self {
        mesh.extremes().map_or(Self::EMPTY, Self::between)
    }

    /// The box with these opposite corners.
    pub fn between(corners: [[f32; 3]; 2]) -> Self {
        let [a, b] = corners.map(|corner| Vec3::from(corner).as_dvec3());
        Self { least: a.min(b), most: a.max(b) }
    }

    pub fn is_empty(self) -> bool {
        self.least.x > self.most.x
    }

    pub fn union(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    pub fn centre(self) -> DVec3 {
        self.least.midpoint(self.most)
    }

    /// The point that a file has as its origin.
    pub fn pivot(self, pivot: Pivot) -> DVec3 {
        match pivot {
            _ if self.is_empty() => DVec3::ZERO,
            Pivot::Origin => DVec3::ZERO,
            Pivot::Base => self.centre().with_z(self.least.z),
            Pivot::Centre => self.centre(),
        }
    }
}

impl Pivot {
    /// Where it lies in a box, which is only measured if it matters.
    pub(crate) fn point(self, measure: impl FnOnce() -> Cuboid) -> DVec3 {
        if self == Self::Origin { DVec3::ZERO } else { measure().pivot(self) }
    }
}
