//! What the readers of meshes share.

mod builder;
pub(crate) mod companions;
pub(crate) mod lines;
pub(crate) mod options;
pub(crate) mod pictures;

use glam::Vec3;

pub(crate) use builder::Builder;

use super::turn::Turn;
use crate::{ColoredMesh, Fault, Up};

/// The warning for what has no surface.
pub(crate) const LINES_LEFT_OUT: &str = "its lines, curves or loose points were left out; give them a thickness, and export them as faces";

/// What each reader of meshes gives: the mesh in the file's own space. One that has vertices and no
/// triangles is a cloud of points.
pub(crate) struct Found {
    pub mesh: ColoredMesh,
    pub millimetres_per_unit: f64,
    pub up: Up,
    /// Of all its objects and groups, if its format has them. The mesh holds only those chosen.
    pub names: Vec<String>,
}

impl Found {
    /// For a format without units.
    pub fn in_millimetres(mesh: ColoredMesh, up: Up) -> Self {
        Self { mesh, millimetres_per_unit: 1.0, up, names: Vec::new() }
    }

    pub fn is_cloud(&self) -> bool {
        self.mesh.mesh.triangles().is_empty() && !self.mesh.mesh.vertices().is_empty()
    }

    /// The mesh in millimetres, with z up. `up` overrides the file's axis.
    pub fn upright(self, up: Option<Up>) -> Result<ColoredMesh, Fault> {
        let Self { mut mesh, millimetres_per_unit, up: own_up, .. } = self;
        if mesh.mesh.triangles().is_empty() {
            return Err(Fault::input("it holds no triangles; export a model with faces"));
        }
        let turn = Turn::undoing(up.unwrap_or(own_up));
        for vertex in &mut mesh.mesh.vertices {
            let scaled = (Vec3::from(*vertex).as_dvec3() * millimetres_per_unit).as_vec3();
            if !scaled.is_finite() {
                return Err(Fault::damaged("a vertex is not at a finite position"));
            }
            *vertex = turn.apply(scaled.to_array());
        }
        Ok(mesh)
    }
}
