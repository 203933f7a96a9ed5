//! Values of several parts: ranges, sizes, lists and pairs.

use std::ops::RangeInclusive;

use voxlathe_formats::{Background, Pivot, Rgb, View, hex};
use voxlathe_text::{parse_hex, split_unit};

use super::{Syntax, choice, in_unit, whole};
use crate::{
    Class, Classes, Fault,
    message::{message, quoted},
    options::{Form, Unit},
    pottery::{Axis, Profile, Stripe},
};

/// What parts the sides of a size.
pub(crate) const TIMES: [char; 3] = ['x', 'X', '×'];

/// Two percentages of the height. One that is left out is the foot or the top.
pub(crate) fn heights() -> Syntax<RangeInclusive<f64>> {
    let end = |text: &str, open| match text.trim() {
        "" => Some(open),
        number => in_unit(number, Some(Unit::Percent)),
    };
    let parse = move |text: &str| {
        let (low, high) = text.split_once("..")?;
        let (low, high) = (end(low, 0.0)?, end(high, 100.0)?);
        (0.0 <= low && low < high && high <= 100.0).then_some(low..=high)
    };
    let show = |range: &RangeInclusive<f64>| format!("{}..{}", range.start(), range.end());
    Syntax::new("A..B", "percentages from 0 to 100 with the lower first, as in 20..80", parse, show)
        .in_form(Form::Range)
}

/// A range of layers. An end that is left out is open, and one number is one layer.
pub(crate) fn layers() -> Syntax<RangeInclusive<i32>> {
    const EXPECTS: &str = "two whole numbers, as in -5..5";
    let parse = |text: &str| {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let has_an_end = !(first.is_empty() && last.is_empty());
        let end = |text: &str, open| match text.is_empty() && has_an_end {
            true => Ok(open),
            false => text.trim().parse(),
        };
        match (end(first, i32::MIN), end(last, i32::MAX)) {
            (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
            (Ok(first), Ok(last)) => {
                Err(message!["put the lower layer first, as in {last}..{first}"])
            }
            _ => Err(message!["use {EXPECTS}"]),
        }
    };
    let show = |range: &RangeInclusive<i32>| format!("{}..{}", range.start(), range.end());
    Syntax::with_remedies("A..B", EXPECTS, parse, show).in_form(Form::Range)
}

/// A colour.
pub(crate) fn color() -> Syntax<Rgb> {
    let expects = "six hexadecimal digits for the colour, as in B5651D";
    Syntax::new("RRGGBB", expects, |text| parse_hex(text.trim()), |&color| hex(color))
        .in_form(Form::Color)
}

/// What a picture shows around its model.
pub(crate) fn background() -> Syntax<Background> {
    let parse = |text: &str| match text.trim().to_lowercase().as_str() {
        "transparent" | "none" => Some(Background::Transparent),
        "white" => Some(Background::Color([u8::MAX; 3])),
        "black" => Some(Background::Color([0; 3])),
        color => parse_hex(color).map(Background::Color),
    };
    let show = |background: &Background| match *background {
        Background::Color(color) => hex(color),
        _ => "transparent".into(),
    };
    let expects = "transparent, or six hexadecimal digits for a colour, as in 202428";
    Syntax::new("RRGGBB", expects, parse, show)
}

/// The point of a model that is the origin of a mesh.
pub(crate) fn pivot() -> Syntax<Pivot> {
    let pivots = [("origin", Pivot::Origin), ("base", Pivot::Base), ("centre", Pivot::Centre)];
    choice("PIVOT", pivots).also_spelled("center", "centre")
}

/// A class of voxels.
pub(crate) fn class() -> Syntax<Class> {
    let parse = |text: &str| Class::named(text).map_err(Fault::into_message);
    Syntax::with_remedies("CLASS", "the name of a class", parse, Class::to_string)
}

/// What a Minecraft block is chosen for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ClassOrColor {
    Class(Class),
    Color(Rgb),
}

