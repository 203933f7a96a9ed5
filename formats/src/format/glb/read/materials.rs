//! The colour and the finish of a glTF primitive.

use glam::Vec3A;
use gltf_json::{
    Index,
    material::AlphaMode,
    mesh::{Primitive, Semantic},
    texture::Info,
    validation::Checked::Valid,
};
use rustc_hash::FxHashMap;

use super::{buffers::Buffers, get, textures};
use crate::{
    Fault,
    mesh::{
        Material,
        finish::{Alpha, Channel, Emission, Finish, Share},
        texture::Map,
    },
    read::{
        Input,
        mesh::pictures::{Pictures, Transparent},
    },
};

/// glTF takes a material that says nothing of metal for bare metal. Many programs mean paint by
/// that, and leave it about this rough, which looks the same.
const MATT: f32 = 0.9;
/// What `MASK` means if it gives no cutoff.
const USUAL_CUTOFF: f32 = 0.5;

/// How a primitive is coloured.
#[derive(Clone)]
pub(super) struct Surface {
    pub material: Material,
    /// Which of its sets of texture coordinates its pictures take.
    pub uv_set: u32,
    /// Whether the opacity of its vertices would count.
    pub has_alpha: bool,
}

#[derive(Default)]
pub(super) struct Materials {
    pub pictures: Pictures,
    /// By material, and by whether the primitive has the coordinates that it takes.
    known: FxHashMap<(Index<gltf_json::Material>, bool), Surface>,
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
            return Ok(Surface { material, uv_set: 0, has_alpha: false });
        };
        let source = Source::of(get(buffers.root, index)?);
        let uv_set = source.pictures().next().map_or(0, textures::uv_set);
        let has_uvs = has(Semantic::TexCoords(uv_set));
        if let Some(known) = self.known.get(&(index, has_uvs)) {
            return Ok(known.clone());
        }
        let pictures = &mut self.pictures;
        let material = source.material(&mut |info, transparent| match info {
            None => Ok(None),
            Some(info) if has_uvs && textures::uv_set(info) == uv_set => {
                textures::map(info, transparent, buffers, pictures, input)
            }
            Some(_) => {
                input.warn_once(
                    "a texture was left out, because its mesh lacks its coordinates or its \
                     material takes two sets of them; bake each material onto one UV map",
                );
                Ok(None)
            }
        })?;
        let surface = Surface { material, uv_set, has_alpha: source.alpha.is_some() };
        Ok(self.known.entry((index, has_uvs)).or_insert(surface).clone())
    }
}

/// Finds the picture of a texture, if there is one.
type Loader<'a> = &'a mut dyn FnMut(Option<&Info>, Transparent) -> Result<Option<Map>, Fault>;

/// A number and the texture that multiplies it.
#[derive(Clone, Copy, Default)]
struct Mapped<'a> {
    factor: f32,
    texture: Option<&'a Info>,
}

/// What the document says of a material, with its extensions. A texture that cannot matter is
/// left out, so that it need not be decoded.
struct Source<'a> {
    /// Red, green, blue and opacity, in linear light.
    color: [f32; 4],
    color_texture: Option<&'a Info>,
    /// `None` for an opaque one.
    alpha: Option<Alpha>,
    emission: Vec3A,
    /// The strength of the emission, and its texture.
    glow: Mapped<'a>,
    metalness: Mapped<'a>,
    roughness: f32,
    transmission: Mapped<'a>,
    refraction: f32,
}

impl<'a> Mapped<'a> {
    fn new(factor: f32, texture: &'a Option<Info>) -> Self {
        Self { factor, texture: texture.as_ref().filter(|_| factor > 0.0) }
    }
}

