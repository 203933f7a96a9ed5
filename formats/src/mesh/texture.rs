//! Pictures that are wrapped around a mesh.

use std::{
    fmt,
    sync::{Arc, LazyLock, OnceLock},
};

use glam::{Vec2, Vec3A};

use crate::{
    Fault, Rgb,
    palette::{encoded, linear},
};

/// Halving a side this often leaves one pixel of any picture.
const MAX_HALVINGS: usize = 32;
/// Fine enough that every sRGB value comes back from linear light unchanged.
const LIGHT_STEPS: usize = 1 << 14;

static LIGHTS: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|channel| linear(channel as u8) as f32));
static CHANNELS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    (0..=LIGHT_STEPS).map(|step| encoded(step as f32 / LIGHT_STEPS as f32).round() as u8).collect()
});

/// A colour as linear light, in which colours are multiplied and averaged.
#[inline]
pub(crate) fn to_light(color: Rgb) -> Vec3A {
    let lights = &*LIGHTS;
    color.map(|channel| lights[usize::from(channel)]).into()
}

/// Linear light as a colour.
#[inline]
pub(crate) fn from_light(light: Vec3A) -> Rgb {
    let channels = &*CHANNELS;
    let steps = light * LIGHT_STEPS as f32 + 0.5;
    steps.to_array().map(|step| channels[(step as usize).min(LIGHT_STEPS)])
}

/// Takes the texture coordinates of a vertex to its place in the picture.
pub(crate) type UvMap = glam::Affine2;

/// What a texture shows beyond its edges, along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Wrap {
    #[default]
    Repeat,
    Mirror,
    Clamp,
}

impl Wrap {
    #[inline]
    fn pixel(self, coordinate: f32, pixels: usize) -> usize {
        let share = match self {
            _ if (0.0..=1.0).contains(&coordinate) => coordinate,
            Self::Repeat => coordinate.rem_euclid(1.0),
            Self::Mirror => 1.0 - (coordinate.rem_euclid(2.0) - 1.0).abs(),
            Self::Clamp => coordinate,
        };
        ((share * pixels as f32) as usize).min(pixels - 1)
    }
}

/// A texture at one size.
pub(crate) struct Level {
    width: usize,
    height: usize,
    /// Rows from the top.
    pixels: Vec<Rgb>,
    /// Of each pixel, or of none if the picture is taken as opaque.
    opacities: Vec<u8>,
}

impl Level {
    /// The pixel at a point, where (0, 0) is the bottom left corner and (1, 1) the top right.
    #[inline]
    pub fn pixel(&self, uv: Vec2, wrap: [Wrap; 2]) -> usize {
        let row = self.height - 1 - wrap[1].pixel(uv.y, self.height);
        row * self.width + wrap[0].pixel(uv.x, self.width)
    }

    #[inline]
    pub fn light(&self, pixel: usize) -> Vec3A {
        to_light(self.pixels[pixel])
    }

    /// How much a pixel counts in a mean. The colour of a transparent one is arbitrary, and often
    /// black, so it counts for next to nothing.
    #[inline]
    pub fn weight(&self, pixel: usize) -> f32 {
        const FAINT: f32 = 1e-3;
        self.opacities.get(pixel).map_or(1.0, |&opacity| f32::from(opacity) + FAINT)
    }

    /// Red, green, blue and opacity as they are stored, from 0 to 1.
    #[inline]
    fn channels(&self, pixel: usize) -> [f32; 4] {
        let [r, g, b] = self.pixels[pixel];
        let opacity = self.opacities.get(pixel).copied().unwrap_or(u8::MAX);
        [r, g, b, opacity].map(|channel| f32::from(channel) / f32::from(u8::MAX))
    }

    fn halved(&self) -> Self {
        let [width, height] = [self.width, self.height].map(|side| side.div_ceil(2));
        let pixel =
            |x: usize, y: usize| y.min(self.height - 1) * self.width + x.min(self.width - 1);
        let four = |[x, y]: [usize; 2]| {
            [pixel(x, y), pixel(x + 1, y), pixel(x, y + 1), pixel(x + 1, y + 1)]
        };
        let places = (0..height).flat_map(|y| (0..width).map(move |x| [2 * x, 2 * y]));
        let color = |pixels: [usize; 4]| {
            let sum: Vec3A = pixels.iter().map(|&at| self.light(at) * self.weight(at)).sum();
            from_light(sum / pixels.iter().map(|&at| self.weight(at)).sum::<f32>())
        };
        let opacity = |pixels: [usize; 4]| {
            let sum: u16 = pixels.iter().map(|&at| u16::from(self.opacities[at])).sum();
            sum.div_ceil(4) as u8
        };
        let has_opacities = !self.opacities.is_empty();
        Self {
            width,
            height,
            pixels: places.clone().map(four).map(color).collect(),
            opacities: places.take_while(|_| has_opacities).map(four).map(opacity).collect(),
        }
    }
}

