//! The pictures of a glTF material, and the coordinates that they take.

use std::borrow::Cow;

use glam::Vec2;
use gltf_json::{
    Image, Index,
    texture::{Info, WrappingMode},
    validation::Checked::Valid,
};

use super::{
    buffers::{Buffers, fetch},
    extensions::{OTHER_PICTURES, WEBP},
    get,
};
use crate::{
    Fault,
    mesh::texture::{Map, UvMap, Wrap},
    read::{
        Input,
        mesh::pictures::{Pictures, Transparent},
    },
};

/// The picture that a material names, unless it cannot be had.
pub(super) fn map(
    info: &Info,
    transparent: Transparent,
    buffers: &Buffers,
    pictures: &mut Pictures,
    input: &mut Input,
) -> Result<Option<Map>, Fault> {
    let source = get(buffers.root, info.index)?;
    let sampler = source.sampler.map(|sampler| get(buffers.root, sampler)).transpose()?;
    let wrap = sampler.map_or([Wrap::Repeat; 2], |sampler| {
        [sampler.wrap_s, sampler.wrap_t].map(|mode| match mode {
            Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
            Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
            _ => Wrap::Repeat,
        })
    });

    let index = image_of(source, buffers);
    let image = buffers.root.get(index);
    let uri = image.and_then(|image| image.uri.as_deref());
    let file = uri.filter(|uri| !uri.starts_with("data:"));
    let name = file.map_or_else(|| format!("image {index}"), String::from);
    let load = || match (uri, image.and_then(|image| image.buffer_view)) {
        (Some(uri), _) => fetch(uri, input),
        (None, Some(view)) => {
            buffers.view(view).map(Cow::Borrowed).map_err(|_| "is truncated".into())
        }
        (None, None) => Err("is missing".into()),
    };
    let texture = pictures.get(&name, transparent, load);
    Ok(texture.map(|texture| Map { texture, wrap, uv_map: uv_map(info) }))
}

/// The PNG or JPEG of a texture, or else the picture that an extension gives it.
fn image_of(texture: &gltf_json::Texture, buffers: &Buffers) -> Index<Image> {
    let of_extension = |name: &str| {
        let index = texture.extensions.as_ref()?.others.get(name)?["source"].as_u64()?;
        Some(Index::new(index.try_into().ok()?))
    };
    let usual = buffers.root.get(texture.source).map(|_| texture.source);
    let other = || [WEBP].into_iter().chain(OTHER_PICTURES).find_map(of_extension);
    usual.or_else(other).unwrap_or(texture.source)
}

/// The set of coordinates that a texture takes.
pub(super) fn uv_set(info: &Info) -> u32 {
    let moved = info.extensions.as_ref().and_then(|all| all.texture_transform.as_ref());
    moved.and_then(|moved| moved.tex_coord).unwrap_or(info.tex_coord)
}

fn uv_map(info: &Info) -> UvMap {
    // glTF counts from the top of a picture.
    let upturn = UvMap::from_scale_angle_translation(Vec2::new(1.0, -1.0), 0.0, Vec2::Y);
    let Some(moved) = info.extensions.as_ref().and_then(|all| all.texture_transform.as_ref())
    else {
        return upturn;
    };
    let [scale, offset] = [moved.scale.0, moved.offset.0].map(Vec2::from);
    // The extension turns the coordinates anticlockwise in a picture whose v runs down.
    upturn * UvMap::from_scale_angle_translation(scale, -moved.rotation.0, offset)
}
