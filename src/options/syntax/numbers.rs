//! Numbers, with their units and ranges.

use std::{fmt::Display, ops::RangeInclusive};

use voxlathe_text::{millilitres, millimetres, split_unit};

use super::Syntax;
use crate::options::{Kind, Unit};

/// Every number above 0.
const POSITIVE: RangeInclusive<f64> = f64::MIN_POSITIVE..=f64::MAX;

/// A whole number in a range, for a field of any integer type.
pub(crate) fn whole<T: TryFrom<u32> + Display + 'static>(range: RangeInclusive<u32>) -> Syntax<T> {
    let (least, most) = range.clone().into_inner();
    let parse = move |text: &str| {
        let number = text.trim().parse().ok().filter(|number| range.contains(number))?;
        T::try_from(number).ok()
    };
    let kind = Kind::Number { unit: None, is_whole: true, least: least.into(), most: most.into() };
    let expects = format!("a whole number from {least} to {most}");
    Syntax::new("N", expects, parse, T::to_string).of_kind(kind)
}

/// `auto`, or one of a few whole numbers.
pub(crate) fn count_or_auto(range: RangeInclusive<u32>) -> Syntax<Option<u32>> {
    const AUTO: &str = "auto";
    let counts = range.map(|count| (count.to_string(), Some(count)));
    let mut syntax = super::choice("COUNT", [(AUTO.to_owned(), None)].into_iter().chain(counts));
    syntax.show = Box::new(|count| count.map_or(AUTO.into(), |count| count.to_string()));
    syntax
}

/// A length above 0.
pub(crate) fn length() -> Syntax<f64> {
    let expects = "a number of millimetres above 0, or one with a unit, such as 2.5, 2cm or 1/4in";
    quantity(Some(Unit::Millimetres), POSITIVE, expects.into())
}

/// A length in a range of millimetres.
pub(crate) fn length_within(range: RangeInclusive<f64>) -> Syntax<f64> {
    within(Some(Unit::Millimetres), "a number of millimetres", range)
}

/// A volume above 0.
pub(crate) fn volume() -> Syntax<f64> {
    let expects = "a number of millilitres above 0, or one with a unit, such as 350, 1l or 12oz";
    quantity(Some(Unit::Millilitres), POSITIVE, expects.into())
}

/// An angle in a range of degrees.
pub(crate) fn degrees(range: RangeInclusive<f64>) -> Syntax<f64> {
    within(Some(Unit::Degrees), "a number of degrees", range)
}

/// A percentage below 100.
pub(crate) fn percent() -> Syntax<f64> {
    let expects = "a percentage from 0 to below 100, such as 12";
    quantity(Some(Unit::Percent), 0.0..=100f64.next_down(), expects.into())
}

/// A number without a unit, in a range. `f64::MIN..=f64::MAX` is any number.
pub(crate) fn number(range: RangeInclusive<f64>) -> Syntax<f64> {
    within(None, "a number", range)
}

fn within(unit: Option<Unit>, noun: &str, range: RangeInclusive<f64>) -> Syntax<f64> {
    let expects = match range.clone().into_inner() {
        (f64::MIN, f64::MAX) => noun.to_owned(),
        (least, most) => format!("{noun} from {least} to {most}"),
    };
    quantity(unit, range, expects)
}

fn quantity(unit: Option<Unit>, range: RangeInclusive<f64>, expects: String) -> Syntax<f64> {
    let placeholder = match unit {
        Some(Unit::Millimetres) => "MM",
        Some(Unit::Millilitres) => "ML",
        Some(Unit::Degrees) => "DEG",
        Some(Unit::Percent) => "PERCENT",
        None => "N",
    };
    let kind = Kind::Number { unit, is_whole: false, least: *range.start(), most: *range.end() };
    let parse = move |text: &str| in_unit(text, unit).filter(|number| range.contains(number));
    Syntax::new(placeholder, expects, parse, f64::to_string).of_kind(kind)
}

/// Reads a number in `unit`, or in another unit of the same quantity that follows it.
pub(crate) fn in_unit(text: &str, unit: Option<Unit>) -> Option<f64> {
    let (number, name) = split_unit(text)?;
    let factor = match (unit, name) {
        (_, "") | (Some(Unit::Percent), "%") | (Some(Unit::Degrees), "°" | "deg") => 1.0,
        (Some(Unit::Millimetres), _) => millimetres(name)?,
        (Some(Unit::Millilitres), _) => millilitres(name)?,
        _ => return None,
    };
    if factor == 1.0 {
        return Some(number);
    }
    // Rounding makes 0.125in the same number as 3.175, and so the same file.
    format!("{:.12e}", number * factor).parse().ok()
}

/// A number of worker threads.
pub(crate) fn threads() -> Syntax<usize> {
    whole(1..=1024)
}

/// A radius in voxels.
pub(crate) fn radius() -> Syntax<u32> {
    whole(0..=crate::MAX_RADIUS).called("VOXELS")
}
