//! What a surface is beside its colour: cut out, glowing, glass or metal.

use glam::{Vec2, Vec3A};

use super::texture::Map;
use crate::{Material, MaterialKind};

/// Less linear light than this is the noise of a JPEG, and no glow.
const FAINTEST_GLOW: f32 = 0.01;
/// A surface that lets this share of the light through is glass.
const LEAST_TRANSPARENCY: f32 = 0.1;
/// A surface that is this much metal is metal.
const LEAST_METALNESS: f32 = 0.5;

/// The part of a pixel that holds a [`Share`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
}

/// A number from 0 to 1 that may vary over a surface: a factor times a channel of a picture.
#[derive(Clone, Debug)]
pub(crate) struct Share {
    pub factor: f32,
    pub map: Option<(Map, Channel)>,
}

impl Share {
    pub const fn even(factor: f32) -> Self {
        Self { factor, map: None }
    }

    /// `map` counts if there is one.
    pub fn new(factor: f32, map: Option<Map>, channel: Channel) -> Self {
        Self { factor: factor.clamp(0.0, 1.0), map: map.map(|map| (map, channel)) }
    }

    #[inline]
    fn at(&self, uv: Vec2) -> f32 {
        match &self.map {
            Some((map, channel)) => self.factor * map.channels(uv)[*channel as usize],
            None => self.factor,
        }
    }

    /// Over the whole of its picture.
    fn mean(&self) -> f32 {
        let of_map = |(map, channel): &(Map, Channel)| map.texture.mean_channel(*channel as usize);
        self.factor * self.map.as_ref().map_or(1.0, of_map)
    }
}

/// What the opacity of a surface means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Alpha {
    /// Where it is less than this there is no surface, and elsewhere the surface is opaque.
    Cutoff(f32),
    /// The surface lets light through, and where it is all but invisible there is none.
    Blend,
}

/// The light that a surface gives.
#[derive(Clone, Debug)]
pub(crate) struct Emission {
    /// Its colour in linear light, which the picture multiplies.
    pub color: Vec3A,
    pub map: Option<Map>,
    pub strength: f32,
}

/// A surface as physically based renderers describe it.
#[derive(Clone, Debug)]
pub(crate) struct Finish {
    pub opacity: Share,
    pub alpha: Alpha,
    pub transmission: Share,
    pub metalness: Share,
    pub roughness: Share,
    /// The index of refraction.
    pub refraction: f32,
    pub emission: Option<Emission>,
}

/// A point of a surface.
pub(crate) struct Appearance {
    /// Its colour in linear light.
    pub light: Vec3A,
    /// `None` for matt paint.
    pub kind: Option<MaterialKind>,
}

impl Finish {
    /// Opaque paint, with the index of refraction of glass.
    pub const PAINT: Self = Self {
        opacity: Share::even(1.0),
        alpha: Alpha::Blend,
        transmission: Share::even(0.0),
        metalness: Share::even(0.0),
        roughness: Share::even(0.1),
        refraction: 1.5,
        emission: None,
    };

    /// Whether it is opaque paint all over.
    pub fn is_paint(&self) -> bool {
        !self.may_be_cut_out() && self.materials().next().is_none()
    }

    /// Whether some of it may be no surface.
    pub fn may_be_cut_out(&self) -> bool {
        self.opacity.map.is_some() || !self.is_there(Vec2::ZERO)
    }

    /// Whether it has a picture, and so needs texture coordinates.
    pub fn varies(&self) -> bool {
        let shares = [&self.opacity, &self.transmission, &self.metalness];
        shares.iter().any(|share| share.map.is_some())
            || self.emission.as_ref().is_some_and(|emission| emission.map.is_some())
    }

    /// Whether there is a surface at a place of the texture.
    #[inline]
    pub fn is_there(&self, uv: Vec2) -> bool {
        /// Lossy pictures leave a little opacity where they should have none.
        const INVISIBLE: f32 = 0.04;
        let least = match self.alpha {
            Alpha::Cutoff(cutoff) => cutoff,
            Alpha::Blend => INVISIBLE,
        };
        self.opacity.at(uv) >= least
    }

    /// The surface at a place of the texture, if there is any. `light` is its base colour there.
    /// A voxel has one colour, so a glow has the brighter of that and its own.
    pub fn at(&self, uv: Vec2, light: Vec3A) -> Option<Appearance> {
        if !self.is_there(uv) {
            return None;
        }
        if let Some(Emission { color, map, strength }) = &self.emission {
            let emitted = *color * map.as_ref().map_or(Vec3A::ONE, |map| map.light(uv));
            let brightness = emitted.max_element() * strength;
            if brightness >= FAINTEST_GLOW {
                let light = if brightness >= light.max_element() { emitted } else { light };
                return Some(Appearance { light, kind: Some(MaterialKind::Glow) });
            }
        }
        let transparency = self.transparency(self.transmission.at(uv), self.opacity.at(uv));
        let kind = if transparency >= LEAST_TRANSPARENCY {
            Some(MaterialKind::Glass)
        } else {
            (self.metalness.at(uv) >= LEAST_METALNESS).then_some(MaterialKind::Metal)
        };
        Some(Appearance { light, kind })
    }

    fn transparency(&self, transmission: f32, opacity: f32) -> f32 {
        match self.alpha {
            Alpha::Blend => transmission.max(1.0 - opacity),
            Alpha::Cutoff(_) => transmission,
        }
    }

    /// One material for each kind that some point of it may be.
    pub fn materials(&self) -> impl Iterator<Item = Material> {
        /// It stands for all the opacities of a picture that lie between none and full.
        const HALF_CLEAR: f32 = 0.5;
        let shiny = |kind| {
            Material::new(kind)
                .with_roughness(self.roughness.mean())
                .with_refraction(self.refraction)
        };
        let glow = self.emission.as_ref().map(|it| it.color.max_element() * it.strength);
        let glow = glow.filter(|&glow| glow >= FAINTEST_GLOW);
        let glow = glow.map(|glow| Material::new(MaterialKind::Glow).with_glow(glow));

        let of_picture = if self.opacity.map.is_some() { HALF_CLEAR } else { 1.0 };
        let opacity = self.opacity.factor * of_picture;
        let transparency = self.transparency(self.transmission.factor, opacity);
        let glass = (transparency >= LEAST_TRANSPARENCY)
            .then(|| shiny(MaterialKind::Glass).with_transparency(transparency));

        let metal = (self.metalness.factor >= LEAST_METALNESS)
            .then(|| shiny(MaterialKind::Metal).with_metalness(self.metalness.factor));
        [glow, glass, metal].into_iter().flatten()
    }
}
