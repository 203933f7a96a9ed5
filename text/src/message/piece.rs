//! The parts that a message is made of, and a function to make each.

use std::{borrow::Cow, fmt::Display};

/// The most characters of a user's text that a message repeats.
const MAX_QUOTED: usize = 40;

/// One part of a [`Message`](super::Message).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Piece {
    /// Words, to be shown as they are.
    Prose(Cow<'static, str>),
    /// The name of an option, such as `voxel_size`.
    Option(Cow<'static, str>),
    /// A length in millimetres.
    Length(Amount),
    /// A volume in millilitres.
    Volume(Amount),
    /// The path of a file, in full.
    Path(String),
    /// Text that a user typed or that a file holds, shortened to fit a line.
    Quoted(String),
    /// A value for an option that would mend the fault.
    Suggestion {
        /// The name of the option.
        option: Cow<'static, str>,
        /// The value as a user would type it. A length is in millimetres.
        value: String,
    },
}

/// The number of a length or a volume.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Amount {
    /// Its exact value.
    pub value: f64,
    /// The decimals to show, or `None` for all that it has.
    pub decimals: Option<usize>,
}

impl Amount {
    /// The number, with its decimals and without a unit.
    pub fn number(self) -> String {
        match self.decimals {
            Some(decimals) => format!("{:.decimals$}", self.value),
            None => self.value.to_string(),
        }
    }
}

impl Piece {
    /// Shows a length or a volume with this many decimals. Any other piece stays as it is.
    #[must_use]
    pub fn decimals(mut self, decimals: usize) -> Self {
        if let Self::Length(amount) | Self::Volume(amount) = &mut self {
            amount.decimals = Some(decimals);
        }
        self
    }

    /// The option that it names, or suggests a value for.
    pub fn option_name(&self) -> Option<&str> {
        match self {
            Self::Option(name) | Self::Suggestion { option: name, .. } => Some(name),
            _ => None,
        }
    }

    /// Its text in millimetres and millilitres, with an option as `spell_option` writes it.
    pub fn spelled(&self, mut spell_option: impl FnMut(&str) -> String) -> String {
        match self {
            Self::Prose(words) => words.to_string(),
            Self::Option(name) => spell_option(name),
            Self::Length(amount) => format!("{} mm", amount.number()),
            Self::Volume(amount) => format!("{} ml", amount.number()),
            Self::Path(path) => path.clone(),
            Self::Quoted(text) => format!("'{text}'"),
            Self::Suggestion { option, value } => format!("{} {value}", spell_option(option)),
        }
    }
}

/// An option, by its name in the table of options.
pub fn option(name: impl Into<Cow<'static, str>>) -> Piece {
    Piece::Option(name.into())
}

/// A value to give an option. An interface may offer it as a button, so it must work as it stands.
pub fn suggestion(option: impl Into<Cow<'static, str>>, value: impl Display) -> Piece {
    Piece::Suggestion { option: option.into(), value: value.to_string() }
}

/// A length in millimetres.
pub fn length(millimetres: f64) -> Piece {
    Piece::Length(Amount { value: millimetres, decimals: None })
}

/// A volume in millilitres.
pub fn volume(millilitres: f64) -> Piece {
    Piece::Volume(Amount { value: millilitres, decimals: None })
}

/// The path or the name of a file.
pub fn path(path: impl Display) -> Piece {
    Piece::Path(path.to_string())
}

/// A user's text. It is cut after 40 characters, and a line break becomes a space.
pub fn quoted(text: &str) -> Piece {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = text.chars().take(MAX_QUOTED).map(printable).collect();
    let ellipsis = if text.chars().nth(MAX_QUOTED).is_some() { "…" } else { "" };
    Piece::Quoted(shown + ellipsis)
}
