//! A file that a job is asked to write.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use voxlathe_formats::Format;

use super::place::Place;
use crate::{
    Fault,
    message::{self, Message, message, option, quoted, suggestion},
};

/// A path and the format to write there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    place: Place,
    format: Format,
}

impl Output {
    /// The extension picks the format, in any letter case. `fallback` serves a path whose
    /// extension names none, and `-`, which is standard output.
    pub(crate) fn try_new(
        path: impl Into<PathBuf>,
        fallback: Option<Format>,
    ) -> Result<Self, Fault> {
        let path = path.into();
        let Some(format) = Format::from_path(&path).or(fallback) else {
            if path == Path::new("-") {
                return Err(Fault::usage(message![
                    option("output"),
                    " - has no extension to pick a format; add one, as in ",
                    suggestion("format", "xyz"),
                ]));
            }
            return Err(Fault::usage(message![
                unknown_extension(&path),
                ", or add ",
                option("format"),
            ]));
        };
        if format == Format::Raw
            && path
                .file_name()
                .is_some_and(|name| name.to_str().is_none_or(|name| name.contains(['\n', '\r'])))
        {
            return Err(Fault::usage(message![
                message::path(format!("{path:?}")),
                " cannot be named in a NRRD header; use a name of plain text on one line",
            ]));
        }
        Ok(Self { place: Place(path), format })
    }

    /// For a caller that has no way to name a format.
    pub(super) fn of_extension(path: &Path) -> Result<Self, Fault> {
        let format =
            Format::from_path(path).ok_or_else(|| Fault::usage(unknown_extension(path)))?;
        Self::try_new(path, Some(format))
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.place.0
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the data goes to standard output.
    pub fn is_stdout(&self) -> bool {
        self.place.is_stdout()
    }

    /// The files that it replaces, with links and `..` resolved: two for a raw volume and its
    /// header, and none for a pipe or a device.
    pub fn files(&self) -> Vec<PathBuf> {
        self.places().filter_map(|place| place.file()).collect()
    }

    /// A key for each of its [`files`](Self::files). Two outputs clash if they share one. Where the
    /// disk ignores letter case, so do the keys.
    pub fn keys(&self) -> Vec<PathBuf> {
        self.places().filter(|place| !place.is_stream()).map(|place| place.identity()).collect()
    }

    pub(super) fn place(&self) -> &Place {
        &self.place
    }

    /// Its own place, and that of the header if it is a raw volume in a file.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        let has_header = self.format == Format::Raw && !self.place.is_stream();
        [self.place.clone()]
            .into_iter()
            .chain(has_header.then(|| Place(self.path().with_extension("nhdr"))))
    }
}

fn unknown_extension(path: &Path) -> Message {
    let known = Format::list(|_| true);
    let name = message::path(path.display());
    match path.extension() {
        Some(extension) => {
            let extension = quoted(&format!(".{}", extension.display()));
            message![name, ": ", extension, " is not a known extension; use {known}"]
        }
        None => message![name, " has no extension; end it in {known}"],
    }
}

pub(super) fn check_distinct(outputs: &[Output]) -> Result<(), Fault> {
    let mut seen = HashSet::new();
    match outputs.iter().flat_map(Output::places).find(|place| !seen.insert(place.identity())) {
        Some(Place(path)) => Err(Fault::usage(message![
            message::path(path.display()),
            " would be written twice; give each output its own path",
        ])),
        None => Ok(()),
    }
}

/// Fails if an output would replace `input`.
pub(super) fn check_spares(outputs: &[Output], input: &Path) -> Result<(), Fault> {
    // Comparing opens both files, which would disturb a pipe.
    let replaces = |output: &&Output| {
        output.files().iter().any(|file| {
            file.is_file()
                && input.is_file()
                && same_file::is_same_file(file, input).unwrap_or(false)
        })
    };
    match outputs.iter().find(replaces) {
        Some(output) => Err(Fault::usage(message![
            message::path(output.path().display()),
            " would replace the input ",
            message::path(input.display()),
            "; write to another name",
        ])),
        None => Ok(()),
    }
}
