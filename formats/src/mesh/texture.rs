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
}

impl Level {
    /// The pixel at a point, where (0, 0) is the bottom left corner and (1, 1) the top right.
    #[inline]
    pub fn light(&self, uv: Vec2, wrap: [Wrap; 2]) -> Vec3A {
        let row = self.height - 1 - wrap[1].pixel(uv.y, self.height);
        to_light(self.pixels[row * self.width + wrap[0].pixel(uv.x, self.width)])
    }

    fn halved(&self) -> Self {
        let [width, height] = [self.width, self.height].map(|side| side.div_ceil(2));
        let light = |x: usize, y: usize| {
            to_light(self.pixels[y.min(self.height - 1) * self.width + x.min(self.width - 1)])
        };
        let mean =
            |x, y| (light(x, y) + light(x + 1, y) + light(x, y + 1) + light(x + 1, y + 1)) / 4.0;
        let places = (0..height).flat_map(|y| (0..width).map(move |x| [x, y]));
        Self {
            width,
            height,
            pixels: places.map(|[x, y]| from_light(mean(2 * x, 2 * y))).collect(),
        }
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
        if pixels.is_empty() || !pixels.len().is_multiple_of(width) {
            return Err(Fault::input(format!(
                "{} pixels are no rows of {width}; give the texture whole rows",
                pixels.len()
            )));
        }
        let full = Level { width, height: pixels.len() / width, pixels };
        Ok(Self(Arc::new(Levels { full, smaller: Default::default() })))
    }

    pub(crate) fn size(&self) -> Vec2 {
        Vec2::new(self.0.full.width as f32, self.0.full.height as f32)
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
