//! The colours of the filaments of a slicer's project.

use std::{io::Read, num::NonZeroU32};

use serde_json::Value;
use voxlathe_text::message::{Message, message, quoted};

use super::{archive::Archive, properties::parse_color};
use crate::Rgb;

/// Lines such as `; filament_colour = #FF8000;#DB5182`.
const PRUSA_SETTINGS: &str = "Metadata/Slic3r_PE.config";
/// JSON, from OrcaSlicer and Bambu Studio.
const ORCA_SETTINGS: &str = "Metadata/project_settings.config";
/// Slicers write under a hundredth of this.
const MAX_BYTES: u64 = 16_000_000;

/// The number of a filament, from 1. Slicers write 0 for that of the whole.
pub(super) type Filament = NonZeroU32;

/// The colour of each filament that has one.
#[derive(Default)]
pub(super) struct Filaments(Vec<Option<Rgb>>);

impl Filaments {
    pub fn read(archive: &mut Archive, warnings: &mut Vec<Message>) -> Self {
        let Some(name) = [PRUSA_SETTINGS, ORCA_SETTINGS].into_iter().find(|name| archive.has(name))
        else {
            return Self::default();
        };
        let parse = if name == PRUSA_SETTINGS { prusa_colors } else { orca_colors };
        let colors = contents(archive, name).and_then(|bytes| parse(&bytes));
        if colors.is_none() {
            warnings.push(message![
                quoted(name),
                " is damaged or past the limit of 16 MB, so the colours of the filaments were \
                 left out; save the project again"
            ]);
        }
        Self(colors.unwrap_or_default())
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    pub fn color(&self, filament: Filament) -> Option<Rgb> {
        *self.0.get(filament.get() as usize - 1)?
    }
}

fn contents(archive: &mut Archive, name: &str) -> Option<Vec<u8>> {
    let mut part = archive.part(name).ok().filter(|part| part.limit() <= MAX_BYTES)?;
    let mut bytes = Vec::new();
    part.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// PrusaSlicer shows the colour of an extruder, and that of its filament if it has none.
fn prusa_colors(bytes: &[u8]) -> Option<Vec<Option<Rgb>>> {
    let text = String::from_utf8_lossy(bytes);
    let list = |key: &str| {
        let mut settings = text.lines().filter_map(|line| line.split_once('='));
        let found = settings.find(|(name, _)| name.trim_matches([';', ' ']) == key);
        colors(found.into_iter().flat_map(|(_, values)| values.split(';')))
    };
    let (extruders, filaments) = (list("extruder_colour")?, list("filament_colour")?);
    let shown = |place: usize| [&extruders, &filaments].iter().find_map(|list| *list.get(place)?);
    Some((0..extruders.len().max(filaments.len())).map(shown).collect())
}

fn orca_colors(bytes: &[u8]) -> Option<Vec<Option<Rgb>>> {
    let settings: Value = serde_json::from_slice(bytes).ok()?;
    match &settings["filament_colour"] {
        Value::Null => Some(Vec::new()),
        Value::String(only) => colors(only.split(';')),
        list => colors(list.as_array()?.iter().map(|color| color.as_str().unwrap_or_default())),
    }
}

/// An entry may be empty. Any other that is no colour spoils the list.
fn colors<'a>(entries: impl Iterator<Item = &'a str>) -> Option<Vec<Option<Rgb>>> {
    let color = |entry: &str| match entry.trim().trim_matches('"') {
        "" => Some(None),
        text => parse_color(text).ok().map(|color| Some(color.rgb)),
    };
    entries.map(color).collect()
}
