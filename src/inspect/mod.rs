//! What a file of voxels or a mesh holds.

mod mesh;
mod tally;

use serde::Serialize;
use voxlathe_formats::{Opened, Progress, Topology, Volume};

pub use mesh::MeshFigures;
pub(crate) use tally::Tally;

use crate::{
    Counts, Fault, fault::stored_warnings, json::as_map, message::Message, model_file::ModelFile,
    pottery::Vessel,
};

/// The number of connected parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parts {
    /// Voxels are joined by faces (6-connected).
    #[serde(rename = "6")]
    pub by_faces: u64,
    /// Voxels are joined by faces, edges or corners (26-connected).
    #[serde(rename = "26")]
    pub by_corners: u64,
}

/// The result of [`inspect`]. The voxels of a mesh are those that converting it would give.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The extension of the file's format.
    pub format: &'static str,
    /// The bounding box in voxels.
    pub size: [u32; 3],
    /// Its least corner.
    pub origin: [i32; 3],
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// The number of voxels.
    pub total: u64,
    /// The voxels of each class, if the file has classes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counts: Option<Counts>,
    /// The voxels of each colour, as `RRGGBB`, the commonest first.
    #[serde(serialize_with = "as_map")]
    pub color_counts: Vec<(String, u64)>,
    /// The connected parts.
    pub parts: Parts,
    /// The enclosed empty regions (6-connected).
    pub cavities: u64,
    /// The triangles of a mesh.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mesh: Option<MeshFigures>,
    /// A mesh, measured as a pot that stands upright.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vessel: Option<Vessel>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
    /// The same warnings as pieces, for an interface to spell in its own way.
    #[serde(skip)]
    pub messages: Vec<Message>,
}

pub(crate) fn inspect_file(file: &ModelFile, progress: &dyn Progress) -> Result<Inspection, Fault> {
    match file.open(progress)? {
        Opened::Voxels(import) => {
            let topology =
                Topology::try_measure(&import.voxels).map_err(|error| file.blame(error))?;
            let tally = Tally { palette: &import.palette, counts: import.counts };
            let messages = import
                .warnings
                .iter()
                .map(|it| voxlathe_text::compat::from_stored(it))
                .collect::<Vec<_>>();
            Ok(Inspection {
                format: import.format.extension(),
                voxel_size: import.voxel_size,
                warnings: stored_warnings(&messages),
                messages,
                ..of_voxels(&import.voxels, &tally, topology).map_err(|error| file.blame(error))?
            })
        }
        Opened::Mesh(import) => {
            let made = file.voxelize(&import, progress)?;
            let measured = mesh::measure(file, &import, &made, progress)?;
            let topology = Topology::of_volume(&made.voxels);
            let tally = Tally::of(&made.voxels, &made.palette);
            let messages = [
                import
                    .warnings
                    .iter()
                    .map(|it| voxlathe_text::compat::from_stored(it))
                    .collect::<Vec<_>>(),
                made.messages,
                measured.warnings,
            ]
            .concat();
            Ok(Inspection {
                format: import.format.extension(),
                voxel_size: made.voxel_size,
                mesh: Some(measured.figures),
                vessel: Some(measured.vessel),
                warnings: stored_warnings(&messages),
                messages,
                ..of_voxels(&made.voxels, &tally, topology).map_err(|error| file.blame(error))?
            })
        }
    }
}

/// The figures that do not depend on the kind of file.
fn of_voxels(voxels: &dyn Volume, tally: &Tally, topology: Topology) -> Result<Inspection, Fault> {
    Ok(Inspection {
        format: "",
        size: voxels.bounds().size,
        origin: voxels.bounds().origin,
        voxel_size: 1.0,
        total: voxels.count(),
        counts: tally.classes(),
        color_counts: tally.colors()?,
        parts: Parts { by_faces: topology.parts_6, by_corners: topology.parts_26 },
        cavities: topology.cavities,
        mesh: None,
        vessel: None,
        warnings: Vec::new(),
        messages: Vec::new(),
    })
}
