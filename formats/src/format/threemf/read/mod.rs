//! Reads what a 3MF file builds: its objects, with their components, units and colours.

mod archive;
mod elements;
mod model;
mod properties;

use glam::DAffine3;
use rustc_hash::FxHashMap;
use voxlathe_text::message::{message, quoted};

use crate::{
    ColoredMesh, Fault, Up,
    mesh::check_size,
    read::{
        Input,
        mesh::{Found, pictures::Pictures},
    },
    scene::Choice,
};
use archive::Archive;
use model::{Model, Placement};

/// Components let a small file name countless copies.
const MAX_PLACEMENTS: usize = 2_000_000;

/// An object, by the model that holds it and its id there.
type Key = (usize, u32);

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    input.start_at(0)?;
    let mut choice = Choice::new(&input.options.objects);
    let mut package = Package {
        archive: Archive::open(input)?,
        models: Vec::new(),
        numbers: FxHashMap::default(),
        pictures: Pictures::default(),
    };
    let first_part = package.archive.first_model()?;
    package.load(&first_part)?;
    let copies = package.copies(&mut choice)?;
    let names = choice.finish()?;
    let Package { mut models, mut pictures, archive, .. } = package;
    drop(archive);
    input.warnings.append(&mut pictures.warnings);

    let mut mesh = ColoredMesh::default();
    for &((model, id), place) in &copies {
        let Some(object) = models[model].objects.get_mut(&id) else { continue };
        if copies.len() == 1 {
            mesh.absorb(std::mem::take(&mut object.mesh), place)?;
        } else {
            mesh.append_placed(&object.mesh, place)?;
        }
    }
    Ok(Found { mesh, millimetres_per_unit: models[0].millimetres_per_unit, up: Up::Z, names })
}

/// The models of an archive. Slicers keep each object in a model of its own, which the first names.
struct Package<'a, 'b> {
    archive: Archive<'a, 'b>,
    models: Vec<Model>,
    /// The place in `models` of each part that has been read.
    numbers: FxHashMap<String, usize>,
    pictures: Pictures,
}

/// A build item or a component that the walk has yet to visit.
struct Waiting {
    /// The model that names it.
    own_model: usize,
    placement: Placement,
    is_in_chosen_group: bool,
}

impl Package<'_, '_> {
    fn load(&mut self, part: &str) -> Result<usize, Fault> {
        if let Some(&number) = self.numbers.get(part) {
            return Ok(number);
        }
        self.models.push(Model::read(&mut self.archive, part, &mut self.pictures)?);
        self.numbers.insert(part.into(), self.models.len() - 1);
        Ok(self.models.len() - 1)
    }

    /// Each mesh that is built and chosen, and where. Their size is checked before any is copied.
    fn copies(&mut self, choice: &mut Choice) -> Result<Vec<(Key, DAffine3)>, Fault> {
        let at_top = |item: &Placement| Waiting {
            own_model: 0,
            placement: item.clone(),
            is_in_chosen_group: false,
        };
        let mut waiting: Vec<_> = self.models[0].build.iter().rev().map(at_top).collect();
        let mut placements = waiting.len();
        let mut size = 0;
        let mut copies = Vec::new();
        while let Some(Waiting { own_model, placement, is_in_chosen_group }) = waiting.pop() {
            let Placement { part, object: id, transform } = placement;
            let model = part.map_or(Ok(own_model), |part| self.load(&part))?;
            let object = self.models[model].objects.get(&id).ok_or_else(|| {
                Fault::damaged(format!("it builds the object {id}, which does not exist"))
            })?;
            let mesh = object.mesh.mesh();
            let has_triangles = !mesh.triangles().is_empty();
            let is_named = match has_triangles {
                true => choice.takes_object(&object.name),
                false => choice.takes(&object.name),
            };
            let is_chosen = is_named || is_in_chosen_group;
            if is_chosen {
                size += mesh.triangles().len().max(mesh.vertices().len()) as u64;
                check_size(size)?;
                copies.extend(has_triangles.then_some(((model, id), transform)));
            }
            placements += object.components.len();
            if placements > MAX_PLACEMENTS {
                return Err(Fault::damaged(
                    "its components contain themselves, or are past the limit of 2 million",
                ));
            }
            waiting.extend(object.components.iter().rev().map(|component| Waiting {
                own_model: model,
                placement: Placement {
                    transform: transform * component.transform,
                    ..component.clone()
                },
                is_in_chosen_group: is_chosen,
            }));
        }
        Ok(copies)
    }
}

/// The error for a value of an attribute.
fn unsound(attribute: &str, value: &str) -> Fault {
    Fault::damaged(message![quoted(value), " is no sound value for '{attribute}'"])
}
