//! `{file}`, `{object}` and `{frame}` in the path of an output.
//!
//! `{frame:03}` pads with zeros, and `{{frame}}` is the plain text `{frame}`. Any other brace is itself.

use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

/// What a path may leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placeholder {
    File,
    Object,
    Frame,
}

impl Placeholder {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "file" => Some(Self::File),
            "object" => Some(Self::Object),
            "frame" => Some(Self::Frame),
            _ => None,
        }
    }

    pub fn is_in(self, path: &Path) -> bool {
        let mut pieces = path.iter().filter_map(OsStr::to_str).flat_map(pieces);
        pieces.any(|piece| matches!(piece, Piece::Open { key, .. } if key == self))
    }
}

/// A stretch of the name of a file or a folder.
enum Piece<'a> {
    Text(&'a str),
    Open { key: Placeholder, width: u8, text: &'a str },
}

/// The parts of what stands between the braces of `{frame:03}`. Without a width that is 0, and one
/// that is no number is `None`.
pub(crate) fn name_and_width(inside: &str) -> (&str, Option<u8>) {
    let (name, width) = inside.split_once(':').unwrap_or((inside, "0"));
    (name, width.trim_end_matches('d').parse().ok())
}

/// The placeholder at the start of a text, if there is one.
fn placeholder_at(text: &str) -> Option<Piece<'_>> {
    let (inside, _) = text.strip_prefix('{')?.split_once('}')?;
    let (name, width) = name_and_width(inside);
    Some(Piece::Open {
        key: Placeholder::named(name)?,
        width: width?,
        text: &text[..inside.len() + "{}".len()],
    })
}

fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        if let Some(Piece::Open { text, .. }) = rest.strip_prefix('{').and_then(placeholder_at)
            && let Some(after) = rest[1 + text.len()..].strip_prefix('}')
        {
            rest = after;
            return Some(Piece::Text(text));
        }
        let piece = placeholder_at(rest).unwrap_or(Piece::Text(&rest[..first.len_utf8()]));
        let (Piece::Text(text) | Piece::Open { text, .. }) = piece;
        rest = &rest[text.len()..];
        Some(piece)
    })
}

/// The path with a value in the place of each placeholder.
pub(super) fn fill<'a>(path: &Path, value_of: &dyn Fn(Placeholder) -> &'a OsStr) -> PathBuf {
    map_names(path, &|name| {
        let mut filled = OsString::new();
        for piece in pieces(name) {
            match piece {
                Piece::Text(text) => filled.push(text),
                Piece::Open { key, width, .. } => {
                    let length = value_of(key).to_string_lossy().chars().count();
                    filled.push("0".repeat(usize::from(width).saturating_sub(length)));
                    filled.push(value_of(key));
                }
            }
        }
        filled
    })
}

/// The text that stands for itself in the path of an output.
#[cfg(feature = "batch")]
pub(crate) fn escaped(mut rest: &str) -> String {
    let mut escaped = String::new();
    while let Some(first) = rest.chars().next() {
        let (taken, braces) = match placeholder_at(rest) {
            Some(Piece::Open { text, .. }) => (text, ["{", "}"]),
            _ => (&rest[..first.len_utf8()], ["", ""]),
        };
        escaped.extend([braces[0], taken, braces[1]]);
        rest = &rest[taken.len()..];
    }
    escaped
}

/// The same for a whole path.
#[cfg(feature = "batch")]
pub(crate) fn escaped_path(path: &Path) -> PathBuf {
    map_names(path, &|name| escaped(name).into())
}

/// A path without braces stays exactly as it was given, and so does a name that is not text.
fn map_names(path: &Path, change: &dyn Fn(&str) -> OsString) -> PathBuf {
    if !path.as_os_str().as_encoded_bytes().contains(&b'{') {
        return path.into();
    }
    path.iter().map(|name| name.to_str().map_or(name.into(), change)).collect()
}

#[cfg(all(test, feature = "batch"))]
mod tests {
    use super::*;

    fn filled(path: &str) -> PathBuf {
        fill(path.as_ref(), &|key| if key == Placeholder::Frame { "7" } else { "{frame}" }.as_ref())
    }

    #[test]
    fn only_the_three_names_are_filled_and_values_are_not_filled_again() {
        assert_eq!(filled("{file}/{frame:03}{radius}{.é"), Path::new("{frame}/007{radius}{.é"));
    }

    #[test]
    fn any_escaped_text_stands_for_itself() {
        for text in ["{frame}", "{{frame}}", "{{frame}", "a{object:2}}{file}{", "{}"] {
            assert_eq!(filled(&escaped(text)), Path::new(text));
        }
    }
}
