//! Puts the library's messages in the command line's words.

use std::fmt::Display;

use voxlathe::reword;

/// Fields whose flag is not their name with hyphens.
const RENAMED: [(&str, &str); 4] =
    [("output", "-o"), ("outputs", "-o"), ("radius", "-r"), ("profile", "PROFILE")];

/// The message, with a flag in place of each field that it names.
pub fn with_flags(message: &dyn Display) -> String {
    reword(&message.to_string(), flag)
}

pub fn all_with_flags(messages: &mut [String]) {
    for message in messages {
        *message = with_flags(message);
    }
}

fn flag(field: &str) -> String {
    match RENAMED.iter().find(|(name, _)| *name == field) {
        Some((_, flag)) => (*flag).into(),
        None => format!("--{}", field.replace('_', "-")),
    }
}
