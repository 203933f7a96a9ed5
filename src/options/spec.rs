//! One option: a row of the table.

use std::{ffi::OsStr, fmt};

use voxlathe_formats::Format;
use voxlathe_text::compat::to_stored;

use super::{
    Form, Kind,
    access::{Field, Slot, TypedField},
    fields::Fields,
    syntax::Syntax,
};
use crate::{
    Fault,
    message::{self, Message, message, quoted},
};

/// One option of a [`Command`](super::Command).
pub struct OptionSpec {
    name: &'static str,
    kind: Kind,
    form: Option<Form>,
    placeholder: &'static str,
    repeats: bool,
    /// What can be typed, as the end of a sentence that starts with "use".
    expects: String,
    /// The values of the field before any option is set.
    initial: Vec<String>,
    field: Box<dyn Field>,
    pub(crate) notes: Notes,
}

/// What a row may say beside its name, its syntax and its field.
#[derive(Default)]
pub(crate) struct Notes {
    pub help: Message,
    /// The help as the string that [`OptionSpec::description`] gives.
    pub stored_help: String,
    pub heading: &'static str,
    pub short: Option<char>,
    pub is_positional: bool,
    pub is_hidden: bool,
    pub described_default: Option<&'static str>,
    pub needs: &'static [&'static str],
    pub is_needed: bool,
    pub unless: Option<fn(&Fields) -> bool>,
    pub excludes: &'static [&'static str],
    pub displaces: &'static [&'static str],
    pub formats: &'static [Format],
}

/// A row for the field that `locate` finds. That is a `T`, an `Option<T>`, or a `Vec<T>` for an
/// option that may repeat.
pub(super) fn option<T: 'static, S: Slot<T> + 'static>(
    name: &'static str,
    syntax: Syntax<T>,
    locate: fn(&mut Fields) -> &mut S,
) -> OptionSpec {
    let Syntax { placeholder, form, .. } = syntax;
    let kind = syntax.kind.clone();
    let expects = syntax.expects.clone();
    let field = Box::new(TypedField { syntax, locate });
    let initial = field.values(&mut Fields::default());
    let notes = Notes::default();
    OptionSpec {
        name,
        kind,
        form,
        placeholder,
        repeats: S::REPEATS,
        expects,
        initial,
        field,
        notes,
    }
}

/// What a row says.
impl OptionSpec {
    pub(super) fn help(mut self, help: impl Into<Message>) -> Self {
        self.notes.help = help.into();
        self.notes.stored_help = to_stored(&self.notes.help);
        self
    }

    /// The default in words, for a field that is empty by default.
    pub(super) fn by_default(mut self, description: &'static str) -> Self {
        self.notes.described_default = Some(description);
        self
    }

    /// It does nothing without one of these options, and then gives a warning.
    pub(super) fn idle_without(mut self, options: &'static [&'static str]) -> Self {
        self.notes.needs = options;
        self
    }

    /// Takes the warning away where something other than an option gives it work.
    pub(super) fn unless(mut self, has_work: fn(&Fields) -> bool) -> Self {
        self.notes.unless = Some(has_work);
        self
    }

    /// It is an error without one of these options.
    pub(super) fn wrong_without(mut self, options: &'static [&'static str]) -> Self {
        self.notes.is_needed = true;
        self.idle_without(options)
    }

    /// It is an error with any of these options.
    pub(super) fn wrong_with(mut self, options: &'static [&'static str]) -> Self {
        self.notes.excludes = options;
        self
    }

    /// It goes with some values of these options, but with none that a user would choose.
    pub(super) fn displaces(mut self, options: &'static [&'static str]) -> Self {
        self.notes.displaces = options;
        self
    }

    /// Only these formats use it. With outputs of none of them, it gives a warning.
    pub(super) fn for_formats(mut self, formats: &'static [Format]) -> Self {
        self.notes.formats = formats;
        self
    }

    /// Its one-letter flag.
    pub(super) fn short(mut self, letter: char) -> Self {
        self.notes.short = Some(letter);
        self
    }

    /// On the command line it is given without its name.
    pub(super) fn positional(mut self) -> Self {
        self.notes.is_positional = true;
        self
    }

    /// It is accepted, and offered nowhere.
    pub(super) fn hidden(mut self) -> Self {
        self.notes.is_hidden = true;
        self
    }
}

