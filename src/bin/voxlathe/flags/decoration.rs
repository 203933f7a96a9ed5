//! The flags that make a pot more than round.

use std::{ops::RangeInclusive, path::PathBuf};

use clap::Args;
use voxlathe::pottery::{Decoration, Inside, Picture, Stripe, Wave};

use super::values::{self, choice, whole};

/// What shapes the outside.
#[derive(Debug, Args)]
#[command(next_help_heading = "Decoration")]
pub struct SurfaceArgs {
    /// Make the section a polygon with its corners on the profile, from 3 to 360 sides
    #[arg(long, value_name = "N", value_parser = whole(3..=360))]
    sides: Option<u32>,
    /// Turn the top against the foot, anticlockwise from above
    #[arg(long, value_name = "DEG", default_value = "0", value_parser = degrees)]
    twist: f64,
    /// Cut this many grooves from foot to rim, from 0 to 1000
    #[arg(long, value_name = "N", default_value = "0", value_parser = whole(0..=1000))]
    flutes: u32,
    /// The depth of the flutes; a negative one stands out
    #[arg(long, value_name = "MM", default_value = "2", value_parser = depth)]
    flute_depth: f64,
    /// Cut this many grooves around the pot, from 0 to 1000
    #[arg(long, value_name = "N", default_value = "0", value_parser = whole(0..=1000))]
    ripples: u32,
    /// The depth of the ripples; a negative one stands out
    #[arg(long, value_name = "MM", default_value = "1", value_parser = depth)]
    ripple_depth: f64,
    /// The form of the grooves: round, with sharp ridges, or with round ribs
    #[arg(long, value_name = "FORM", default_value = "wave", ignore_case = true)]
    #[arg(value_parser = choice(&[("wave", Wave::Wave), ("scallop", Wave::Scallop), ("reed", Wave::Reed)]))]
    wave: Wave,
    /// Cut a PNG or JPEG into the wall, deepest where it is black
    #[arg(long, value_name = "IMAGE")]
    relief: Option<PathBuf>,
    /// The depth of black in the relief; a negative one stands out
    #[arg(long, value_name = "MM", default_value = "1", value_parser = depth)]
    relief_depth: f64,
    /// The heights, in percent, that grooves and pictures cover
    #[arg(long, value_name = "A..B", default_value = "0..100", value_parser = heights)]
    band: RangeInclusive<f64>,
    /// The copies of a picture around the pot, from 1 to 100
    #[arg(long, value_name = "N", default_value = "1", value_parser = whole(1..=100))]
    repeat: u32,
}

impl SurfaceArgs {
    pub fn apply(&self, decoration: &mut Decoration) {
        decoration.sides = self.sides;
        decoration.twist = self.twist;
        decoration.flutes = self.flutes;
        decoration.flute_depth = self.flute_depth;
        decoration.ripples = self.ripples;
        decoration.ripple_depth = self.ripple_depth;
        decoration.wave = self.wave;
        decoration.relief = self.relief.as_ref().map(Picture::file);
        decoration.relief_depth = self.relief_depth;
        decoration.band = self.band.clone();
        decoration.repeat = self.repeat;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Decoration")]
pub struct InsideArgs {
    /// Let the inside follow the outside, or keep it round and easy to wash
    #[arg(long, value_name = "FORM", default_value = "follow", ignore_case = true)]
    #[arg(value_parser = choice(&[("follow", Inside::Follow), ("plain", Inside::Plain)]))]
    inside: Inside,
}

impl InsideArgs {
    pub fn apply(&self, decoration: &mut Decoration) {
        decoration.inside = self.inside;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Handles")]
pub struct HandleArgs {
    /// Add handles, evenly spaced from +x, from 0 to 12 [default: 1 if the profile has one drawn]
    #[arg(long, value_name = "N", value_parser = whole(0..=12))]
    handles: Option<u32>,
    /// The heights, in percent, where a handle meets the wall [default: to suit the profile]
    #[arg(long, value_name = "A..B", value_parser = heights)]
    handle_heights: Option<RangeInclusive<f64>>,
    /// The room for fingers between the wall and a handle [default: 28]
    #[arg(long, value_name = "MM", value_parser = values::length)]
    handle_reach: Option<f64>,
    /// The width of a handle's oval section, along the wall [default: 15]
    #[arg(long, value_name = "MM", value_parser = values::length)]
    handle_width: Option<f64>,
    /// The other axis of that oval [default: 0.6 of the width]
    #[arg(long, value_name = "MM", value_parser = values::length)]
    handle_thickness: Option<f64>,
}

impl HandleArgs {
    pub fn apply(&self, decoration: &mut Decoration) {
        decoration.handles = self.handles;
        decoration.handle_heights = self.handle_heights.clone();
        decoration.handle_reach = self.handle_reach;
        decoration.handle_width = self.handle_width;
        decoration.handle_thickness = self.handle_thickness;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Paint")]
pub struct PaintArgs {
    /// Wrap a PNG or JPEG around the outside
    #[arg(long, value_name = "IMAGE")]
    paint: Option<PathBuf>,
    /// Colour the heights from A to B percent, as in 90..100=1F4E79; may repeat
    #[arg(long, value_name = "A..B=RRGGBB", value_delimiter = ',', value_parser = stripe)]
    stripe: Vec<Stripe>,
}

impl PaintArgs {
    pub fn apply(&self, decoration: &mut Decoration) {
        decoration.paint = self.paint.as_ref().map(Picture::file);
        decoration.stripe = self.stripe.clone();
    }
}

fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn degrees(text: &str) -> Result<f64, String> {
    finite(text.trim().trim_end_matches('°'))
        .ok_or_else(|| "use a number of degrees, such as 90".into())
}

fn depth(text: &str) -> Result<f64, String> {
    finite(text.trim().trim_end_matches("mm"))
        .ok_or_else(|| "use a number of millimetres, such as 2, or -2 to stand out".into())
}

pub fn millilitres(text: &str) -> Result<f64, String> {
    finite(text.trim().to_lowercase().trim_end_matches("ml"))
        .filter(|volume| *volume > 0.0)
        .ok_or_else(|| "use a number of millilitres above 0, such as 350".into())
}

/// Two percentages. One that is left out is the foot or the top.
fn heights(text: &str) -> Result<RangeInclusive<f64>, String> {
    let end = |text: &str, open: f64| match text.trim().trim_end_matches('%') {
        "" => Some(open),
        number => finite(number),
    };
    text.split_once("..")
        .and_then(|(low, high)| Some(end(low, 0.0)?..=end(high, 100.0)?))
        .filter(|range| {
            0.0 <= *range.start() && range.start() < range.end() && *range.end() <= 100.0
        })
        .ok_or_else(|| "use percentages from 0 to 100 with the lower first, as in 20..80".into())
}

fn stripe(text: &str) -> Result<Stripe, String> {
    let (range, color) = text.split_once('=').ok_or("use A..B=RRGGBB, as in 90..100=1F4E79")?;
    Ok(Stripe::new(heights(range)?, super::selection::color(color)?))
}
