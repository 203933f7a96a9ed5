//! Pictures of volumes and of meshes, drawn on the processor.
//!
//! Both take several samples for each pixel. What each sample sees is found first, and only that
//! is coloured and lit. No result depends on the order in which threads draw.

mod camera;
mod legend;
pub(crate) mod smooth;
pub(crate) mod voxels;

use std::io;

use voxlathe_text::message::{Message, message, option};

use crate::{Background, Options, Rgb, cuboid::Cuboid, memory};
use camera::{Axes, Outline};

/// Samples along each side of a pixel.
const SUPERSAMPLING: usize = 2;
const SAMPLES_PER_PIXEL: usize = SUPERSAMPLING * SUPERSAMPLING;
/// Turning by this many radians from each point to the next spreads any number of points evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// Red, green, blue and opacity. The colour is not multiplied by the opacity.
type Pixel = [u8; 4];

/// Pixels, row by row from the top.
pub(crate) struct Picture {
    pub pixels: Vec<Pixel>,
    width: usize,
    /// The rows above the legend.
    view_height: usize,
    /// The colour around the model, unless that is transparent.
    ground: Option<Rgb>,
}

impl Picture {
    /// It keeps rows for a legend if it `has_legend`, and the options allow one.
    fn blank(options: &Options, has_legend: bool) -> io::Result<Self> {
        let [width, height] = options.image_size.map(|side| side as usize);
        let footer = if has_legend { legend::height(options) } else { 0 };
        let ground = match options.background {
            Background::Color(color) => Some(color),
            Background::Transparent => None,
        };
        let blank = ground.map_or([0; 4], |[r, g, b]| [r, g, b, u8::MAX]);
        let pixels = memory::filled(width * height, || blank)?;
        Ok(Self { pixels, width, view_height: height - footer, ground })
    }

    /// The width and height of the view, in samples.
    fn samples(&self) -> [usize; 2] {
        [self.width, self.view_height].map(|side| side * SUPERSAMPLING)
    }

    /// The rows of the view, each with its number.
    fn rows(&mut self) -> impl Iterator<Item = (usize, &mut [Pixel])> + Send {
        self.pixels.chunks_mut(self.width).take(self.view_height).enumerate()
    }

    fn footer(&mut self) -> &mut [Pixel] {
        &mut self.pixels[self.width * self.view_height..]
    }
}

/// A pixel of this colour, of whose samples `covered` see something.
#[inline]
fn pixel([r, g, b]: Rgb, covered: usize) -> Pixel {
    [r, g, b, (covered * usize::from(u8::MAX)).div_ceil(SAMPLES_PER_PIXEL) as u8]
}

/// The colour in which a model is drawn. On a white ground a pale colour is dimmed, since its
/// brightest faces would vanish there.
#[inline]
fn standing_out(color: Rgb, ground: Option<Rgb>) -> Rgb {
    /// A colour is pale if every channel is above this.
    const PALE: u8 = 200;
    /// A ground is white if every channel is above this.
    const WHITE: u8 = 235;
    /// How much of its lead over that a colour keeps, so that white is still the brightest.
    const KEPT: f32 = 0.25;
    let least = |[r, g, b]: Rgb| r.min(g).min(b);
    if least(color) <= PALE || ground.is_none_or(|ground| least(ground) <= WHITE) {
        return color;
    }
    let dimmed = f32::from(PALE) + KEPT * f32::from(least(color) - PALE);
    color.map(|channel| (f32::from(channel) * dimmed / f32::from(least(color))).round() as u8)
}

/// The warning for a model whose box does not fit the picture at the scale that was asked for.
pub(crate) fn warning_of_cropping(cuboid: Cuboid, options: &Options) -> Option<Message> {
    let size = Outline::of_box(cuboid, &Axes::of(options.view)).size() * options.voxel_pixels?;
    let [width, height] = [size.x, size.y + legend::height(options) as f64].map(f64::round);
    let [room_across, room_down] = options.image_size.map(f64::from);
    (width > room_across || height > room_down).then(|| {
        message![
            "the model's box needs {width}x{height} pixels, so it may be cropped; use a larger ",
            option("image_size"),
            " or fewer ",
            option("voxel_pixels"),
        ]
    })
}

/// The column and row of one of the samples of a pixel.
#[inline]
fn sample_of([x, y]: [usize; 2], part: usize) -> [usize; 2] {
    [x * SUPERSAMPLING + part % SUPERSAMPLING, y * SUPERSAMPLING + part / SUPERSAMPLING]
}
