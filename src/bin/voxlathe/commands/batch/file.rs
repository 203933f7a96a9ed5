//! Reads a batch file into tables of settings, each with its line.

use std::collections::BTreeMap;

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};
use voxlathe::formats::text::quote;

/// A fault, and the line that has it.
pub struct Fault(pub usize, pub String);

/// A value as the command line would have it.
#[derive(Clone, PartialEq)]
pub enum Value {
    /// `true` gives a flag. `false` takes away any setting, so a job can undo a default.
    Switch(bool),
    Text(String),
}

pub struct Setting {
    pub line: usize,
    /// One value, or those of a list.
    pub values: Vec<Value>,
}

/// Settings by key, with `-` in place of `_`.
#[derive(Default)]
pub struct Settings {
    pub line: usize,
    pub keys: BTreeMap<String, Setting>,
}

/// Finds the line of an offset.
struct Lines(Vec<usize>);

impl Lines {
    fn at(&self, offset: usize) -> usize {
        self.0.partition_point(|&end| end < offset) + 1
    }
}

/// The defaults and the jobs.
pub fn parse(text: &str) -> Result<(Settings, Vec<Settings>), Fault> {
    let lines = Lines(text.match_indices('\n').map(|(at, _)| at).collect());
    let root = DeTable::parse(text).map_err(|error| {
        let line = lines.at(error.span().map_or(0, |span| span.start));
        let content = text.lines().nth(line - 1).unwrap_or("");
        let remedy = if content.contains('\\') {
            "write paths with / or between single quotes"
        } else {
            "correct the TOML"
        };
        Fault(line, format!("{} in {}; {remedy}", error.message(), quote(content.trim())))
    })?;
    let (mut defaults, mut jobs) = (Settings::default(), Vec::new());
    for (key, value) in root.get_ref() {
        let line = lines.at(key.span().start);
        match (&**key.get_ref(), value.get_ref()) {
            ("defaults", _) => defaults = settings(value, &lines)?,
            ("job", DeValue::Array(tables)) => {
                jobs =
                    tables.iter().map(|table| settings(table, &lines)).collect::<Result<_, _>>()?
            }
            ("job", _) => {
                return Err(Fault(line, "a job needs double brackets; write [[job]]".into()));
            }
            (other, DeValue::Table(_) | DeValue::Array(_))
                if strsim::jaro(other, "job").max(strsim::jaro(other, "defaults")) > 0.7 =>
            {
                return Err(Fault(line, unknown_key(other, &["job", "defaults"])));
            }
            (other, _) => {
                return Err(Fault(
                    line,
                    format!(
                        "unknown key {} outside any job; put settings under [defaults] or [[job]]",
                        quote(other)
                    ),
                ));
            }
        }
    }
    Ok((defaults, jobs))
}

/// Names an unknown key and the known one that is most like it.
pub fn unknown_key(key: &str, known: &[&str]) -> String {
    let likeness = |name: &str| strsim::jaro_winkler(&key.to_lowercase(), name);
    match known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|name| likeness(name) > 0.7)
    {
        Some(name) => format!("unknown key {}; did you mean '{name}'?", quote(key)),
        None => format!("unknown key {}; use one of {}", quote(key), known.join(", ")),
    }
}

fn settings(table: &Spanned<DeValue>, lines: &Lines) -> Result<Settings, Fault> {
    let mut settings = Settings { line: lines.at(table.span().start), ..Settings::default() };
    let table = table.get_ref().as_table().ok_or_else(|| {
        Fault(
            settings.line,
            "this is not a table; write [defaults] once, and [[job]] before each job".into(),
        )
    })?;
    for (key, value) in table {
        let (line, key) = (lines.at(key.span().start), key.get_ref().replace('_', "-"));
        let values = match value.get_ref() {
            DeValue::Array(items) => items.iter().map(|item| scalar(item.get_ref())).collect(),
            DeValue::Table(colors) if key == "palette" => colors
                .iter()
                .map(|(class, color)| {
                    Some(Value::Text(format!("{}={}", class.get_ref(), color.get_ref().as_str()?)))
                })
                .collect(),
            other => scalar(other).map(|value| vec![value]),
        };
        let values = values.filter(|values: &Vec<_>| !values.is_empty());
        let values = values.ok_or_else(|| Fault(line, format!("{} has no usable value; use a number, a text, true, a list of those, or a range such as \"10..40:10\"", quote(&key))))?;
        if settings.keys.insert(key.clone(), Setting { line, values }).is_some() {
            return Err(Fault(line, format!("{} is given twice; remove one", quote(&key))));
        }
    }
    Ok(settings)
}

fn scalar(value: &DeValue) -> Option<Value> {
    Some(match value {
        DeValue::Boolean(on) => Value::Switch(*on),
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(number) => {
            Value::Text(i128::from_str_radix(number.as_str(), number.radix()).ok()?.to_string())
        }
        DeValue::Float(number) => Value::Text(number.as_str().into()),
        _ => return None,
    })
}
