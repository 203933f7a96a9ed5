//! Puts the library's messages in the command line's words.

use crate::message::Message;

/// Options that are not shown as their name with hyphens.
const RENAMED: [(&str, &str); 4] =
    [("output", "-o"), ("radius", "-r"), ("profile", "PROFILE"), ("file", "FILE")];

/// The message, with a flag in place of each option that it names.
pub fn with_flags(message: &Message) -> String {
    message.spelled(flag)
}

pub fn all_with_flags(messages: &[Message]) -> Vec<String> {
    messages.iter().map(with_flags).collect()
}

pub fn flag(option: &str) -> String {
    match RENAMED.iter().find(|(name, _)| *name == option) {
        Some((_, flag)) => (*flag).into(),
        None => format!("--{}", option.replace('_', "-")),
    }
}
