//! What the Blender extension needs to know of a scene, and the scene that it exports.

use std::{
    collections::{HashMap, HashSet, hash_map::Entry},
    path::PathBuf,
    sync::Arc,
};

use pyo3::prelude::*;
use voxlathe::{
    Fault,
    formats::{self, Export, Format, Geometry, Object, Options, Placement, Scene, VoxelSet},
};

use crate::{errors, interrupt, made::Made};

/// The rows of a matrix that takes the grid to itself.
type Turn = [[i32; 3]; 3];
const NO_TURN: Turn = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/// An object to export. See `Piece` in `_scenes.py`.
#[derive(FromPyObject)]
pub struct Piece {
    name: String,
    made: Py<Made>,
    model: Option<usize>,
    is_as_placed: bool,
    turn: Turn,
    middle: [f64; 3],
}

/// Whether it shows more than one still object without materials can.
#[pyfunction]
pub fn _has_parts(py: Python, made: &Made) -> PyResult<bool> {
    let scene = made.scene();
    let shown = scene.placed(0).iter().filter(|placed| !placed.is_hidden).count();
    if shown > 1 || scene.frames() > 1 {
        return Ok(true);
    }
    let materials = py.detach(|| scene.materials_in_use());
    Ok(!materials.map_err(|fault| errors::to_python(fault.into()))?.is_empty())
}

/// Whether its voxel size was given or recorded, and not assumed.
#[pyfunction]
pub fn _knows_voxel_size(made: &Made) -> bool {
    made.scene().voxel_size().is_some()
}

/// Writes the pieces as the objects of one file, and gives its voxels and the warnings about it.
#[pyfunction]
pub fn _save_pieces(
    py: Python,
    pieces: Vec<Piece>,
    voxel_size: f64,
    path: PathBuf,
) -> PyResult<(u64, String)> {
    let saved = interrupt::run(py, |progress| {
        let scene = scene_of(&pieces)?.with_voxel_size(voxel_size);
        let options = Options::default().with_voxel_size(voxel_size);
        // `export_scene` would take the format from the path, which may have no extension.
        let mut export = Export::of_scene(&scene, Format::Vox, &options)?;
        let mut bytes = Vec::new();
        export.try_write(&mut bytes, progress)?;
        voxlathe::try_save(&path, &bytes)?;
        let placed = scene.placed(0);
        let counts = placed.iter().map(|placed| Ok(placed.geometry.voxels()?.count()));
        Ok::<_, Fault>((counts.sum::<Result<_, Fault>>()?, export.messages()))
    })?;
    let (total, messages) = saved.map_err(errors::to_python)?;
    Ok((total, errors::to_json(&messages)))
}

fn scene_of(pieces: &[Piece]) -> Result<Scene, Fault> {
    let mut models_of = HashMap::new();
    // Pieces of one model that are turned alike stay instances of it.
    let mut geometries = HashMap::new();
    let mut objects = Vec::new();
    for piece in pieces {
        let scene = piece.made.get().scene();
        let source = std::ptr::from_ref(scene);
        let geometry = match geometries.entry((source, piece.model, piece.turn)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let (geometry, placement) = match piece.model {
                    None => whole(scene)?,
                    Some(model) => {
                        let models = models_of.entry(source).or_insert_with(|| models(scene));
                        let (geometry, placed) = models.get(model).ok_or_else(no_such_model)?;
                        let placement = if piece.is_as_placed { *placed } else { Placement::NONE };
                        (Arc::clone(geometry), placement)
                    }
                };
                new.insert(turned(geometry, placement, piece.turn)?)
            }
        };
        objects.push(around(Object::new(&piece.name, Arc::clone(geometry)), piece.middle)?);
    }
    Ok(Scene::new(objects)?)
}

fn no_such_model() -> Fault {
    formats::Fault::Options("the file has changed since it was imported; press Update".into())
        .into()
}

/// All that a scene shows in its first frame, and how that stands.
fn whole(scene: &Scene) -> Result<(Arc<Geometry>, Placement), Fault> {
    let merged = scene.at_frame(0)?.merged()?;
    let only = *merged.placed(0).first().ok_or_else(no_such_model)?;
    Ok((Arc::clone(only.geometry), only.placement))
}

/// Each geometry that a scene shows in any frame, in the order of the meshes of its `.glb`, and how
/// the first object that shows it stands at the start.
fn models(scene: &Scene) -> Vec<(Arc<Geometry>, Placement)> {
    let mut seen = HashSet::new();
    let mut found = Vec::new();
    let frames = scene.frames();
    for placed in scene.placed(0).into_iter().filter(|placed| !placed.is_hidden) {
        for geometry in (0..frames).filter_map(|frame| placed.object.geometry(frame)) {
            if seen.insert(Arc::as_ptr(geometry))
                && geometry.voxels().is_ok_and(|voxels| voxels.count() > 0)
            {
                found.push((Arc::clone(geometry), placed.placement));
            }
        }
    }
    found
}

/// A geometry as it lies after a placement and then a turn. Where it lies is left open.
fn turned(
    geometry: Arc<Geometry>,
    placement: Placement,
    turn: Turn,
) -> Result<Arc<Geometry>, formats::Fault> {
    let origin = placement.apply([0; 3]);
    let apply = |voxel| {
        let placed = placement.apply(voxel);
        turn.map(|row| (0..3).map(|axis| row[axis] * (placed[axis] - origin[axis]) as i32).sum())
    };
    if NO_TURN.map(apply) == NO_TURN {
        return Ok(geometry);
    }
    let volume = geometry.voxels()?;
    let layer = |z| {
        let (mut spans, mut labels) = Default::default();
        volume.spans(z, volume.bounds().window(), &mut spans);
        volume.labels(z, &spans, &mut labels);
        let rows = spans.into_iter().map(move |span| (span.x0..span.x1, span.y));
        rows.flat_map(move |(columns, y)| columns.map(move |x| apply([x, y, z]))).zip(labels)
    };
    let voxels = VoxelSet::try_new(volume.bounds().range(2).flat_map(layer))?;
    Ok(Arc::new(Geometry::new(voxels, geometry.palette().clone())))
}

/// Moves an object by whole voxels, so that the middle of its box is nearest to a point.
fn around(object: Object, middle: [f64; 3]) -> Result<Object, formats::Fault> {
    let bounds = Scene::new([object.clone()])?.placed(0)[0].bounds()?;
    let step = [0, 1, 2].map(|axis| {
        let least = middle[axis] - f64::from(bounds.size[axis]) / 2.0;
        // Halves go the same way on both sides of the origin, so that neighbours do not part.
        ((least + 0.5).floor() - f64::from(bounds.origin[axis])) as i32
    });
    Ok(object.with_placement(Placement::at(step)))
}
