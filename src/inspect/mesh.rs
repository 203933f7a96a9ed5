//! The figures of a mesh file.

use serde::Serialize;
use voxlathe_formats::{Fill, Mesh, Progress, Volume};

use crate::{
    Fault,
    body::Enclosure,
    json::rounded,
    message::{Message, message},
    model_file::{Enclosed, ModelFile},
    pottery::Vessel,
};

/// A mesh's single precision is good to about this many digits.
const DIGITS: usize = 6;

/// The triangles of a file, with z up.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MeshFigures {
    /// The triangles, with every placed copy.
    pub triangles: u64,
    /// The width, the depth and the height.
    pub size_mm: [f64; 3],
    /// What they enclose once the holes are closed. Where shells overlap, that counts once.
    pub volume_mm3: f64,
    /// Whether it has no hole.
    pub closed: bool,
    /// The holes.
    pub holes: u64,
}

pub(super) struct Measurements {
    pub figures: MeshFigures,
    pub vessel: Vessel,
    pub warnings: Vec<Message>,
}

/// The vessel is that of the solid. It is that of the voxels if they are not filled as a solid, as
/// for a bowl that has no thickness, and if the solid is too tangled to have one outside.
pub(super) fn measure(
    file: &ModelFile,
    mesh: &Mesh,
    voxels: &dyn Volume,
    voxel_size: f64,
    progress: &dyn Progress,
) -> Result<Measurements, Fault> {
    let Enclosed { solid, holes } = file.enclosed_by(mesh, progress)?;
    let Enclosure { body, volume, tangle } = solid;
    progress.begin("measuring", 1);
    let mut warnings = Vec::new();
    let thinnest_wall = || body.thinnest_wall().map(|wall| rounded(wall, 4));
    let of_voxels = || Vessel::of_voxels(voxels, voxel_size, Some(mesh));
    let vessel = if file.options.fill != Fill::Solid || body.is_empty() {
        of_voxels()
    } else if tangle.is_some() {
        warnings.push(message![
            "the mesh overlaps itself too much to be joined, so its volume is an estimate and its \
             capacity and parts are those of its voxels; join or remesh it in a mesh editor"
        ]);
        Vessel { thinnest_wall_mm: thinnest_wall(), ..of_voxels() }
    } else {
        Vessel { thinnest_wall_mm: thinnest_wall(), ..Vessel::of_body(&body) }
    };
    progress.advance(1);
    Fault::check_stop(progress)?;
    let [min, max] = mesh.extremes().unwrap_or_default();
    let figures = MeshFigures {
        triangles: mesh.triangles().len() as u64,
        size_mm: [0, 1, 2].map(|axis| rounded((max[axis] - min[axis]).into(), DIGITS)),
        volume_mm3: rounded(volume, DIGITS),
        closed: holes == 0 && !body.is_empty(),
        holes: holes as u64,
    };
    Ok(Measurements { figures, vessel, warnings })
}
