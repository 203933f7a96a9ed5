//! The fields that a message names.
//!
//! Errors and warnings name the library's fields in backticks, and put the user's own text
//! between single quotes.

use std::ops::Range;

/// Replaces each field that an error or a warning names, so that a program can show the message
/// in the words of its own interface. Text between single quotes is the user's, and is kept.
///
/// ```
/// let message = "'`a`.svg' is too large; use a larger `voxel_size`";
/// let shown = voxlathe::reword(message, |field| format!("--{}", field.replace('_', "-")));
/// assert_eq!(shown, "'`a`.svg' is too large; use a larger --voxel-size");
/// ```
pub fn reword(message: &str, mut rename: impl FnMut(&str) -> String) -> String {
    let mut reworded = String::new();
    let mut copied = 0;
    for field in fields(message) {
        reworded += &message[copied..field.start - 1];
        reworded += &rename(&message[field.clone()]);
        copied = field.end + 1;
    }
    reworded + &message[copied..]
}

/// Where the names of fields stand, without their backticks.
pub(crate) fn fields(message: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut from = 0;
    while let Some(offset) = message[from..].find(['`', '\'']) {
        let mark = from + offset;
        from = mark + 1;
        // An apostrophe, or a backtick within a file's name.
        if mark > 0 && !message[..mark].ends_with([' ', '(']) {
            continue;
        }
        let rest = &message[from..];
        if message[mark..].starts_with('\'') {
            from += quotation_length(rest).unwrap_or(0);
        } else if let Some(length) = name_length(rest) {
            found.push(from..from + length);
            from += length + 1;
        }
    }
    found
}

/// The length of the quotation that `text` continues, with its closing quote.
fn quotation_length(text: &str) -> Option<usize> {
    text.match_indices('\'').map(|(at, _)| at + 1).find(|&end| ends_word(&text[end..]))
}

/// The length of the name that `text` starts with, if a backtick ends it.
fn name_length(text: &str) -> Option<usize> {
    let (name, rest) = text.split_once('`')?;
    let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_');
    (is_name && ends_word(rest)).then_some(name.len())
}

/// Whether only punctuation stands before the next space.
fn ends_word(rest: &str) -> bool {
    let rest = rest.trim_start_matches([',', ';', ':', '.', '?', ')']);
    rest.is_empty() || rest.starts_with(' ')
}

#[cfg(test)]
mod tests {
    use super::reword;

    fn shouted(message: &str) -> String {
        reword(message, str::to_uppercase)
    }

    #[test]
    fn fields_are_replaced_wherever_they_stand() {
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
    fn the_users_text_is_kept() {
        for text in
            ["'a `wall` b'", "'it's a `wall` b'", "`wall`.stl:", "a/`wall`", "`é`", "``", "`"]
        {
            assert_eq!(shouted(&format!("{text} needs `base`")), format!("{text} needs BASE"));
        }
    }
}
