//! Reads a batch file into tables of settings, each with its line.

use std::{collections::BTreeMap, fmt, fs::File, io::Read, path::Path};

use base64::prelude::{BASE64_STANDARD, Engine};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};
use voxlathe_text::decode;

use super::{Carried, Files, option_named, sources};
use crate::{
    Fault, Steps,
    message::{self, Message, message},
    options::{Form, nearest},
};

/// Room for the most jobs that a file may have, or for a design with its pictures.
pub const MAX_BYTES: usize = 64 << 20;
const SECTIONS: [&str; 3] = ["job", "defaults", "files"];

/// What is wrong with a batch file, and where.
pub struct LineFault {
    /// A batch from the command line has none.
    line: Option<usize>,
    message: Message,
}

impl LineFault {
    pub fn new(line: usize, message: impl Into<Message>) -> Self {
        Self::at(Some(line), message)
    }

    pub fn at(line: Option<usize>, message: impl Into<Message>) -> Self {
        Self { line, message: message.into() }
    }

    pub fn in_file(self, path: &Path) -> Fault {
        Fault::from(self).in_file(path.display())
    }
}

impl From<LineFault> for Fault {
    fn from(LineFault { line, message }: LineFault) -> Self {
        match line {
            Some(line) => Self::usage(message!["line {line}: ", message]),
            None => Self::usage(message),
        }
    }
}

/// A value as the command line would have it.
#[derive(Clone, PartialEq)]
pub enum Value {
    /// `true` gives a flag. `false` takes away any setting, so a job can undo a default.
    Switch(bool),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Switch(on) => on.fmt(formatter),
            Self::Text(text) => text.fmt(formatter),
        }
    }
}

pub struct Setting {
    pub line: usize,
    /// One value, or those of a list.
    pub values: Vec<Value>,
}

/// Settings by key, with `-` in place of `_`.
#[derive(Default)]
pub struct Table {
    pub line: usize,
    pub keys: BTreeMap<String, Setting>,
}

#[derive(Default)]
pub struct BatchFile {
    pub defaults: Table,
    pub jobs: Vec<Table>,
    /// The inputs that it carries.
    pub files: Files,
}

impl BatchFile {
    pub fn read(path: &Path) -> Result<Self, Fault> {
        Self::parse(&read_limited(path)?).map_err(|fault| fault.in_file(path))
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, LineFault> {
        if voxlathe_text::is_blank(bytes) {
            return Err(LineFault::new(1, "the file is empty; start each job with [[job]]"));
        }
        let text = decode(bytes);
        let lines = Lines::of(&text);
        let root = DeTable::parse(&text).map_err(|error| syntax_fault(&error, &text, &lines))?;
        let mut file = Self::default();
        for (key, value) in root.get_ref() {
            let line = lines.at(key);
            match (&**key.get_ref(), value.get_ref()) {
                ("defaults", _) => file.defaults = table(value, &lines, Steps::MAX_NESTING)?,
                ("files", DeValue::Table(files)) => file.files = carried_files(files, &lines)?,
                ("job", DeValue::Array(jobs)) => {
                    let jobs = jobs.iter().map(|job| table(job, &lines, Steps::MAX_NESTING));
                    file.jobs = jobs.collect::<Result<_, _>>()?;
                }
                ("job", _) => {
                    return Err(LineFault::new(line, "a job needs double brackets; write [[job]]"));
                }
                (name, value) => return Err(LineFault::new(line, stray_key(name, value))),
            }
        }
        Ok(file)
    }
}

/// The bytes of a file of at most [`MAX_BYTES`].
pub fn read_limited(path: &Path) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Fault::reading(&error).in_file(path.display()))?;
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        let message =
            format!("it is larger than the limit of {limit} MiB; split it into smaller files");
        return Err(Fault::input(message).in_file(path.display()));
    }
    Ok(bytes)
}

/// The offsets at which lines end.
struct Lines(Vec<usize>);

impl Lines {
    fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(at, _)| at).collect())
    }

    fn at_offset(&self, offset: usize) -> usize {
        self.0.partition_point(|&end| end < offset) + 1
    }

    fn at<T>(&self, item: &Spanned<T>) -> usize {
        self.at_offset(item.span().start)
    }
}

fn syntax_fault(error: &toml::de::Error, text: &str, lines: &Lines) -> LineFault {
    let line = lines.at_offset(error.span().map_or(0, |span| span.start));
    let content = text.lines().nth(line - 1).unwrap_or("");
    let remedy = if content.contains('\\') {
        "write paths with / or between single quotes"
    } else {
        "correct the TOML"
    };
    LineFault::new(
        line,
        message![error.message().to_owned(), " in ", message::quoted(content.trim()), "; {remedy}"],
    )
}

