//! One job of a batch file, with one value chosen from each sweep, and the design that it means.

use std::{collections::BTreeMap, path::Path};

use voxlathe_text::quote;

use super::{
    file::{Fault, Value},
    template,
};
use crate::design::{Design, Key, Kind, Setting, Shape};

/// Keys that give a profile, and so let a job leave out `shape = "revolve"`.
const PROFILE_KEYS: [&str; 3] = ["profile", "preset", "points"];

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
    /// The line that sets a key, or else that of the job.
    pub fn line_of(&self, key: Option<&str>) -> usize {
        key.and_then(|key| self.keys.get(key)).map_or(self.line, |choice| choice.line)
    }

    fn shape(&self) -> Result<Shape, Fault> {
        if let Some(choice) = self.keys.get("shape") {
            return Shape::named(&choice.text()).ok_or_else(|| {
                let name = quote(&choice.text());
                let message = format!("{name} is not a shape; use one of {}", Shape::names());
                Fault::new(choice.line, message)
            });
        }
        let has_profile =
            PROFILE_KEYS.iter().any(|&key| self.keys.get(key).is_some_and(Choice::is_set));
        has_profile.then(Shape::revolve).ok_or_else(|| {
            let message = format!("the job has no shape; add shape = one of {}", Shape::names());
            Fault::new(self.line, message)
        })
    }

    /// What `{name}` stands for in the path of an output.
    fn placeholder(&self, shape: Shape, name: &str) -> Option<String> {
        if name == "shape" {
            return Some(shape.name().into());
        }
        let text = self.keys.get(name)?.text();
        match Key::named(name)?.kind() {
            Kind::Input => Some(Path::new(&text).file_stem()?.to_string_lossy().into()),
            Kind::Output => None,
            _ => Some(text),
        }
    }
}

pub fn design(choices: &Choices) -> Result<Design, Fault> {
    let shape = choices.shape()?;
    let mut settings = Vec::new();
    for (name, choice) in &choices.keys {
        if name == "shape" || !choice.is_set() {
            continue;
        }
        let fault = |message| Fault::new(choice.line, message);
        let key = match shape.key(name) {
            Some(key) => key,
            None if choice.is_default => continue,
            None => {
                let shape = shape.name();
                return Err(fault(format!("'{name}' is not an option of {shape}; remove it")));
            }
        };
        let mut values = texts(shape, key, &choice.values).map_err(fault)?;
        if key.kind() == Kind::Output {
            for path in &mut values {
                let filled = template::fill(path, |name| choices.placeholder(shape, name));
                *path = filled.map_err(fault)?;
            }
        }
        settings.push(Setting { key, values });
    }
    Ok(Design { shape, settings })
}

/// The values as the flag takes them.
fn texts(shape: Shape, key: Key, values: &[Value]) -> Result<Vec<String>, String> {
    let name = key.name();
    let mut texts = Vec::new();
    for value in values {
        match (value, key.kind()) {
            (Value::Switch(_), Kind::Switch) => {}
            (Value::Switch(on), _) => {
                let shape = shape.name();
                return Err(format!(
                    "'{name}' needs a value, not {on}; see 'voxlathe help {shape}'"
                ));
            }
            (Value::Text(text), Kind::Switch) => {
                let text = quote(text);
                return Err(format!(
                    "'{name}' cannot be {text}; use true or false, without quotes"
                ));
            }
            (Value::Text(text), Kind::Input | Kind::Output) if text == "-" => {
                return Err("jobs run side by side and cannot share '-'; give a file name".into());
            }
            (Value::Text(text), _) => texts.push(text.clone()),
        }
    }
    Ok(texts)
}
