//! A command, and the way from its options to a job.

use std::{ffi::OsStr, fmt};

use super::{OptionSpec, fields::Fields, rules, table};
use crate::{
    Fault, Job, Source,
    message::{self, message, quoted},
};

/// How alike two names must be, from 0 to 1, for one to be taken as a slip for the other.
const ALIKE: f64 = 0.7;

/// A command that makes a job, such as `ball` or `revolve`.
pub struct Command {
    pub(super) name: &'static str,
    pub(super) alias: Option<&'static str>,
    pub(super) about: &'static str,
    /// Calls for the help, each without `voxlathe` and the command's name.
    pub(super) examples: &'static [&'static str],
    /// One of these options must be given.
    pub(super) required: &'static [&'static str],
    pub(super) options: Vec<OptionSpec>,
    pub(super) source: fn(&mut Fields) -> Result<Source, Fault>,
}

impl Command {
    /// Every command that makes a job.
    pub fn all() -> &'static [Self] {
        &table::COMMANDS
    }

    /// `inspect`, whose job is to be given to [`Job::inspect`].
    pub fn inspect() -> &'static Self {
        &table::INSPECT
    }

    /// The command with this name or alias, in any letter case.
    pub fn try_named(name: &str) -> Result<&'static Self, Fault> {
        let is_called = |command: &&Self| {
            let mut names = command.alias.into_iter().chain([command.name]);
            names.any(|known| known.eq_ignore_ascii_case(name))
        };
        Self::all().iter().find(is_called).ok_or_else(|| {
            Fault::usage(message![
                quoted(name),
                format!(" is not a shape; use one of {}", Self::names()),
            ])
        })
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Another name for it.
    pub fn alias(&self) -> Option<&'static str> {
        self.alias
    }

    /// What it does, as a sentence without its full stop.
    pub fn description(&self) -> &'static str {
        self.about
    }

    /// Examples of the words that follow its name on a command line.
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }

    /// The options of which one must be given.
    pub fn required(&self) -> &'static [&'static str] {
        self.required
    }

    /// Its options, in the order of its help.
    pub fn options(&self) -> impl Iterator<Item = &OptionSpec> {
        self.accepted_options().iter().filter(|option| !option.notes.is_hidden)
    }

    /// Its option of this name, in which `-` may stand for `_`.
    pub fn option(&self, name: &str) -> Option<&OptionSpec> {
        self.accepted(name).filter(|option| !option.notes.is_hidden)
    }

    /// Its options that an interface takes away when `option` is given: those that exclude it or
    /// that it excludes, and those whose useful values all fail with it.
    pub fn rivals(&self, option: &OptionSpec) -> impl Iterator<Item = &OptionSpec> {
        let ousts = |one: &OptionSpec, other: &OptionSpec| {
            one.excludes().iter().chain(one.notes.displaces).any(|&name| name == other.name())
        };
        self.options().filter(move |other| ousts(option, other) || ousts(other, option))
    }

    /// The job that these options describe. See [`Job::from_options`].
    pub fn try_job<Name: AsRef<str>, Value: AsRef<OsStr>>(
        &self,
        options: impl IntoIterator<Item = (Name, Value)>,
    ) -> Result<Job, Fault> {
        let mut fields = Fields::default();
        let mut given: Vec<&OptionSpec> = Vec::new();
        for (name, value) in options {
            let name = name.as_ref();
            let option = self.accepted(name).ok_or_else(|| self.unknown(name))?;
            if !given.iter().any(|other| other.name() == option.name()) {
                given.push(option);
            } else if !option.repeats() {
                let name = option.name();
                return Err(Fault::usage(message![
                    message::option(name),
                    " is given twice; remove one",
                ]));
            }
            option.set(&mut fields, value.as_ref())?;
        }
        rules::check_required(self, &mut fields)?;
        rules::check_together(self, &given, &mut fields)?;
        let idle = rules::idle(self, &given, &mut fields);
        let source = (self.source)(&mut fields)?;
        let mut job = fields.into_job(source)?;
        job.idle_options = idle;
        Ok(job)
    }

    /// Its options, and the hidden ones.
    pub(crate) fn accepted_options(&self) -> &[OptionSpec] {
        &self.options
    }

    pub(crate) fn accepted(&self, name: &str) -> Option<&OptionSpec> {
        let name = name.replace('-', "_");
        self.options.iter().find(|option| option.name() == name)
    }

    /// Every command's name, for a message.
    pub(crate) fn names() -> String {
        Self::all().iter().map(Self::name).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn unknown(&self, name: &str) -> Fault {
        let known: Vec<_> = self.options().map(OptionSpec::name).collect();
        let remedy = match nearest(name, &known) {
            Some(known) => message!["did you mean ", message::option(known), "?"],
            None => "leave it out".into(),
        };
        Fault::usage(message![
            quoted(name),
            format!(" is not an option of {}; ", self.name),
            remedy,
        ])
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Command").field(&self.name).finish()
    }
}

impl Job {
    /// The job of a command such as `ball`, from the names and values of its [options](crate::options).
    pub fn try_from_options<Name: AsRef<str>, Value: AsRef<OsStr>>(
        command: &str,
        options: impl IntoIterator<Item = (Name, Value)>,
    ) -> Result<Self, Fault> {
        Command::try_named(command)?.try_job(options)
    }
}

/// The known name that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), name);
    let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    nearest.copied().filter(|name| likeness(name) > ALIKE)
}
