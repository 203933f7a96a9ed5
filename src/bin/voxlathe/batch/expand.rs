//! Turns the tables of a batch file into jobs, by way of the command line's own parser.

use std::{
    collections::{BTreeMap, HashMap},
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::{Arg, FromArgMatches, Subcommand, error::ContextKind};
use voxlathe::{
    Error, Job,
    formats::text::{decode, quote},
};

use super::{
    Entry,
    file::{self, Fault, Setting, Settings, Value, unknown_key},
    template,
};
use crate::{args::JobCommand, console, resolve, values};

const MAX_JOBS: usize = 100_000;
const SHAPES: [&str; 4] = ["sphere", "ball", "disc", "revolve"];
/// Keys whose value may be a range.
const NUMERIC: [&str; 10] = [
    "radius",
    "thickness",
    "voxel-size",
    "tile-size",
    "image-size",
    "wall",
    "base",
    "height",
    "shrinkage",
    "drain",
];

/// Every job of a batch file, checked.
pub fn jobs(path: &Path) -> Result<Vec<Entry>, Error> {
    let bytes = std::fs::read(path).map_err(|error| {
        Error::Input(format!("{}: cannot be read: {error}; check the path", path.display()))
    })?;
    let mut expander = Expander {
        parser: JobCommand::augment_subcommands(clap::Command::new("batch")),
        folder: path.parent().unwrap_or(Path::new("")),
    };
    expander.expand(&decode(&bytes)).map_err(|Fault(line, message)| {
        Error::Usage(format!("{}: line {line}: {message}", path.display()))
    })
}

/// One key of a table, with the choices that it sweeps. Each choice is the values of one job.
struct Sweep<'a> {
    key: &'a str,
    line: usize,
    is_default: bool,
    choices: Vec<Vec<Value>>,
}

/// One key of one job.
struct Choice<'a> {
    line: usize,
    is_default: bool,
    values: &'a [Value],
}

impl Choice<'_> {
    fn text(&self) -> String {
        let texts = self.values.iter().map(|value| match value {
            Value::Text(text) => text.clone(),
            Value::Switch(on) => on.to_string(),
        });
        texts.collect::<Vec<_>>().join(",")
    }
}

struct Expander<'a> {
    parser: clap::Command,
    folder: &'a Path,
}

