//! The values of steps: three of something, a source, and a palette.

use std::{
    ops::RangeInclusive,
    path::{Path, PathBuf},
};

use voxlathe_formats::{Bounds, Rgb, Step, hex};
use voxlathe_text::parse_hex;

use super::{Syntax, TIMES, choice, class, color, in_unit, layers, pairs};
use crate::{
    Class, ColorBy, Fault, Job,
    message::message,
    options::{Call, Form, Unit},
};

/// Three values with commas between them.
fn three<T>(text: &str, parse: impl Fn(&str) -> Option<T>) -> Option<[T; 3]> {
    text.split(',').map(|part| parse(part.trim())).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// A range along each axis, each as that of the layers. `..` is all of an axis.
pub(crate) fn ranges() -> Syntax<[RangeInclusive<i32>; 3]> {
    let range = |text: &str| match text {
        ".." | "" => Some(i32::MIN..=i32::MAX),
        _ => layers().parse(text).ok(),
    };
    let show =
        |ranges: &[RangeInclusive<i32>; 3]| ranges.each_ref().map(|it| layers().show(it)).join(",");
    let expects =
        "a range of whole numbers for x, y and z with the lower first, as in -5..5,..,0..";
    Syntax::new("X0..X1,Y0..Y1,Z0..Z1", expects, move |text| three(text, range), show)
        .in_form(Form::List)
}

/// A factor, or one for each axis.
pub(crate) fn factors() -> Syntax<[f64; 3]> {
    let factor = |text: &str| in_unit(text.trim(), None).filter(|it| Step::FACTORS.contains(it));
    let parse = move |text: &str| {
        let factors: Option<Vec<_>> = text.split(TIMES).map(factor).collect();
        match factors?[..] {
            [factor] => Some([factor; 3]),
            [x, y, z] => Some([x, y, z]),
            _ => None,
        }
    };
    let expects = "a factor from 0.001 to 1000, or one for each axis, as in 0.5 or 1x1x2";
    Syntax::new("F|FXxFYxFZ", expects, parse, |[x, y, z]: &[f64; 3]| format!("{x}x{y}x{z}"))
        .in_form(Form::Size)
}

/// An angle about each axis.
pub(crate) fn angles() -> Syntax<[f64; 3]> {
    let angle = |text: &str| in_unit(text, Some(Unit::Degrees)).filter(|it| it.is_finite());
    let show = |[x, y, z]: &[f64; 3]| format!("{x},{y},{z}");
    let expects = "the degrees about x, y and z, as in 0,0,30";
    Syntax::new("X,Y,Z", expects, move |text| three(text, angle), show).in_form(Form::List)
}

/// Whole voxels along each axis.
pub(crate) fn voxel_steps() -> Syntax<[i32; 3]> {
    const FARTHEST: i32 = 2 * Bounds::LIMIT;
    let step = |text: &str| text.parse().ok().filter(|it| (-FARTHEST..=FARTHEST).contains(it));
    let show = |[x, y, z]: &[i32; 3]| format!("{x},{y},{z}");
    let expects = "whole voxels along x, y and z, up to 2 million, as in 0,-35,0";
    Syntax::new("X,Y,Z", expects, move |text| three(text, step), show).in_form(Form::List)
}

/// A file or a shape's command, with options of its own.
pub(crate) fn source() -> Syntax<Job> {
    let parse =
        |text: &str| Call::parse(text).and_then(Call::into_job).map_err(Fault::into_message);
    let show = |job: &Job| job.source_name().to_string_lossy().into();
    let expects = "a file or a shape's command, with options and steps of its own";
    Syntax::with_remedies("SOURCE", expects, parse, show).in_form(Form::Source)
}

/// What the colours of a shape show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Coloring {
    By(ColorBy),
    All(Rgb),
}

pub(crate) fn coloring() -> Syntax<Coloring> {
    let kinds = [("class", ColorBy::Class), ("family", ColorBy::Family), ("plain", ColorBy::Plain)];
    let named = choice("BY|RRGGBB", kinds.map(|(name, by)| (name, Coloring::By(by))));
    let (kind, placeholder) = (named.kind.clone(), named.placeholder);
    let Syntax { parse: parse_name, show: show_name, .. } = named;
    let parse = move |text: &str| {
        parse_name(text.as_ref()).ok().or_else(|| parse_hex(text.trim()).map(Coloring::All))
    };
    let show = move |coloring: &Coloring| match coloring {
        Coloring::All(color) => hex(*color),
        by => show_name(by),
    };
    let expects = "one of class, family, plain, or a colour as RRGGBB";
    Syntax::new(placeholder, expects, parse, show).of_kind(kind).in_form(Form::Color)
}

/// One item of a palette.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Swatch {
    OfClass(Class, Rgb),
    Color(Rgb),
    File(PathBuf),
}

/// Whether the value of a palette is the path of a file, and no list of colours.
pub(crate) fn is_palette_file(text: &str) -> bool {
    Path::new(text).extension().is_some()
}

/// The colours of classes, a list of colours, or a file of them.
pub(crate) fn swatches() -> Syntax<Swatch> {
    const EXPECTS: &str = "CLASS=RRGGBB as in swept=B5651D, colours as in 000000,FFFFFF, or a file";
    let of_class = || pairs("CLASS=RRGGBB", "swept=B5651D", class, color);
    let parse = move |text: &str| {
        if is_palette_file(text) {
            Ok(Swatch::File(text.into()))
        } else if text.contains('=') {
            of_class().parse(text).map(|(class, color)| Swatch::OfClass(class, color))
        } else {
            color().parse(text).map(Swatch::Color).map_err(|_| message!["use {EXPECTS}"])
        }
    };
    let show = move |swatch: &Swatch| match swatch {
        Swatch::OfClass(class, color) => of_class().show(&(*class, *color)),
        Swatch::Color(color) => hex(*color),
        Swatch::File(path) => path.display().to_string(),
    };
    Syntax::with_remedies("FILE|RRGGBB,...|CLASS=RRGGBB", EXPECTS, parse, show)
        .listed_unless(is_palette_file)
        .in_form(Form::Palette)
}
