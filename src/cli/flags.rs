//! The table of options as clap's flags. clap only parts the words: the table judges the values.

use std::{
    ffi::{OsStr, OsString},
    path::Path,
};

use clap::{
    Arg, ArgAction, ArgMatches, ValueHint,
    builder::{PossibleValue, TypedValueParser},
};
use voxlathe_formats::Format;

use super::{several, wording};
use crate::{
    Fault, Job,
    options::{Command, Kind, OptionSpec, Unit},
};

/// A command of the table, with its flags and its examples.
pub fn subcommand(command: &Command) -> clap::Command {
    let name = command.name();
    let examples = command.examples().iter().map(|words| format!("\n  voxlathe {name} {words}"));
    let mut subcommand = clap::Command::new(name)
        .about(command.description())
        .visible_aliases(command.alias())
        .allow_negative_numbers(true)
        .after_help(format!("Examples:{}", examples.collect::<String>()))
        .args(command.accepted_options().iter().map(|option| flag(command, option)));
    if let Some((first, others)) = command.required().split_first() {
        subcommand = subcommand.mut_arg(first, |flag| match others {
            [] => flag.required(true),
            _ => flag.required_unless_present_any(others),
        });
    }
    subcommand
}

/// The job that the flags describe. No input is read yet.
pub fn job(command: &Command, flags: &ArgMatches) -> Result<Job, Fault> {
    command.try_job(given(command, flags, None))
}

/// The job for one of several files.
pub fn job_for_file(command: &Command, flags: &ArgMatches, file: &Path) -> Result<Job, Fault> {
    let mut given = given(command, flags, Some(several::FILES));
    given.push((several::FILES, file.as_os_str()));
    command.try_job(given)
}

/// The name and the value of each flag, but for the one that is `left_out`.
fn given<'a>(
    command: &Command,
    flags: &'a ArgMatches,
    left_out: Option<&str>,
) -> Vec<(&'static str, &'a OsStr)> {
    let mut given = Vec::new();
    for option in command.accepted_options().iter().filter(|it| Some(it.name()) != left_out) {
        let name = option.name();
        if *option.kind() != Kind::Switch {
            let values = flags.get_many::<OsString>(name).into_iter().flatten();
            given.extend(values.map(|value| (name, value.as_os_str())));
        } else if flags.get_flag(name) {
            given.push((name, "true".as_ref()));
        }
    }
    given
}

fn flag(command: &Command, option: &OptionSpec) -> Arg {
    let rivals = option.excludes().iter().filter(|rival| command.accepted(rival).is_some());
    let mut flag = Arg::new(option.name())
        .help(help(option))
        .help_heading(option.heading())
        .conflicts_with_all(rivals)
        .short(option.notes.short)
        .hide(option.notes.is_hidden);
    if !option.is_positional() {
        flag = flag.long(option.name().replace('_', "-"));
    }
    let flag = match option.kind() {
        Kind::Switch => return flag.action(ArgAction::SetTrue),
        Kind::Input { .. } | Kind::Output { .. } => flag.value_hint(ValueHint::AnyPath),
        // As in `--layers -5..5` and `--flute-depth -2mm`.
        Kind::Text | Kind::Number { .. } => flag.allow_hyphen_values(true),
        Kind::Choice { .. } => flag,
    };
    flag.action(if option.repeats() { ArgAction::Append } else { ArgAction::Set })
        .value_name(option.placeholder())
        .value_parser(AnyValue { listed: listed_values(option) })
}

fn help(option: &OptionSpec) -> String {
    let mut help = wording::with_flags(option.description_message());
    // A range that ends only with the type, or far past any use, says nothing.
    const FAR: f64 = 1e6;
    if let Kind::Number { least, most, unit, .. } = *option.kind()
        && most < FAR
        && unit != Some(Unit::Percent)
    {
        help += &format!(", from {least} to {most}");
    }
    if option.repeats() {
        help += "; may repeat";
    }
    if let Some(default) = option.default_text().filter(|_| *option.kind() != Kind::Switch) {
        help += &format!(" [default: {default}]");
    }
    help
}

/// What the help and the completions list.
fn listed_values(option: &OptionSpec) -> Vec<PossibleValue> {
    let Kind::Choice { choices } = option.kind() else { return Vec::new() };
    let listed = |name: &String| match Format::from_extension(name) {
        Some(format) if option.name() == "format" => {
            PossibleValue::new(name).help(format.description())
        }
        _ => PossibleValue::new(name),
    };
    choices.iter().map(listed).collect()
}

/// Passes every value on as it is.
#[derive(Clone)]
struct AnyValue {
    listed: Vec<PossibleValue>,
}

impl TypedValueParser for AnyValue {
    type Value = OsString;

    fn parse_ref(
        &self,
        _command: &clap::Command,
        _flag: Option<&Arg>,
        value: &OsStr,
    ) -> Result<OsString, clap::Error> {
        Ok(value.into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.listed.is_empty()).then(|| Box::new(self.listed.iter().cloned()) as _)
    }
}

/// A flag of a command that makes no job, with a syntax of the table.
pub fn parser<T>(
    syntax: fn() -> crate::options::syntax::Syntax<T>,
) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| syntax().parse(text).map_err(|remedy| wording::with_flags(&remedy))
}
