//! The box of voxels, and the ellipsoid, the cylinder, the cone and the torus that are inscribed in it.
//!
//! Points are measured in voxels from the middle of the box. Every shape is mirrored in x and in y,
//! so only the quarter x ≥ 0, y ≥ 0 is worked out.

mod ellipse;
mod layers;
mod surface;

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::{Kind, Name, Shape};
use crate::{
    Fault,
    body::VoxelGrid,
    message::{message, option},
};

/// A point this near to a surface is on it, whatever rounding says.
const TOUCH: f64 = 1e-11;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Box,
    Ellipsoid,
    Cylinder,
    Cone,
    Torus,
}

impl Form {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Box => "box",
            Self::Ellipsoid => "ellipsoid",
            Self::Cylinder => "cylinder",
            Self::Cone => "cone",
            Self::Torus => "torus",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Classic {
    form: Form,
    size: [u32; 3],
    /// The wall of a hollow shape, in voxels.
    thickness: Option<u32>,
}

impl Shape {
    /// The most voxels along a side of a box, an ellipsoid, a cylinder, a cone or a torus.
    pub const MAX_SIDE: u32 = 10_000;

    /// A box of this width, depth and height, centred as an [ellipsoid](Self::ellipsoid) is. With a
    /// `thickness` it is hollow. Nothing sweeps it, so it has no absentees.
    ///
    /// Fails for a side of 0 or above [`MAX_SIDE`](Self::MAX_SIDE), and for a thickness of 0.
    pub fn cuboid(size: [u32; 3], thickness: Option<u32>) -> Result<Self, Fault> {
        Self::classic(Form::Box, size, thickness)
    }

    pub(crate) fn classic(
        form: Form,
        size: [u32; 3],
        thickness: Option<u32>,
    ) -> Result<Self, Fault> {
        let [width, depth, height] = size;
        let problem = if size.iter().any(|side| !(1..=Self::MAX_SIDE).contains(side)) {
            format!("is out of range; use sides of 1 to {} voxels", Self::MAX_SIDE)
        } else if form == Form::Torus && height >= width.min(depth) {
            "leaves no ring, because the tube is as thick as the torus is high; \
             make the height the least side, as in 40x40x10"
                .into()
        } else if thickness == Some(0) {
            return Err(Fault::usage(message![
                "a ",
                option("thickness"),
                " of 0 leaves no wall; use 1 or more",
            ]));
        } else {
            return Ok(Self::new(
                Name::Classic(form),
                Kind::Classic(Classic { form, size, thickness }),
            ));
        };
        Err(Fault::usage(message![option("size"), " {width}x{depth}x{height} {problem}"]))
    }
}

impl Classic {
    /// Whether the middle lies between two voxels along x, and along y.
    pub fn even_sides(&self) -> [bool; 2] {
        [self.size[0], self.size[1]].map(|side| side % 2 == 0)
    }

    /// Voxels of 1 mm, with the origin in the middle of the box.
    fn grid(&self) -> VoxelGrid {
        let middle = self.size.map(|side| if side % 2 == 0 { 0.5 } else { 0.0 });
        VoxelGrid { voxel_size: 1.0, origin: middle.into() }
    }

    fn half_size(&self) -> DVec3 {
        DVec3::from(self.size.map(f64::from)) / 2.0
    }

    /// The half-axes of the ellipse along which the tube of a torus runs.
    fn ring(&self) -> DVec2 {
        self.half_size().xy() - self.half_size().z
    }

    /// Whether a point is at least `depth` inside. A torus counts as having its hole filled, which
    /// makes every shape convex.
    fn holds(&self, point: DVec3, depth: f64) -> bool {
        let half = self.half_size();
        match self.form {
            Form::Box => (point.abs() + depth).cmple(half + TOUCH).all(),
            Form::Ellipsoid => ellipse::holds(half, point, depth),
            Form::Cylinder => {
                point.z.abs() + depth <= half.z + TOUCH
                    && ellipse::holds_flat(half.xy(), point.xy(), depth)
            }
            Form::Cone => {
                // Seen from the tip, a ball of radius `depth` covers an ellipse of its layer. It is
                // a circle once each axis is divided by how much the side leans along it.
                let lean = (half.xy() / (2.0 * half.z)).map(|slope| libm::hypot(slope, 1.0));
                let section = half.xy() * (half.z - point.z) / (2.0 * half.z);
                (depth - half.z - TOUCH..half.z).contains(&point.z)
                    && ellipse::holds_flat(section / lean, point.xy() / lean, depth)
            }
            Form::Torus => self
                .tube_reach(point.z, depth)
                .is_some_and(|reach| ellipse::height(self.ring(), point.xy()) <= reach + TOUCH),
        }
    }

    /// Whether a point is in the hole of a torus that is taken `depth` inside its surface, and is
    /// then widened by `margin`.
    fn is_in_hole(&self, point: DVec3, depth: f64, margin: f64) -> bool {
        self.form == Form::Torus
            && self.tube_reach(point.z, depth).is_some_and(|reach| {
                ellipse::height(self.ring(), point.xy()) < margin - reach - TOUCH
            })
    }

    /// How far to each side of its ring the tube of a torus reaches at a height, `depth` inside it.
    fn tube_reach(&self, z: f64, depth: f64) -> Option<f64> {
        let radius = self.half_size().z - depth;
        (z.abs() <= radius).then(|| (radius * radius - z * z).sqrt())
    }

    /// The depth at which the hollow begins. Centres at exactly that depth belong to the hollow.
    fn wall(&self) -> Option<f64> {
        self.thickness.map(f64::from)
    }
}
