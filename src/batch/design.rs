//! A job as keys and values, the form that batch files and the studio have it in.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use super::{Files, sources::located};
use crate::{
    Fault, Job,
    job::placeholders::escaped_path,
    message::Message,
    options::{Command, FileKind, Kind, OptionSpec},
};

#[derive(Clone)]
pub struct Design {
    pub command: &'static Command,
    pub settings: Vec<Setting>,
}

/// An option that is set.
#[derive(Clone)]
pub struct Setting {
    pub option: &'static OptionSpec,
    /// None for a switch, and several for an option that repeats.
    pub values: Vec<String>,
}

/// An option's name in a batch file and in the studio, such as `flute-depth`.
pub fn key_of(name: &str) -> String {
    name.replace('_', "-")
}

/// The option of this key, in whichever command has it.
pub fn option_named(key: &str) -> Option<&'static OptionSpec> {
    Command::all().iter().find_map(|command| command.option(key))
}

/// Whether a job fills placeholders in the paths of this option.
pub(super) fn has_placeholders_of_job(option: &OptionSpec) -> bool {
    option.name() == "output"
}

/// Why a design is no job.
#[derive(Debug)]
pub struct Refusal {
    /// The key at fault, where one is.
    pub key: Option<String>,
    pub message: Message,
}

impl Refusal {
    pub fn about(option: &str, message: impl Into<Message>) -> Self {
        Self { key: Some(key_of(option)), message: message.into() }
    }
}

impl From<Fault> for Refusal {
    fn from(error: Fault) -> Self {
        let key = error.message().options().next().map(key_of);
        Self { key, message: error.into_message() }
    }
}

impl Design {
    /// The checked job, with paths taken from `folder`. An input that is among `files` is taken
    /// from there, not from the disk.
    pub fn job(&self, folder: &Path, files: &Files) -> Result<Job, Refusal> {
        let mut given: Vec<(&str, OsString)> = Vec::new();
        for Setting { option, values } in &self.settings {
            let name = option.name();
            match option.kind() {
                Kind::Switch => given.push((name, "true".into())),
                Kind::Output { .. } if has_placeholders_of_job(option) => {
                    let folder = escaped_path(folder);
                    given.extend(values.iter().map(|path| (name, locate(&folder, path).into())));
                }
                Kind::Input { .. } | Kind::Output { .. } => {
                    given.extend(values.iter().map(|path| (name, locate(folder, path).into())));
                }
                _ => {
                    given.extend(values.iter().map(|it| (name, located(option, it, folder).into())))
                }
            }
        }
        let mut job = self.command.try_job(given)?;
        for (option, name) in self.paths(Kind::is_input) {
            if let Some(file) = files.get(name) {
                file.supply(&mut job, option, &locate(folder, name))
                    .map_err(|message| Refusal::about(option.name(), message))?;
            }
        }
        // A mesh names further files, such as its textures.
        let model = Kind::Input { holds: FileKind::Model };
        let carries_model = |(option, name): (&OptionSpec, &str)| {
            *option.kind() == model && files.contains_key(name)
        };
        if self.paths(Kind::is_input).any(carries_model) {
            let is_named = |name: &str| self.paths(Kind::is_input).any(|(_, it)| it == name);
            for (name, file) in files.iter().filter(|(name, _)| !is_named(name)) {
                job.try_supply(&locate(folder, name), &file.bytes)?;
            }
        }
        // A palette, and the sources of steps, name files within their texts.
        for (name, file) in files {
            let path = locate(folder, name);
            if job.inputs().contains(&path.as_path()) {
                job.try_supply(&path, &file.bytes)?;
            }
        }
        job.try_check()?;
        Ok(job)
    }

    /// The files that it reads, or those that it writes, as they were given.
    pub fn paths(
        &self,
        is_wanted: fn(&Kind) -> bool,
    ) -> impl Iterator<Item = (&'static OptionSpec, &str)> {
        let settings = self.settings.iter().filter(move |setting| is_wanted(setting.option.kind()));
        settings.flat_map(|setting| setting.values.iter().map(|path| (setting.option, &**path)))
    }
}

/// Edits, by the names of options.
#[cfg(feature = "engine")]
impl Design {
    pub fn has(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.option.name() == name)
    }

    /// Its first value, in the option's own spelling.
    pub fn value(&self, name: &str) -> Option<String> {
        let setting = self.settings.iter().find(|setting| setting.option.name() == name)?;
        setting.option.try_normalize(setting.values.first()?).ok()
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.value(name)?.parse().ok()
    }

    /// Sets an option, if the command has it.
    pub fn set(&mut self, name: &str, value: String) {
        self.remove(name);
        let option = self.command.option(name);
        self.settings.extend(option.map(|option| Setting { option, values: vec![value] }));
    }

    pub fn remove(&mut self, name: &str) {
        self.settings.retain(|setting| setting.option.name() != name);
    }
}

/// The path from `folder`, in a form that cannot be taken for standard input or output.
pub(super) fn locate(folder: &Path, path: &str) -> PathBuf {
    let path = folder.join(path);
    if path == Path::new("-") { Path::new(".").join(path) } else { path }
}
