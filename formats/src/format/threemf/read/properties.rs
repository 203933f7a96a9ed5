//! The colours and textures of a 3MF model. A corner of a triangle names a group and a place in it.

use glam::Vec3A;
use rustc_hash::FxHashMap;

use super::{
    archive::Archive,
    elements::{Element, list, required},
    unsound,
};
use crate::{
    Fault, Rgb,
    memory::grow,
    mesh::{
        Look, Material,
        texture::{Map, Wrap, from_light, to_light},
    },
    read::mesh::pictures::{Pictures, Transparent},
};

/// Programs use two or three, and each costs time at every corner.
const MAX_LAYERS: usize = 16;
/// Printers mix a handful of materials, and each costs time in every mixture.
const MAX_MIXED: usize = 256;

/// What a whole triangle has, beside the looks of its corners.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Base {
    Unpainted,
    /// Only its corners have colours.
    White,
    /// A picture, with the colour that shows through it.
    Texture {
        id: u32,
        background: Option<Rgb>,
    },
}

/// A colour, and how opaque it is from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Color {
    pub rgb: Rgb,
    alpha: f32,
}

enum Group {
    /// Base materials or a colour group.
    Colors(Vec<Color>),
    /// Mixtures of some base materials, which become colours as they are read.
    Mixtures {
        of: Vec<Color>,
        mixed: Vec<Color>,
    },
    Coordinates {
        texture: u32,
        uvs: Vec<[f32; 2]>,
    },
    /// Other groups, one over another. Each entry has a place in each of them.
    Layers {
        layers: Vec<Coat>,
        entries: Vec<Vec<u32>>,
    },
}

#[derive(Clone, Copy)]
struct Coat {
    group: u32,
    /// Whether it multiplies what is under it, or else covers it as far as it is opaque.
    multiplies: bool,
}

struct Picture {
    part: String,
    wrap: [Wrap; 2],
}

#[derive(Default)]
pub(super) struct Properties {
    groups: FxHashMap<u32, Group>,
    /// The group that is being read.
    current: u32,
    pictures: FxHashMap<u32, Picture>,
}

impl Properties {
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Takes in an element if it is about colours.
    pub fn add(&mut self, element: &Element) -> Result<(), Fault> {
        let group = match element.name() {
            "basematerials" | "colorgroup" => Group::Colors(Vec::new()),
            "texture2dgroup" => {
                let [texture] = element.attributes(["texid"])?;
                Group::Coordinates { texture: required("texid", &texture)?, uvs: Vec::new() }
            }
            "compositematerials" => {
                let [group, places] = element.attributes(["matid", "matindices"])?;
                let group = required("matid", &group)?;
                let places = list("matindices", &places)?.into_iter().take(MAX_MIXED);
                Group::Mixtures {
                    of: places.filter_map(|place| self.color(group, place)).collect(),
                    mixed: Vec::new(),
                }
            }
            "multiproperties" => {
                let [groups, methods] = element.attributes(["pids", "blendmethods"])?;
                let methods = ["mix"]
                    .into_iter()
                    .chain(methods.as_deref().unwrap_or_default().split_whitespace());
                let groups = list("pids", &groups)?.into_iter().take(MAX_LAYERS);
                let layer = |(group, method)| Coat { group, multiplies: method == "multiply" };
                let layers =
                    groups.zip(methods.chain(std::iter::repeat("mix"))).map(layer).collect();
                Group::Layers { layers, entries: Vec::new() }
            }
            "texture2d" => return self.add_picture(element),
            _ => return self.add_entry(element),
        };
        self.current = required("id", &element.attributes(["id"])?[0])?;
        self.groups.insert(self.current, group);
        Ok(())
    }

    fn add_picture(&mut self, element: &Element) -> Result<(), Fault> {
        let [id, part, u, v] = element.attributes(["id", "path", "tilestyleu", "tilestylev"])?;
        let wrap = [u, v].map(|style| match style.as_deref() {
            Some("mirror") => Wrap::Mirror,
            Some("clamp" | "none") => Wrap::Clamp,
            _ => Wrap::Repeat,
        });
        self.pictures
            .insert(required("id", &id)?, Picture { part: required("path", &part)?, wrap });
        Ok(())
    }

