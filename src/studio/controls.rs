//! Describes the options to the page, which makes a control of each.

use serde::Serialize;
use voxlathe_formats::Format;

use super::reply::{label, with_labels};
use crate::{
    batch::key_of,
    options::{Command, Kind, OptionSpec},
};

/// Options about running and about where files go. Neither is for a page to say.
const WITHHELD: [&str; 2] = ["format", "threads"];

/// Whether the page may set this option.
pub fn is_offered(option: &OptionSpec) -> bool {
    !option.kind().is_output() && !WITHHELD.contains(&option.name())
}

/// Those of voxel files and meshes.
pub fn model_extensions() -> Vec<&'static str> {
    Format::ALL.iter().flat_map(|format| format.readable_extensions()).copied().collect()
}

/// Those that may hold a mesh.
pub fn mesh_extensions() -> Vec<&'static str> {
    let formats = Format::ALL.iter().filter(|format| format.may_hold_mesh());
    formats.flat_map(|format| format.readable_extensions()).copied().collect()
}

#[derive(Serialize)]
pub struct ShapeControls {
    name: &'static str,
    controls: Vec<Control>,
    downloads: Vec<Download>,
}

#[derive(Serialize)]
struct Control {
    key: String,
    label: String,
    #[serde(flatten)]
    kind: &'static Kind,
    repeats: bool,
    heading: &'static str,
    help: String,
    /// The form of the value, such as `A..B`.
    form: &'static str,
    default: Option<&'static str>,
    /// What can be typed.
    expects: &'static str,
    /// The keys of which it needs one.
    needs: Vec<String>,
    /// The keys that cannot be set with it.
    excludes: Vec<String>,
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
        ShapeControls { name: command.name(), controls, downloads: downloads(command) }
    };
    Command::all().iter().map(describe).collect()
}

fn control(option: &'static OptionSpec) -> Control {
    let keys = |names: &[&str]| names.iter().map(|name| key_of(name)).collect();
    Control {
        key: key_of(option.name()),
        label: label(option.name()),
        kind: option.kind(),
        repeats: option.repeats(),
        heading: option.heading(),
        help: with_labels(option.description_message()),
        form: option.placeholder(),
        default: option.default_text(),
        expects: option.expects(),
        // The page cannot tell whether something other than an option gives it work.
        needs: keys(if option.notes.unless.is_some() { &[] } else { option.needs() }),
        excludes: keys(option.excludes()),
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