/// The message for a key at the top of the file, where only sections belong.
fn stray_key(name: &str, value: &DeValue) -> Message {
    let is_section = matches!(value, DeValue::Table(_) | DeValue::Array(_));
    if is_section && nearest(name, &SECTIONS).is_some_and(|section| section != name) {
        return unknown_key(name, &SECTIONS);
    }
    message![
        "unknown key ",
        message::quoted(name),
        " outside any job; put settings under [defaults] or [[job]]",
    ]
}

/// Names an unknown key and the known one that is most like it.
pub fn unknown_key(key: &str, known: &[&str]) -> Message {
    match nearest(key, known) {
        Some(name) => message![
            "unknown key ",
            message::quoted(key),
            "; did you mean ",
            message::quoted(name),
            "?",
        ],
        None => message![
            "unknown key ",
            message::quoted(key),
            format!("; use one of {}", known.join(", ")),
        ],
    }
}

fn carried_files(table: &DeTable, lines: &Lines) -> Result<Files, LineFault> {
    let mut files = Files::new();
    for (name, value) in table {
        let text = value.get_ref().as_str().map(|text| text.split_whitespace().collect::<String>());
        let bytes = text.and_then(|text| BASE64_STANDARD.decode(text).ok()).ok_or_else(|| {
            let message = message![
                "the file ",
                message::quoted(name.get_ref()),
                " is not Base64 text; save the design again, or remove this entry to read the \
                 file from the disk",
            ];
            LineFault::new(lines.at(name), message)
        })?;
        files.insert(name.get_ref().to_string(), Carried::new(bytes));
    }
    Ok(files)
}

/// `room` is how many levels of sources it may still hold.
fn table(source: &Spanned<DeValue>, lines: &Lines, room: usize) -> Result<Table, LineFault> {
    let mut table = Table { line: lines.at(source), ..Table::default() };
    let Some(source) = source.get_ref().as_table() else {
        let message = "this is not a table; write [defaults] once, and [[job]] before each job";
        return Err(LineFault::new(table.line, message));
    };
    for (key, value) in source {
        let line = lines.at(key);
        let key = key.get_ref().replace('_', "-");
        let quoted = message::quoted(&key);
        let is_source = option_named(&key).is_some_and(|it| it.form() == Some(Form::Source));
        let values =
            if is_source { sources(value, lines, room)? } else { values(&key, value.get_ref()) };
        let Some(values) = values.filter(|values| !values.is_empty()) else {
            let message = message![
                quoted,
                " has no usable value; use a number, a text, true, a list of those, or a range \
                 such as \"10..40:10\"",
            ];
            return Err(LineFault::new(line, message));
        };
        if table.keys.insert(key, Setting { line, values }).is_some() {
            return Err(LineFault::new(line, message![quoted, " is given twice; remove one"]));
        }
    }
    Ok(table)
}

/// One source or a list of them, each a text or an inline table.
fn sources(
    value: &Spanned<DeValue>,
    lines: &Lines,
    room: usize,
) -> Result<Option<Vec<Value>>, LineFault> {
    let source = |item: &Spanned<DeValue>| {
        if item.get_ref().as_table().is_none() {
            return Ok(scalar(item.get_ref()));
        }
        let too_deep = || LineFault::new(lines.at(item), Steps::too_deep().into_message());
        let inner = table(item, lines, room.checked_sub(1).ok_or_else(too_deep)?)?;
        Ok(Some(Value::Text(sources::text_of(&inner)?)))
    };
    match value.get_ref() {
        DeValue::Array(items) => items.iter().map(source).collect(),
        _ => Ok(source(value)?.map(|only| vec![only])),
    }
}

fn values(key: &str, value: &DeValue) -> Option<Vec<Value>> {
    match value {
        DeValue::Array(items) => items.iter().map(|item| scalar(item.get_ref())).collect(),
        // A flag that repeats as NAME=VALUE, such as `palette`, may be given as a table.
        DeValue::Table(pairs) if option_named(key).is_some_and(|option| option.repeats()) => pairs
            .iter()
            .map(|(name, value)| {
                Some(Value::Text(format!("{}={}", name.get_ref(), value.get_ref().as_str()?)))
            })
            .collect(),
        other => scalar(other).map(|value| vec![value]),
    }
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
