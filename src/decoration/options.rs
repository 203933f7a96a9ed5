//! What a designer asks for.

use std::ops::RangeInclusive;

use voxlathe_formats::Rgb;

use super::Picture;
use crate::Error;

const SIDES: RangeInclusive<u32> = 3..=360;
const MAX_GROOVES: u32 = 1000;
const MAX_REPEAT: u32 = 100;
const MAX_HANDLES: u32 = 12;
const MAX_STRIPES: usize = 100;
/// Ten turns.
const MAX_TWIST: f64 = 3600.0;
/// The greatest depth, and the greatest size of a handle, in millimetres.
const MAX_LENGTH: f64 = 1e6;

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
#[derive(Clone, Debug, PartialEq)]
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
    /// The depth of black. The default is 1.
    pub relief_depth: f64,
    /// The heights, in percent, that grooves and pictures cover.
    pub band: RangeInclusive<f64>,
    /// The copies of a picture around the pot, from 1 to 100.
    pub repeat: u32,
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
    /// Fails for a value that is wrong whatever the profile.
    pub(crate) fn check(&self) -> Result<(), Error> {
        within("sides", self.sides, SIDES)?;
        within("twist", Some(self.twist), -MAX_TWIST..=MAX_TWIST)?;
        within("flutes", Some(self.flutes), 0..=MAX_GROOVES)?;
        within("ripples", Some(self.ripples), 0..=MAX_GROOVES)?;
        within("repeat", Some(self.repeat), 1..=MAX_REPEAT)?;
        within("handles", self.handles, 0..=MAX_HANDLES)?;
        within("flute_depth", Some(self.flute_depth), -MAX_LENGTH..=MAX_LENGTH)?;
        within("ripple_depth", Some(self.ripple_depth), -MAX_LENGTH..=MAX_LENGTH)?;
        within("relief_depth", Some(self.relief_depth), -MAX_LENGTH..=MAX_LENGTH)?;
        let sizes = 1.0 / MAX_LENGTH..=MAX_LENGTH;
        within("handle_reach", self.handle_reach, sizes.clone())?;
        within("handle_width", self.handle_width, sizes.clone())?;
        within("handle_thickness", self.handle_thickness, sizes)?;
        check_heights("band", &self.band)?;
        self.handle_heights.iter().try_for_each(|both| check_heights("handle_heights", both))?;
        if self.stripe.len() > MAX_STRIPES {
            return Err(Error::usage(format!(
                "`stripe` is given more than the limit of {MAX_STRIPES} times; use `paint` with a picture"
            )));
        }
        self.stripe.iter().try_for_each(|stripe| check_heights("stripe", &stripe.heights))
    }

    /// Its pictures.
    pub(crate) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.relief.iter().chain(&self.paint)
    }

    /// The same, to be replaced.
    pub(crate) fn pictures_mut(&mut self) -> impl Iterator<Item = &mut Picture> {
        self.relief.iter_mut().chain(&mut self.paint)
    }
}

fn within<T: PartialOrd + std::fmt::Display>(
    field: &str,
    value: Option<T>,
    range: RangeInclusive<T>,
) -> Result<(), Error> {
    match value.filter(|value| !range.contains(value)) {
        Some(value) => Err(Error::usage(format!(
            "`{field}` {value} is out of range; use {} to {}",
            range.start(),
            range.end()
        ))),
        None => Ok(()),
    }
}

fn check_heights(field: &str, heights: &RangeInclusive<f64>) -> Result<(), Error> {
    let low = *heights.start();
    let high = *heights.end();
    if 0.0 <= low && low < high && high <= 100.0 {
        return Ok(());
    }
    Err(Error::usage(format!(
        "`{field}` {low}..{high} is not a range of heights; use percentages from 0 to 100 with the lower first, such as 20..80"
    )))
}
