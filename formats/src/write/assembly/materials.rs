//! The materials of a mesh file: one for all matt paint, and one for each other finish in use.

use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, option};

use crate::{Label, Material, MaterialKind, Palette, Rgb, Texturing};

const MATT_ROUGHNESS: f32 = 0.8;
const GLAZE_ROUGHNESS: f32 = 0.3;
/// Each is drawn on its own, so more than this are slow in any engine.
const MAX_MATERIALS: usize = 256;
const WHITE: Rgb = [u8::MAX; 3];
/// Transparencies are told apart in this many steps, since each step costs a pass over the voxels.
const CLEARNESS_STEPS: f32 = 8.0;

/// Its colour is that of the vertices or of the texture.
pub(crate) struct MeshMaterial {
    /// No other has it.
    pub name: String,
    /// Whether it is plain paint, with the numbers that every such file has.
    pub is_paint: bool,
    pub roughness: f32,
    pub metalness: f32,
    pub transparency: f32,
    pub refraction: f32,
    /// The strength of its light, or 0.
    pub glow: f32,
    /// The colour of that light. A texture tints it, and vertex colours do not.
    pub glow_color: Rgb,
}

impl MeshMaterial {
    fn paint(is_smooth: bool) -> Self {
        let (name, roughness) =
            if is_smooth { ("glaze", GLAZE_ROUGHNESS) } else { ("voxels", MATT_ROUGHNESS) };
        Self {
            name: name.into(),
            is_paint: true,
            roughness,
            metalness: 0.0,
            transparency: 0.0,
            refraction: 1.0,
            glow: 0.0,
            glow_color: WHITE,
        }
    }

    /// A program may have given the material any numbers, and a file takes only those in range.
    fn of(material: Material, glow_color: Rgb) -> Self {
        const MAX_REFRACTION: f32 = 10.0;
        const MAX_GLOW: f32 = 1e6;
        let within = |number: f32, least, most| match number.is_nan() {
            true => least,
            false => number.clamp(least, most),
        };
        // Neither has a roughness of its own.
        let is_matt = matches!(material.kind, MaterialKind::Glow | MaterialKind::Medium);
        let glow = if glow_color == [0; 3] { 0.0 } else { within(material.glow, 0.0, MAX_GLOW) };
        Self {
            name: material.kind.name().into(),
            is_paint: false,
            roughness: if is_matt { MATT_ROUGHNESS } else { within(material.roughness, 0.0, 1.0) },
            metalness: within(material.metalness, 0.0, 1.0),
            transparency: within(material.transparency, 0.0, 1.0),
            refraction: within(material.refraction, 1.0, MAX_REFRACTION),
            glow,
            glow_color: if glow > 0.0 { glow_color } else { WHITE },
        }
    }

    /// Equal for two that are the same.
    fn key(&self) -> (String, [u32; 5], Rgb) {
        let numbers =
            [self.roughness, self.metalness, self.transparency, self.refraction, self.glow];
        (self.name.clone(), numbers.map(f32::to_bits), self.glow_color)
    }

    /// 0 if it is opaque, and more the clearer it is.
    pub(super) fn clearness(&self) -> u8 {
        (self.transparency * CLEARNESS_STEPS).ceil() as u8
    }
}

pub(super) struct Materials {
    /// There is at least one.
    pub list: Vec<MeshMaterial>,
    /// For each label, its place in the list. It is empty if all are paint.
    places: Vec<u32>,
    pub warnings: Vec<Message>,
}

impl Materials {
    /// `in_use` may be empty if the palette has no materials.
    pub fn new(palette: &Palette, in_use: &[Label], texture: Texturing, is_smooth: bool) -> Self {
        if in_use.iter().all(|&label| palette.material(label).is_none()) {
            let list = vec![MeshMaterial::paint(is_smooth)];
            return Self { list, places: Vec::new(), warnings: Vec::new() };
        }
        let with_levels = |levels| {
            let material_of = |label| {
                let color = match texture {
                    Texturing::None => rounded(palette.color(label), levels),
                    _ => WHITE,
                };
                let material = palette.material(label);
                material.map_or(MeshMaterial::paint(is_smooth), |it| MeshMaterial::of(it, color))
            };
            Self::listing(palette, in_use, material_of)
        };
        let mut materials = with_levels(u8::MAX);
        if materials.list.len() > MAX_MATERIALS && texture == Texturing::None {
            /// 216 colours in all.
            const FEW_LEVELS: u8 = 5;
            materials = with_levels(FEW_LEVELS);
            materials.warnings.push(message![
                "each colour that glows needs a material, so those colours were rounded; ",
                option("texture"),
                " keeps them",
            ]);
        }
        let is_fog = |&label: &Label| {
            palette.material(label).is_some_and(|it| it.kind == MaterialKind::Medium)
        };
        if in_use.iter().any(is_fog) {
            let warning =
                "a mesh holds no fog or cloud, so the material named medium is matt paint";
            materials.warnings.push(warning.into());
        }
        materials
    }

    fn listing(
        palette: &Palette,
        in_use: &[Label],
        material_of: impl Fn(Label) -> MeshMaterial,
    ) -> Self {
        let mut list = Vec::new();
        let mut places = vec![0; palette.len() + 1];
        let mut known = FxHashMap::default();
        let mut namesakes = FxHashMap::<String, u32>::default();
        for &label in in_use {
            let mut material = material_of(label);
            places[label as usize] = *known.entry(material.key()).or_insert_with(|| {
                let count = namesakes.entry(material.name.clone()).or_default();
                *count += 1;
                if *count > 1 {
                    material.name += &format!("-{count}");
                }
                list.push(material);
                list.len() as u32 - 1
            });
        }
        Self { list, places, warnings: Vec::new() }
    }

    /// The place in the list of the material of a label.
    #[inline]
    pub fn place_of(&self, label: Label) -> u32 {
        self.places.get(label as usize).copied().unwrap_or(0)
    }

    /// The labels that it knows, from 0. There are none if all are paint.
    pub fn labels(&self) -> usize {
        self.places.len()
    }
}

/// The nearest colour whose channels each take one of `levels` steps above 0.
fn rounded(color: Rgb, levels: u8) -> Rgb {
    let step = f32::from(u8::MAX) / f32::from(levels);
    color.map(|channel| ((f32::from(channel) / step).round() * step) as u8)
}
