//! The objects, the frames and the materials of a file.

use indicatif::HumanCount;

use super::layout::{columns, row};
use crate::{Inspection, MaterialFigures, ObjectFigures};

/// The most objects that a report lists.
const MAX_OBJECTS: usize = 60;

/// Nothing for a format that has no names, frames or materials.
pub fn scene(found: &Inspection) -> String {
    if found.format != "vox" {
        return mesh_objects(&found.mesh_objects);
    }
    let mut text = format!("{}:\n", counted(found.objects.len(), "object"));
    let rows: Vec<_> = found.objects.iter().take(MAX_OBJECTS).map(object).collect();
    text += &columns(&rows, "<><<<", "  ");
    text += &unlisted(found.objects.len());
    if found.frames > 1 {
        text += &format!("{} frames, of which these figures are the first\n", found.frames);
    }
    if !found.materials.is_empty() {
        text += &format!("{} in use:\n", counted(found.materials.len(), "material"));
        text += &columns(&found.materials.iter().map(material).collect::<Vec<_>>(), "<<<>", "  ");
    }
    text
}

/// Nothing unless there is a choice.
fn mesh_objects(names: &[String]) -> String {
    if names.len() < 2 {
        return String::new();
    }
    let line = |name: &String| format!("  {}\n", printable(name));
    let lines: String = names.iter().take(MAX_OBJECTS).map(line).collect();
    format!("objects and groups that --object can choose:\n{lines}{}", unlisted(names.len()))
}

fn unlisted(objects: usize) -> String {
    match objects.saturating_sub(MAX_OBJECTS) {
        0 => String::new(),
        more => format!("  and {more} more, which --json lists\n"),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", HumanCount(count as u64), if count == 1 { "" } else { "s" })
}

fn object(object: &ObjectFigures) -> Vec<String> {
    let [width, depth, height] = object.size;
    let [x, y, z] = object.origin;
    let group = object.group.as_deref().map(|name| format!("in {}", printable(name)));
    let notes: Vec<_> = group.into_iter().chain(object.hidden.then(|| "hidden".into())).collect();
    row![
        printable(&object.name),
        HumanCount(object.total),
        format!("{width} × {depth} × {height}"),
        format!("from ({x}, {y}, {z})"),
        notes.join(", ")
    ]
}

/// A name from a file must not break a line or steer the terminal.
fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}

fn material(material: &MaterialFigures) -> Vec<String> {
    let MaterialFigures { index, color, kind, total, .. } = material;
    row![format!("index {index}"), format!("#{color}"), kind, HumanCount(*total)]
}
