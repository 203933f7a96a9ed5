//! The released error, which holds its kind and its options as marks in one string.

use std::fmt::{self, Display};

use voxlathe_text::{
    Piece,
    compat::{from_stored, to_stored},
    pieces,
};

use crate::{ErrorKind, Fault};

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
    /// An output does not fit its format or the disk, or writing it failed or was stopped.
    Output(String),
}

/// The kinds that a variant does not tell, each with the character that ends its stored message.
///
/// Released programs construct and match the variants with a lone `String`, so there is no other
/// place for the kind. The characters have no width, and `Display` leaves them out.
const KIND_TAGS: [(ErrorKind, char); 4] = [
    (ErrorKind::Unreadable, '\u{2061}'),
    (ErrorKind::TooLarge, '\u{2062}'),
    (ErrorKind::NoSpace, '\u{2063}'),
    (ErrorKind::Stopped, '\u{2064}'),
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

    /// The message as it is stored.
    fn message(&self) -> &str {
        self.split().1
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let kind = fault.kind();
        let mut message = to_stored(fault.message());
        message.extend(KIND_TAGS.iter().find(|(tagged, _)| *tagged == kind).map(|(_, tag)| tag));
        match kind {
            ErrorKind::InvalidOption => Self::Usage(message),
            ErrorKind::Unreadable | ErrorKind::InvalidInput => Self::Input(message),
            ErrorKind::TooLarge
            | ErrorKind::NoSpace
            | ErrorKind::Unwritable
            | ErrorKind::Stopped => Self::Output(message),
        }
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
        use voxlathe_formats::Error::{Io, Options, Stopped, TooLarge};
        Self::from(match &error {
            Options(stored) => Fault::usage(from_stored(stored)),
            TooLarge { .. } => Fault::too_large(error.to_string()),
            Stopped => voxlathe_formats::Fault::Stopped.into(),
            Io(cause) if error.is_from_writing() => Fault::writing_to("the file", cause),
            Io(cause) => Fault::reading(cause),
            _ => Fault::input(from_stored(&error.to_string())),
        })
    }
}

impl From<voxlathe_text::Error> for Error {
    fn from(error: voxlathe_text::Error) -> Self {
        voxlathe_formats::Error::from(error).into()
    }
}
