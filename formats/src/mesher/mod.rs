//! The boundary of a volume as triangles, one plane of the voxel lattice at a time.
//!
//! ```text
//! layers ─► bridge ─► faces ─► sweep ─► file
//!           contacts  strips   triangles
//! ```
//!
//! A lattice point is a vertex only where some flat region of the boundary has a
//! corner, and every region that touches the point uses it. So coplanar faces are
//! merged as far as they can be, and there is no T-junction.

mod bridge;
mod faces;
mod sweep;
mod voxels;

pub(crate) use voxels::Boundary;

use crate::Label;

/// A corner of a triangle: the number of its vertex, and where that is.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub id: u32,
    pub position: [f32; 3],
}

/// The next part of a mesh. Vertices are numbered in the order of their appearance,
/// and triangles may use those of earlier parts.
#[derive(Default)]
pub(crate) struct Part {
    pub vertices: Vec<([f32; 3], Label)>,
    pub triangles: Vec<[Corner; 3]>,
}
