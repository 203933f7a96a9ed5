//! One job of a batch file, with one value chosen from each sweep, and the design that it means.

use std::{collections::BTreeMap, path::Path};

use voxlathe_text::parse_hex;

use super::{
    Design, Refusal, Setting,
    design::has_placeholders_of_job,
    file::{LineFault, Value},
    key_of,
    template::{self, Filling},
};
use crate::{
    job::Placeholder,
    message::{Message, message, quoted},
    options::{Command, Kind, OptionSpec},
};

/// A job may leave out its shape if it has what one of these commands works on.
const IMPLIED_SHAPES: [&str; 2] = ["revolve", "convert"];

/// One key of one job.
#[derive(Clone)]
pub struct Choice {
    pub line: usize,
    pub is_default: bool,
    pub values: Vec<Value>,
}

impl Choice {
    /// Its values, joined by commas.
    pub fn text(&self) -> String {
        self.values.iter().map(Value::to_string).collect::<Vec<_>>().join(",")
    }

    fn is_set(&self) -> bool {
        self.values != [Value::Switch(false)]
    }
}

pub struct Choices {
    /// The line of the job's table.
    pub line: usize,
    pub keys: BTreeMap<String, Choice>,
}

impl Choices {
    /// A refusal of its design, at the line of the key at fault or else at that of the job.
    pub fn fault(&self, Refusal { key, message }: Refusal) -> LineFault {
        let choice = key.and_then(|key| self.keys.get(&key));
        LineFault::new(choice.map_or(self.line, |choice| choice.line), message)
    }

    /// Whether a key comes from the defaults of the file.
    pub fn is_default(&self, key: &str) -> bool {
        self.keys.get(key).is_some_and(|choice| choice.is_default)
    }

    /// Whether it makes a pot or a mould, whose height is no step.
    pub fn has_height_of_its_own(&self) -> bool {
        self.command().is_ok_and(|command| command.option("wall").is_some())
    }

    /// Takes away the defaults that are meant for other kinds of job: the height of pots, if the
    /// file `has_pots`, and for a file the colours of shapes.
    pub fn without_defaults_of_others(mut self, has_pots: bool) -> Self {
        let has_no_pot = has_pots && !self.has_height_of_its_own();
        let converts = self.command().is_ok_and(|command| command.option("file").is_some());
        self.keys.retain(|key, choice| match key.as_str() {
            _ if !choice.is_default => true,
            "height" => !has_no_pot,
            "palette" => !(converts && choice.text().contains('=')),
            "color" => !converts || parse_hex(&choice.text()).is_some(),
            _ => true,
        });
        self
    }

    fn command(&self) -> Result<&'static Command, LineFault> {
        if let Some(choice) = self.keys.get("shape") {
            return Command::try_named(&choice.text())
                .map_err(|error| LineFault::new(choice.line, error.into_message()));
        }
        let is_set = |name: &&str| self.keys.get(&key_of(name)).is_some_and(Choice::is_set);
        let mut implied =
            IMPLIED_SHAPES.into_iter().filter_map(|name| Command::try_named(name).ok());
        implied.find(|command| command.required().iter().any(is_set)).ok_or_else(|| {
            let message = format!("the job has no shape; add shape = one of {}", Command::names());
            LineFault::new(self.line, message)
        })
    }

    /// Whether `{key}` in `output` is for the job to fill. A frame or an object that the table names
    /// stands for itself, like any other key.
    fn is_left_to_job(&self, key: &str) -> bool {
        let given = self.keys.get(key).filter(|choice| choice.is_set());
        match Placeholder::named(key) {
            Some(Placeholder::File) => given.is_some(),
            Some(_) => given.is_none_or(|choice| choice.text().contains(['*', '?'])),
            None => false,
        }
    }

    /// What `{key}` stands for in the path of an output.
    fn placeholder(&self, command: &'static Command, key: &str) -> Option<String> {
        if key == "shape" {
            return Some(command.name().into());
        }
        let text = self.keys.get(key)?.text();
        let option = command.option(key).or_else(|| super::option_named(key))?;
        match option.kind() {
            Kind::Input { .. } => Some(Path::new(&text).file_stem()?.to_string_lossy().into()),
            Kind::Output { .. } => None,
            // 1/4" cannot be part of a file's name, so it stands as its millimetres.
            Kind::Number { .. } if text.contains(['/', '"']) => {
                Some(option.try_normalize(&text).unwrap_or(text))
            }
            _ => Some(text),
        }
    }
}

pub fn design(choices: &Choices) -> Result<Design, LineFault> {
    let command = choices.command()?;
    let mut settings = Vec::new();
    for (key, choice) in &choices.keys {
        if key == "shape" || !choice.is_set() {
            continue;
        }
        if choice.is_default && command.option(key).is_none() {
            continue;
        }
        let fault = |message| LineFault::new(choice.line, message);
        let option = command.accepted(key).ok_or_else(|| {
            fault(message![
                quoted(key),
                format!(" is not an option of {}; remove it", command.name()),
            ])
        })?;
        let mut values = texts(command, option, &choice.values).map_err(fault)?;
        if option.kind().is_output() {
            for path in &mut values {
                let is_for_job = has_placeholders_of_job(option);
                let filled = template::fill(path, is_for_job, |key| {
                    if is_for_job && choices.is_left_to_job(key) {
                        return Some(Filling::LeftToJob);
                    }
                    choices.placeholder(command, key).map(Filling::Text)
                });
                *path = filled.map_err(fault)?;
            }
        }
        settings.push(Setting { option, values });
    }
    Ok(Design { command, settings })
}

/// The values as the option takes them.
fn texts(command: &Command, option: &OptionSpec, values: &[Value]) -> Result<Vec<String>, Message> {
    let name = key_of(option.name());
    let mut texts = Vec::new();
    for value in values {
        match (value, option.kind()) {
            (Value::Switch(_), Kind::Switch) => {}
            (Value::Switch(on), _) => {
                let shape = command.name();
                return Err(message![
                    quoted(&name),
                    " needs a value, not {on}; see 'voxlathe help {shape}'",
                ]);
            }
            (Value::Text(text), Kind::Switch) => {
                let text = quoted(text);
                return Err(message![
                    quoted(&name),
                    " cannot be ",
                    text,
                    "; use true or false, without quotes",
                ]);
            }
            (Value::Text(text), Kind::Input { .. } | Kind::Output { .. }) if text == "-" => {
                return Err("jobs run side by side and cannot share '-'; give a file name".into());
            }
            (Value::Text(text), _) => texts.push(text.clone()),
        }
    }
    Ok(texts)
}
