//! What goes wrong, as a kind and a message of pieces.

use std::{fmt::Display, io, path::Path};

use voxlathe_formats::Progress;

use crate::message::{self, Message, message};

/// A failure: what went wrong, and one line that names the cause and the remedy.
///
/// The line is a [`Message`], so a program can spell its options and units in its own way.
///
/// ```
/// use voxlathe::{ErrorKind, Job};
///
/// let fault = Job::try_from_options("ball", [("radius", "big")]).unwrap_err();
/// assert_eq!(fault.kind(), ErrorKind::InvalidOption);
/// let shown = fault.message().spelled(|option| format!("--{option}"));
/// assert!(shown.starts_with("--radius cannot be 'big'"));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", message.to_text())]
pub struct Fault {
    kind: ErrorKind,
    message: Message,
}

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option is out of range, or conflicts with another or with the profile.
    /// An [`Error::Usage`](crate::Error::Usage).
    InvalidOption,
    /// The operating system would not read an input.
    /// An [`Error::Input`](crate::Error::Input).
    Unreadable,
    /// An input is damaged, ambiguous or past a limit.
    /// An [`Error::Input`](crate::Error::Input).
    InvalidInput,
    /// The model is too large for the format; coarser voxels may fit.
    /// An [`Error::Output`](crate::Error::Output).
    TooLarge,
    /// The disk has too little room.
    /// An [`Error::Output`](crate::Error::Output).
    NoSpace,
    /// An output could not be written for another reason.
    /// An [`Error::Output`](crate::Error::Output).
    Unwritable,
    /// The caller's [`Progress`] asked the work to stop. No file was written.
    /// An [`Error::Output`](crate::Error::Output).
    Stopped,
}

impl Fault {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause and the remedy. The first option that it names is the one to change first.
    pub fn message(&self) -> &Message {
        &self.message
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into() }
    }

    /// A request that is wrong in itself.
    pub(crate) fn usage(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::InvalidOption, message)
    }

    /// An input that is damaged, ambiguous or past a limit.
    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    /// An output that cannot be written, for another reason than its size.
    pub(crate) fn output(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Unwritable, message)
    }

    /// A volume that its format cannot hold.
    pub(crate) fn too_large(cause: impl Into<Message>) -> Self {
        Self::new(ErrorKind::TooLarge, message!["cannot write the file: ", cause])
    }

    /// Fails if the work should stop.
    pub(crate) fn check_stop(progress: &dyn Progress) -> Result<(), Self> {
        if progress.should_stop() { Err(voxlathe_formats::Fault::Stopped.into()) } else { Ok(()) }
    }

    /// The message alone, to make part of another.
    pub(crate) fn into_message(self) -> Message {
        self.message
    }

    /// Names the input that the fault is about.
    pub(crate) fn in_file(self, name: impl Display) -> Self {
        self.at(message::path(name))
    }

    /// Names the place in an input that the fault is about. Any other fault stays as it is.
    pub(crate) fn at(self, place: impl Into<Message>) -> Self {
        match self.kind {
            ErrorKind::TooLarge
            | ErrorKind::NoSpace
            | ErrorKind::Unwritable
            | ErrorKind::Stopped => self,
            kind => Self::new(kind, message![place, ": ", self.message]),
        }
    }

    /// An input that the operating system would not read. The caller adds its name.
    pub(crate) fn reading(error: &io::Error) -> Self {
        Self::new(ErrorKind::Unreadable, format!("cannot be read: {error}; check the path"))
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        Self::writing_to(message::path(path.display()), error)
    }

    /// A failed write to a place such as "standard output".
    pub(crate) fn writing_to(place: impl Into<Message>, error: &io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
        let (kind, remedy) = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => {
                (ErrorKind::NoSpace, "free some space or write to another disk")
            }
            _ => (ErrorKind::Unwritable, "choose another path"),
        };
        Self::new(kind, message!["cannot write ", place, ": {error}; {remedy}"])
    }
}

/// The message has no file name, which only the caller knows.
impl From<voxlathe_formats::Fault> for Fault {
    fn from(fault: voxlathe_formats::Fault) -> Self {
        use voxlathe_formats::Fault::{Io, Options, Stopped, TooLarge};
        match &fault {
            Options(_) => Self::usage(fault.message()),
            TooLarge { .. } => Self::too_large(fault.message()),
            Stopped => Self::new(ErrorKind::Stopped, fault.message()),
            Io(cause) if fault.is_from_writing() => Self::writing_to("the file", cause),
            Io(cause) => Self::reading(cause),
            _ => Self::input(fault.message()),
        }
    }
}

impl From<voxlathe_text::Fault> for Fault {
    fn from(fault: voxlathe_text::Fault) -> Self {
        voxlathe_formats::Fault::from(fault).into()
    }
}

/// Warnings as the strings of a released `warnings` field.
pub(crate) fn stored_warnings(messages: &[Message]) -> Vec<String> {
    messages.iter().map(voxlathe_text::compat::to_stored).collect()
}

/// A value rounded down to two significant digits, to suggest in a remedy. It is at least 0.
pub(crate) fn round_down(value: f64) -> f64 {
    if value <= 0.0 {
        return 0.0;
    }
    let exponent = libm::log10(value).floor() - 1.0;
    format!("{}e{exponent}", (value / libm::pow(10.0, exponent)).floor()).parse().unwrap_or(value)
}

/// A positive value rounded up to two significant digits, to suggest in a remedy.
pub(crate) fn round_up(value: f64) -> f64 {
    let exponent = libm::log10(value).floor() - 1.0;
    format!("{}e{exponent}", (value / libm::pow(10.0, exponent)).ceil()).parse().unwrap_or(value)
}
