//! A file that a job is asked to write.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use voxlathe_formats::Format;
use voxlathe_text::{quote, verbatim};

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
            if path == Path::new("-") {
                return Err(Error::usage(
                    "`output` - has no extension to pick a format; add one, as in `format` xyz",
                ));
            }
            return Err(Error::usage(format!("{}, or add `format`", unknown_extension(&path))));
        };
        if format == Format::Raw
            && path
                .file_name()
                .is_some_and(|name| name.to_str().is_none_or(|name| name.contains(['\n', '\r'])))
        {
            return Err(Error::usage(format!(
                "{} cannot be named in a NRRD header; use a name of plain text on one line",
                verbatim(format!("{path:?}"))
            )));
        }
        Ok(Self { place: Place(path), format })
    }

    /// For a caller that has no way to name a format.
    pub(super) fn of_extension(path: &Path) -> Result<Self, Error> {
        let format =
            Format::from_path(path).ok_or_else(|| Error::usage(unknown_extension(path)))?;
        Self::new(path, Some(format))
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

fn unknown_extension(path: &Path) -> String {
    let known = Format::list(|_| true);
    let name = verbatim(path.display());
    match path.extension() {
        Some(extension) => {
            let extension = quote(&format!(".{}", extension.display()));
            format!("{name}: {extension} is not a known extension; use {known}")
        }
        None => format!("{name} has no extension; end it in {known}"),
    }
}

pub(super) fn check_distinct(outputs: &[Output]) -> Result<(), Error> {
    let mut seen = HashSet::new();
    match outputs.iter().flat_map(Output::places).find(|place| !seen.insert(place.identity())) {
        Some(Place(path)) => Err(Error::usage(format!(
            "{} would be written twice; give each output its own path",
            verbatim(path.display())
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
            verbatim(output.path().display()),
            verbatim(input.display())
        ))),
        None => Ok(()),
    }
}
