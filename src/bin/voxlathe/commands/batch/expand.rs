//! Turns the tables of a batch file into jobs, by way of the command line's own parser.

use std::{collections::BTreeMap, ffi::OsString, path::Path};

use clap::{Arg, FromArgMatches, Subcommand, error::ContextKind};
use voxlathe::{
    Error, Job,
    formats::text::{decode, quote},
};

use super::{
    Entry, clashes,
    file::{self, Fault, Setting, Settings, Value, unknown_key},
    sweep::{Choice, MAX_JOBS, choose, combinations, sweeps},
    template,
};
use crate::{console, jobs::JobCommand};

const SHAPES: [&str; 4] = ["sphere", "ball", "disc", "revolve"];

/// Every job of a batch file, checked.
pub fn jobs(path: &Path) -> Result<Vec<Entry>, Error> {
    let bytes = std::fs::read(path).map_err(|error| {
        Error::Input(format!("{}: cannot be read: {error}; check the path", path.display()))
    })?;
    let mut expander = Expander {
        parser: JobCommand::augment_subcommands(clap::Command::new("batch")),
        folder: path.parent().unwrap_or(Path::new("")),
    };
    let entries = expander.expand(&decode(&bytes));
    entries.and_then(|entries| clashes::check(&entries, path).map(|()| entries)).map_err(
        |Fault(line, message)| Error::Usage(format!("{}: line {line}: {message}", path.display())),
    )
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
        let (mut total, mut swept) = (0usize, Vec::new());
        for table in &tables {
            let sweeps = sweeps(&defaults, table)?;
            total = total.saturating_add(combinations(&sweeps));
            swept.push((table.line, sweeps));
            if total > MAX_JOBS {
                return Err(Fault(
                    table.line,
                    format!(
                        "this makes {total} jobs, more than the limit of {MAX_JOBS}; shorten the sweeps or split the file"
                    ),
                ));
            }
        }
        let mut entries = Vec::new();
        for (line, sweeps) in swept {
            for combination in 0..combinations(&sweeps) {
                let job = self.job(line, &choose(&sweeps, combination))?;
                entries.push(Entry { number: entries.len() + 1, line, job });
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
        let mut job = command
            .job()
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
