//! A file that a job is asked to write.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use voxlathe_formats::Format;

use super::place::Place;
use crate::Error;

/// A path and the format to write there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    place: Place,
    format: Format,
}

impl Output {
    /// The extension picks the format, in any letter case. `fallback` serves a path whose
    /// extension names none, and `-`, which is standard output.
    pub fn new(path: impl Into<PathBuf>, fallback: Option<Format>) -> Result<Self, Error> {
        let path = path.into();
        let Some(format) = Format::from_path(&path).or(fallback) else {
            let known =
                Format::ALL.iter().map(|format| format.extension()).collect::<Vec<_>>().join(", .");
            return Err(Error::usage(match path.extension() {
                _ if path == Path::new("-") => {
                    "'-o -' has no extension to pick a format; add one, as in --format xyz".into()
                }
                Some(extension) => format!(
                    "{}: '.{}' is not a known extension; use .{known}, or add --format",
                    path.display(),
                    extension.display()
                ),
                None => format!(
                    "'{}' has no extension; end it in .{known}, or add --format",
                    path.display()
                ),
            }));
        };
        if format == Format::Raw
            && path
                .file_name()
                .is_some_and(|name| name.to_str().is_none_or(|name| name.contains(['\n', '\r'])))
        {
            return Err(Error::usage(format!(
                "{path:?} cannot be named in a NRRD header; use a name of plain text on one line"
            )));
        }
        Ok(Self { place: Place(path), format })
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

    /// The files that it replaces, with links and `..` resolved so that they can be compared:
    /// two for a raw volume and its header, and none for a pipe or a device.
    pub fn files(&self) -> Vec<PathBuf> {
        if self.place.is_stream() {
            return Vec::new();
        }
        self.places().map(|place| place.identity()).collect()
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

pub(super) fn check_distinct(outputs: &[Output]) -> Result<(), Error> {
    let mut seen = HashSet::new();
    match outputs.iter().flat_map(Output::places).find(|place| !seen.insert(place.identity())) {
        Some(Place(path)) => Err(Error::usage(format!(
            "{} would be written twice; give each output its own path",
            path.display()
        ))),
        None => Ok(()),
    }
}

/// Fails if an output would replace `input`.
pub(super) fn check_spares(outputs: &[Output], input: &Path) -> Result<(), Error> {
    // Comparing opens both files, which would disturb a pipe.
    let replaces = |output: &&Output| {
        output.files().iter().any(|file| {
            file.is_file()
                && input.is_file()
                && same_file::is_same_file(file, input).unwrap_or(false)
        })
    };
    match outputs.iter().find(replaces) {
        Some(output) => Err(Error::usage(format!(
            "{} would replace the input {}; write to another name",
            output.path().display(),
            input.display()
        ))),
        None => Ok(()),
    }
}
