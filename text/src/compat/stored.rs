//! A message as the one string that released types hold, and back.

use super::marks::{ESCAPE, Piece as Marked, pieces, quotation, verbatim};
use crate::message::{Message, Piece, option};

/// The string from which [`pieces`] finds just the options that the message names.
pub fn to_stored(message: &Message) -> String {
    let stored = |piece: &Piece| match piece {
        Piece::Prose(words) => words.replace('`', &format!("{ESCAPE}`")),
        Piece::Path(path) => verbatim(path),
        Piece::Quoted(text) => quotation(text),
        other => other.spelled(|name| format!("`{name}`")),
    };
    message.pieces().iter().map(stored).collect()
}

/// The options of a stored string, with all else as prose.
pub fn from_stored(stored: &str) -> Message {
    let found = pieces(stored).into_iter().map(|piece| match piece {
        Marked::Text(words) => Message::from(words.to_owned()),
        Marked::Option(name) => option(name.to_owned()).into(),
    });
    Message::joined(found, "")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message::{message, path, quoted, suggestion};

    #[test]
    fn only_the_options_are_found_again() {
        let message = message![
            path("my `wall` scan"),
            ": expected `true` for ",
            option("cutaway"),
            ", not ",
            quoted("`base`"),
            "; use ",
            suggestion("ease", 2),
        ];
        assert!(from_stored(&to_stored(&message)).options().eq(["cutaway", "ease"]));
    }
}
