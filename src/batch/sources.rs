//! The sources of steps in a batch file: inline tables, and the paths within them.

use std::path::Path;

use super::{
    choices::{Choices, design},
    design::locate,
    file::{LineFault, Table},
    sweep::{choose, combinations, sweeps},
};
use crate::options::{Call, Form, Kind, OptionSpec, syntax::is_palette_file};

/// An inline table as the text of a source.
pub(super) fn text_of(table: &Table) -> Result<String, LineFault> {
    let no_defaults = Table::default();
    super::expand::check_keys([table])?;
    let sweeps = sweeps(&no_defaults, table)?;
    if combinations(&sweeps) > 1 {
        let message =
            "a source cannot sweep; give each of its keys one value, or write a job for each";
        return Err(LineFault::new(table.line, message));
    }
    let keys = choose(&sweeps, 0);
    let design = design(&Choices { line: table.line, keys })?;
    let mut call = Call { command: design.command, given: Vec::new() };
    for setting in design.settings {
        let is_switch = *setting.option.kind() == Kind::Switch;
        let values = if is_switch { vec!["true".into()] } else { setting.values };
        call.given.extend(values.into_iter().map(|value| (setting.option, value)));
    }
    Ok(call.to_string())
}

/// A text with each path in it taken from `folder`.
pub(super) fn located(option: &OptionSpec, value: &str, folder: &Path) -> String {
    let is_palette_file = option.form() == Some(Form::Palette) && is_palette_file(value);
    if option.kind().is_input() || is_palette_file {
        return locate(folder, value).to_string_lossy().into();
    }
    // A source that is wrong is refused with its option, when that is set.
    let is_source = option.form() == Some(Form::Source);
    let Some(mut call) = is_source.then(|| Call::parse(value).ok()).flatten() else {
        return value.into();
    };
    for (option, value) in &mut call.given {
        *value = located(option, value, folder);
    }
    call.to_string()
}
