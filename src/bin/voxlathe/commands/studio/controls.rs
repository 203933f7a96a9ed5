//! Describes the flags to the page, which makes a control of each.

use std::error::Error;

use serde::Serialize;
use voxlathe::formats::Format;

use super::reply::label;
use crate::design::{self, Key, Kind, Shape};

/// Flags about running and about where files go. Neither is for a page to say.
const WITHHELD: [&str; 4] = ["format", "json", "quiet", "threads"];

/// Whether the page may set this key.
pub fn is_offered(key: Key) -> bool {
    key.kind() != Kind::Output && !key.0.is_hide_set() && !WITHHELD.contains(&key.name())
}

#[derive(Serialize)]
pub struct ShapeControls {
    name: &'static str,
    controls: Vec<Control>,
    downloads: Vec<Download>,
}

#[derive(Serialize)]
struct Control {
    key: &'static str,
    label: String,
    /// `switch`, `number`, `choice`, `file` or `text`.
    kind: &'static str,
    repeats: bool,
    heading: Option<&'static str>,
    help: String,
    /// The form or the unit of the value, such as `A..B` or `MM`.
    form: &'static str,
    default: Option<String>,
    choices: Vec<String>,
    /// What the flag says to a value that it cannot take, which states its range.
    range: Option<String>,
}

/// Something to take away.
#[derive(Serialize)]
struct Download {
    /// An extension, or the key of another output such as `template`.
    name: &'static str,
    label: String,
}

pub fn shapes() -> Vec<ShapeControls> {
    let mut parser = design::parser();
    let mut describe = |shape: Shape| {
        let keys = shape.keys().filter(|&key| is_offered(key));
        let controls = keys.map(|key| control(key, range(&mut parser, shape, key))).collect();
        ShapeControls { name: shape.name(), controls, downloads: downloads(shape) }
    };
    Shape::all().map(&mut describe).collect()
}

fn control(key: Key, range: Option<String>) -> Control {
    let help = key.0.get_help().map(ToString::to_string).unwrap_or_default();
    let (help, described_default) = match help.split_once(" [default: ") {
        Some((help, default)) => (help, Some(default.trim_end_matches(']'))),
        None => (help.as_str(), None),
    };
    let default = key.0.get_default_values().first().and_then(|value| value.to_str());
    let choices = key.0.get_possible_values();
    let kind = match key.kind() {
        Kind::Switch => "switch",
        Kind::Input => "file",
        _ if !choices.is_empty() => "choice",
        Kind::Number => "number",
        Kind::Text | Kind::Output => "text",
    };
    Control {
        key: key.name(),
        label: label(key.name()),
        kind,
        repeats: key.repeats(),
        heading: key.0.get_help_heading(),
        help: help.into(),
        form: key.value_name(),
        default: default.or(described_default).map(String::from),
        choices: choices.iter().map(|choice| choice.get_name().into()).collect(),
        range,
    }
}

fn range(parser: &mut clap::Command, shape: Shape, key: Key) -> Option<String> {
    let words = ["voxlathe", shape.name(), &format!("--{}=?", key.name())];
    let refusal = parser.try_get_matches_from_mut(words).err()?;
    refusal.source().map(ToString::to_string).filter(|_| key.kind() == Kind::Number)
}

fn downloads(shape: Shape) -> Vec<Download> {
    let formats = Format::ALL.iter().map(|format| Download {
        name: format.extension(),
        label: format!(".{format}: {}", format.description()),
    });
    let others = shape.keys().filter(|key| key.kind() == Kind::Output && key.name() != "output");
    let others = others.map(|key| Download { name: key.name(), label: label(key.name()) });
    formats.chain(others).collect()
}
