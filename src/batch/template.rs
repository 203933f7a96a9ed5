//! Placeholders in output paths.

use crate::{
    job::placeholders::{escaped, name_and_width},
    message::{Message, message, quoted},
};

/// What a placeholder stands for.
pub enum Filling {
    Text(String),
    /// The job fills it in, once it knows its file.
    LeftToJob,
}

/// Replaces each `{key}` with its value, and `{key:03}` with the value padded by zeros.
/// `{{` and `}}` stand for braces. If the path `is_for_job` to fill further, no other text in it can
/// be taken for one of the job's placeholders.
pub fn fill(
    template: &str,
    is_for_job: bool,
    value: impl Fn(&str) -> Option<Filling>,
) -> Result<String, Message> {
    let plain = |text: String| if is_for_job { escaped(&text) } else { text };
    // Up to the last placeholder that is left to the job, and from there on.
    let mut settled = String::new();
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
        let (key, width) = name_and_width(inside);
        let width = width
            .ok_or_else(|| format!("{{{inside}}} has no usable width; write it as {{{key}:03}}"))?;
        let value = value(&key.replace('_', "-")).ok_or_else(|| format!("the placeholder {{{key}}} names no key of this job; set that key, or use one that is set"))?;
        match value {
            Filling::Text(value) => filled += &format!("{value:0>width$}", width = width.into()),
            Filling::LeftToJob => {
                settled += &plain(std::mem::take(&mut filled));
                settled += &format!("{{{inside}}}");
            }
        }
    }
    Ok(settled + &plain(filled + rest))
}