/// A class of voxels, or a colour.
pub(crate) fn class_or_color() -> Syntax<ClassOrColor> {
    let parse = |text: &str| match color().parse(text) {
        Ok(color) => Ok(ClassOrColor::Color(color)),
        Err(_) => class()
            .parse(text)
            .map(ClassOrColor::Class)
            .map_err(|remedy| message![remedy, ", or a colour as RRGGBB"]),
    };
    let show = |key: &ClassOrColor| match key {
        ClassOrColor::Class(class) => class.to_string(),
        ClassOrColor::Color(color) => hex(*color),
    };
    Syntax::with_remedies("CLASS", "the name of a class, or a colour", parse, show)
}

/// The classes of absentee to fill.
pub(crate) fn classes() -> Syntax<Classes> {
    let show = |&classes: &Classes| match classes {
        Classes::ALL => "all".into(),
        Classes::NONE => "none".into(),
        _ => {
            let held = Class::ABSENTEES.iter().filter(|&&class| classes.contains(class));
            held.map(|class| class.name()).collect::<Vec<_>>().join(",")
        }
    };
    let expects = "all, none, or a list of surface, line, circle and stray";
    Syntax::with_remedies(
        "CLASSES",
        expects,
        |text| Classes::listed(text).map_err(Fault::into_message),
        show,
    )
    .in_form(Form::Classes)
}

/// A list of `KEY=VALUE`.
pub(crate) fn pairs<Key: 'static, Value: 'static>(
    placeholder: &'static str,
    example: &str,
    key: fn() -> Syntax<Key>,
    value: fn() -> Syntax<Value>,
) -> Syntax<(Key, Value)> {
    let expects = format!("{placeholder}, as in {example}");
    let remedy = message!["use {expects}"];
    let parse = move |text: &str| {
        let (left, right) = text.split_once('=').ok_or_else(|| remedy.clone())?;
        Ok((key().parse(left)?, value().parse(right)?))
    };
    let show = move |pair: &(_, _)| format!("{}={}", key().show(&pair.0), value().show(&pair.1));
    Syntax::with_remedies(placeholder, expects, parse, show).listed().in_form(Form::Pairs)
}

/// A list of bands of colour.
pub(crate) fn stripes() -> Syntax<Stripe> {
    let pair = || pairs("A..B=RRGGBB", "90..100=1F4E79", heights, color);
    let parse = move |text: &str| pair().parse(text).map(|(at, color)| Stripe::new(at, color));
    let show = move |stripe: &Stripe| pair().show(&(stripe.heights.clone(), stripe.color));
    Syntax::with_remedies(pair().placeholder, pair().expects, parse, show)
        .listed()
        .in_form(Form::Stripes)
}

/// The width and height of a picture. One number is a square.
pub(crate) fn image_size(sides: RangeInclusive<u32>) -> Syntax<[u32; 2]> {
    let expects =
        format!("N or WIDTHxHEIGHT, each from {} to {} pixels", sides.start(), sides.end());
    let side = whole(sides);
    let parse = move |text: &str| {
        let (width, height) = text.split_once(TIMES).unwrap_or((text, text));
        Some([side.parse(width).ok()?, side.parse(height).ok()?])
    };
    let show = |&[width, height]: &[u32; 2]| match width == height {
        true => width.to_string(),
        false => format!("{width}x{height}"),
    };
    Syntax::new("PIXELS", expects, parse, show).in_form(Form::Size)
}

/// The sides of a box in voxels. One number is a cube.
pub(crate) fn voxel_box(most: u32) -> Syntax<[u32; 3]> {
    let expects =
        format!("the width, depth and height, each from 1 to {most} voxels, as in 40x40x12");
    let side = whole(1..=most);
    let parse = move |text: &str| {
        let sides: Option<Vec<_>> = text.split(TIMES).map(|text| side.parse(text).ok()).collect();
        match sides?[..] {
            [side] => Some([side; 3]),
            [width, depth, height] => Some([width, depth, height]),
            _ => None,
        }
    };
    Syntax::new("XxYxZ", expects, parse, |[x, y, z]: &[u32; 3]| format!("{x}x{y}x{z}"))
        .in_form(Form::Box)
}

