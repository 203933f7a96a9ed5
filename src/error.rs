//! The one error type.

use std::{
    fmt::{self, Display},
    io,
    path::Path,
};

use voxlathe_text::{Piece, pieces, verbatim};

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
    Usage(String),
    /// An input file cannot be read or understood. Nothing was written.
    Input(String),
    /// An output does not fit its format or the disk, or writing it failed.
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

/// The kinds that a variant does not tell, each with the character that ends its stored message.
///
/// Released programs construct and match the variants with a lone `String`, so there is no other
/// place for the kind. The characters have no width, and `Display` leaves them out.
const KIND_TAGS: [(ErrorKind, char); 3] = [
    (ErrorKind::Unreadable, '\u{2061}'),
    (ErrorKind::TooLarge, '\u{2062}'),
    (ErrorKind::NoSpace, '\u{2063}'),
];

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.split().0
    }

    /// The option to change first, such as `voxel_size`, if the message names any.
    pub fn field(&self) -> Option<&str> {
        self.fields().next()
    }

    /// Every option that the message names, in its order.
    pub fn fields(&self) -> impl Iterator<Item = &str> {
        pieces(self.message()).into_iter().filter_map(|piece| match piece {
            Piece::Option(name) => Some(name),
            _ => None,
        })
    }

    /// The message, with each option under the name that `rename` gives it. See [`reword`].
    pub fn reworded(&self, rename: impl FnMut(&str) -> String) -> String {
        reword(self.message(), rename)
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let mut message = message.into();
        message.extend(KIND_TAGS.iter().find(|(tagged, _)| *tagged == kind).map(|(_, tag)| tag));
        match kind {
            ErrorKind::InvalidOption => Self::Usage(message),
            ErrorKind::Unreadable | ErrorKind::InvalidInput => Self::Input(message),
            ErrorKind::TooLarge | ErrorKind::NoSpace | ErrorKind::Unwritable => {
                Self::Output(message)
            }
        }
    }

    /// The kind, and the message without its tag.
    fn split(&self) -> (ErrorKind, &str) {
        let (plain_kind, stored) = match self {
            Self::Usage(stored) => (ErrorKind::InvalidOption, stored),
            Self::Input(stored) => (ErrorKind::InvalidInput, stored),
            Self::Output(stored) => (ErrorKind::Unwritable, stored),
        };
        let tagged = |&(kind, tag): &(_, char)| Some((kind, stored.strip_suffix(tag)?));
        KIND_TAGS.iter().find_map(tagged).unwrap_or((plain_kind, stored))
    }

    /// The message as it is stored, to make part of another.
    pub(crate) fn message(&self) -> &str {
        self.split().1
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidOption, message)
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    /// Names the input that the error is about.
    pub(crate) fn in_file(self, name: impl Display) -> Self {
        match self {
            Self::Output(_) => self,
            _ => Self::new(self.kind(), format!("{}: {}", verbatim(name), self.message())),
        }
    }

    /// An input that the operating system would not read. The caller adds its name.
    pub(crate) fn reading(error: &io::Error) -> Self {
        Self::new(ErrorKind::Unreadable, format!("cannot be read: {error}; check the path"))
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        Self::writing_to(&verbatim(path.display()), error)
    }

    /// A failed write to a place such as "standard output".
    pub(crate) fn writing_to(place: &str, error: &io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
        let (kind, remedy) = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => {
                (ErrorKind::NoSpace, "free some space or write to another disk")
            }
            _ => (ErrorKind::Unwritable, "choose another path"),
        };
        Self::new(kind, format!("cannot write {place}: {error}; {remedy}"))
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.reworded(|name| format!("`{name}`")))
    }
}

/// Replaces each option that an error or a warning names, so that a program can show the message
/// in the words of its own interface. Text between single quotes is the user's, and is kept.
///
/// ```
/// let message = "'`a`.svg' is too large; use a larger `voxel_size`";
/// let shown = voxlathe::reword(message, |field| format!("--{}", field.replace('_', "-")));
/// assert_eq!(shown, "'`a`.svg' is too large; use a larger --voxel-size");
/// ```
pub fn reword(message: &str, mut rename: impl FnMut(&str) -> String) -> String {
    let spell = |piece| match piece {
        Piece::Option(name) => rename(name),
        Piece::Text(text) => text.to_owned(),
    };
    pieces(message).into_iter().map(spell).collect()
}

/// The message has no file name, which only the caller knows.
impl From<voxlathe_formats::Error> for Error {
    fn from(error: voxlathe_formats::Error) -> Self {
        use voxlathe_formats::Error::{Io, Options, TooLarge};
        match &error {
            Options(message) => Self::usage(message),
            TooLarge { .. } => {
                Self::new(ErrorKind::TooLarge, format!("cannot write the file: {error}"))
            }
            Io(cause) if error.is_from_writing() => Self::writing_to("the file", cause),
            Io(cause) => Self::reading(cause),
            _ => Self::input(error.to_string()),
        }
    }
}

impl From<voxlathe_text::Error> for Error {
    fn from(error: voxlathe_text::Error) -> Self {
        voxlathe_formats::Error::from(error).into()
    }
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
