//! The base colour and the texture of a glTF primitive.

use std::borrow::Cow;

use glam::{Vec2, Vec3A};
use gltf_json::{
    Image, Index,
    mesh::{Primitive, Semantic},
    texture::{Info, WrappingMode},
    validation::Checked::Valid,
};

use super::{
    buffers::{Buffers, fetch},
    get,
};
use crate::{
    Fault, Texture,
    mesh::{
        Material,
        texture::{UvMap, Wrap},
    },
    read::{Input, mesh::pictures::Pictures},
};

/// How a primitive is coloured.
pub(super) struct Surface {
    pub material: Material,
    /// Which of its sets of texture coordinates the texture takes.
    pub uv_set: u32,
}

#[derive(Default)]
pub(super) struct Materials {
    pub pictures: Pictures,
}

impl Materials {
    pub fn of(
        &mut self,
        primitive: &Primitive,
        buffers: &Buffers,
        input: &mut Input,
    ) -> Result<Surface, Fault> {
        let has = |semantic| primitive.attributes.contains_key(&Valid(semantic));
        let Some(index) = primitive.material else {
            let material =
                if has(Semantic::Colors(0)) { Material::WHITE } else { Material::unpainted() };
            return Ok(Surface { material, uv_set: 0 });
        };
        let source = get(buffers.root, index)?;
        let usual = &source.pbr_metallic_roughness;
        let older = source.extensions.as_ref().and_then(|all| all.pbr_specular_glossiness.as_ref());
        let ([r, g, b, _], info) = match older {
            Some(older) => (older.diffuse_factor.0, &older.diffuse_texture),
            None => (usual.base_color_factor.0, &usual.base_color_texture),
        };
        let color = Vec3A::new(r, g, b).clamp(Vec3A::ZERO, Vec3A::ONE);
        let mut material = Material { color, ..Material::WHITE };
        let Some(info) = info else { return Ok(Surface { material, uv_set: 0 }) };

        let (uv_set, uv_map) = coordinates(info);
        let texture = get(buffers.root, info.index)?;
        if has(Semantic::TexCoords(uv_set)) {
            material.texture = self.picture(texture.source, buffers, input);
            material.uv_map = uv_map;
        }
        if let Some(sampler) = texture.sampler {
            let sampler = get(buffers.root, sampler)?;
            material.wrap = [sampler.wrap_s, sampler.wrap_t].map(|mode| match mode {
                Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
                Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
                _ => Wrap::Repeat,
            });
        }
        Ok(Surface { material, uv_set })
    }

    fn picture(
        &mut self,
        index: Index<Image>,
        buffers: &Buffers,
        input: &mut Input,
    ) -> Option<Texture> {
        let image = buffers.root.get(index);
        let uri = image.and_then(|image| image.uri.as_deref());
        let file = uri.filter(|uri| !uri.starts_with("data:"));
        let name = file.map_or_else(|| format!("image {index}"), String::from);
        self.pictures.get(&name, None, || match (uri, image.and_then(|image| image.buffer_view)) {
            (Some(uri), _) => fetch(uri, input),
            (None, Some(view)) => {
                buffers.view(view).map(Cow::Borrowed).map_err(|_| "is truncated".into())
            }
            (None, None) => Err("is missing".into()),
        })
    }
}

/// The set of coordinates that a texture takes, and how it maps them.
fn coordinates(info: &Info) -> (u32, UvMap) {
    // glTF counts from the top of a picture.
    let upturn = UvMap::from_scale_angle_translation(Vec2::new(1.0, -1.0), 0.0, Vec2::Y);
    let Some(moved) = info.extensions.as_ref().and_then(|all| all.texture_transform.as_ref())
    else {
        return (info.tex_coord, upturn);
    };
    let map = UvMap::from_scale_angle_translation(
        moved.scale.0.into(),
        -moved.rotation.0,
        moved.offset.0.into(),
    );
    (moved.tex_coord.unwrap_or(info.tex_coord), upturn * map)
}
