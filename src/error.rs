//! The one error type.

use std::{fmt::Display, io, path::Path};

/// A failure, as one line that names the cause and the remedy.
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

impl Error {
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
            | io::ErrorKind::FileTooLarge => "free some space or write to another disk",
            _ => "choose another path",
        };
        Self::Output(format!("cannot write {}: {error}; {remedy}", path.display()))
    }
}

/// For errors in options and inputs. Errors in writing need the output's name.
impl From<voxlathe_formats::Error> for Error {
    fn from(error: voxlathe_formats::Error) -> Self {
        match error {
            voxlathe_formats::Error::Options(message) => Self::Usage(message),
            voxlathe_formats::Error::Io(error) => {
                Self::Input(format!("cannot be read: {error}; check the path"))
            }
            other => Self::Input(other.to_string()),
        }
    }
}

/// A positive value rounded up to two significant digits, to suggest in a remedy.
pub(crate) fn round_up(value: f64) -> f64 {
    let exponent = value.log10().floor() - 1.0;
    format!("{}e{exponent}", (value / 10f64.powf(exponent)).ceil()).parse().unwrap_or(value)
}
