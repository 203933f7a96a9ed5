//! What can go wrong in reading a table.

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