/// A texture, and how the coordinates of a vertex find their place in it.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    pub texture: Texture,
    pub wrap: [Wrap; 2],
    pub uv_map: UvMap,
}

impl Map {
    /// A texture that repeats, and takes its coordinates as they are.
    pub fn repeating(texture: Texture) -> Self {
        Self { texture, wrap: [Wrap::Repeat; 2], uv_map: UvMap::IDENTITY }
    }

    /// The colour at some coordinates.
    #[inline]
    pub fn light(&self, uv: Vec2) -> Vec3A {
        self.texture.0.full.light(self.pixel(uv))
    }

    /// Red, green, blue and opacity at some coordinates, for a picture that holds numbers.
    #[inline]
    pub fn channels(&self, uv: Vec2) -> [f32; 4] {
        self.texture.0.full.channels(self.pixel(uv))
    }

    #[inline]
    fn pixel(&self, uv: Vec2) -> usize {
        self.texture.0.full.pixel(self.uv_map.transform_point2(uv), self.wrap)
    }
}

struct Levels {
    full: Level,
    /// Half the size, a quarter and so on, each made when it is first needed.
    smaller: [OnceLock<Level>; MAX_HALVINGS],
}

/// A picture for a [`ColoredMesh`](crate::ColoredMesh). Its clones share their pixels.
#[derive(Clone)]
pub struct Texture(Arc<Levels>);

impl Texture {
    /// A picture of rows of `width` pixels, from the top.
    ///
    /// Fails unless the pixels are one or more whole rows.
    pub fn try_new(width: usize, pixels: Vec<Rgb>) -> Result<Self, Fault> {
        Self::with_opacities(width, pixels, Vec::new())
    }

    /// The same with an opacity for each pixel, or for none.
    pub(crate) fn with_opacities(
        width: usize,
        pixels: Vec<Rgb>,
        opacities: Vec<u8>,
    ) -> Result<Self, Fault> {
        if pixels.is_empty() || !pixels.len().is_multiple_of(width) {
            return Err(Fault::input(format!(
                "{} pixels are no rows of {width}; give the texture whole rows",
                pixels.len()
            )));
        }
        let full = Level { width, height: pixels.len() / width, pixels, opacities };
        Ok(Self(Arc::new(Levels { full, smaller: Default::default() })))
    }

    pub(crate) fn size(&self) -> Vec2 {
        Vec2::new(self.0.full.width as f32, self.0.full.height as f32)
    }

    /// Whether some pixel is not opaque.
    pub(crate) fn has_opacities(&self) -> bool {
        !self.0.full.opacities.is_empty()
    }

    /// About the mean of red, green, blue or opacity, from 0 to 1.
    pub(crate) fn mean_channel(&self, channel: usize) -> f32 {
        const SAMPLES: usize = 1009;
        let full = &self.0.full;
        let pixels = (0..SAMPLES).map(|sample| sample as u64 * full.pixels.len() as u64);
        let pixels = pixels.map(|place| (place / SAMPLES as u64) as usize);
        pixels.map(|pixel| full.channels(pixel)[channel]).sum::<f32>() / SAMPLES as f32
    }

    /// The picture with its sides halved this many times.
    pub(crate) fn level(&self, halvings: usize) -> &Level {
        let smaller = self.0.smaller.iter().take(halvings);
        smaller.fold(&self.0.full, |level, half| half.get_or_init(|| level.halved()))
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Texture({} × {})", self.0.full.width, self.0.full.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_channel_comes_back_from_linear_light() {
        assert!((0..=255).all(|value| from_light(to_light([value; 3])) == [value; 3]));
    }

    #[test]
    fn each_way_of_wrapping_finds_its_pixel() {
        let pixels = |wrap: Wrap| [-0.1, 0.3, 1.1].map(|coordinate| wrap.pixel(coordinate, 8));
        assert_eq!(pixels(Wrap::Repeat), [7, 2, 0]);
        assert_eq!(pixels(Wrap::Mirror), [0, 2, 7]);
        assert_eq!(Wrap::Clamp.pixel(1.6, 8), 7);
    }
}
