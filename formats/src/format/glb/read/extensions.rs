//! The extensions of glTF: which are read, which make no difference, and what a file is told of
//! the rest.

use gltf_json::Root;
use voxlathe_text::message::{Message, message, quoted};

use crate::Fault;

pub(super) const DRACO: &str = "KHR_draco_mesh_compression";
pub(super) const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
pub(super) const INSTANCING: &str = "EXT_mesh_gpu_instancing";
pub(super) const VISIBILITY: &str = "KHR_node_visibility";
pub(super) const WEBP: &str = "EXT_texture_webp";
/// Kinds of picture that are not read. Each such texture has a warning of its own.
pub(super) const OTHER_PICTURES: [&str; 3] =
    ["KHR_texture_basisu", "EXT_texture_avif", "MSFT_texture_dds"];

const ALSO_READ: [&str; 6] =
    [DRACO, INSTANCING, VISIBILITY, WEBP, "KHR_mesh_quantization", "KHR_texture_transform"];
/// It gives the model other colours to choose from.
const VARIANTS: &str = "KHR_materials_variants";
/// The starts of the names of those that change neither the shape nor the colours.
const HARMLESS: [&str; 13] = [
    "KHR_materials_",
    "KHR_lights_",
    "EXT_lights_",
    "KHR_xmp",
    "KHR_audio",
    "KHR_animation_pointer",
    "KHR_interactivity",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "EXT_structural_metadata",
    "EXT_mesh_features",
    "EXT_instance_features",
    "CESIUM_RTC",
];
/// The most extensions that a warning names.
const MAX_NAMED: usize = 8;

/// Fails if the file requires an extension that is not known, and warns if it only uses one.
pub(super) fn check(root: &Root, warnings: &mut Vec<Message>) -> Result<(), Fault> {
    if let Some(name) = root.extensions_required.iter().find(|name| !is_known(name)) {
        return Err(Fault::input(message![
            "it requires the extension ",
            quoted(name),
            "; export it without that"
        ]));
    }
    let unknown = root.extensions_used.iter().filter(|name| !is_known(name));
    warnings.extend(unknown.take(MAX_NAMED).map(|name| {
        message![
            "the extension ",
            quoted(name),
            " is not read, so what it does to the shape or the colours was left out"
        ]
    }));
    if root.extensions_used.iter().any(|name| name == VARIANTS) {
        warnings.push("it has several variants of its materials, and the default was read".into());
    }
    Ok(())
}

fn is_known(name: &str) -> bool {
    [&ALSO_READ[..], &MESHOPT, &OTHER_PICTURES].iter().any(|names| names.contains(&name))
        || HARMLESS.iter().any(|start| name.starts_with(start))
}
