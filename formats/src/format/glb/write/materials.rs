//! The materials of a `.glb`, and its texture.

use serde_json::{Value, json};

use super::document::{Document, number, numbers};
use crate::{
    mesh::texture::to_light,
    write::assembly::{Assembly, MeshMaterial},
};

const NEAREST: u32 = 9728;
const CLAMP_TO_EDGE: u32 = 33071;

pub(super) fn describe(file: &Assembly, document: &mut Document) {
    if document.meshes.is_empty() {
        return;
    }
    let texture = file.is_textured().then(|| describe_texture(&file.picture, document));
    for material in file.materials() {
        let described = describe_material(material, texture, document);
        document.materials.push(described);
    }
}

/// Each pixel is a voxel, so pixels are never blended, and there are no smaller copies to bleed.
fn describe_texture(picture: &[u8], document: &mut Document) -> usize {
    let view = document.add_bytes(picture);
    let image = document.images.push(json!({"bufferView": view, "mimeType": "image/png"}));
    let sampler = document.samplers.push(json!({
        "magFilter": NEAREST,
        "minFilter": NEAREST,
        "wrapS": CLAMP_TO_EDGE,
        "wrapT": CLAMP_TO_EDGE,
    }));
    document.textures.push(json!({"source": image, "sampler": sampler}))
}

/// Its base colour is white, which the vertex colours or the texture multiply.
fn describe_material(
    material: &MeshMaterial,
    texture: Option<usize>,
    document: &mut Document,
) -> Value {
    let texture = texture.map(|index| json!({"index": index}));
    let mut described = json!({
        "name": material.name,
        "pbrMetallicRoughness": {
            "metallicFactor": number(material.metalness),
            "roughnessFactor": number(material.roughness),
        },
    });
    if let Some(texture) = &texture {
        described["pbrMetallicRoughness"]["baseColorTexture"] = texture.clone();
    }
    let mut extend = |described: &mut Value, extension: &'static str, key: &str, value: f32| {
        document.extensions.insert(extension);
        described["extensions"][extension][key] = number(value);
    };
    if material.transparency > 0.0 {
        let share = material.transparency;
        extend(&mut described, "KHR_materials_transmission", "transmissionFactor", share);
        extend(&mut described, "KHR_materials_ior", "ior", material.refraction);
    }
    if material.glow > 0.0 {
        let light = to_light(material.glow_color).to_array();
        described["emissiveFactor"] = numbers(&light);
        if let Some(texture) = texture {
            described["emissiveTexture"] = texture;
        }
        extend(
            &mut described,
            "KHR_materials_emissive_strength",
            "emissiveStrength",
            material.glow,
        );
    }
    described
}
