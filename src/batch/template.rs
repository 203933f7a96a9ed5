//! Placeholders in output paths.

use crate::message::{Message, message, quoted};

/// Replaces each `{key}` with its value, and `{key:03}` with the value padded by zeros.
/// `{{` and `}}` stand for braces.
pub fn fill(template: &str, value: impl Fn(&str) -> Option<String>) -> Result<String, Message> {
    let mut filled = String::new();
    let mut rest = template;
    while let Some(at) = rest.find(['{', '}']) {
        filled += &rest[..at];
        rest = &rest[at..];
        if rest.starts_with("{{") || rest.starts_with("}}") {
            filled += &rest[..1];
            rest = &rest[2..];
            continue;
        }
        let inside;
        (inside, rest) =
            rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).ok_or_else(|| {
                message![
                    quoted(template),
                    " has a lone brace; close the placeholder, or double the brace",
                ]
            })?;
        let (key, width) = inside.split_once(':').unwrap_or((inside, "0"));
        let width = width
            .trim_end_matches('d')
            .parse::<u8>()
            .map_err(|_| format!("{{{inside}}} has no usable width; write it as {{{key}:03}}"))?;
        let value = value(&key.replace('_', "-")).ok_or_else(|| format!("the placeholder {{{key}}} names no key of this job; set that key, or use one that is set"))?;
        filled += &format!("{value:0>width$}", width = width.into());
    }
    Ok(filled + rest)
}
