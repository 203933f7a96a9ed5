//! A file that a job is asked to write.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use voxlathe_formats::Format;

use super::{file_names::as_one_word, place::Place, placeholders::Placeholder};
use crate::{
    Fault,
    message::{self, Message, message, option, quoted, suggestion},
};

/// A path and the format to write there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    place: Place,
    format: Format,
    /// The files that belong beside it, such as the header of a raw volume.
    side_files: Vec<PathBuf>,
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
        Self::of_format(path, format)
    }

    fn of_format(path: PathBuf, format: Format) -> Result<Self, Fault> {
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
        let header = (format == Format::Raw).then(|| path.with_extension("nhdr"));
        Ok(Self { place: Place(path), format, side_files: Vec::from_iter(header) })
    }

    /// The same format at another path.
    pub(super) fn at(&self, path: PathBuf) -> Result<Self, Fault> {
        Self::of_format(path, self.format)
    }

    /// `cup.stl` with the suffix `core` is `cup-core.stl`.
    pub(super) fn with_suffix(&self, suffix: &str) -> Result<Self, Fault> {
        let mut name = self.path().file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{suffix}"));
        if let Some(extension) = self.path().extension() {
            name.push(".");
            name.push(extension);
        }
        self.at(self.path().with_file_name(name))
    }

    /// With a file of each extension beside it, unless it knows its own. Where the name of one is
    /// [`taken`](Self::paths_of), as by a picture of the model, it ends in `-texture`.
    pub(super) fn with_side_files(self, extensions: &[&str], taken: &HashSet<String>) -> Self {
        if !self.side_files.is_empty() {
            return self;
        }
        let stem = as_one_word(&self.path().file_stem().unwrap_or_default().to_string_lossy());
        let side_file = |extension| {
            let path = self.path().with_file_name(format!("{stem}.{extension}"));
            match taken.contains(&spelling(&path)) {
                true => path.with_file_name(format!("{stem}-texture.{extension}")),
                false => path,
            }
        };
        Self { side_files: extensions.iter().map(side_file).collect(), ..self }
    }

    /// The paths of some outputs, whatever their letter case.
    pub(super) fn paths_of<'a>(outputs: impl IntoIterator<Item = &'a Self>) -> HashSet<String> {
        outputs.into_iter().map(|output| spelling(output.path())).collect()
    }

    pub(crate) fn has(&self, placeholder: Placeholder) -> bool {
        placeholder.is_in(self.path())
    }

    pub(super) fn has_placeholders(&self) -> bool {
        [Placeholder::File, Placeholder::Object, Placeholder::Frame].iter().any(|&it| self.has(it))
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

    /// The files that it replaces, with links and `..` resolved: its own and any beside it,
    /// such as the header of a raw volume. A pipe or a device has none.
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

    /// The files beside it, as they are named. A stream has none.
    pub(super) fn side_files(&self) -> &[PathBuf] {
        if self.side_files.is_empty() || self.place.is_stream() { &[] } else { &self.side_files }
    }

    /// Its own place, and those of the files beside it.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        [self.place.clone()].into_iter().chain(self.side_files().iter().cloned().map(Place))
    }
}

/// The same for two paths that differ only in letter case, or in a leading `./`.
fn spelling(path: &Path) -> String {
    path.strip_prefix(".").unwrap_or(path).to_string_lossy().to_lowercase()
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
    let places: Vec<_> = outputs.iter().flat_map(Output::places).collect();
    // Asking the disk would take as long as writing a small file.
    if places.len() < 2 {
        return Ok(());
    }
    let mut seen = HashSet::new();
    match places.into_iter().find(|place| !seen.insert(place.identity())) {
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
