//! What can go wrong, and how a message shows a piece of a file.

/// The most characters of a file that a message repeats.
const MAX_QUOTED: usize = 40;

/// A failure, as one line that names the cause and the remedy. It leaves the file's name to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The table is damaged or ambiguous.
    #[error("{0}")]
    Table(String),
    /// The names given to [`Table::rename`](crate::Table::rename) do not suit the table.
    #[error("{0}")]
    Names(String),
}

impl Error {
    pub(crate) fn at(line: usize, message: impl std::fmt::Display) -> Self {
        Self::Table(format!("line {line}: {message}"))
    }
}

/// A piece of a file, quoted and shortened to fit a one-line message.
pub fn quote(text: &str) -> String {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = text.chars().take(MAX_QUOTED).map(printable).collect();
    let ellipsis = if text.chars().nth(MAX_QUOTED).is_some() { "…" } else { "" };
    format!("'{shown}{ellipsis}'")
}
