//! Walks from the items of the build, through their components, to the meshes that they place.

use std::ops::Range;

use glam::DAffine3;
use voxlathe_text::message::{Message, message, option, quoted};

use super::{
    Package,
    model::{Object, Placement},
    project::{Part, Role, Settings, unreadable_parts},
};
use crate::{Fault, memory::grow, mesh::check_size, scene::Choice};

/// Components let a small file name countless copies.
const MAX_PLACEMENTS: usize = 2_000_000;
/// The most names that a warning lists.
const MAX_NAMED: usize = 5;

/// Some triangles of an object, in one of its places.
pub(super) struct Member {
    /// The model that holds the object, and its id there.
    pub model: usize,
    pub id: u32,
    pub triangles: Range<usize>,
    pub context: Context,
    /// Whether a negative volume cuts only the parts that are listed before it.
    pub is_ordered: bool,
}

/// What a component has from all that lies above it.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// The place in the build of its item.
    pub item: usize,
    /// Where it lies within that item.
    pub transform: DAffine3,
    /// A number for the copy of a slicer's object of which it is a part.
    pub owner: Option<usize>,
    pub part: Part,
    is_chosen: bool,
    is_printed: bool,
}

/// A build item or a component that the walk has yet to visit.
struct Waiting {
    /// The model that names it.
    own_model: usize,
    placement: Placement,
    context: Context,
}

impl Package<'_, '_> {
    /// All that is built and chosen, with its negative volumes. Those of one owner are neighbours.
    pub(super) fn members(&mut self, choice: &mut Choice) -> Result<Vec<Member>, Fault> {
        let mut members = self.walk(choice)?;
        let is_solid = |member: &&Member| member.context.part.role == Role::Solid;
        let (printed, unprinted): (Vec<_>, Vec<_>) =
            members.iter().filter(is_solid).partition(|member| member.context.is_printed);
        // What is not printed is still read if there is nothing else.
        if !printed.is_empty() && !unprinted.is_empty() {
            let warning = self.unprinted_warning(&unprinted);
            self.warnings.push(warning);
            members.retain(|member| member.context.is_printed || !is_solid(&member));
        }
        // A member with all its triangles is copied with all its vertices.
        let size = |member: &Member| {
            let mesh = self.object(member).mesh.mesh();
            let is_whole = member.triangles.len() == mesh.triangles().len();
            member.triangles.len().max(if is_whole { mesh.vertices().len() } else { 0 }) as u64
        };
        check_size(members.iter().map(size).sum())?;
        Ok(members)
    }

    fn walk(&mut self, choice: &mut Choice) -> Result<Vec<Member>, Fault> {
        let at_top = |(item, placement): (usize, &Placement)| Waiting {
            own_model: 0,
            placement: placement.clone(),
            context: Context {
                item,
                transform: DAffine3::IDENTITY,
                owner: None,
                part: Part::default(),
                is_chosen: false,
                is_printed: placement.is_printable,
            },
        };
        let mut waiting: Vec<_> =
            self.models[0].build.iter().enumerate().rev().map(at_top).collect();
        let mut placements = waiting.len();
        let mut owners = 0..;
        let mut members = Vec::new();
        while let Some(Waiting { own_model, placement, mut context }) = waiting.pop() {
            let id = placement.object;
            let model = placement.part.map_or(Ok(own_model), |part| self.load(&part))?;
            let object = self.models[model].objects.get(&id).ok_or_else(|| {
                Fault::damaged(format!("it builds the object {id}, which does not exist"))
            })?;
            let is_project_object = model == 0 && context.owner.is_none();
            let settings = self.project.objects.get(&id).filter(|_| is_project_object);
            if let Some(settings) = settings {
                context.owner = owners.next();
                context.part.filament = settings.filament;
            }
            context.enter(object, choice);

            let stretches = stretches(object, settings).unwrap_or_else(|| {
                self.warnings.push(unreadable_parts());
                stretches(object, None).unwrap_or_default()
            });
            placements += object.components.len();
            placements += settings.map_or(0, |own| own.stretches.len().saturating_sub(1));
            if placements > MAX_PLACEMENTS {
                return Err(Fault::damaged(
                    "its components contain themselves, or are past the limit of 2 million",
                ));
            }
            for (triangles, part) in stretches {
                let context = context.within(part);
                if !triangles.is_empty() && (context.is_chosen || context.part.role != Role::Solid)
                {
                    grow(&mut members, 1)?;
                    members.push(Member {
                        model,
                        id,
                        triangles,
                        context,
                        is_ordered: part.is_some(),
                    });
                }
            }
            grow(&mut waiting, object.components.len())?;
            waiting.extend(object.components.iter().enumerate().rev().map(|(place, component)| {
                let part = settings.and_then(|own| own.component(place, component.object));
                let transform = context.transform * component.transform;
                let context = Context { transform, ..context.within(part) };
                Waiting { own_model: model, placement: component.clone(), context }
            }));
        }
        Ok(members)
    }

    fn unprinted_warning(&self, unprinted: &[&Member]) -> Message {
        let mut names = Vec::new();
        for name in unprinted.iter().map(|member| self.object(member).name.as_str()) {
            if !name.is_empty() && names.len() < MAX_NAMED && !names.contains(&name) {
                names.push(name);
            }
        }
        let mut warning = message!["what is a support or is marked as not printable was left out"];
        if !names.is_empty() {
            warning.push(message![" (", Message::joined(names.into_iter().map(quoted), ", "), ")"]);
        }
        warning.push(message!["; mark it as printable, or take it alone with ", option("object")]);
        warning
    }
}

impl Context {
    /// Takes in what an object says of itself, and offers its name.
    fn enter(&mut self, object: &Object, choice: &mut Choice) {
        // What is no solid cannot be chosen, and OrcaSlicer gives it the type `other`.
        if self.part.role != Role::Solid {
            return;
        }
        if object.mesh.mesh().triangles().is_empty() {
            self.is_chosen |= choice.takes(&object.name);
        } else {
            self.is_chosen |= choice.takes_object(&object.name);
            self.is_printed &= object.is_model;
        }
    }

    /// The context of a part of this object, if the slicer lists one.
    fn within(self, part: Option<Part>) -> Self {
        let Some(Part { role, filament }) = part else { return self };
        // A modifier without a filament of its own changes none.
        let inherited = self.part.filament.filter(|_| role == Role::Solid);
        Self { part: Part { role, filament: filament.or(inherited) }, ..self }
    }
}

/// Some triangles, and the part that a slicer lists them as.
type Stretch = (Range<usize>, Option<Part>);

/// The triangles of an object by its parts, or `None` if its settings do not fit it.
fn stretches(object: &Object, settings: Option<&Settings>) -> Option<Vec<Stretch>> {
    let count = object.mesh.mesh().triangles().len();
    let Some(settings) = settings.filter(|own| count > 0 && !own.stretches.is_empty()) else {
        return Some(vec![(0..count, None)]);
    };
    let listed = settings.stretches.iter().map(|(range, part)| (range.clone(), Some(*part)));
    settings.covers(count).then(|| listed.collect())
}
