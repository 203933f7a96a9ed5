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
mod file;
mod glb;
mod ply;
mod stl;
mod sweep;
mod threemf;
mod voxels;

pub(crate) use file::MeshFile;

use crate::{Error, Label};

/// A ready-made triangle mesh, in the units and axes of a [`Volume`](crate::Volume).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    vertices: Vec<[f32; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Joins vertices by triangles, each counter-clockwise when seen from outside.
    /// Fails when a triangle names a vertex that is not there.
    pub fn new(vertices: Vec<[f32; 3]>, triangles: Vec<[u32; 3]>) -> Result<Self, Error> {
        match triangles.iter().flatten().find(|&&index| index as usize >= vertices.len()) {
            Some(index) => {
                Err(Error::input(format!("a triangle uses vertex {index} of {}", vertices.len())))
            }
            None => Ok(Self { vertices, triangles }),
        }
    }
}

/// A corner of a triangle: the number of its vertex, and where that is.
#[derive(Clone, Copy)]
struct Corner {
    id: u32,
    position: [f32; 3],
}

/// The next part of a mesh. Vertices are numbered in the order of their appearance,
/// and triangles may use those of earlier parts.
#[derive(Default)]
struct Part {
    vertices: Vec<([f32; 3], Label)>,
    triangles: Vec<[Corner; 3]>,
}
