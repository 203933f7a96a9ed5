//! The checks that the rows of the table state: ranges, and which options go together.

use voxlathe_formats::Format;

use super::{Command, Kind, OptionSpec, fields::Fields, table};
use crate::{
    Fault,
    job::IdleOption,
    message::{self, Message, message},
    mould::Moulding,
    pottery::Pottery,
};

/// As in "`a`, `b` or `c`".
fn any_of(names: &[&'static str]) -> Message {
    let named = |name: &&'static str| message::option(*name);
    match names.split_last() {
        Some((last, [])) => named(last).into(),
        Some((last, others)) => {
            message![Message::joined(others.iter().map(named), ", "), " or ", named(last)]
        }
        None => Message::default(),
    }
}

/// Those of the named options that the command has.
fn among<'a>(command: &'a Command, names: &[&str]) -> Vec<&'a OptionSpec> {
    names.iter().filter_map(|name| command.option(name)).collect()
}

/// The names of the options that `option` needs one of, if it has none of them.
fn lacking(
    command: &Command,
    option: &OptionSpec,
    fields: &mut Fields,
) -> Option<Vec<&'static str>> {
    let needed = among(command, option.needs());
    let is_met = option.needs().is_empty()
        || needed.iter().any(|other| other.is_on(fields))
        || option.notes.unless.is_some_and(|has_work| has_work(fields));
    (!is_met).then(|| needed.iter().map(|other| other.name()).collect())
}

pub(super) fn check_required(command: &Command, fields: &mut Fields) -> Result<(), Fault> {
    if among(command, command.required).iter().any(|option| option.is_set(fields)) {
        return Ok(());
    }
    let (name, required) = (command.name, any_of(command.required));
    Err(Fault::usage(message!["{name} has nothing to work on; give ", required]))
}

/// Fails if one of `options` is set without what it must have, or with what it excludes.
pub(super) fn check_together(
    command: &Command,
    options: &[&OptionSpec],
    fields: &mut Fields,
) -> Result<(), Fault> {
    let set: Vec<_> = options.iter().filter(|option| option.is_set(fields)).collect();
    for option in &set {
        let rivals = among(command, option.excludes());
        if let Some(rival) = rivals.iter().find(|rival| rival.is_set(fields)) {
            let (name, rival) = (option.name(), rival.name());
            let message = message![
                message::option(name),
                " and ",
                message::option(rival),
                " exclude each other; choose one",
            ];
            return Err(Fault::usage(message));
        }
    }
    for option in set.iter().filter(|option| option.notes.is_needed) {
        if let Some(needed) = lacking(command, option, fields) {
            let (name, needed) = (option.name(), any_of(&needed));
            return Err(Fault::usage(message![
                message::option(name),
                " cannot stand alone; add ",
                needed,
            ]));
        }
    }
    Ok(())
}

/// Those of the given options that will do nothing.
pub(super) fn idle(
    command: &Command,
    given: &[&OptionSpec],
    fields: &mut Fields,
) -> Vec<IdleOption> {
    let written: Vec<_> =
        fields.output.iter().filter_map(|path| Format::from_path(path).or(fields.format)).collect();
    let mut idle = Vec::new();
    for option in given {
        if *option.kind() == Kind::Switch && !option.is_set(fields) {
            continue;
        }
        let name = option.name();
        let formats = option.formats();
        let has_no_format = !formats.is_empty()
            && !written.is_empty()
            && !written.iter().any(|format| formats.contains(format));
        let warning = if let Some(needed) = lacking(command, option, fields) {
            message![
                message::option(name),
                " does nothing alone; add ",
                any_of(&needed),
                ", or leave it out",
            ]
        } else if has_no_format {
            let formats: Vec<_> = formats.iter().map(|format| format!(".{format}")).collect();
            let formats = formats.join(" or ");
            message![
                message::option(name),
                " does nothing for these outputs; write {formats}, or leave it out",
            ]
        } else {
            continue;
        };
        idle.push(IdleOption { name, warning });
    }
    idle
}

/// Holds fields that a program has set to the rules of what can be typed.
fn check_fields(command: &Command, mut fields: Fields) -> Result<(), Fault> {
    let options: Vec<_> = command.options().collect();
    options.iter().try_for_each(|option| option.check(&mut fields))?;
    check_together(command, &options, &mut fields)
}

impl Pottery {
    /// Fails for options that are wrong whatever the profile.
    pub(crate) fn check(&self) -> Result<(), Fault> {
        const MAX_STRIPES: usize = 100;
        if self.decoration.stripe.len() > MAX_STRIPES {
            return Err(Fault::usage(message![
                message::option("stripe"),
                " is given more than the limit of {MAX_STRIPES} times; use ",
                message::option("paint"),
                " with a picture",
            ]));
        }
        let fields = Fields { pottery: self.clone(), ..Fields::default() };
        check_fields(Command::try_named(table::REVOLVE)?, fields)
    }
}

impl Moulding {
    /// Fails for options that are wrong whatever the pot.
    pub(crate) fn check(&self) -> Result<(), Fault> {
        let fields = Fields { moulding: self.clone(), ..Fields::default() };
        check_fields(Command::try_named(table::MOULD)?, fields)
    }
}
