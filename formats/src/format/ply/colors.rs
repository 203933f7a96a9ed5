//! The properties in which a PLY file keeps its colours.

use voxlathe_text::message::{Message, message, quoted};

use super::schema::Element;

/// In order of preference.
const NAMES: [[&str; 3]; 4] = [
    ["red", "green", "blue"],
    ["diffuse_red", "diffuse_green", "diffuse_blue"],
    ["r", "g", "b"],
    ["scalar_red", "scalar_green", "scalar_blue"],
];
/// The part of a Gaussian splat's colour that is the same from every side.
const SPLAT_NAMES: [&str; 3] = ["f_dc_0", "f_dc_1", "f_dc_2"];
/// A property with one of these words in its name holds colour in some other form.
const WORDS: [&str; 13] = [
    "red", "green", "blue", "r", "g", "b", "rgb", "rgba", "col", "color", "colour", "dc",
    "material",
];

/// Those of red, green and blue.
pub(super) fn fields(element: &Element) -> Option<[usize; 3]> {
    NAMES.into_iter().find_map(|names| element.fields(names))
}

pub(super) fn splat_fields(element: &Element) -> Option<[usize; 3]> {
    element.fields(SPLAT_NAMES)
}

/// A channel of sRGB from 0 to 1, for its coefficient in a splat.
#[inline]
pub(super) fn of_splat(coefficient: f32) -> f32 {
    /// The spherical harmonic of degree 0, which is 1 / (2√π).
    const HARMONIC: f32 = 0.282_094_8;
    (0.5 + HARMONIC * coefficient).clamp(0.0, 1.0)
}

/// For vertices or faces that seem to have colours in a form that is not read.
pub(super) fn warning(element: &Element) -> Option<Message> {
    let is_drawn = element.name == "vertex" || element.has_faces();
    if !is_drawn || fields(element).or(splat_fields(element)).is_some() {
        return None;
    }
    let is_color = |word: &str| WORDS.contains(&word.to_lowercase().as_str());
    let mut names = element.properties.iter().map(|property| &property.name);
    let name = names.find(|name| name.split(|c: char| !c.is_alphabetic()).any(is_color))?;
    Some(message![
        "the property ",
        quoted(name),
        " seems to hold colour and was ignored; export the colours as red, green and blue"
    ])
}
