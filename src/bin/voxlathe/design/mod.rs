//! A job as keys and values, the form that batch files and the studio have it in.
//!
//! A design becomes a job by way of the words of a command line and the command line's own
//! parser, so that the three cannot differ.

mod files;
mod keys;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::{FromArgMatches, error::ContextKind};
use voxlathe::{Error, Job};

use crate::{console, jobs::JobCommand};
pub use files::{Carried, Files};
pub use keys::{Key, Kind, Shape, parser};

#[derive(Clone)]
pub struct Design {
    pub shape: Shape,
    pub settings: Vec<Setting>,
}

/// A key that is set.
#[derive(Clone)]
pub struct Setting {
    pub key: Key,
    /// None for a switch, and several for a flag that repeats.
    pub values: Vec<String>,
}

/// Why a design is no job.
#[derive(Debug)]
pub struct Refusal {
    /// The key at fault, where one is.
    pub key: Option<String>,
    pub message: String,
}

impl Refusal {
    #[cfg(feature = "studio")]
    pub fn new(message: impl Into<String>) -> Self {
        Self { key: None, message: message.into() }
    }

    pub fn about(key: &str, message: impl Into<String>) -> Self {
        Self { key: Some(key.into()), message: message.into() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let key = error.field().map(|field| field.replace('_', "-"));
        Self { key, message: error.to_string() }
    }
}

impl From<clap::Error> for Refusal {
    fn from(error: clap::Error) -> Self {
        // clap shows the flag as in its help: "--wall <MM>".
        let flag = error.get(ContextKind::InvalidArg).map(ToString::to_string);
        let key = flag.and_then(|flag| Some(flag.strip_prefix("--")?.split(' ').next()?.into()));
        Self { key, message: console::usage(&error) }
    }
}

impl Design {
    /// The words of the command after `voxlathe`, with paths taken from `folder`.
    pub fn words(&self, folder: &Path) -> Vec<OsString> {
        let mut words = vec![self.shape.name().into()];
        for Setting { key, values } in &self.settings {
            if key.kind() == Kind::Switch {
                words.push(format!("--{}", key.name()).into());
            }
            for value in values {
                let value = match key.kind() {
                    Kind::Input | Kind::Output => locate(folder, value).into(),
                    _ => value.into(),
                };
                push_value(&mut words, *key, value);
            }
        }
        words
    }

    /// The checked job. An input that is among `files` is taken from there, not from the disk.
    pub fn job(
        &self,
        parser: &mut clap::Command,
        folder: &Path,
        files: &Files,
    ) -> Result<Job, Refusal> {
        let words = [OsString::from("voxlathe")].into_iter().chain(self.words(folder));
        let matches = parser.try_get_matches_from_mut(words)?;
        let mut job = JobCommand::from_arg_matches(&matches)?.job()?;
        for (key, name) in self.paths(Kind::Input) {
            if let Some(file) = files.get(name) {
                file.supply(&mut job, key, &locate(folder, name))
                    .map_err(|message| Refusal::about(key.name(), message))?;
            }
        }
        job.check()?;
        Ok(job)
    }

    /// The files that it reads, or those that it writes, as they were given.
    pub fn paths(&self, kind: Kind) -> impl Iterator<Item = (Key, &str)> {
        let settings = self.settings.iter().filter(move |setting| setting.key.kind() == kind);
        settings.flat_map(|setting| setting.values.iter().map(|path| (setting.key, path.as_str())))
    }
}

/// Edits, by the names of keys.
#[cfg(feature = "studio")]
impl Design {
    pub fn has(&self, key: &str) -> bool {
        self.settings.iter().any(|setting| setting.key.name() == key)
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        let setting = self.settings.iter().find(|setting| setting.key.name() == key)?;
        setting.values.first()?.trim().parse().ok()
    }

    /// Sets a key, if the shape has it.
    pub fn set(&mut self, key: &str, value: String) {
        self.remove(key);
        self.settings.extend(self.shape.key(key).map(|key| Setting { key, values: vec![value] }));
    }

    pub fn remove(&mut self, key: &str) {
        self.settings.retain(|setting| setting.key.name() != key);
    }
}

/// The path from `folder`, in a form that cannot be taken for a flag.
fn locate(folder: &Path, path: &str) -> PathBuf {
    let path = folder.join(path);
    let is_like_flag = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    if is_like_flag { Path::new(".").join(path) } else { path }
}

fn push_value(words: &mut Vec<OsString>, key: Key, value: OsString) {
    if key.0.is_positional() {
        words.push(value);
    } else if value.as_encoded_bytes().starts_with(b"-") {
        let mut word = OsString::from(format!("--{}=", key.name()));
        word.push(value);
        words.push(word);
    } else {
        words.push(format!("--{}", key.name()).into());
        words.push(value);
    }
}
