//! The marks by which a released string tells prose from the names of options and the user's text.
//!
//! A message is stored as one line. The name of an option stands between backticks. The user's
//! text is put in by [`quote`] or [`verbatim`], so that it is never taken for a name. [`pieces`]
//! gives the parts back, and each interface spells the names in its own way.

use std::fmt::Display;

use super::to_stored;
use crate::message::quoted;

/// Stands beside an apostrophe or a backtick that is no mark. It has no width.
pub(super) const ESCAPE: char = '\u{2060}';

/// A part of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Prose, a path or a quotation, to be shown as it is.
    Text(&'a str),
    /// The name of an option, such as `voxel_size`.
    Option(&'a str),
}

/// A piece of a file, quoted and shortened to fit a one-line message.
pub fn quote(text: &str) -> String {
    to_stored(&quoted(text).into())
}

/// A path or a name in full, for a message. It is quoted only if it holds a mark of a message.
///
/// ```
/// use voxlathe_text::verbatim;
///
/// assert_eq!(verbatim("Ann's scan.vox"), "Ann's scan.vox");
/// assert_eq!(verbatim("my `wall` scan.vox"), "'my `wall` scan.vox'");
/// ```
pub fn verbatim(name: impl Display) -> String {
    let name = name.to_string();
    let opens_quotation = name.match_indices('\'').any(|(at, _)| starts_word(&name[..at]));
    if opens_quotation || name.contains('`') { quotation(&name) } else { name }
}

pub(super) fn quotation(text: &str) -> String {
    let mut quoted = String::from("'");
    for (at, character) in text.char_indices() {
        quoted.push(character);
        let has_marks_after = || text[at + 1..].contains(['`', '\'']);
        // After a last space, the closing quote would be taken to open a quotation.
        let is_misread_after = || has_marks_after() || starts_word(text);
        if character == '\'' && ends_word(&text[at + 1..]) && is_misread_after() {
            quoted.push(ESCAPE);
        }
    }
    quoted + "'"
}

/// The parts of a message, in order.
pub fn pieces(message: &str) -> Vec<Piece<'_>> {
    let text = |start: usize, end: usize| message[start..end].split(ESCAPE).map(Piece::Text);
    let mut pieces = Vec::new();
    let mut text_start = 0;
    let mut from = 0;
    while let Some(offset) = message[from..].find(['`', '\'']) {
        let mark = from + offset;
        from = mark + 1;
        // An apostrophe within a word opens nothing.
        if !starts_word(&message[..mark]) {
            continue;
        }
        let rest = &message[from..];
        if message[mark..].starts_with('\'') {
            from += quotation_length(rest).unwrap_or(0);
        } else if let Some(name) = leading_name(rest) {
            pieces.extend(text(text_start, mark));
            pieces.push(Piece::Option(name));
            from += name.len() + 1;
            text_start = from;
        }
    }
    pieces.extend(text(text_start, message.len()));
    pieces
}

/// The length of the quotation that `text` continues, with its closing quote.
fn quotation_length(text: &str) -> Option<usize> {
    text.match_indices('\'').map(|(at, _)| at + 1).find(|&end| ends_word(&text[end..]))
}

/// The name that `text` starts with, if a backtick ends it.
fn leading_name(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once('`')?;
    let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_');
    (is_name && ends_word(rest)).then_some(name)
}

/// Whether a word starts after this text.
fn starts_word(before: &str) -> bool {
    before.is_empty() || before.ends_with([' ', '('])
}

/// Whether only punctuation stands before the next space.
fn ends_word(rest: &str) -> bool {
    let rest = rest.trim_start_matches([',', ';', ':', '.', '?', ')']);
    rest.is_empty() || rest.starts_with(' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shouted(message: &str) -> String {
        let shout = |piece| match piece {
            Piece::Text(text) => text.to_owned(),
            Piece::Option(name) => name.to_uppercase(),
        };
        pieces(message).into_iter().map(shout).collect()
    }

    #[test]
    fn names_are_found_wherever_they_stand() {
        assert_eq!(shouted("`wall` or `base`, (`a_2`); `solid`"), "WALL or BASE, (A_2); SOLID");
    }

    #[test]
    fn apostrophes_open_no_quotation() {
        assert_eq!(
            shouted("the pot's `wall` and the pots' feet"),
            "the pot's WALL and the pots' feet"
        );
    }

    #[test]
    fn any_name_of_marks_and_spaces_is_kept() {
        const TOKENS: [&str; 5] = ["`wall`", "'", " ", "a", ":"];
        for number in 0..TOKENS.len().pow(6) {
            let token = |place| TOKENS[number / TOKENS.len().pow(place) % TOKENS.len()];
            let name: String = (0..6).map(token).collect();
            let shown = shouted(&format!("{}: it needs `base` for 'x'", verbatim(&name)));
            assert!(shown.contains(&name), "{name} in {shown}");
            assert!(shown.ends_with(": it needs BASE for 'x'"), "{name} in {shown}");
        }
    }
}
