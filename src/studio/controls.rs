//! Describes the options to the page, which makes a control of each.

use serde::Serialize;
use voxlathe_formats::Format;

use super::rules::Rules;
use crate::{
    batch::key_of,
    message::Message,
    options::{Command, Form, Kind, OptionSpec},
};

/// Options about running and about where files go. Neither is for a page to say.
const WITHHELD: [&str; 2] = ["format", "threads"];

/// Whether the page may set this option.
pub fn is_offered(option: &OptionSpec) -> bool {
    // A source names files in its text, and the page cannot bring those.
    !option.kind().is_output()
        && option.form() != Some(Form::Source)
        && !WITHHELD.contains(&option.name())
}

/// Those of voxel files and meshes.
pub fn model_extensions() -> Vec<&'static str> {
    Format::ALL.iter().flat_map(|format| format.readable_extensions()).copied().collect()
}

#[derive(Serialize)]
pub struct ShapeControls {
    name: &'static str,
    controls: Vec<Control>,
    rules: Rules,
    downloads: Vec<Download>,
}

#[derive(Serialize)]
struct Control {
    key: String,
    label: String,
    #[serde(flatten)]
    kind: &'static Kind,
    form: Option<Form>,
    repeats: bool,
    heading: &'static str,
    help: &'static Message,
    /// What an empty field shows, such as `A..B`.
    placeholder: &'static str,
    default: Option<&'static str>,
    /// What can be typed.
    expects: &'static str,
}

/// Something to take away.
#[derive(Serialize)]
struct Download {
    /// An extension, or the key of another output such as `template`.
    name: &'static str,
    label: String,
}

pub fn shapes() -> Vec<ShapeControls> {
    let describe = |command: &'static Command| {
        let offered = command.options().filter(|option| is_offered(option));
        let controls = offered.map(control).collect();
        ShapeControls {
            name: command.name(),
            controls,
            rules: Rules::of(command),
            downloads: downloads(command),
        }
    };
    Command::all().iter().map(describe).collect()
}

fn control(option: &'static OptionSpec) -> Control {
    Control {
        key: key_of(option.name()),
        label: label(option.name()),
        kind: option.kind(),
        form: option.form(),
        repeats: option.repeats(),
        heading: option.heading(),
        help: option.description_message(),
        placeholder: option.placeholder(),
        default: option.default_text(),
        expects: option.expects(),
    }
}

fn downloads(command: &'static Command) -> Vec<Download> {
    let formats = Format::ALL.iter().map(|format| Download {
        name: format.extension(),
        label: format!(".{format}: {}", format.description()),
    });
    let has_own_file =
        |option: &&OptionSpec| matches!(option.kind(), Kind::Output { extension: Some(_) });
    let others = command.options().filter(has_own_file);
    let others = others.map(|option| Download { name: option.name(), label: label(option.name()) });
    formats.chain(others).collect()
}

/// "Flute depth" for `flute-depth` or `flute_depth`.
fn label(key: &str) -> String {
    // The name by which those who print know it.
    if key == "solid" {
        return "Vase mode".into();
    }
    let mut label = key.replace(['-', '_'], " ");
    if let Some(first) = label.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    label
}