impl<'a> Source<'a> {
    fn of(material: &'a gltf_json::Material) -> Self {
        let usual = &material.pbr_metallic_roughness;
        let more = material.extensions.as_ref();
        let older = more.and_then(|more| more.pbr_specular_glossiness.as_ref());
        let (color, color_texture) = match older {
            Some(older) => (older.diffuse_factor.0, &older.diffuse_texture),
            None => (usual.base_color_factor.0, &usual.base_color_texture),
        };
        let alpha = match material.alpha_mode {
            Valid(AlphaMode::Blend) => Some(Alpha::Blend),
            Valid(AlphaMode::Mask) => {
                Some(Alpha::Cutoff(material.alpha_cutoff.map_or(USUAL_CUTOFF, |cutoff| cutoff.0)))
            }
            _ => None,
        };

        let emission = Vec3A::from(material.emissive_factor.0).clamp(Vec3A::ZERO, Vec3A::ONE);
        let strength = more.and_then(|more| more.emissive_strength.as_ref());
        let strength = strength.map_or(1.0, |strength| strength.emissive_strength.0.min(f32::MAX));
        let strength = if emission == Vec3A::ZERO { 0.0 } else { strength };

        let roughness = usual.roughness_factor.0;
        let metalness = Mapped::new(usual.metallic_factor.0, &usual.metallic_roughness_texture);
        let is_matt = metalness.texture.is_none() && metalness.factor == 1.0 && roughness >= MATT;
        let transmission = more.and_then(|more| more.transmission.as_ref());
        let refraction = more.and_then(|more| more.ior.as_ref()).map(|it| it.ior.0);
        Self {
            color,
            color_texture: color_texture.as_ref(),
            alpha,
            emission,
            glow: Mapped::new(strength, &material.emissive_texture),
            metalness: if is_matt || older.is_some() { Mapped::default() } else { metalness },
            roughness,
            transmission: transmission.map_or_else(Mapped::default, |glass| {
                Mapped::new(glass.transmission_factor.0, &glass.transmission_texture)
            }),
            refraction: refraction.filter(|it| it.is_finite()).unwrap_or(Finish::PAINT.refraction),
        }
    }

    /// The most important first.
    fn pictures(&self) -> impl Iterator<Item = &'a Info> {
        [self.color_texture, self.glow.texture, self.metalness.texture, self.transmission.texture]
            .into_iter()
            .flatten()
    }

    fn material(&self, load: Loader) -> Result<Material, Fault> {
        let [r, g, b, opacity] = self.color;
        let transparent =
            if self.alpha.is_some() { Transparent::Kept } else { Transparent::Opaque };
        let color_map = load(self.color_texture, transparent)?;
        let opacity_map = color_map.clone().filter(|map| map.texture.has_opacities());
        let opacity = if self.alpha.is_some() { opacity } else { 1.0 };

        // Where its picture is lost, a finish would cover far more than it should.
        let mut load_or_drop = |Mapped { factor, texture }| {
            let map = load(texture, Transparent::Opaque)?;
            Ok::<_, Fault>((if texture.is_some() && map.is_none() { 0.0 } else { factor }, map))
        };
        let (strength, glow_map) = load_or_drop(self.glow)?;
        let (metalness, metal_map) = load_or_drop(self.metalness)?;
        let (transmission, glass_map) = load_or_drop(self.transmission)?;
        let emission = Emission { color: self.emission, map: glow_map, strength };
        let finish = Finish {
            opacity: Share::new(opacity, opacity_map, Channel::Alpha),
            alpha: self.alpha.unwrap_or(Alpha::Blend),
            transmission: Share::new(transmission, glass_map, Channel::Red),
            roughness: Share::new(self.roughness, metal_map.clone(), Channel::Green),
            metalness: Share::new(metalness, metal_map, Channel::Blue),
            refraction: self.refraction,
            emission: (strength > 0.0).then_some(emission),
        };
        let color = Vec3A::new(r, g, b).clamp(Vec3A::ZERO, Vec3A::ONE);
        Ok(Material { color, map: color_map, finish: None }.with_finish(finish))
    }
}
