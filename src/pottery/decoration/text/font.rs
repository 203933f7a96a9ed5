//! Fonts for lettering.

use std::{
    fmt,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::shaping;
use crate::Fault;

/// Enough for a collection of Chinese, Japanese and Korean fonts.
const MAX_BYTES: u64 = 128 << 20;

/// A TrueType or OpenType font, or the first of a collection. It is cheap to clone.
#[derive(Clone, PartialEq)]
pub struct Font(Source);

#[derive(Clone, PartialEq)]
enum Source {
    File(PathBuf),
    Bytes(Arc<[u8]>),
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Font").field(&self.path()).finish()
    }
}

impl Font {
    /// A file to read when the pot is made.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Source::File(path.into()))
    }

    /// The contents of a file. Fails if they are no font, or more than 128 MiB.
    pub(crate) fn try_from_bytes(bytes: &[u8]) -> Result<Self, Fault> {
        check(bytes)?;
        Ok(Self(Source::Bytes(bytes.into())))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0 {
            Source::File(path) => Some(path),
            Source::Bytes(_) => None,
        }
    }

    pub(super) fn bytes(&self) -> Result<Arc<[u8]>, Fault> {
        match &self.0 {
            Source::Bytes(bytes) => Ok(Arc::clone(bytes)),
            Source::File(path) => read(path).map_err(|error| error.in_file(path.display())),
        }
    }
}

fn read(path: &Path) -> Result<Arc<[u8]>, Fault> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Fault::reading(&error))?;
    check(&bytes)?;
    Ok(bytes.into())
}

fn check(bytes: &[u8]) -> Result<(), Fault> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Fault::input(
            "the font is larger than the limit of 128 MiB; use a single .ttf or .otf",
        ));
    }
    if voxlathe_text::is_blank(bytes) {
        return Err(Fault::input(voxlathe_text::EMPTY_FILE));
    }
    shaping::Typeface::new(bytes).map(drop)
}