    fn add_entry(&mut self, element: &Element) -> Result<(), Fault> {
        fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), Fault> {
            grow(list, 1).map(|()| list.push(item))
        }
        match (element.name(), self.groups.get_mut(&self.current)) {
            ("base" | "color", Some(Group::Colors(colors))) => {
                let [shown, own] = element.attributes(["displaycolor", "color"])?;
                push(colors, parse_color(&shown.or(own).unwrap_or_default())?)
            }
            ("tex2coord", Some(Group::Coordinates { uvs, .. })) => {
                let [u, v] = element.attributes(["u", "v"])?;
                push(uvs, [required("u", &u)?, required("v", &v)?])
            }
            ("composite", Some(Group::Mixtures { of, mixed })) => {
                let shares = list("values", &element.attributes(["values"])?[0])?;
                push(mixed, mix(of, shares))
            }
            ("multi", Some(Group::Layers { entries, .. })) => {
                push(entries, list("pindices", &element.attributes(["pindices"])?[0])?)
            }
            _ => Ok(()),
        }
    }

    fn color(&self, group: u32, place: u32) -> Option<Color> {
        match self.groups.get(&group)? {
            Group::Colors(colors) | Group::Mixtures { mixed: colors, .. } => {
                colors.get(place as usize).copied()
            }
            _ => None,
        }
    }

    /// The look of a corner, and the base that it asks of its triangle. Of several textures, the
    /// topmost counts.
    fn resolve(&self, group: u32, place: u32) -> (Look, Base) {
        let (layers, places) = match self.groups.get(&group) {
            Some(Group::Layers { layers, entries }) => {
                (&layers[..], entries.get(place as usize).map_or(&[][..], Vec::as_slice))
            }
            _ => (&[Coat { group, multiplies: false }][..], &[place][..]),
        };
        let mut look = Look::PLAIN;
        let mut base = Base::Unpainted;
        for (number, layer) in layers.iter().enumerate() {
            let place = places.get(number).copied().unwrap_or(0);
            if let Some(Group::Coordinates { texture, uvs }) = self.groups.get(&layer.group) {
                let covers = base == Base::White && !layer.multiplies;
                base = Base::Texture { id: *texture, background: covers.then_some(look.tint) };
                look.uv = uvs.get(place as usize).copied().unwrap_or_default();
                look.tint = if layer.multiplies { look.tint } else { Look::PLAIN.tint };
            } else if let Some(Color { rgb, alpha }) = self.color(layer.group, place) {
                let [under, over] = [look.tint, rgb].map(to_light);
                let is_first = base == Base::Unpainted;
                look.tint = match layer.multiplies {
                    _ if is_first => rgb,
                    true => from_light(under * over),
                    false => from_light(under.lerp(over, alpha)),
                };
                if is_first || (!layer.multiplies && alpha == 1.0) {
                    base = Base::White;
                }
            }
        }
        (look, base)
    }

    pub fn look(&self, group: u32, place: u32) -> Look {
        self.resolve(group, place).0
    }

    pub fn base(&self, group: u32, place: u32) -> Base {
        self.resolve(group, place).1
    }

    pub fn material(&self, base: Base, archive: &mut Archive, pictures: &mut Pictures) -> Material {
        match base {
            Base::Unpainted => Material::unpainted(),
            Base::White => Material::WHITE,
            Base::Texture { id, background } => {
                let material = self.pictures.get(&id).and_then(|Picture { part, wrap }| {
                    let load = || archive.bytes(part).map_err(|_| "is missing or damaged".into());
                    let transparent = background.map_or(Transparent::Opaque, Transparent::Over);
                    let map = Map {
                        wrap: *wrap,
                        ..Map::repeating(pictures.get(part, transparent, load)?)
                    };
                    Some(Material { map: Some(map), ..Material::WHITE })
                });
                material.unwrap_or_else(Material::unpainted)
            }
        }
    }
}

/// The colour of a mixture. A share that is missing is 0, and if all are 0 they are equal.
fn mix(colors: &[Color], mut shares: Vec<f32>) -> Color {
    shares.resize(colors.len(), 0.0);
    if shares.iter().all(|&share| share == 0.0) {
        shares.fill(1.0);
    }
    let lights = colors.iter().zip(&shares).map(|(color, share)| to_light(color.rgb) * share);
    Color { rgb: from_light(lights.sum::<Vec3A>() / shares.iter().sum::<f32>()), alpha: 1.0 }
}

/// `#RRGGBB` or `#RRGGBBAA`.
pub(super) fn parse_color(text: &str) -> Result<Color, Fault> {
    let digits = text.trim().strip_prefix('#').filter(|digits| matches!(digits.len(), 6 | 8));
    let channel = |at: usize| u8::from_str_radix(digits?.get(2 * at..2 * at + 2)?, 16).ok();
    let [Some(r), Some(g), Some(b), alpha] = [0, 1, 2, 3].map(channel) else {
        return Err(unsound("color", text));
    };
    Ok(Color { rgb: [r, g, b], alpha: f32::from(alpha.unwrap_or(u8::MAX)) / 255.0 })
}
