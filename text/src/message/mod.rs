//! The message of an error or a warning, as a list of pieces.
//!
//! Prose is never searched for what it might mean. An option, a length or a user's text is a piece
//! of its own, so each interface spells options and units in its own way.
//!
//! ```
//! use voxlathe_text::message::{length, message, option, suggestion};
//!
//! let warning = message![
//!     "the ", option("wall"), " is ", length(0.84).decimals(1), "; use ", suggestion("wall", 2),
//! ];
//! let shown = warning.spelled(|name| format!("--{name}"));
//! assert_eq!(shown, "the --wall is 0.8 mm; use --wall 2");
//! ```

mod json;
mod piece;

use std::borrow::Cow;

pub use piece::{Amount, Piece, length, option, path, quoted, suggestion, volume};

#[doc(inline)]
pub use crate::__message as message;

/// One line that names a cause and, where there is one, the remedy.
///
/// It has no `Display`, so that it cannot lose its pieces by being formatted into another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message(Vec<Piece>);

impl Message {
    /// Its pieces, in order. No two pieces of prose are neighbours.
    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds prose, a piece or another message to its end.
    pub fn push(&mut self, more: impl Into<Self>) {
        for piece in more.into().0 {
            match (self.0.last_mut(), piece) {
                (Some(Piece::Prose(last)), Piece::Prose(words)) => last.to_mut().push_str(&words),
                (_, piece) => self.0.push(piece),
            }
        }
    }

    /// The items in turn, with `separator` between each two.
    pub fn joined(items: impl IntoIterator<Item: Into<Self>>, separator: &'static str) -> Self {
        let mut all = Self::default();
        for (place, item) in items.into_iter().enumerate() {
            if place > 0 {
                all.push(separator);
            }
            all.push(item);
        }
        all
    }

    /// Every option that it names, in order.
    pub fn options(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(Piece::option_name)
    }

    /// Its text in millimetres and millilitres, with each option as `spell_option` writes it.
    pub fn spelled(&self, mut spell_option: impl FnMut(&str) -> String) -> String {
        self.0.iter().map(|piece| piece.spelled(&mut spell_option)).collect()
    }

    /// Its text, with the name of each option between backticks.
    pub fn to_text(&self) -> String {
        self.spelled(|name| format!("`{name}`"))
    }
}

impl From<Piece> for Message {
    fn from(piece: Piece) -> Self {
        let is_empty = matches!(&piece, Piece::Prose(words) if words.is_empty());
        Self(if is_empty { Vec::new() } else { vec![piece] })
    }
}

impl From<&'static str> for Message {
    fn from(words: &'static str) -> Self {
        Piece::Prose(Cow::Borrowed(words)).into()
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        Piece::Prose(Cow::Owned(words)).into()
    }
}

/// A [`Message`] of prose, pieces and other messages, in turn. A text literal may name variables
/// between braces, as in `format!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __message {
    (@push $message:ident) => {};
    (@push $message:ident $prose:literal $(, $($rest:tt)*)?) => {
        $message.push(::std::format!($prose));
        $crate::__message!(@push $message $($($rest)*)?);
    };
    (@push $message:ident $part:expr $(, $($rest:tt)*)?) => {
        $message.push($part);
        $crate::__message!(@push $message $($($rest)*)?);
    };
    ($($parts:tt)+) => {{
        let mut message = $crate::message::Message::default();
        $crate::__message!(@push message $($parts)+);
        message
    }};
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_is_never_taken_for_an_option() {
        let cause = "expected `true`";
        let message = message![option("cutaway"), ": {cause}, not ", quoted("`wall`")];
        assert!(message.options().eq(["cutaway"]));
        assert_eq!(message.spelled(str::to_uppercase), "CUTAWAY: expected `true`, not '`wall`'");
    }

    #[test]
    fn a_message_within_another_keeps_its_pieces() {
        let remedy = Message::joined([option("wall"), suggestion("ease", 0.25)], " or ");
        let message = message!["it holds ", volume(2.0), "; ", "use ", remedy];
        let expected = [
            Piece::Prose("it holds ".into()),
            volume(2.0),
            Piece::Prose("; use ".into()),
            option("wall"),
            Piece::Prose(" or ".into()),
            suggestion("ease", "0.25"),
        ];
        assert_eq!(message.pieces(), expected);
    }
}
