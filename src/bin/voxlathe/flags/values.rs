//! Parsers for the values that several flags take. Each error says what to type instead.

use std::ops::RangeInclusive;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use voxlathe::MAX_RADIUS;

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
