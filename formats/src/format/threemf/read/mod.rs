//! Reads what a 3MF file builds: its objects, with their components, units and colours. The project
//! of a slicer is read as that would print it.
//!
//! ```text
//! archive ─┬─► models ──┬─► build ─► members ─► assemble ─► one mesh
//!          └─► project ─┘                       (paint, cut)
//! ```

mod archive;
mod assemble;
mod build;
mod cut;
mod elements;
mod extensions;
mod filaments;
mod model;
mod paint;
mod pieces;
mod project;
mod properties;

use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, quoted};

use crate::{
    Fault, Up,
    read::{
        Input,
        mesh::{Found, pictures::Pictures},
    },
    scene::Choice,
};
use archive::Archive;
use build::Member;
use extensions::Extensions;
use model::{Model, Object};
use project::{Project, Role};

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    input.start_at(0)?;
    let mut choice = Choice::new(&input.options.objects);
    let mut package = Package::open(input)?;
    let members = package.members(&mut choice)?;
    let names = choice.finish()?;
    let Package { archive, models, project, pictures, extensions, mut warnings, .. } = package;
    drop(archive);

    let millimetres_per_unit = models[0].millimetres_per_unit;
    let mesh = assemble::assemble(models, &members, &project.filaments, &mut warnings)?;
    if mesh.mesh().triangles().is_empty() {
        if members.iter().any(|member| member.context.part.role == Role::Solid) {
            return Err(Fault::input(
                "its negative volumes leave nothing of it; make them smaller",
            ));
        }
        extensions.warning().map_or(Ok(()), |cause| Err(Fault::input(cause)))?;
    }
    input.warnings.extend(warnings.0);
    input.warnings.extend(extensions.warning());
    input.warnings.extend(pictures.warnings);
    Ok(Found { mesh, millimetres_per_unit, up: Up::Z, names })
}

/// The models of an archive. Slicers keep each object in a model of its own, which the first names.
struct Package<'a, 'b> {
    archive: Archive<'a, 'b>,
    models: Vec<Model>,
    /// The place in `models` of each part that has been read.
    numbers: FxHashMap<String, usize>,
    project: Project,
    pictures: Pictures,
    extensions: Extensions,
    warnings: Warnings,
}

/// Each once, however many parts it is true of.
#[derive(Default)]
struct Warnings(Vec<Message>);

impl<'a, 'b> Package<'a, 'b> {
    /// Reads the first model, and any project.
    fn open(input: &'a mut Input<'b>) -> Result<Self, Fault> {
        let mut package = Self {
            archive: Archive::open(input)?,
            models: Vec::new(),
            numbers: FxHashMap::default(),
            project: Project::default(),
            pictures: Pictures::default(),
            extensions: Extensions::default(),
            warnings: Warnings::default(),
        };
        let first_part = package.archive.first_model()?;
        package.load(&first_part)?;
        package.project = Project::read(&mut package.archive, &mut package.warnings.0);
        Ok(package)
    }

    fn load(&mut self, part: &str) -> Result<usize, Fault> {
        if let Some(&number) = self.numbers.get(part) {
            return Ok(number);
        }
        let model = Model::read(&mut self.archive, part, &mut self.pictures, &mut self.extensions)?;
        self.models.push(model);
        self.numbers.insert(part.into(), self.models.len() - 1);
        Ok(self.models.len() - 1)
    }

    fn object(&self, member: &Member) -> &Object {
        &self.models[member.model].objects[&member.id]
    }
}

impl Warnings {
    fn push(&mut self, warning: Message) {
        if !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }
}

/// The error for a value of an attribute.
fn unsound(attribute: &str, value: &str) -> Fault {
    Fault::damaged(message![quoted(value), " is no sound value for '{attribute}'"])
}
