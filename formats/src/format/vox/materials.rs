//! The material of a colour index: a MATL chunk, or MATT in old files.

use byteorder::{LittleEndian, ReadBytesExt};

use super::encode::{self, Fields};
use crate::{Material, MaterialKind, scene::Attributes};

const TYPES: [(&str, MaterialKind); 5] = [
    ("_metal", MaterialKind::Metal),
    ("_glass", MaterialKind::Glass),
    ("_emit", MaterialKind::Glow),
    ("_blend", MaterialKind::Blend),
    ("_media", MaterialKind::Medium),
];
/// MATT numbers the first three types from 1.
const OLD_TYPES: usize = 3;
/// Far more than a material takes. A larger chunk is kept, and not parsed.
const MAX_CHUNK_BYTES: usize = 4096;
/// The greatest power of a glow that MagicaVoxel offers.
const MAX_FLUX: f32 = 4.0;

/// The numbers of a material. Each counts only under a type that uses it.
#[derive(Default)]
struct Numbers {
    /// Older versions have this in place of the number that a type is named for.
    weight: Option<f32>,
    roughness: Option<f32>,
    metalness: Option<f32>,
    transparency: Option<f32>,
    refraction: Option<f32>,
    emission: Option<f32>,
    flux: Option<f32>,
}

impl Numbers {
    fn material(&self, kind: MaterialKind) -> Material {
        use MaterialKind::{Blend, Glass, Glow, Metal};
        let finite = |number: Option<f32>| number.filter(|number| number.is_finite());
        let share = |number| finite(number).map(|number| number.clamp(0.0, 1.0));
        let amount = |number: Option<f32>, of: MaterialKind| {
            share(number.or(self.weight.filter(|_| kind == of))).unwrap_or(0.0)
        };
        let mut material = Material::new(kind);
        if matches!(kind, Metal | Glass | Blend) {
            material.roughness = share(self.roughness).unwrap_or(material.roughness);
            material.refraction = finite(self.refraction).unwrap_or(material.refraction);
        }
        if matches!(kind, Metal | Blend) {
            material.metalness = amount(self.metalness, Metal);
        }
        if matches!(kind, Glass | Blend) {
            material.transparency = amount(self.transparency, Glass);
        }
        if kind == Glow {
            let flux = finite(self.flux).unwrap_or(0.0).clamp(0.0, MAX_FLUX);
            material.glow = amount(self.emission, Glow) * strength(flux);
        }
        material
    }
}

/// The glow of a full emission at this power.
fn strength(flux: f32) -> f32 {
    libm::exp2f(flux + 1.0)
}

/// The colour index and the material of a whole chunk, if that holds more than matt paint.
pub(super) fn parse(chunk: &[u8]) -> Option<(u32, Material)> {
    if let Some(content) = encode::content_of(chunk, b"MATT") {
        return parse_old(content);
    }
    encode::content_of(chunk, b"MATL").filter(|_| chunk.len() <= MAX_CHUNK_BYTES)?;
    let found = encode::parse_alone(chunk)?.materials.pop()?;
    let (_, kind) = TYPES.into_iter().find(|&(name, _)| Some(name) == found.material_type())?;
    // dot_vox's `ri` gives the field `_ior` by mistake.
    let whole_refraction = found.properties.get("_ri").and_then(|text| text.parse().ok());
    let numbers = Numbers {
        weight: found.weight(),
        roughness: found.roughness(),
        metalness: found.metalness(),
        transparency: found.transparency().or(found.opacity()),
        refraction: whole_refraction.or(found.refractive_index().map(|excess| excess + 1.0)),
        emission: found.emission(),
        flux: found.radiant_flux(),
    };
    Some((found.id, numbers.material(kind)))
}

/// The colour index of a whole chunk, if that is one of a material.
pub(super) fn index_of(chunk: &[u8]) -> Option<u32> {
    let mut content = [b"MATL", b"MATT"].iter().find_map(|id| encode::content_of(chunk, id))?;
    content.read_u32::<LittleEndian>().ok()
}

/// The index, the type, the weight, a bit for each further number, and those numbers.
fn parse_old(mut content: &[u8]) -> Option<(u32, Material)> {
    const ROUGHNESS_BIT: usize = 1;
    const REFRACTION_BIT: usize = 3;
    const POWER_BIT: usize = 5;
    let index = content.read_u32::<LittleEndian>().ok()?;
    let kind = content.read_u32::<LittleEndian>().ok()?.checked_sub(1)?;
    let &(_, kind) = TYPES[..OLD_TYPES].get(kind as usize)?;
    let weight = content.read_f32::<LittleEndian>().ok();
    let bits = content.read_u32::<LittleEndian>().ok()?;
    let further: [_; POWER_BIT + 1] = std::array::from_fn(|bit| {
        (bits >> bit & 1 == 1).then(|| content.read_f32::<LittleEndian>().ok()).flatten()
    });
    let numbers = Numbers {
        weight,
        roughness: further[ROUGHNESS_BIT],
        refraction: further[REFRACTION_BIT].map(|excess| excess + 1.0),
        flux: further[POWER_BIT],
        ..Numbers::default()
    };
    Some((index, numbers.material(kind)))
}

/// The MATL chunk of a colour index.
pub(super) fn chunk(index: u32, material: Material) -> Vec<u8> {
    let mut flux = 0.0;
    while flux < MAX_FLUX && strength(flux) < material.glow {
        flux += 1.0;
    }
    let numbers = [
        ("_rough", material.roughness),
        ("_metal", material.metalness),
        ("_trans", material.transparency),
        ("_alpha", material.transparency),
        ("_ri", material.refraction),
        ("_ior", material.refraction - 1.0),
        ("_emit", (material.glow / strength(flux)).min(1.0)),
        ("_flux", flux),
    ];
    let kind = TYPES.iter().find(|&&(_, kind)| kind == material.kind).map(|&(name, _)| name);
    let add = |all: Attributes, (key, number): (_, f32)| all.with(key, Some(&number.to_string()));
    let attributes = numbers.into_iter().fold(Attributes::default().with("_type", kind), add);
    Fields::default().id(index).bytes(attributes.bytes()).chunk(b"MATL")
}
