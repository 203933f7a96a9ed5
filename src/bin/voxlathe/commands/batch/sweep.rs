//! Lists and ranges in a job's settings, and every combination of them.

use std::collections::BTreeMap;

use super::file::{Fault, Setting, Settings, Value};
use crate::flags::values;

pub const MAX_JOBS: usize = 100_000;
/// Keys whose value may be a range.
const NUMERIC: [&str; 10] = [
    "radius",
    "thickness",
    "voxel-size",
    "tile-size",
    "image-size",
    "wall",
    "base",
    "height",
    "shrinkage",
    "drain",
];

/// One key of a table, with the choices that it sweeps. Each choice is the values of one job.
pub struct Sweep<'a> {
    key: &'a str,
    line: usize,
    is_default: bool,
    choices: Vec<Vec<Value>>,
}

/// One key of one job.
pub struct Choice<'a> {
    pub line: usize,
    pub is_default: bool,
    pub values: &'a [Value],
}

impl Choice<'_> {
    pub fn text(&self) -> String {
        let texts = self.values.iter().map(|value| match value {
            Value::Text(text) => text.clone(),
            Value::Switch(on) => on.to_string(),
        });
        texts.collect::<Vec<_>>().join(",")
    }
}

pub fn sweeps<'a>(defaults: &'a Settings, table: &'a Settings) -> Result<Vec<Sweep<'a>>, Fault> {
    let inherited = defaults
        .keys
        .iter()
        .filter(|(key, _)| !table.keys.contains_key(*key))
        .map(|setting| (setting, true));
    let mut sweeps = Vec::new();
    for ((key, &Setting { line, ref values }), is_default) in
        inherited.chain(table.keys.iter().map(|setting| (setting, false)))
    {
        let is_list_of_classes = key == "fix"
            && !values
                .iter()
                .any(|value| matches!(value, Value::Text(text) if text == "all" || text == "none"));
        let mut choices = Vec::new();
        if is_list_of_classes {
            choices.push(vec![if let [value] = &values[..] {
                value.clone()
            } else {
                Value::Text(Choice { line, is_default, values }.text())
            }]);
        } else if matches!(key.as_str(), "output" | "palette") {
            choices.push(values.clone());
        } else {
            for value in values {
                match value {
                    Value::Text(range)
                        if NUMERIC.contains(&key.as_str()) && range.contains("..") =>
                    {
                        let numbers = values::sweep(range, MAX_JOBS.saturating_sub(choices.len()))
                            .map_err(|message| Fault(line, message))?;
                        choices.extend(numbers.into_iter().map(|number| vec![Value::Text(number)]));
                    }
                    _ => choices.push(vec![value.clone()]),
                }
            }
        }
        sweeps.push(Sweep { key, line, is_default, choices });
    }
    sweeps.sort_by_key(|sweep| sweep.line);
    Ok(sweeps)
}

pub fn combinations(sweeps: &[Sweep]) -> usize {
    sweeps.iter().fold(1, |count, sweep| count.saturating_mul(sweep.choices.len()))
}

/// The nth combination, in which the key written last changes fastest.
pub fn choose<'a>(sweeps: &'a [Sweep], mut n: usize) -> BTreeMap<&'a str, Choice<'a>> {
    let choice = |&Sweep { key, line, is_default, ref choices }: &'a Sweep| {
        let values = &choices[n % choices.len()];
        n /= choices.len();
        (key, Choice { line, is_default, values })
    };
    sweeps.iter().rev().map(choice).collect()
}
