//! What can go wrong in reading and writing.

use std::io;

use crate::Format;

/// A failure to read or write a file. Messages leave the file's name to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system refused a read or a write.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// An option is out of its range.
    #[error("{0}")]
    Options(String),
    /// The input is damaged, inconsistent, ambiguous or past a limit.
    #[error("{0}")]
    Input(String),
    /// The volume does not fit the format. Nothing has been written.
    #[error("it needs {needed} {unit}, and the limit for .{format} is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The format that was asked for.
        format: Format,
        /// What is counted, such as `bytes`, `triangles`, `tiles` or `vertices in one layer`.
        unit: &'static str,
        /// How many the volume needs. Far past the limit, this is an estimate.
        needed: u64,
        /// How many fit.
        limit: u64,
    },
}

/// Marks a failed write that its kind would not tell from a failed read.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
struct FailedWrite(io::Error);

fn only_writes_fail_with(kind: io::ErrorKind) -> bool {
    use io::ErrorKind::*;
    matches!(
        kind,
        BrokenPipe | FileTooLarge | QuotaExceeded | ReadOnlyFilesystem | StorageFull | WriteZero
    )
}

impl Error {
    /// Whether an [`Export`](crate::Export) failed for its size or its destination, as against a
    /// bad option or input.
    pub fn is_from_writing(&self) -> bool {
        match self {
            Self::Io(error) => {
                only_writes_fail_with(error.kind())
                    || error.get_ref().is_some_and(|inner| inner.is::<FailedWrite>())
            }
            Self::TooLarge { .. } => true,
            Self::Options(_) | Self::Input(_) => false,
        }
    }

    pub(crate) fn in_writing(self) -> Self {
        match self {
            Self::Io(error) if !only_writes_fail_with(error.kind()) => {
                io::Error::new(error.kind(), FailedWrite(error)).into()
            }
            other => other,
        }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    /// A file whose parts contradict each other.
    pub(crate) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Input(format!("{cause}; save or copy the file again"))
    }

    /// Fails when `needed` is past `limit`.
    pub(crate) fn check_limit(
        format: Format,
        unit: &'static str,
        needed: u64,
        limit: u64,
    ) -> Result<(), Self> {
        if needed > limit {
            return Err(Self::TooLarge { format, unit, needed, limit });
        }
        Ok(())
    }
}

impl From<voxlathe_text::Error> for Error {
    fn from(error: voxlathe_text::Error) -> Self {
        match error {
            voxlathe_text::Error::Names(message) => Self::Options(message),
            other => Self::Input(other.to_string()),
        }
    }
}
