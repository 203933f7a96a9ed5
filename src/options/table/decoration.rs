//! The options that make a pot more than round.

use std::ops::RangeInclusive;

use super::profile::has_drawn_handle;
use crate::{
    options::{OptionSpec, spec::option, syntax::*},
    pottery::{Inside, PictureFit, Wave},
};

const GROOVES: RangeInclusive<u32> = 0..=1000;
/// Ten turns either way.
const TWISTS: RangeInclusive<f64> = -3600.0..=3600.0;
const DEPTHS: RangeInclusive<f64> = -1e6..=1e6;
const HANDLE_SIZES: RangeInclusive<f64> = 1e-6..=1e6;

pub fn outside() -> Vec<OptionSpec> {
    let waves = [("wave", Wave::Wave), ("scallop", Wave::Scallop), ("reed", Wave::Reed)];
    let fits = [("stretch", PictureFit::Stretch), ("keep", PictureFit::Keep)];
    vec![
        option("sides", whole::<u32>(3..=360), |f| &mut f.pottery.decoration.sides)
            .help("Make the section a polygon with its corners on the profile"),
        option("twist", degrees(TWISTS), |f| &mut f.pottery.decoration.twist)
            .help("Turn the top against the foot, anticlockwise from above"),
        option("flutes", whole::<u32>(GROOVES), |f| &mut f.pottery.decoration.flutes)
            .help("Cut this many grooves from foot to rim"),
        option("flute_depth", length_within(DEPTHS), |f| &mut f.pottery.decoration.flute_depth)
            .idle_without(&["flutes"])
            .help("The depth of the flutes; a negative one stands out"),
        option("ripples", whole::<u32>(GROOVES), |f| &mut f.pottery.decoration.ripples)
            .help("Cut this many grooves around the pot"),
        option("ripple_depth", length_within(DEPTHS), |f| &mut f.pottery.decoration.ripple_depth)
            .idle_without(&["ripples"])
            .help("The depth of the ripples; a negative one stands out"),
        option("wave", choice("FORM", waves), |f| &mut f.pottery.decoration.wave)
            .idle_without(&["flutes", "ripples"])
            .help("The form of the grooves: round, with sharp ridges, or with round ribs"),
        option("relief", picture(), |f| &mut f.pottery.decoration.relief)
            .help("Cut a picture into the wall, deepest where it is black"),
        option("relief_depth", length_within(DEPTHS), |f| &mut f.pottery.decoration.relief_depth)
            .idle_without(&["relief", "text"])
            .help("The depth of black in the relief, and of a text; a negative one stands out"),
        option("band", heights(), |f| &mut f.pottery.decoration.band)
            .idle_without(&["flutes", "ripples", "relief", "paint", "text"])
            .help("The heights, in percent, that grooves and pictures cover"),
        option("repeat", whole::<u32>(1..=100), |f| &mut f.pottery.decoration.repeat)
            .idle_without(&["relief", "paint", "text"])
            .help("The copies of a picture around the pot, or of a text if there is no picture"),
        option("picture_fit", choice("FIT", fits), |f| &mut f.pottery.decoration.picture_fit)
            .idle_without(&["relief", "paint"])
            .help(
                "Stretch a picture all the way round, or keep its proportions at the band's height",
            ),
        option("picture_angle", degrees(-360.0..=360.0), |f| {
            &mut f.pottery.decoration.picture_angle
        })
        .idle_without(&["picture_fit", "text"])
        .help("Where the middle of a kept picture or a text stands, from +x; -90 is the front"),
    ]
}

pub fn lettering() -> Vec<OptionSpec> {
    vec![
        option("text", text("TEXT"), |f| &mut f.pottery.decoration.text)
            .help("Cut lettering into the band"),
        option("font", font(), |f| &mut f.pottery.decoration.font)
            .idle_without(&["text"])
            .by_default("Noto Sans Bold")
            .help("A TrueType or OpenType font for the text"),
        option("text_size", length(), |f| &mut f.pottery.decoration.text_size)
            .idle_without(&["text"])
            .by_default("to suit the band")
            .help("The height of its capitals"),
        option("text_band", heights(), |f| &mut f.pottery.decoration.text_band)
            .idle_without(&["text"])
            .by_default("the band")
            .help("The heights, in percent, that the text stands in the middle of"),
    ]
}

pub fn text_color() -> Vec<OptionSpec> {
    vec![
        option("text_color", color(), |f| &mut f.pottery.decoration.text_color)
            .idle_without(&["text"])
            .help("Paint the text in this colour, and do not cut it"),
    ]
}

pub fn inside() -> Vec<OptionSpec> {
    let forms = [("follow", Inside::Follow), ("plain", Inside::Plain)];
    vec![
        option("inside", choice("FORM", forms), |f| &mut f.pottery.decoration.inside)
            .idle_without(&["sides", "flutes", "ripples", "relief", "text"])
            .help("Let the inside follow the outside, or keep it round and easy to wash"),
    ]
}

pub fn handles() -> Vec<OptionSpec> {
    let count = option("handles", whole::<u32>(0..=12), |f| &mut f.pottery.decoration.handles)
        .by_default("1 if the profile has one drawn")
        .help("Add handles, evenly spaced from +x");
    let size = || length_within(HANDLE_SIZES);
    let forms = [
        option("handle_heights", heights(), |f| &mut f.pottery.decoration.handle_heights)
            .by_default("to suit the profile")
            .help("The heights, in percent, where a handle meets the wall"),
        option("handle_reach", size(), |f| &mut f.pottery.decoration.handle_reach)
            .by_default("28")
            .help("The room for fingers between the wall and a handle"),
        option("handle_width", size(), |f| &mut f.pottery.decoration.handle_width)
            .by_default("15")
            .help("The width of a handle's oval section, along the wall"),
        option("handle_thickness", size(), |f| &mut f.pottery.decoration.handle_thickness)
            .by_default("0.6 of the width")
            .help("The other axis of that oval"),
    ];
    let forms = forms.map(|form| form.idle_without(&["handles"]).unless(has_drawn_handle));
    [count].into_iter().chain(forms).collect()
}

pub fn paint() -> Vec<OptionSpec> {
    vec![
        option("paint", picture(), |f| &mut f.pottery.decoration.paint)
            .help("Wrap a picture around the outside"),
        option("stripe", stripes(), |f| &mut f.pottery.decoration.stripe)
            .help("Colour the heights from A to B percent, as in 90..100=1F4E79"),
    ]
}