/// Three lengths. A unit after the last is that of each one that has none.
pub(crate) fn box_size(range: RangeInclusive<f64>) -> Syntax<[f64; 3]> {
    let expects = format!(
        "the width, depth and height, each from {} to {} millimetres, as in 250x210x220",
        range.start(),
        range.end()
    );
    let parse = move |text: &str| {
        let (_, last_unit) = split_unit(text.rsplit(TIMES).next()?)?;
        let side = |side: &str| {
            let unit = if split_unit(side)?.1.is_empty() { last_unit } else { "" };
            in_unit(&format!("{side}{unit}"), Some(Unit::Millimetres))
                .filter(|length| range.contains(length))
        };
        text.split(TIMES).map(side).collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    Syntax::new("WxDxH", expects, parse, |[x, y, z]: &[f64; 3]| format!("{x}x{y}x{z}"))
        .in_form(Form::Size)
}

/// The direction from which a picture looks.
pub(crate) fn view() -> Syntax<View> {
    let angle = |text: &str| in_unit(text, Some(Unit::Degrees));
    let parse = move |text: &str| {
        let (azimuth, elevation) = text.split_once(',')?;
        let view = View { azimuth: angle(azimuth)?, elevation: angle(elevation)? };
        (view.elevation.abs() <= 90.0).then_some(view)
    };
    let show = |view: &View| format!("{},{}", view.azimuth, view.elevation);
    let expects = "an azimuth and an elevation from -90 to 90, as in 36,27";
    Syntax::new("AZIMUTH,ELEVATION", expects, parse, show).in_form(Form::List)
}

/// Where the axis of a profile is.
pub(crate) fn axis() -> Syntax<Axis> {
    let parse = |text: &str| match text.to_lowercase().as_str() {
        "left" => Some(Axis::Left),
        "right" => Some(Axis::Right),
        "centre" | "center" => Some(Axis::Centre),
        number => in_unit(number, None).map(Axis::At),
    };
    let show = |axis: &Axis| match axis {
        Axis::Left => "left".into(),
        Axis::Right => "right".into(),
        Axis::Centre => "centre".into(),
        Axis::At(x) => x.to_string(),
    };
    Syntax::new("WHERE", "left, right, centre, or the x of the axis", parse, show)
}

/// A profile in place: pairs such as `0,0 40,0 45,90`, parted by spaces or semicolons.
pub(crate) fn points() -> Syntax<Profile> {
    const EXPECTS: &str = "pairs of millimetres, as in 0,0 40,0 45,90.5";
    let point = |pair: &str| {
        let length = |text| in_unit(text, Some(Unit::Millimetres));
        match pair.split_once(',').map(|(radius, height)| [length(radius), length(height)]) {
            Some([Some(radius), Some(height)]) if radius >= 0.0 => Ok([radius, height]),
            _ => Err(message![quoted(pair), " is not a radius and a height; write {EXPECTS}"]),
        }
    };
    let parse = move |text: &str| {
        // A space beside a comma parts no points.
        let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
        let pairs = text.split(|c: char| c.is_whitespace() || c == ';');
        let points: Result<Vec<_>, _> = pairs.filter(|pair| !pair.is_empty()).map(point).collect();
        Profile::try_from_points(&points?).map_err(Fault::into_message)
    };
    let show = |profile: &Profile| {
        let points = profile.curves().iter().flatten();
        points.map(|[radius, height]| format!("{radius},{height}")).collect::<Vec<_>>().join(" ")
    };
    Syntax::with_remedies("R,Z ...", EXPECTS, parse, show).in_form(Form::Points)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_may_be_spaced_freely() {
        let expected = Profile::from_points(&[[0.0, 0.0], [40.0, 0.0], [45.0, 90.5]]);
        assert_eq!(points().parse(" 0,0;4cm , 0\n45, 90.5 ").unwrap(), expected.unwrap());
    }

    #[test]
    fn a_decimal_comma_is_not_misread() {
        assert!(points().parse("0,0 40,5,90").unwrap_err().to_text().contains("'40,5,90'"));
    }

    #[test]
    fn the_last_unit_of_a_size_serves_every_side() {
        let size = |text| box_size(1.0..=1000.0).parse(text).unwrap();
        assert_eq!(size("10x5x2in"), [254.0, 127.0, 50.8]);
        assert_eq!(size("25cm×21×22cm"), [250.0, 210.0, 220.0]);
    }
}
