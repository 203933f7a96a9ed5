//! The released error, whose message is a string.

use std::io;

use voxlathe_text::compat::to_stored;

use crate::{Fault, Format, fault::is_failed_write};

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
    /// [`Progress::should_stop`](crate::Progress::should_stop) asked the work to stop.
    #[error("{}", Fault::Stopped)]
    Stopped,
}

impl Error {
    /// Whether an [`Export`](crate::Export) failed for its size or its destination, as against a
    /// bad option or input.
    pub fn is_from_writing(&self) -> bool {
        match self {
            Self::Io(error) => is_failed_write(error),
            Self::TooLarge { .. } => true,
            Self::Options(_) | Self::Input(_) | Self::Stopped => false,
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Io(error) => Self::Io(error),
            Fault::Stopped => Self::Stopped,
            Fault::Options(message) => Self::Options(to_stored(&message)),
            Fault::Input(message) => Self::Input(to_stored(&message)),
            Fault::TooLarge { format, unit, needed, limit } => {
                Self::TooLarge { format, unit, needed, limit }
            }
        }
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
