//! The one error type.

use std::{fmt::Display, io, path::Path};

use crate::message;

/// A failure, as one line that names the cause and the remedy.
///
/// The variant says whose fault it is, [`kind`](Self::kind) what went wrong, and
/// [`field`](Self::field) which option it is about.
///
/// ```
/// use voxlathe::{ErrorKind, Job, pottery::{Pottery, Profile}};
///
/// let job = Job::revolve(Profile::preset("cup")?, Pottery::default().with_wall(-1.0));
/// let error = job.check().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidOption);
/// assert_eq!(error.field(), Some("wall"));
/// # Ok::<(), voxlathe::Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is wrong in itself. Nothing was written.
    #[error("{0}")]
    Usage(String),
    /// An input file cannot be read or understood. Nothing was written.
    #[error("{0}")]
    Input(String),
    /// An output does not fit its format or the disk, or writing it failed.
    #[error("{0}")]
    Output(String),
}

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option is out of range, or conflicts with another or with the profile. An [`Error::Usage`].
    InvalidOption,
    /// The operating system would not read an input. An [`Error::Input`].
    Unreadable,
    /// An input is damaged, ambiguous or past a limit. An [`Error::Input`].
    InvalidInput,
    /// The model is too large for the format; coarser voxels may fit. An [`Error::Output`].
    TooLarge,
    /// The disk has too little room. An [`Error::Output`].
    NoSpace,
    /// An output could not be written for another reason. An [`Error::Output`].
    Unwritable,
}

// Programs construct and match the variants with a lone `String`, so a variant can carry nothing
// else. The finer kinds are therefore told by these phrases, which the tests of each kind pin.
const UNREADABLE: &str = "cannot be read: ";
const PAST_FORMAT_LIMIT: &str = "the limit for .";
const WOULD_FILL_DISK: &str = " of free space; ";
const FILLED_DISK: &str = "free some space or write to another disk";

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        let says = |phrase| self.message().contains(phrase);
        match self {
            Self::Usage(_) => ErrorKind::InvalidOption,
            Self::Input(_) if says(UNREADABLE) => ErrorKind::Unreadable,
            Self::Input(_) => ErrorKind::InvalidInput,
            Self::Output(_) if says(PAST_FORMAT_LIMIT) => ErrorKind::TooLarge,
            Self::Output(_) if says(WOULD_FILL_DISK) || says(FILLED_DISK) => ErrorKind::NoSpace,
            Self::Output(_) => ErrorKind::Unwritable,
        }
    }

    /// The option to change first, such as `voxel_size`, if the message names any.
    pub fn field(&self) -> Option<&str> {
        self.fields().next()
    }

    /// Every option that the message names, in its order. [`reword`](crate::reword) renames them.
    pub fn fields(&self) -> impl Iterator<Item = &str> {
        message::fields(self.message()).into_iter().map(|name| &self.message()[name])
    }

    fn message(&self) -> &str {
        let (Self::Usage(message) | Self::Input(message) | Self::Output(message)) = self;
        message
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    /// Names the input that the error is about.
    pub(crate) fn in_file(self, name: impl Display) -> Self {
        match self {
            Self::Usage(message) => Self::Usage(format!("{name}: {message}")),
            Self::Input(message) => Self::Input(format!("{name}: {message}")),
            other => other,
        }
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => FILLED_DISK,
            _ => "choose another path",
        };
        Self::Output(format!("cannot write {}: {error}; {remedy}", path.display()))
    }
}

/// The message has no file name, which only the caller knows.
impl From<voxlathe_formats::Error> for Error {
    fn from(error: voxlathe_formats::Error) -> Self {
        match error {
            voxlathe_formats::Error::Options(message) => Self::Usage(message),
            error if error.is_from_writing() => {
                Self::Output(format!("cannot write the file: {error}"))
            }
            voxlathe_formats::Error::Io(error) => {
                Self::Input(format!("{UNREADABLE}{error}; check the path"))
            }
            other => Self::Input(other.to_string()),
        }
    }
}

impl From<voxlathe_text::Error> for Error {
    fn from(error: voxlathe_text::Error) -> Self {
        voxlathe_formats::Error::from(error).into()
    }
}

/// A positive value rounded up to two significant digits, to suggest in a remedy.
pub(crate) fn round_up(value: f64) -> f64 {
    let exponent = value.log10().floor() - 1.0;
    format!("{}e{exponent}", (value / 10f64.powf(exponent)).ceil()).parse().unwrap_or(value)
}
