//! The options of a decoration.

use std::ops::RangeInclusive;

use voxlathe_formats::Rgb;

use super::{Font, Picture};

/// The form of a groove.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wave {
    /// Round all over: sin²(πt).
    #[default]
    Wave,
    /// Round hollows between sharp ridges: |sin πt|.
    Scallop,
    /// Round ribs between sharp grooves: 1 − |cos πt|.
    Reed,
}

/// What the inside of a decorated pot is like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inside {
    /// It follows the outside, a wall's thickness away.
    #[default]
    Follow,
    /// It stays round, and clears the deepest cut by a wall's thickness.
    Plain,
}

/// How a picture fills its band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFit {
    /// Its copies go all the way round.
    #[default]
    Stretch,
    /// It is as high as the band, and has its own proportions.
    Keep,
}

/// A band of colour through the whole wall.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stripe {
    /// Its heights, in percent of the pot's.
    pub heights: RangeInclusive<f64>,
    /// Its colour.
    pub color: Rgb,
}

impl Stripe {
    /// A stripe between two heights, in percent of the pot's.
    pub fn new(heights: RangeInclusive<f64>, color: Rgb) -> Self {
        Self { heights, color }
    }
}

/// What makes a pot more than round. The default is nothing.
///
/// With θ the angle from +x, v the height from 0 to 1, and R₀ the profile's radius there, the outside is
///
/// ```text
/// φ = θ − twist · v
/// R = R₀ · P(φ) − B(v) · (flute_depth · W(flutes · φ / 360°)
///                       + ripple_depth · W(ripples · v) + relief_depth · darkness(φ, v))
/// ```
///
/// P is the polygon of `sides`, W the `wave` and B the `band`. Lengths are millimetres of the
/// fired pot. A positive depth cuts inwards, and a negative one stands out.
#[derive(Clone, Debug, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Decoration {
    /// Make the section a polygon, from 3 to 360 sides, with its corners on the profile.
    pub sides: Option<u32>,
    /// The turn from foot to top in degrees, anticlockwise from above, up to ten turns either way.
    pub twist: f64,
    /// The number of grooves from foot to rim, up to 1000.
    pub flutes: u32,
    /// Their depth. The default is 2.
    pub flute_depth: f64,
    /// The number of grooves around the pot in its whole height, up to 1000.
    pub ripples: u32,
    /// Their depth. The default is 1.
    pub ripple_depth: f64,
    /// The form of both kinds of groove.
    pub wave: Wave,
    /// A picture to cut into the wall, deepest where it is black.
    pub relief: Option<Picture>,
    /// The depth of black, and of a text. The default is 1.
    pub relief_depth: f64,
    /// The heights, in percent, that grooves and pictures cover.
    pub band: RangeInclusive<f64>,
    /// The copies of a picture around the pot, from 1 to 100.
    pub repeat: u32,
    /// How a picture fills the band.
    pub picture_fit: PictureFit,
    /// Where the middle of a kept picture or a text stands, in degrees from +x. The default is −90, the front.
    pub picture_angle: f64,
    /// Lettering of up to 2000 characters, with its lines centred. It is cut as a relief.
    #[setters(into)]
    pub text: Option<String>,
    /// Its font. The default is Noto Sans Bold.
    pub font: Option<Font>,
    /// The height of its capitals. The default fits its band, and is read without turning the pot.
    pub text_size: Option<f64>,
    /// The heights, in percent, that it stands in the middle of. The default is [`band`](Self::band).
    pub text_band: Option<RangeInclusive<f64>>,
    /// Paint it in this colour, and do not cut it.
    pub text_color: Option<Rgb>,
    /// What the inside is like.
    pub inside: Inside,
    /// The number of handles, up to 12, spaced evenly from +x. The default is 1 for a profile
    /// with a drawn handle, and otherwise 0.
    pub handles: Option<u32>,
    /// The heights, in percent, where a handle meets the wall. The default suits the profile.
    pub handle_heights: Option<RangeInclusive<f64>>,
    /// The room for fingers between the wall and a handle. The default is 28, or less on a small pot.
    pub handle_reach: Option<f64>,
    /// The width of a handle's oval section, along the wall. The default is 15, or less on a small pot.
    pub handle_width: Option<f64>,
    /// The other axis of that oval. The default is 0.6 of the width.
    pub handle_thickness: Option<f64>,
    /// A picture to wrap around the outside.
    pub paint: Option<Picture>,
    /// Up to 100 bands of colour. A later one covers an earlier one, and all cover the picture.
    pub stripe: Vec<Stripe>,
}

impl Default for Decoration {
    fn default() -> Self {
        Self {
            sides: None,
            twist: 0.0,
            flutes: 0,
            flute_depth: 2.0,
            ripples: 0,
            ripple_depth: 1.0,
            wave: Wave::Wave,
            relief: None,
            relief_depth: 1.0,
            band: 0.0..=100.0,
            repeat: 1,
            picture_fit: PictureFit::Stretch,
            picture_angle: -90.0,
            text: None,
            font: None,
            text_size: None,
            text_band: None,
            text_color: None,
            inside: Inside::Follow,
            handles: None,
            handle_heights: None,
            handle_reach: None,
            handle_width: None,
            handle_thickness: None,
            paint: None,
            stripe: Vec::new(),
        }
    }
}

impl Decoration {
    /// Its pictures.
    pub(crate) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.relief.iter().chain(&self.paint)
    }

    /// The same, to be replaced.
    pub(crate) fn pictures_mut(&mut self) -> impl Iterator<Item = &mut Picture> {
        self.relief.iter_mut().chain(&mut self.paint)
    }
}
