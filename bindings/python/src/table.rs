//! The table of options as JSON, from which the package makes its functions.

use pyo3::prelude::*;
use serde_json::{Value, json};
use voxlathe::options::{Command, OptionSpec};

use crate::errors::keyword;

#[pyfunction]
pub fn table() -> String {
    let commands = Command::all().iter().chain([Command::inspect()]);
    Value::from_iter(commands.map(command)).to_string()
}

fn command(command: &Command) -> Value {
    json!({
        "name": command.name(),
        "alias": command.alias(),
        "description": command.description(),
        "required": command.required(),
        "options": Value::from_iter(command.options().map(option)),
    })
}

fn option(option: &OptionSpec) -> Value {
    let mut row = json!(option.kind());
    row["name"] = option.name().into();
    row["description"] = voxlathe::reword(option.description(), keyword).into();
    row["heading"] = option.heading().into();
    row["placeholder"] = option.placeholder().into();
    row["expects"] = option.expects().into();
    row["repeats"] = option.repeats().into();
    row["default"] = option.default_text().into();
    row["needs"] = option.needs().into();
    row["excludes"] = option.excludes().into();
    row
}
