//! What a slicer keeps beside the model: the role of each part of an object, and its filament.
//!
//! PrusaSlicer stores an object as one mesh, and each part as a stretch of its triangles.
//! OrcaSlicer and Bambu Studio store each part as a component. Settings that cannot be read cost
//! a warning, and not the mesh.

use std::ops::Range;

use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, quoted};

use super::{
    archive::Archive,
    elements::{self, Element, required},
    filaments::{Filament, Filaments},
    unsound,
};
use crate::{Fault, memory::grow};

/// The files that list the parts: PrusaSlicer's, and that of OrcaSlicer and Bambu Studio.
const PART_LISTS: [&str; 2] = ["Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config"];
/// The files that change the filament at some heights.
const HEIGHT_LISTS: [&str; 4] = [
    "Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml",
    "Metadata/Prusa_Slicer_layer_config_ranges.xml",
    "Metadata/custom_gcode_per_layer.xml",
    "Metadata/layer_config_ranges.xml",
];
/// The types of a `code` at a height that change the colour and the tool.
const FILAMENT_CODES: [&str; 2] = ["0", "2"];
const DRAIN_HOLES: &str = "Metadata/Slic3r_PE_sla_drain_holes.txt";

/// What a part does to its object.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Solid,
    /// It is cut out of the solid parts.
    Negative,
    /// It changes how the solid parts are printed where it meets them.
    Modifier,
    /// It blocks or enforces supports.
    SupportHint,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub role: Role,
    /// Without one, it has that of its object.
    pub filament: Option<Filament>,
}

/// The settings of one object.
#[derive(Default)]
pub(super) struct Settings {
    pub filament: Option<Filament>,
    /// The parts that are stretches of its triangles.
    pub stretches: Vec<(Range<usize>, Part)>,
    /// The parts that are its components, with the ids of their objects.
    components: Vec<(u32, Part)>,
    /// The first place in `components` of each id.
    places: FxHashMap<u32, usize>,
}

/// It is empty for a file that no slicer wrote.
#[derive(Default)]
pub(super) struct Project {
    /// By their ids in the first model.
    pub objects: FxHashMap<u32, Settings>,
    pub filaments: Filaments,
}

impl Project {
    pub fn read(archive: &mut Archive, warnings: &mut Vec<Message>) -> Self {
        let mut project = Self::default();
        if let Some(name) = PART_LISTS.into_iter().find(|name| archive.has(name)) {
            match read_parts(archive, name) {
                Ok(objects) => project.objects = objects,
                Err(_) => warnings.push(unreadable_parts()),
            }
        }
        project.filaments = Filaments::read(archive, warnings);
        if HEIGHT_LISTS.into_iter().any(|name| changes_filament(archive, name)) {
            warnings.push(message![
                "the project changes filament at some heights, and those colours were left out; \
                 paint them on in the slicer"
            ]);
        }
        if archive.has(DRAIN_HOLES) {
            warnings.push(message![
                "the drain holes in ",
                quoted(DRAIN_HOLES),
                " were not cut; export the plate from the slicer as a mesh"
            ]);
        }
        project
    }
}

pub(super) fn unreadable_parts() -> Message {
    message![
        "the slicer's list of parts is damaged or of an unknown kind, so negative volumes and \
         modifiers were not told from solid parts; save the project again, or export it as a mesh"
    ]
}

impl Settings {
    /// The part that the component at this place is. Two components may share an object.
    pub fn component(&self, place: usize, id: u32) -> Option<Part> {
        let in_place = self.components.get(place).filter(|&&(own, _)| own == id);
        let (_, part) = in_place.or_else(|| self.components.get(*self.places.get(&id)?))?;
        Some(*part)
    }

    /// Whether its stretches follow each other, from the first of so many triangles to the last.
    pub fn covers(&self, triangles: usize) -> bool {
        let follow = |end: usize, (next, _): &(Range<usize>, Part)| {
            (next.start == end && next.end >= end).then_some(next.end)
        };
        self.stretches.iter().try_fold(0, follow) == Some(triangles)
    }

