//! The units, axes and origin of a file.

use glam::{DVec3, Vec3};

use crate::{Options, Pivot, Up};

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub up: Up,
    pub millimetres_per_unit: f64,
    pub origin: Origin,
}

/// Where a file has its origin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Where the volume has it.
    Own,
    /// On a printer's bed, under the volume's own.
    Bed,
    /// On the bed, at the least corner of the mesh, so that no coordinate is negative.
    BedCorner,
}

impl Frame {
    /// A printed mesh of voxels is bridged, and has one colour.
    pub fn is_printed(self) -> bool {
        self.origin != Origin::Own
    }

    /// For a mesh whose box has the corner `least`, and whose pivot lies at `pivot`.
    pub(super) fn placement(self, options: &Options, least: [f32; 3], pivot: DVec3) -> Placement {
        let [x, y, z] = least.map(f64::from);
        let origin = match self.origin {
            Origin::BedCorner => DVec3::new(x, y, z),
            Origin::Bed if options.pivot == Pivot::Origin => DVec3::new(0.0, 0.0, z),
            Origin::Bed | Origin::Own => pivot,
        };
        self.around(origin, options.voxel_size)
    }

    /// With this point of the volume's space as the origin.
    pub fn around(self, origin: DVec3, voxel_size: f64) -> Placement {
        Placement { origin, up: self.up, scale: voxel_size / self.millimetres_per_unit }
    }
}

/// Takes the volume's space to the file's.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    origin: DVec3,
    up: Up,
    scale: f64,
}

impl Placement {
    /// Leaves a mesh in the volume's space.
    pub const NONE: Self = Self { origin: DVec3::ZERO, up: Up::Z, scale: 1.0 };

    #[inline]
    pub fn position(&self, position: [f32; 3]) -> [f32; 3] {
        let moved = Vec3::from(position).as_dvec3() - self.origin;
        self.up.turn((moved * self.scale).as_vec3().into())
    }

    pub fn direction(&self, direction: [f32; 3]) -> [f32; 3] {
        self.up.turn(direction)
    }
}
