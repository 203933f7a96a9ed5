//! Lists and ranges in a job's settings, and every combination of them.

use std::collections::BTreeMap;

use voxlathe_text::SortFew;

use super::{
    choices::Choice,
    file::{LineFault, Setting, Table, Value},
    option_named,
};
use crate::{
    message::{self, Message, message},
    options::{Kind, Unit, syntax::in_unit},
};

pub const MAX_JOBS: usize = 100_000;

/// One key of a table, with the choices that it sweeps.
#[derive(Clone)]
pub struct Sweep<'a> {
    key: &'a str,
    line: usize,
    is_default: bool,
    /// Each is the values of one job.
    choices: Vec<Vec<Value>>,
}

/// A sweep for each key of the table and each default that it leaves, in the order of the file.
pub fn sweeps<'a>(defaults: &'a Table, table: &'a Table) -> Result<Vec<Sweep<'a>>, LineFault> {
    let inherited = defaults.keys.iter().filter(|(key, _)| !table.keys.contains_key(*key));
    let mut sweeps = Vec::new();
    for (key, setting) in inherited.chain(&table.keys) {
        let choices =
            choices(key, setting).map_err(|message| LineFault::new(setting.line, message))?;
        let is_default = !table.keys.contains_key(key);
        sweeps.push(Sweep { key, line: setting.line, is_default, choices });
    }
    sweeps.sort_few_by_key(|sweep| sweep.line);
    Ok(sweeps)
}

fn choices(name: &str, setting: &Setting) -> Result<Vec<Vec<Value>>, Message> {
    let option = option_named(name);
    if option.is_some_and(|option| option.repeats()) {
        return Ok(vec![setting.values.clone()]);
    }
    let is_one_set = name == "fix" && is_list_of_classes(&setting.values);
    if is_one_set || is_three_of_one_value(name, &setting.values) {
        let parts: Vec<_> = setting.values.iter().map(Value::to_string).collect();
        return Ok(vec![vec![Value::Text(parts.join(","))]]);
    }
    // Elsewhere, as in band = "20..80", a range is the value itself. One number is an image size.
    let (takes_ranges, unit) = match option.map(|option| option.kind()) {
        Some(Kind::Number { unit, .. }) => (true, *unit),
        _ => (name == "image-size", None),
    };
    let mut choices = Vec::new();
    for value in &setting.values {
        match value {
            Value::Text(range) if takes_ranges && range.contains("..") => {
                let numbers = numbers(range, MAX_JOBS.saturating_sub(choices.len()), unit)?;
                choices.extend(numbers.into_iter().map(|number| vec![Value::Text(number)]));
            }
            _ => choices.push(vec![value.clone()]),
        }
    }
    Ok(choices)
}

/// `["line", "stray"]` is one set of classes, while `["all", "none"]` is a sweep.
fn is_list_of_classes(values: &[Value]) -> bool {
    let is_whole_set = |value: &Value| matches!(value.to_string().as_str(), "all" | "none");
    values.len() > 1 && !values.iter().any(is_whole_set)
}

/// `[0, -35, 0]` is one move, while `["0,0,0", "0,-35,0"]` is a sweep.
fn is_three_of_one_value(name: &str, values: &[Value]) -> bool {
    matches!(name, "crop" | "rotate" | "move" | "read-origin")
        && values.iter().all(|value| !value.to_string().contains(','))
}

pub fn combinations(sweeps: &[Sweep]) -> usize {
    sweeps.iter().fold(1, |count, sweep| count.saturating_mul(sweep.choices.len()))
}

/// The nth combination, in which the key written last changes fastest.
pub fn choose(sweeps: &[Sweep], mut n: usize) -> BTreeMap<String, Choice> {
    let mut chosen = BTreeMap::new();
    for sweep in sweeps.iter().rev() {
        let values = sweep.choices[n % sweep.choices.len()].clone();
        n /= sweep.choices.len();
        let choice = Choice { line: sweep.line, is_default: sweep.is_default, values };
        chosen.insert(sweep.key.to_owned(), choice);
    }
    chosen
}

/// Expands a list such as `0..10,20..100:10,800`, in which ranges include both ends.
pub fn numbers(list: &str, limit: usize, unit: Option<Unit>) -> Result<Vec<String>, Message> {
    let mut values = Vec::new();
    for item in list.split(',').map(str::trim) {
        let quoted = message::quoted(item);
        let (range, step) = item.split_once(':').unwrap_or((item, "1"));
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let [Some(start), Some(end), Some(stride)] =
            [first, last, step].map(|text| in_unit(text, unit))
        else {
            let what = if item.is_empty() {
                "a range is empty".into()
            } else {
                message![quoted, " is not a number or a range"]
            };
            return Err(message![what, "; write a list such as 0..10,20..100:10,800"]);
        };
        if start > end {
            return Err(message![
                "the range ",
                quoted,
                " is reversed; put the lower end first, as in {last}..{first}",
            ]);
        }
        if stride <= 0.0 {
            return Err(message!["the range ", quoted, " never moves; use a step above 0"]);
        }
        let steps = ((end - start) / stride + 1e-9).floor();
        if steps + values.len() as f64 >= limit as f64 {
            return Err(message![
                "the range ",
                quoted,
                " makes the list longer than the limit of {limit} values; shorten it or add a \
                 step, as in 0..1000:10",
            ]);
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
