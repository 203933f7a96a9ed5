//! The ways to write a value. Each reads text into a field's type, and writes it back.

mod compound;
mod numbers;
mod steps;

use std::{
    ffi::OsStr,
    fmt::Debug,
    path::{Path, PathBuf},
};

pub(crate) use compound::*;
pub(crate) use numbers::*;
pub(crate) use steps::*;

use super::{FileKind, Form, Kind};
use crate::{
    message::{Message, message},
    pottery::{Font, Picture},
};

/// The error is the remedy.
type Parser<T> = dyn Fn(&OsStr) -> Result<T, Message> + Send + Sync;

/// How values of `T` are written.
pub(crate) struct Syntax<T> {
    pub(super) kind: Kind,
    /// Only a text has one.
    pub(super) form: Option<Form>,
    pub(super) placeholder: &'static str,
    /// What can be typed, as the end of a sentence that starts with "use".
    pub(super) expects: String,
    /// Whether a text is one value. Commas part any other into several.
    is_single: fn(&str) -> bool,
    parse: Box<Parser<T>>,
    show: Box<dyn Fn(&T) -> String + Send + Sync>,
}

impl<T: 'static> Syntax<T> {
    /// Text that `parse` reads. Where that gives `None`, the remedy is to use what it `expects`.
    pub fn new(
        placeholder: &'static str,
        expects: impl Into<String>,
        parse: impl Fn(&str) -> Option<T> + Send + Sync + 'static,
        show: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let expects = expects.into();
        let remedy = message!["use {expects}"];
        let parse = move |text: &str| parse(text).ok_or_else(|| remedy.clone());
        Self::with_remedies(placeholder, expects, parse, show)
    }

    /// Like [`new`](Self::new), for a parser that gives remedies of its own.
    pub fn with_remedies(
        placeholder: &'static str,
        expects: impl Into<String>,
        parse: impl Fn(&str) -> Result<T, Message> + Send + Sync + 'static,
        show: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let parse = move |value: &OsStr| parse(value.to_str().ok_or("use text in UTF-8")?);
        Self {
            kind: Kind::Text,
            form: Some(Form::Words),
            placeholder,
            expects: expects.into(),
            is_single: |_| true,
            parse: Box::new(parse),
            show: Box::new(show),
        }
    }

    /// Takes `other` for the value that is written as `usual`.
    pub fn also_spelled(self, other: &'static str, usual: &'static str) -> Self {
        let parse = self.parse;
        let is_other = move |value: &OsStr| value.eq_ignore_ascii_case(other);
        let parse =
            move |value: &OsStr| parse(if is_other(value) { usual.as_ref() } else { value });
        Self { parse: Box::new(parse), ..self }
    }

    /// The path of a file, which need not be UTF-8.
    pub fn of_path(
        kind: Kind,
        placeholder: &'static str,
        from_path: fn(PathBuf) -> T,
        path_of: fn(&T) -> Option<&Path>,
    ) -> Self {
        let show = move |item: &T| path_of(item).unwrap_or(Path::new("")).display().to_string();
        Self {
            kind,
            form: None,
            placeholder,
            expects: "the path of a file".into(),
            is_single: |_| true,
            parse: Box::new(move |value| match value.is_empty() {
                true => Err("give the path of a file".into()),
                false => Ok(from_path(value.into())),
            }),
            show: Box::new(show),
        }
    }
}

impl<T> Syntax<T> {
    /// Gives the value another name in the help.
    pub fn called(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    /// Lets commas part several values.
    pub fn listed(self) -> Self {
        self.listed_unless(|_| false)
    }

    /// The same, but for a text that `is_single`.
    pub fn listed_unless(self, is_single: fn(&str) -> bool) -> Self {
        Self { is_single, ..self }
    }

    /// Says what its text is made of, where that is more than [words](Form::Words).
    pub fn in_form(self, form: Form) -> Self {
        Self { form: Some(form), ..self }
    }

    fn of_kind(self, kind: Kind) -> Self {
        Self { kind, form: None, ..self }
    }

    /// Reads one value. The error is the remedy.
    pub fn parse(&self, value: impl AsRef<OsStr>) -> Result<T, Message> {
        (self.parse)(value.as_ref())
    }

    /// Reads one value, or each of a list.
    pub(super) fn parse_all(&self, value: &OsStr) -> Result<Vec<T>, Message> {
        let Some(list) = value.to_str().filter(|text| !(self.is_single)(text)) else {
            return Ok(vec![self.parse(value)?]);
        };
        // A comma in brackets parts the states of one Minecraft block.
        let mut is_in_brackets = false;
        let items = list.split(|c| {
            is_in_brackets = c == '[' || (is_in_brackets && c != ']');
            c == ',' && !is_in_brackets
        });
        items.map(|item| self.parse(item)).collect()
    }

    pub(super) fn show(&self, item: &T) -> String {
        (self.show)(item)
    }
}

/// On or off.
pub(crate) fn switch() -> Syntax<bool> {
    let parse = |text: &str| text.to_lowercase().parse().ok();
    Syntax::new("", "true or false", parse, bool::to_string).of_kind(Kind::Switch)
}

/// Any text.
pub(crate) fn text(placeholder: &'static str) -> Syntax<String> {
    Syntax::new(placeholder, "text", |text| Some(text.to_owned()), String::clone)
}

/// Names with commas between them, which whatever takes the text tells apart.
pub(crate) fn names(placeholder: &'static str) -> Syntax<String> {
    text(placeholder).in_form(Form::List)
}

/// One of some named values, in any letter case.
pub(crate) fn choice<T: Clone + Debug + PartialEq + Send + Sync + 'static>(
    placeholder: &'static str,
    choices: impl IntoIterator<Item = (impl Into<String>, T)>,
) -> Syntax<T> {
    let (names, values): (Vec<String>, Vec<T>) =
        choices.into_iter().map(|(name, value)| (name.into(), value)).unzip();
    let named: Vec<_> = names.iter().cloned().zip(values).collect();
    let shown = named.clone();
    let parse = move |text: &str| {
        let found = named.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        found.map(|(_, value)| value.clone())
    };
    let show = move |item: &T| match shown.iter().find(|(_, value)| value == item) {
        Some((name, _)) => name.clone(),
        None => format!("{item:?}"),
    };
    let expects = format!("one of {}", names.join(", "));
    Syntax::new(placeholder, expects, parse, show).of_kind(Kind::Choice { choices: names })
}

/// The path of a file to read.
pub(crate) fn input(placeholder: &'static str, holds: FileKind) -> Syntax<PathBuf> {
    Syntax::of_path(Kind::Input { holds }, placeholder, |path| path, |path| Some(path))
}

/// The path of a picture.
pub(crate) fn picture() -> Syntax<Picture> {
    let kind = Kind::Input { holds: FileKind::Picture };
    Syntax::of_path(kind, "IMAGE", Picture::file, Picture::path)
}

/// The path of a font.
pub(crate) fn font() -> Syntax<Font> {
    Syntax::of_path(Kind::Input { holds: FileKind::Font }, "FILE", Font::file, Font::path)
}

/// The path of a file to write.
pub(crate) fn output(
    placeholder: &'static str,
    extension: Option<&'static str>,
) -> Syntax<PathBuf> {
    Syntax::of_path(Kind::Output { extension }, placeholder, |path| path, |path| Some(path))
}
