//! What a file of voxels or a mesh holds.

mod mesh;
mod objects;
mod tally;

use serde::Serialize;
use voxlathe_formats::{Format, Progress, Scene, Volume};

pub use mesh::MeshFigures;
pub use objects::{MaterialFigures, ObjectFigures};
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

/// The result of [`inspect`](crate::inspect()). The voxels of a mesh are those that converting it would give.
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
    /// The objects. A format without any has one, `model`.
    pub objects: Vec<ObjectFigures>,
    /// The frames of an animation, or 1. The other figures are those of the first.
    pub frames: u32,
    /// The materials that some voxels have.
    pub materials: Vec<MaterialFigures>,
    /// The triangles of a mesh.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mesh: Option<MeshFigures>,
    /// The names by which the objects and groups of a mesh can be chosen, up to 10,000.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mesh_objects: Vec<String>,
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
    let mut reading = file.read(progress)?;
    if let Some(mesh) = reading.mesh() {
        // A refusal should come before the minutes that voxelising may take.
        file.check_memory_for_solid(mesh.mesh())?;
    }
    let scene = file.scene(&mut reading, progress)?;
    let mut found = of_scene(reading.format, &scene).map_err(|fault| file.blame(fault))?;
    found.messages = std::mem::take(&mut reading.messages);
    found.mesh_objects = std::mem::take(&mut reading.mesh_objects);
    if let Some(mesh) = reading.mesh() {
        let voxels = scene.flatten()?.voxels();
        let measured = mesh::measure(file, mesh.mesh(), voxels, found.voxel_size, progress)?;
        found.mesh = Some(measured.figures);
        found.vessel = Some(measured.vessel);
        found.messages.extend(measured.warnings);
    }
    found.warnings = stored_warnings(&found.messages);
    Ok(found)
}

/// The figures that do not depend on the kind of file.
fn of_scene(format: Format, scene: &Scene) -> Result<Inspection, Fault> {
    let flat = scene.flatten()?;
    let topology = flat.topology()?;
    let tally = Tally::of(flat)?;
    Ok(Inspection {
        format: format.extension(),
        size: flat.voxels().bounds().size,
        origin: flat.voxels().bounds().origin,
        voxel_size: scene.voxel_size().unwrap_or(1.0),
        total: flat.voxels().count(),
        counts: tally.classes(),
        color_counts: tally.colors()?,
        parts: Parts { by_faces: topology.parts_6, by_corners: topology.parts_26 },
        cavities: topology.cavities,
        objects: objects::objects(scene)?,
        frames: scene.frames(),
        materials: objects::materials(scene)?,
        mesh: None,
        mesh_objects: Vec::new(),
        vessel: None,
        warnings: Vec::new(),
        messages: Vec::new(),
    })
}
