//! Parsers for the values of options. Each error says what to type instead.

use std::ops::RangeInclusive;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use voxlathe::{
    Class, MAX_RADIUS,
    formats::{Format, Rgb, text::parse_hex},
    pottery::Axis,
};

/// The most radii in one table.
const MAX_RADII: usize = 20_001;

/// One of some named values, which help and completions then list.
pub fn choice<T: Clone + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let find = |name: String| {
        choices
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(&name))
            .map(|(_, value)| value.clone())
            .ok_or("it is not in the list")
    };
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(find)
}

pub fn format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.extension()))
        .try_map(|name| Format::from_extension(&name).ok_or("it is not in the list"))
}

/// A whole number in a range.
pub fn whole(range: RangeInclusive<u32>) -> impl Fn(&str) -> Result<u32, String> + Clone {
    move |text| {
        text.trim()
            .parse()
            .ok()
            .filter(|n| range.contains(n))
            .ok_or_else(|| format!("use a whole number from {} to {}", range.start(), range.end()))
    }
}

pub fn radius(text: &str) -> Result<u32, String> {
    whole(0..=MAX_RADIUS)(text)
}

pub fn coordinate(text: &str) -> Result<i32, String> {
    text.parse().map_err(|_| "use a whole number from -1000000 to 1000000".into())
}

pub fn length(text: &str) -> Result<f64, String> {
    let number = text.trim().trim_end_matches("mm").trim().parse().ok();
    number
        .filter(|n: &f64| n.is_finite() && *n > 0.0)
        .ok_or_else(|| "use a number of millimetres above 0, such as 2.5".into())
}

pub fn percent(text: &str) -> Result<f64, String> {
    let number = text.trim().trim_end_matches('%').parse().ok();
    number
        .filter(|n| (0.0..100.0).contains(n))
        .ok_or_else(|| "use a percentage from 0 to below 100, such as 12".into())
}

pub fn layers(text: &str) -> Result<RangeInclusive<i32>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let end = |text: &str, open| {
        if text.is_empty() && !(first.is_empty() && last.is_empty()) {
            Ok(open)
        } else {
            text.trim().parse()
        }
    };
    match (end(first, i32::MIN), end(last, i32::MAX)) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(first), Ok(last)) => {
            Err(format!("the range is empty; put the lower layer first, as in {last}..{first}"))
        }
        _ => Err("use two whole numbers, as in -5..5".into()),
    }
}

pub fn palette_entry(text: &str) -> Result<(Class, Rgb), String> {
    let (class, color) = text.split_once('=').ok_or("use CLASS=RRGGBB, as in swept=B5651D")?;
    Ok((
        class.parse().map_err(|error| format!("{error}"))?,
        parse_hex(color.trim()).ok_or("use six hexadecimal digits for the colour, as in B5651D")?,
    ))
}

pub fn image_size(text: &str) -> Result<[u32; 2], String> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let side = |text| {
        whole(16..=4096)(text)
            .map_err(|_| "use N or WIDTHxHEIGHT, each from 16 to 4096 pixels".to_owned())
    };
    Ok([side(width)?, side(height)?])
}

pub fn axis(text: &str) -> Result<Axis, String> {
    match text.to_lowercase().as_str() {
        "left" => Ok(Axis::Left),
        "right" => Ok(Axis::Right),
        number => number
            .parse()
            .ok()
            .filter(|x: &f64| x.is_finite())
            .map(Axis::At)
            .ok_or_else(|| "use left, right, or the x of the axis".into()),
    }
}

pub fn shard(text: &str) -> Result<(usize, usize), String> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    parts
        .filter(|(index, count)| (1..=*count).contains(index))
        .ok_or_else(|| "use I/N with I from 1 to N, as in 2/8".into())
}

#[derive(Clone, Debug)]
pub struct Radii(pub Vec<u32>);

pub fn radii(text: &str) -> Result<Radii, String> {
    let radii = sweep(text, MAX_RADII)?
        .into_iter()
        .map(|text| radius(&text).map_err(|remedy| format!("{text} is not a radius; {remedy}")));
    radii.collect::<Result<_, _>>().map(Radii)
}

/// Expands a list such as `0..10,20..100:10,800`, in which ranges include both ends.
pub fn sweep(list: &str, limit: usize) -> Result<Vec<String>, String> {
    let mut values = Vec::new();
    for item in list.split(',').map(str::trim) {
        let (range, step) = item.split_once(':').unwrap_or((item, "1"));
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let [Some(start), Some(end), Some(stride)] = [first, last, step]
            .map(|text| text.trim().parse().ok().filter(|n: &f64| n.is_finite()))
        else {
            let what = if item.is_empty() {
                "a range is empty".into()
            } else {
                format!("'{item}' is not a number or a range")
            };
            return Err(format!("{what}; write a list such as 0..10,20..100:10,800"));
        };
        if start > end {
            return Err(format!(
                "the range '{item}' is reversed; put the lower end first, as in {last}..{first}"
            ));
        }
        if stride <= 0.0 {
            return Err(format!("the range '{item}' never moves; use a step above 0"));
        }
        let steps = ((end - start) / stride + 1e-9).floor();
        if steps + values.len() as f64 >= limit as f64 {
            return Err(format!(
                "the range '{item}' makes the list longer than the limit of {limit} values; shorten it or add a step, as in 0..1000:10"
            ));
        }
        // Rounding to the places that were typed makes 0.1 + 0.2 come out as 0.3.
        let places = [start, stride]
            .map(|n| n.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len()))
            .into_iter()
            .max()
            .unwrap_or(0);
        let value = |step: u32| start + f64::from(step) * stride;
        values.extend((0..=steps as u32).map(|step| {
            format!("{:.places$}", value(step)).parse().unwrap_or(value(step)).to_string()
        }));
    }
    Ok(values)
}
