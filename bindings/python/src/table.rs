//! The table of options as JSON, from which the package makes its functions.

use pyo3::prelude::*;
use serde_json::{Value, json};
use voxlathe::options::{Command, Form, OptionSpec};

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
        "options": Value::from_iter(command.options().map(|it| option(command, it))),
    })
}

fn option(command: &Command, option: &OptionSpec) -> Value {
    let mut row = json!(option.kind());
    row["name"] = option.name().into();
    row["description"] = option.description_message().to_text().into();
    row["description_pieces"] = json!(option.description_message());
    row["heading"] = option.heading().into();
    row["placeholder"] = option.placeholder().into();
    row["expects"] = option.expects().into();
    row["repeats"] = option.repeats().into();
    row["default"] = option.default_text().into();
    row["needs"] = option.needs().into();
    row["excludes"] = option.excludes().into();
    row["rivals"] = command.rivals(option).map(OptionSpec::name).collect();
    row["form"] = json!(option.form());
    row["separator"] = option.form().and_then(Form::separator).into();
    row
}
