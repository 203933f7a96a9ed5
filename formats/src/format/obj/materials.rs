//! Reads the colour and the texture of each material from MTL files.

use glam::{DVec3, Vec3A};
use rustc_hash::FxHashMap;
use voxlathe_text::decode;
use voxlathe_text::message::{message, quoted};

use crate::{
    mesh::{
        Material,
        texture::{UvMap, Wrap, to_light},
    },
    read::{
        Input,
        mesh::{companions, lines::Words, pictures::Pictures},
    },
};

/// More files than this are a fault, and each costs a search of the folder.
const MAX_LIBRARIES: usize = 256;

/// What a file says of one material.
#[derive(Clone, Default)]
struct Entry {
    /// In linear light.
    color: Option<Vec3A>,
    map: Option<Map>,
}

/// A `map_Kd` statement.
#[derive(Clone)]
struct Map {
    /// From the mesh's folder.
    file: String,
    uv_map: UvMap,
    wrap: Wrap,
}

/// The material of each of `names`, by its number. One that no library has is `plain`.
pub(super) fn load(
    input: &mut Input,
    libraries: &[String],
    names: &FxHashMap<String, usize>,
    plain: &Material,
) -> Vec<Material> {
    let mut entries = vec![None; names.len()];
    let mut unread: Vec<&str> = Vec::new();
    for line in libraries {
        if unread.len() < MAX_LIBRARIES && !unread.contains(&line.as_str()) {
            unread.push(line);
        }
    }
    for line in unread {
        // A line may name several files, or one with spaces in its name.
        let words: Vec<_> = line.split_whitespace().take(MAX_LIBRARIES).collect();
        let is_list = words.iter().all(|word| word.to_lowercase().ends_with(".mtl"));
        for name in if is_list { words } else { vec![line.trim_matches('"')] } {
            match companions::read(input, name) {
                Ok(bytes) => parse(&decode(&bytes), name, names, &mut entries),
                Err(refusal) => input.warn(message![
                    "the material file ",
                    quoted(name),
                    " {refusal}, so its colours were left out; keep it with the mesh"
                ]),
            }
        }
    }
    let mut pictures = Pictures::default();
    let material = |entry: Option<Entry>| {
        let Entry { color, map } = entry.unwrap_or_default();
        // Maya writes black where a texture replaces the colour.
        let color = color.filter(|&color| map.is_none() || color != Vec3A::ZERO);
        match map.and_then(|map| Some((pictures.beside(input, &map.file)?, map))) {
            Some((texture, Map { uv_map, wrap, .. })) => Material {
                color: color.unwrap_or(Vec3A::ONE),
                texture: Some(texture),
                wrap: [wrap; 2],
                uv_map,
            },
            None => Material { color: color.unwrap_or(plain.color), ..Material::WHITE },
        }
    };
    let materials = entries.into_iter().map(material).collect();
    input.warnings.append(&mut pictures.warnings);
    materials
}

fn parse(
    text: &str,
    own_name: &str,
    names: &FxHashMap<String, usize>,
    entries: &mut [Option<Entry>],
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
        let Some(entry) = current.map(|number| entries[number].get_or_insert_default()) else {
            continue;
        };
        if keyword == b"map_kd" {
            entry.map = Some(parse_map(words, folder));
        } else if keyword == b"kd"
            && let Some(red) = words.number()
        {
            let color =
                DVec3::new(red, words.number().unwrap_or(red), words.number().unwrap_or(red));
            let color = color.clamp(DVec3::ZERO, DVec3::ONE).as_vec3a();
            let encoded = color.to_array().map(|channel| (channel * 255.0).round() as u8);
            entry.color = Some(if is_linear { color } else { to_light(encoded) });
        }
    }
}

/// Options, which each start with a hyphen, and then the name of a file.
fn parse_map(mut words: Words, folder: &str) -> Map {
    let mut scale = [1.0; 2];
    let mut offset = [0.0; 2];
    let mut wrap = Wrap::Repeat;
    while words.0.trim_ascii_start().starts_with(b"-") && { words }.nth(1).is_some() {
        let option = words.next().unwrap_or_default();
        let numbers = std::iter::from_fn(|| words.number()).map(|number| number as f32);
        let numbers: Vec<_> = numbers.collect();
        match option {
            b"-s" => scale.iter_mut().zip(numbers).for_each(|(old, new)| *old = new),
            b"-o" => offset.iter_mut().zip(numbers).for_each(|(old, new)| *old = new),
            _ if numbers.is_empty() => {
                let value = words.next().unwrap_or_default();
                if option == b"-clamp" && value == b"on" {
                    wrap = Wrap::Clamp;
                }
            }
            _ => {}
        }
    }
    Map {
        file: format!("{folder}{}", words.rest().trim_matches('"')),
        uv_map: UvMap::from_scale_angle_translation(scale.into(), 0.0, offset.into()),
        wrap,
    }
}
