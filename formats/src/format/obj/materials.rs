//! Finds the MTL files of an OBJ file, and makes a material of each of their entries.

use glam::Vec3A;
use rustc_hash::FxHashMap;
use voxlathe_text::{
    SortFew, decode,
    message::{Message, message, quoted},
};

use super::mtl::{self, Entries, Entry, MapLine};
use crate::{
    mesh::{
        Material,
        finish::{Channel, Emission, Finish, Share},
        texture::Map,
    },
    read::{
        Input,
        mesh::{
            companions,
            pictures::{Pictures, Transparent},
        },
    },
};

/// More files than this are a fault, and each costs a search of the folder.
const MAX_LIBRARIES: usize = 256;
/// The most missing materials that a warning names.
const MAX_NAMED: usize = 5;
/// What programs write for faces without a material.
const NO_MATERIAL: [&str; 4] = ["", "(null)", "none", "default"];

/// The material of each of `names` that some library has, by its number. One that gives no colour
/// has that of `plain`.
pub(super) fn load(
    input: &mut Input,
    libraries: &[String],
    names: &FxHashMap<String, usize>,
    plain: &Material,
) -> FxHashMap<usize, Material> {
    let mut entries: Vec<_> = find_entries(input, libraries, names).into_iter().collect();
    entries.sort_few_by_key(|&(number, _)| number);
    let mut pictures = Pictures::default();
    let mut map = |line: &Option<MapLine>, transparent| {
        let MapLine { file, uv_map, wrap } = line.as_ref()?;
        let texture = pictures.beside(input, file, transparent)?;
        Some(Map { texture, wrap: [*wrap; 2], uv_map: *uv_map })
    };
    let materials =
        entries.iter().map(|(number, entry)| (*number, material(entry, plain, &mut map)));
    let materials = materials.collect();
    input.warnings.append(&mut pictures.warnings);
    materials
}

fn find_entries(
    input: &mut Input,
    libraries: &[String],
    names: &FxHashMap<String, usize>,
) -> Entries {
    let mut entries = Entries::default();
    let mut lost_files = Vec::new();
    let files = file_names(libraries);
    for name in &files {
        match companions::read(input, name) {
            Ok(bytes) => mtl::parse(&decode(&bytes), name, names, &mut entries),
            Err(refusal) => lost_files.push(message![
                "the material file ",
                quoted(name),
                " {refusal}, so its colours were left out; keep it with the mesh"
            ]),
        }
    }
    // A pair of files that was renamed still has its old name in it, or none.
    if entries.is_empty()
        && !names.is_empty()
        && let Some(name) = companions::namesake(input, "mtl")
        && let Ok(bytes) = companions::read(input, &name)
    {
        mtl::parse(&decode(&bytes), &name, names, &mut entries);
        lost_files.retain(|_| entries.len() < names.len());
    }
    let is_explained = !lost_files.is_empty();
    input.warnings.extend(lost_files);
    input.warnings.extend(missing_warning(names, &entries).filter(|_| !is_explained));
    entries
}

/// The different files that `mtllib` lines name.
fn file_names(lines: &[String]) -> Vec<&str> {
    let mut files = Vec::new();
    for line in lines {
        // A line may name several files, or one with spaces in its name.
        let words: Vec<_> = line.split_whitespace().take(MAX_LIBRARIES).collect();
        let is_list = words.iter().all(|word| word.to_lowercase().ends_with(".mtl"));
        for name in if is_list { words } else { vec![line.trim_matches('"')] } {
            if files.len() < MAX_LIBRARIES && !files.contains(&name) {
                files.push(name);
            }
        }
    }
    files
}

fn missing_warning(names: &FxHashMap<String, usize>, entries: &Entries) -> Option<Message> {
    let is_missing = |&(name, number): &(&String, &usize)| {
        !entries.contains_key(number) && !NO_MATERIAL.contains(&name.to_lowercase().as_str())
    };
    let mut missing: Vec<_> = names.iter().filter(is_missing).collect();
    missing.sort_few_by_key(|&(_, number)| number);
    let listed = missing.iter().take(MAX_NAMED).map(|(name, _)| quoted(name));
    let more = if missing.len() > MAX_NAMED { " and more" } else { "" };
    (!missing.is_empty()).then(|| {
        message![
            "no material file has ",
            Message::joined(listed, ", "),
            "{more}, so those colours were left out; keep the right .mtl with the mesh"
        ]
    })
}

/// What a `Kd` means beside a texture or vertex colours. Programs write a grey or a black there
/// that they do not mean, and only a real colour tints.
pub(super) fn beside_other_colors(color: Vec3A) -> Vec3A {
    if color.min_element() == color.max_element() { Vec3A::ONE } else { color }
}

type Loader<'a> = &'a mut dyn FnMut(&Option<MapLine>, Transparent) -> Option<Map>;

fn material(entry: &Entry, plain: &Material, load: Loader) -> Material {
    /// Some programs write an opacity of 0 and mean none, so a face never vanishes by it alone.
    const LEAST_OPACITY: f32 = 0.05;
    let file = |line: &Option<MapLine>| line.as_ref().map(|line| line.file.clone());
    let is_own_mask =
        entry.opacity_map.is_some() && file(&entry.opacity_map) == file(&entry.color_map);
    let map =
        load(&entry.color_map, if is_own_mask { Transparent::Kept } else { Transparent::Opaque });
    let color = match &map {
        Some(_) => entry.color.map_or(Vec3A::ONE, beside_other_colors),
        None => entry.color.unwrap_or(plain.color),
    };

    // A mask is the opacity of its picture, or else its brightness. But an opaque picture that is
    // also the colour is no mask.
    let mask = load(&entry.opacity_map, Transparent::Kept);
    let has_opacities = mask.as_ref().is_some_and(|mask| mask.texture.has_opacities());
    let mask = mask.filter(|_| has_opacities || !is_own_mask);
    let channel = if has_opacities { Channel::Alpha } else { Channel::Green };
    let opacity = entry.opacity.or(entry.clearness.filter(|&it| it < 1.0).map(|it| 1.0 - it));
    let opacity = opacity.filter(|_| mask.is_none()).unwrap_or(1.0).max(LEAST_OPACITY);

    let emission = match load(&entry.glow_map, Transparent::Opaque) {
        Some(map) => {
            let light = entry.glow.filter(|&light| light != Vec3A::ZERO).unwrap_or(Vec3A::ONE);
            Some(emission_of(light, Some(map)))
        }
        None => entry.glow.filter(|_| entry.glow_map.is_none()).map(|it| emission_of(it, None)),
    };
    let metal_map = load(&entry.metal_map, Transparent::Opaque);
    let metalness = if metal_map.is_some() { 1.0 } else { entry.metalness.unwrap_or(0.0) };
    Material { color, map, finish: None }.with_finish(Finish {
        opacity: Share::new(opacity, mask, channel),
        metalness: Share::new(metalness, metal_map, Channel::Blue),
        roughness: entry
            .roughness
            .map_or(Finish::PAINT.roughness, |it| Share::even(it.clamp(0.0, 1.0))),
        refraction: entry.refraction.filter(|&it| it >= 1.0).unwrap_or(Finish::PAINT.refraction),
        emission,
        ..Finish::PAINT
    })
}

/// `Ke` is a colour times a strength.
fn emission_of(light: Vec3A, map: Option<Map>) -> Emission {
    let strength = light.max_element().max(1.0);
    Emission { color: light / strength, map, strength }
}
