//! Puts the library's messages in the command line's words.

use crate::reword;

/// Options that are not shown as their name with hyphens.
const RENAMED: [(&str, &str); 4] =
    [("output", "-o"), ("radius", "-r"), ("profile", "PROFILE"), ("file", "FILE")];

/// The message, with a flag in place of each option that it names.
pub fn with_flags(message: &str) -> String {
    reword(message, flag)
}

pub fn all_with_flags(messages: &mut [String]) {
    for message in messages {
        *message = with_flags(message);
    }
}

pub fn flag(option: &str) -> String {
    match RENAMED.iter().find(|(name, _)| *name == option) {
        Some((_, flag)) => (*flag).into(),
        None => format!("--{}", option.replace('_', "-")),
    }
}