impl Expander<'_> {
    fn expand(&mut self, text: &str) -> Result<Vec<Entry>, Fault> {
        let (defaults, tables) = file::parse(text)?;
        self.check_keys([&defaults].into_iter().chain(&tables))?;
        if tables.is_empty() {
            return Err(Fault(1, "the file has no jobs; start each with [[job]]".into()));
        }
        // Counting comes first, so that an absurd sweep is refused at once.
        let mut total = 0usize;
        for table in &tables {
            total = total.saturating_add(combinations(&sweeps(&defaults, table)?));
            if total > MAX_JOBS {
                return Err(Fault(
                    table.line,
                    format!(
                        "this makes {total} jobs, more than the limit of {MAX_JOBS}; shorten the sweeps or split the file"
                    ),
                ));
            }
        }
        let (mut entries, mut writers) = (Vec::<Entry>::new(), HashMap::<PathBuf, usize>::new());
        for table in &tables {
            let sweeps = sweeps(&defaults, table)?;
            for combination in 0..combinations(&sweeps) {
                let entry = Entry {
                    number: entries.len() + 1,
                    line: table.line,
                    job: self.job(table.line, &choose(&sweeps, combination))?,
                };
                for output in &entry.job.outputs {
                    if let Some(other) = output
                        .files()
                        .into_iter()
                        .find_map(|file| writers.insert(file, entries.len()))
                    {
                        let (path, Entry { number, line, .. }) =
                            (output.path().display(), &entries[other]);
                        let remedy =
                            "give each job its own output, with a placeholder such as {radius}";
                        return Err(Fault(
                            table.line,
                            format!(
                                "job {} writes {path}, the same output as job {number} of line {line}; {remedy}",
                                entry.number
                            ),
                        ));
                    }
                }
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    /// The options of a shape, by their keys.
    fn options<'p>(&'p self, shape: &str) -> impl Iterator<Item = (&'p str, &'p Arg)> + use<'p> {
        let arguments =
            self.parser.find_subcommand(shape).into_iter().flat_map(clap::Command::get_arguments);
        arguments
            .map(|argument| (argument.get_long().unwrap_or(argument.get_id().as_str()), argument))
    }

    fn check_keys<'s>(&self, tables: impl Iterator<Item = &'s Settings>) -> Result<(), Fault> {
        let mut known: Vec<_> = SHAPES
            .iter()
            .flat_map(|shape| self.options(shape))
            .map(|(key, _)| key)
            .chain(["shape"])
            .collect();
        known.sort_unstable();
        known.dedup();
        for (key, Setting { line, .. }) in tables.flat_map(|table| &table.keys) {
            if matches!(key.as_str(), "json" | "quiet") {
                return Err(Fault(
                    *line,
                    format!(
                        "'{key}' is for the whole batch; remove it, and run batch with --{key}"
                    ),
                ));
            } else if !known.contains(&key.as_str()) {
                return Err(Fault(*line, unknown_key(key, &known)));
            }
        }
        Ok(())
    }

    fn job(&mut self, line: usize, choices: &BTreeMap<&str, Choice>) -> Result<Job, Fault> {
        let is_set =
            |key| choices.get(key).is_some_and(|choice| choice.values != [Value::Switch(false)]);
        let shape = match choices.get("shape") {
            Some(choice) => SHAPES
                .into_iter()
                .find(|shape| shape.eq_ignore_ascii_case(&choice.text()))
                .ok_or_else(|| {
                    Fault(
                        choice.line,
                        format!(
                            "{} is not a shape; use one of {}",
                            quote(&choice.text()),
                            SHAPES.join(", ")
                        ),
                    )
                })?,
            None if is_set("profile") || is_set("preset") => "revolve",
            None => {
                return Err(Fault(
                    line,
                    format!("the job has no shape; add shape = one of {}", SHAPES.join(", ")),
                ));
            }
        };
        let placeholder = |key: &str| match key {
            "shape" => Some(shape.to_owned()),
            "profile" => {
                Some(Path::new(&choices.get(key)?.text()).file_stem()?.to_string_lossy().into())
            }
            "output" => None,
            _ => choices.get(key).map(Choice::text),
        };
        let mut words: Vec<OsString> = vec!["batch".into(), shape.into()];
        for (&key, choice) in choices.iter().filter(|(key, _)| **key != "shape" && is_set(key)) {
            let fault = |message| Fault(choice.line, message);
            let applies = key != "half" || matches!(shape, "sphere" | "ball");
            let takes_value = match self.options(shape).find(|&(known, _)| known == key && applies)
            {
                Some((_, argument)) => argument.get_action().takes_values(),
                None if choice.is_default => continue,
                None => {
                    return Err(fault(format!("'{key}' is not an option of {shape}; remove it")));
                }
            };
            for value in choice.values {
                words.push(match (value, takes_value) {
                    (Value::Switch(_), false) => format!("--{key}").into(),
                    (Value::Switch(_), true) => {
                        return Err(fault(format!(
                            "'{key}' needs a value, not true; see 'voxlathe help {shape}'"
                        )));
                    }
                    (Value::Text(text), false) => {
                        return Err(fault(format!(
                            "'{key}' cannot be {}; use true or false, without quotes",
                            quote(text)
                        )));
                    }
                    (Value::Text(text), _)
                        if matches!(key, "output" | "profile") && text == "-" =>
                    {
                        return Err(fault(
                            "jobs run side by side and cannot share '-'; give a file name".into(),
                        ));
                    }
                    (Value::Text(text), _) if key == "profile" => {
                        Path::new(if self.folder.as_os_str().is_empty() { "." } else { "" })
                            .join(self.folder)
                            .join(text)
                            .into()
                    }
                    (Value::Text(text), _) if key == "output" => OsString::from_iter([
                        "--output=".into(),
                        self.folder
                            .join(template::fill(text, placeholder).map_err(fault)?)
                            .into_os_string(),
                    ]),
                    (Value::Text(text), _) => format!("--{key}={text}").into(),
                });
            }
        }
        let command = self
            .parser
            .try_get_matches_from_mut(words)
            .and_then(|matches| JobCommand::from_arg_matches(&matches))
            .map_err(|error| {
                let flag =
                    error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
                let key = flag.trim_start_matches('-').split(' ').next().unwrap_or("");
                Fault(choices.get(key).map_or(line, |choice| choice.line), console::usage(&error))
            })?;
        let mut job = resolve::job(&command)
            .and_then(|job| job.check().map(|()| job))
            .map_err(|error| Fault(line, error.to_string()))?;
        if job.outputs.iter().any(voxlathe::Output::is_stdout) {
            return Err(Fault(
                line,
                "jobs run side by side and cannot share standard output; give a file name".into(),
            ));
        }
        job.create_folders = true;
        Ok(job)
    }
}

fn sweeps<'a>(defaults: &'a Settings, table: &'a Settings) -> Result<Vec<Sweep<'a>>, Fault> {
    let inherited = defaults
        .keys
        .iter()
        .filter(|(key, _)| !table.keys.contains_key(*key))
        .map(|setting| (setting, true));
    let mut sweeps = Vec::new();
    for ((key, &Setting { line, ref values }), is_default) in
        inherited.chain(table.keys.iter().map(|setting| (setting, false)))
    {
        let is_list_of_classes = key == "fix"
            && !values
                .iter()
                .any(|value| matches!(value, Value::Text(text) if text == "all" || text == "none"));
        let mut choices = Vec::new();
        if is_list_of_classes {
            choices.push(vec![if let [value] = &values[..] {
                value.clone()
            } else {
                Value::Text(Choice { line, is_default, values }.text())
            }]);
        } else if matches!(key.as_str(), "output" | "palette") {
            choices.push(values.clone());
        } else {
            for value in values {
                match value {
                    Value::Text(range)
                        if NUMERIC.contains(&key.as_str()) && range.contains("..") =>
                    {
                        let numbers = values::sweep(range, MAX_JOBS.saturating_sub(choices.len()))
                            .map_err(|message| Fault(line, message))?;
                        choices.extend(numbers.into_iter().map(|number| vec![Value::Text(number)]));
                    }
                    _ => choices.push(vec![value.clone()]),
                }
            }
        }
        sweeps.push(Sweep { key, line, is_default, choices });
    }
    sweeps.sort_by_key(|sweep| sweep.line);
    Ok(sweeps)
}

fn combinations(sweeps: &[Sweep]) -> usize {
    sweeps.iter().fold(1, |count, sweep| count.saturating_mul(sweep.choices.len()))
}

/// The nth combination, in which the key written last changes fastest.
fn choose<'a>(sweeps: &'a [Sweep], mut n: usize) -> BTreeMap<&'a str, Choice<'a>> {
    let choice = |&Sweep { key, line, is_default, ref choices }: &'a Sweep| {
        let values = &choices[n % choices.len()];
        n /= choices.len();
        (key, Choice { line, is_default, values })
    };
    sweeps.iter().rev().map(choice).collect()
}
