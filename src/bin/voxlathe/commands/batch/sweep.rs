//! Lists and ranges in a job's settings, and every combination of them.

use std::collections::BTreeMap;

use super::{
    choices::Choice,
    file::{Fault, Setting, Table, Value},
};
use crate::{
    design::{Key, Kind},
    flags::values,
};

pub const MAX_JOBS: usize = 100_000;

/// One key of a table, with the choices that it sweeps.
pub struct Sweep<'a> {
    key: &'a str,
    line: usize,
    is_default: bool,
    /// Each is the values of one job.
    choices: Vec<Vec<Value>>,
}

/// A sweep for each key of the table and each default that it leaves, in the order of the file.
pub fn sweeps<'a>(defaults: &'a Table, table: &'a Table) -> Result<Vec<Sweep<'a>>, Fault> {
    let inherited = defaults.keys.iter().filter(|(key, _)| !table.keys.contains_key(*key));
    let mut sweeps = Vec::new();
    for (key, setting) in inherited.chain(&table.keys) {
        let choices = choices(key, setting).map_err(|message| Fault::new(setting.line, message))?;
        let is_default = !table.keys.contains_key(key);
        sweeps.push(Sweep { key, line: setting.line, is_default, choices });
    }
    sweeps.sort_by_key(|sweep| sweep.line);
    Ok(sweeps)
}

fn choices(name: &str, setting: &Setting) -> Result<Vec<Vec<Value>>, String> {
    let key = Key::named(name);
    if key.is_some_and(Key::repeats) {
        return Ok(vec![setting.values.clone()]);
    }
    if name == "fix" && is_list_of_classes(&setting.values) {
        let classes: Vec<_> = setting.values.iter().map(Value::to_string).collect();
        return Ok(vec![vec![Value::Text(classes.join(","))]]);
    }
    // Elsewhere, as in band = "20..80", a range is the value itself. One number is an image size.
    let takes_ranges = name == "image-size" || key.is_some_and(|key| key.kind() == Kind::Number);
    let mut choices = Vec::new();
    for value in &setting.values {
        match value {
            Value::Text(range) if takes_ranges && range.contains("..") => {
                let numbers = values::sweep(range, MAX_JOBS.saturating_sub(choices.len()))?;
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