    /// Takes in a child of its element.
    fn add(&mut self, element: &Element) -> Result<(), Fault> {
        match element.name() {
            "volume" => {
                let [first, last] = element.attributes(["firstid", "lastid"])?;
                let first: usize = required("firstid", &first)?;
                let last: usize = required("lastid", &last)?;
                grow(&mut self.stretches, 1)?;
                self.stretches.push((first..last.saturating_add(1), Part::default()));
            }
            "part" => {
                let [id, kind] = element.attributes(["id", "subtype"])?;
                let id = required("id", &id)?;
                let role = kind.map_or(Ok(Role::Solid), |kind| Role::parse(&kind))?;
                self.places.entry(id).or_insert(self.components.len());
                grow(&mut self.components, 1)?;
                self.components.push((id, Part { role, filament: None }));
            }
            _ => {
                let mut whole = Part { filament: self.filament, ..Part::default() };
                whole.add(element)?;
                self.filament = whole.filament;
            }
        }
        Ok(())
    }

    fn last_part(&mut self) -> Option<&mut Part> {
        let stretch = self.stretches.last_mut().map(|(_, part)| part);
        stretch.or(self.components.last_mut().map(|(_, part)| part))
    }
}

impl Part {
    /// Takes in a child of its element.
    fn add(&mut self, element: &Element) -> Result<(), Fault> {
        // Other values are not looked at, so that an ampersand in a name does no harm.
        let value = || element.attributes(["value"]).map(|[value]| value);
        match element.attributes(["key"])?[0].as_deref() {
            Some("extruder") => self.filament = Filament::new(required("extruder", &value()?)?),
            Some("volume_type") => self.role = Role::parse(&value()?.unwrap_or_default())?,
            // Before there were types of volumes, this was the only one.
            Some("modifier") if value()?.as_deref() == Some("1") => self.role = Role::Modifier,
            _ => {}
        }
        Ok(())
    }
}

impl Role {
    fn parse(name: &str) -> Result<Self, Fault> {
        match name {
            "ModelPart" | "normal_part" => Ok(Self::Solid),
            "NegativeVolume" | "negative_part" => Ok(Self::Negative),
            "ParameterModifier" | "modifier_part" => Ok(Self::Modifier),
            "SupportBlocker" | "support_blocker" => Ok(Self::SupportHint),
            "SupportEnforcer" | "support_enforcer" => Ok(Self::SupportHint),
            _ => Err(unsound("volume_type", name)),
        }
    }
}

fn read_parts(archive: &mut Archive, name: &str) -> Result<FxHashMap<u32, Settings>, Fault> {
    let mut objects = FxHashMap::<u32, Settings>::default();
    // The id of the object that is being read. Plates have settings too.
    let mut current = None;
    elements::for_each(archive.part(name)?, |element| {
        match (element.depth, current.and_then(|id| objects.get_mut(&id))) {
            (1, _) if element.name() == "object" => {
                let id = required("id", &element.attributes(["id"])?[0])?;
                objects.insert(id, Settings::default());
                current = Some(id);
            }
            (1, _) => current = None,
            (2, Some(object)) => object.add(&element)?,
            (3, Some(object)) => object.last_part().map_or(Ok(()), |part| part.add(&element))?,
            _ => {}
        }
        Ok(())
    })?;
    Ok(objects)
}

/// Whether a list of heights is there and has a change of filament, or is damaged and may have.
fn changes_filament(archive: &mut Archive, name: &str) -> bool {
    if !archive.has(name) {
        return false;
    }
    let mut is_changed = false;
    let read = archive.part(name).and_then(|part| {
        elements::for_each(part, |element| {
            let [kind, key] = element.attributes(["type", "opt_key"])?;
            is_changed |= kind.is_some_and(|kind| FILAMENT_CODES.contains(&&*kind));
            is_changed |= key.is_some_and(|key| key == "extruder");
            Ok(())
        })
    });
    is_changed || read.is_err()
}