impl OptionSpec {
    /// Its name, such as `flute_depth`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, as a sentence without its full stop.
    pub fn description(&self) -> &str {
        &self.notes.stored_help
    }

    /// The same sentence as pieces, for an interface to spell in its own way.
    pub fn description_message(&self) -> &Message {
        &self.notes.help
    }

    /// The title of its group, such as `Decoration`.
    pub fn heading(&self) -> &'static str {
        self.notes.heading
    }

    /// What it takes.
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// What its text is made of, if its kind is [`Kind::Text`]. A choice has one if it takes
    /// such a text too.
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// What stands for its value in a help text, such as `MM` or `A..B`. It is only to be shown.
    pub fn placeholder(&self) -> &'static str {
        self.placeholder
    }

    /// What can be typed, such as `a whole number from 3 to 360`.
    pub fn expects(&self) -> &str {
        &self.expects
    }

    /// Whether it may be given several times.
    pub fn repeats(&self) -> bool {
        self.repeats
    }

    /// The value that it has when it is not given, if that is always the same.
    pub fn default_value(&self) -> Option<&str> {
        self.initial.first().map(String::as_str).filter(|_| self.notes.described_default.is_none())
    }

    /// Its default as a value, or else in words, such as `the wall`.
    pub fn default_text(&self) -> Option<&str> {
        self.notes.described_default.or(self.default_value())
    }

    /// The options of which it needs one to do anything.
    pub fn needs(&self) -> &'static [&'static str] {
        self.notes.needs
    }

    /// The options that cannot be given with it.
    pub fn excludes(&self) -> &'static [&'static str] {
        self.notes.excludes
    }

    /// The formats that use it. None are listed for an option that is not about one format.
    pub fn formats(&self) -> &'static [Format] {
        self.notes.formats
    }

    /// Whether it is what the command works on, which is given first and without its name.
    pub fn is_positional(&self) -> bool {
        self.notes.is_positional
    }

    /// A value as the field holds it: `20cm` is `200`. Fails for one that the option cannot take.
    pub(crate) fn try_normalize(&self, value: &str) -> Result<String, Fault> {
        let mut fields = Fields::default();
        self.set(&mut fields, value.as_ref())?;
        Ok(self.field.values(&mut fields).join(","))
    }

    pub(super) fn set(&self, fields: &mut Fields, value: &OsStr) -> Result<(), Fault> {
        self.field.set(fields, value).map_err(|remedy| {
            let value = quoted(&value.to_string_lossy());
            Fault::usage(message![message::option(self.name), " cannot be ", value, "; ", remedy])
        })
    }

    /// Whether its field differs from the default.
    pub(super) fn is_set(&self, fields: &mut Fields) -> bool {
        self.field.values(fields) != self.initial
    }

    /// Whether it is set, and not to a count of none.
    pub(super) fn is_on(&self, fields: &mut Fields) -> bool {
        let values = self.field.values(fields);
        values != self.initial && values != ["0"]
    }

    /// Fails if a program has given the field a value that could not have been typed.
    pub(super) fn check(&self, fields: &mut Fields) -> Result<(), Fault> {
        let values = self.field.values(fields);
        if values == self.initial || self.kind.is_input() {
            return Ok(());
        }
        let mut scratch = Fields::default();
        values.iter().try_for_each(|value| self.set(&mut scratch, value.as_ref()))
    }
}

impl fmt::Debug for OptionSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("OptionSpec").field(&self.name).field(&self.kind).finish()
    }
}
