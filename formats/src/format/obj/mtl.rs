//! Parses the text of an MTL file.

use glam::{DVec3, Vec3A};
use rustc_hash::FxHashMap;

use crate::{
    mesh::texture::{UvMap, Wrap, to_light},
    read::mesh::lines::Words,
};

/// The options of a map that one word follows. Numbers follow the others.
const WORD_OPTIONS: [&str; 7] =
    ["-blendu", "-blendv", "-cc", "-clamp", "-colorspace", "-imfchan", "-type"];
const NUMBER_OPTIONS: [&str; 7] = ["-bm", "-boost", "-mm", "-o", "-s", "-t", "-texres"];
/// No light or index of refraction is greater.
const MAX_NUMBER: f64 = 1e6;

/// By the number of their name.
pub(super) type Entries = FxHashMap<usize, Entry>;

/// What a file says of one material. Colours are in linear light.
#[derive(Default)]
pub(super) struct Entry {
    /// `Kd` and `map_Kd`.
    pub color: Option<Vec3A>,
    pub color_map: Option<MapLine>,
    /// `d` and `map_d`.
    pub opacity: Option<f32>,
    pub opacity_map: Option<MapLine>,
    /// `Tr`, which is 1 less the opacity.
    pub clearness: Option<f32>,
    /// `Ke` and `map_Ke`.
    pub glow: Option<Vec3A>,
    pub glow_map: Option<MapLine>,
    /// `Pm` and `map_Pm`.
    pub metalness: Option<f32>,
    pub metal_map: Option<MapLine>,
    /// `Pr`.
    pub roughness: Option<f32>,
    /// `Ni`.
    pub refraction: Option<f32>,
}

/// A statement such as `map_Kd`.
pub(super) struct MapLine {
    /// From the mesh's folder.
    pub file: String,
    pub uv_map: UvMap,
    pub wrap: Wrap,
}

/// Adds what the file `own_name` says of the materials that have `names`.
pub(super) fn parse(
    text: &str,
    own_name: &str,
    names: &FxHashMap<String, usize>,
    entries: &mut Entries,
) {
    // The format names no colour space. Blender writes linear light, and most others sRGB.
    let is_linear = text.starts_with("# Blender");
    let folder = &own_name[..own_name.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
    let mut current = None;
    for line in text.lines() {
        let mut words = Words(line.as_bytes());
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        if keyword == b"newmtl" {
            current = names.get(&words.rest()).copied();
        }
        let Some(entry) = current.map(|number| entries.entry(number).or_default()) else {
            continue;
        };
        let number = { words }.number().map(|number| number.min(MAX_NUMBER) as f32);
        match &keyword[..] {
            b"kd" => entry.color = light(words, is_linear).map(|light| light.min(Vec3A::ONE)),
            b"ke" => entry.glow = light(words, is_linear),
            b"d" => entry.opacity = number,
            b"tr" => entry.clearness = number,
            b"pm" => entry.metalness = number,
            b"pr" => entry.roughness = number,
            b"ni" => entry.refraction = number,
            b"map_kd" => entry.color_map = parse_map(words, folder),
            b"map_d" => entry.opacity_map = parse_map(words, folder),
            b"map_ke" => entry.glow_map = parse_map(words, folder),
            b"map_pm" => entry.metal_map = parse_map(words, folder),
            _ => {}
        }
    }
}

/// Three numbers, or one for a grey. A light may be brighter than 1.
fn light(mut words: Words, is_linear: bool) -> Option<Vec3A> {
    let red = words.number()?;
    let color = DVec3::new(red, words.number().unwrap_or(red), words.number().unwrap_or(red));
    let color = color.clamp(DVec3::ZERO, DVec3::splat(MAX_NUMBER)).as_vec3a();
    if is_linear {
        return Some(color);
    }
    let strength = color.max_element().max(1.0);
    let encoded = (color / strength).to_array().map(|channel| (channel * 255.0).round() as u8);
    Some(to_light(encoded) * strength)
}

/// The name of a file, which may hold spaces, with options before or after it.
fn parse_map(mut words: Words, folder: &str) -> Option<MapLine> {
    let is_one_of = |word: &[u8], options: &[&str]| options.iter().any(|it| it.as_bytes() == word);
    let mut scale = [1.0; 2];
    let mut offset = [0.0; 2];
    let mut wrap = Wrap::Repeat;
    let mut name = Vec::new();
    let mut rest = words.0;
    while let Some(word) = words.next() {
        if is_one_of(word, &WORD_OPTIONS) {
            if words.next() == Some(b"on") && word == b"-clamp" {
                wrap = Wrap::Clamp;
            }
        } else if is_one_of(word, &NUMBER_OPTIONS) {
            let numbers: Vec<_> = std::iter::from_fn(|| words.number()).collect();
            let numbers = numbers.into_iter().map(|number| number as f32);
            match word {
                b"-s" => scale.iter_mut().zip(numbers).for_each(|(old, new)| *old = new),
                b"-o" => offset.iter_mut().zip(numbers).for_each(|(old, new)| *old = new),
                _ => {}
            }
        } else {
            // With the spaces before it, as they stand in the name.
            name.extend(&rest[..rest.len() - words.0.len()]);
        }
        rest = words.0;
    }
    let name = Words(&name).rest();
    (!name.is_empty()).then(|| MapLine {
        file: format!("{folder}{}", name.trim_matches('"')),
        uv_map: UvMap::from_scale_angle_translation(scale.into(), 0.0, offset.into()),
        wrap,
    })
}
