//! What can go wrong in reading and writing.

use std::{fmt, io};

use voxlathe_text::message::{Message, message};

use crate::Format;

/// A failure to read or write a file. Messages leave the file's name to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The operating system refused a read or a write.
    Io(#[from] io::Error),
    /// An option is out of its range.
    Options(Message),
    /// The input is damaged, inconsistent, ambiguous or past a limit.
    Input(Message),
    /// The volume does not fit the format. Nothing has been written.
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
    Stopped,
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

/// Whether the error is that of a write, and not of a read.
pub(crate) fn is_failed_write(error: &io::Error) -> bool {
    only_writes_fail_with(error.kind())
        || error.get_ref().is_some_and(|inner| inner.is::<FailedWrite>())
}

impl Fault {
    /// Its cause and, where there is one, the remedy.
    pub fn message(&self) -> Message {
        match self {
            Self::Io(error) => error.to_string().into(),
            Self::Stopped => "it was stopped before it finished".into(),
            Self::Options(message) | Self::Input(message) => message.clone(),
            Self::TooLarge { format, unit, needed, limit } => {
                message!["it needs {needed} {unit}, and the limit for .{format} is {limit}"]
            }
        }
    }

    /// Whether an [`Export`](crate::Export) failed for its size or its destination, as against a
    /// bad option or input.
    pub fn is_from_writing(&self) -> bool {
        match self {
            Self::Io(error) => is_failed_write(error),
            Self::TooLarge { .. } => true,
            Self::Options(_) | Self::Input(_) | Self::Stopped => false,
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

    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::Input(message.into())
    }

    /// A file whose parts contradict each other.
    pub(crate) fn damaged(cause: impl Into<Message>) -> Self {
        Self::Input(message![cause, "; save or copy the file again"])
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

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message().to_text())
    }
}

impl From<voxlathe_text::Fault> for Fault {
    fn from(fault: voxlathe_text::Fault) -> Self {
        match fault {
            voxlathe_text::Fault::Names(message) => Self::Options(message),
            other => Self::Input(other.message()),
        }
    }
}
