//! What every reader is given: the bytes of a file, the options, and a place for warnings.

use std::{
    fs::File,
    io::{self, Cursor, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
};

use voxlathe_text::{is_blank, message::Message};

use super::{ReadOptions, blocks::BLOCK_BYTES, mesh::companions::Companions};
use crate::{Fault, Progress, memory::grow};

/// Readers go back, so a named pipe is first copied into memory, up to this many bytes.
const MAX_PIPED_BYTES: u64 = 4_000_000_000;
/// The limit for an array that is not streamed.
const MAX_WHOLE_BYTES: u128 = 2_000_000_000;

trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

/// A file that is being read. Reading from it advances the progress, and fails once that asks
/// to stop.
pub(crate) struct Input<'a> {
    source: Box<dyn Source + 'a>,
    progress: &'a dyn Progress,
    /// What the progress calls a pass over the file.
    stage: String,
    /// The bytes in the file.
    pub length: u64,
    /// In lower case and without a dot.
    pub extension: String,
    pub options: &'a ReadOptions,
    /// The file that was named, then any other that it led to. Bytes in memory have none.
    pub files: Vec<PathBuf>,
    /// The other files that came with bytes in memory.
    pub companions: Companions<'a>,
    pub warnings: Vec<Message>,
    /// The options of a mesh that were applied to a cloud of points.
    pub applied: Vec<&'static str>,
}

impl<'a> Input<'a> {
    pub fn of_bytes(
        bytes: &'a [u8],
        extension: &str,
        options: &'a ReadOptions,
        progress: &'a dyn Progress,
    ) -> Self {
        Self {
            source: Box::new(Cursor::new(bytes)),
            progress,
            stage: "reading".into(),
            length: bytes.len() as u64,
            extension: extension.to_lowercase(),
            options,
            files: Vec::new(),
            companions: &[],
            warnings: Vec::new(),
            applied: Vec::new(),
        }
    }

    /// Goes on with the file at `path`.
    pub fn open(&mut self, path: &Path) -> io::Result<()> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() {
            self.length = metadata.len();
            self.source = Box::new(file);
        } else {
            let mut bytes = Vec::new();
            self.length = file.take(MAX_PIPED_BYTES + 1).read_to_end(&mut bytes)? as u64;
            if self.length > MAX_PIPED_BYTES {
                return Err(io::Error::other("a pipe is limited to 4 GB; save it as a file"));
            }
            self.source = Box::new(Cursor::new(bytes));
        }
        self.stage = format!("reading {}", path.file_name().unwrap_or_default().display());
        if !self.files.iter().any(|known| known == path) {
            self.files.push(path.to_owned());
        }
        Ok(())
    }

    /// The first bytes of the file, up to `limit`.
    pub fn head(&mut self, limit: usize) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        self.source.rewind()?;
        self.source.by_ref().take(limit as u64).read_to_end(&mut head)?;
        Ok(head)
    }

    /// Begins a pass over the file from `position`.
    pub fn start_at(&mut self, position: u64) -> io::Result<()> {
        self.progress.begin(&self.stage, self.length.saturating_sub(position));
        self.source.seek(SeekFrom::Start(position)).map(drop)
    }

    /// Fills `bytes` from `position`, without advancing the progress.
    pub fn peek(&mut self, position: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.progress.check()?;
        self.source.seek(SeekFrom::Start(position))?;
        self.source.read_exact(bytes)
    }

    /// Fills `bytes` from `position`, as part of the current pass.
    pub fn read_at(&mut self, position: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.peek(position, bytes)?;
        self.progress.advance(bytes.len() as u64);
        Ok(())
    }

    pub fn warn(&mut self, warning: impl Into<Message>) {
        self.warnings.push(warning.into());
    }

    /// For what may turn up at many places of a file.
    pub fn warn_once(&mut self, warning: impl Into<Message>) {
        let warning = warning.into();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Whether the file holds nothing, or only a little white space.
    pub fn is_blank(&mut self) -> bool {
        self.head(BLOCK_BYTES).is_ok_and(|head| is_blank(&head))
    }
}

impl Read for Input<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.progress.check()?;
        let count = self.source.read(bytes)?;
        self.progress.advance(count as u64);
        Ok(count)
    }
}

impl Seek for Input<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.source.seek(position)
    }
}

/// Reads the `length` bytes that a header promised into memory, which grows only as they come.
pub(crate) fn read_whole(data: &mut dyn Read, length: u128) -> Result<Vec<u8>, Fault> {
    const STEP: usize = 1 << 20;
    if length > MAX_WHOLE_BYTES {
        return Err(Fault::input(
            "an array of colours, segments or points is limited to 2 GB; crop or split it",
        ));
    }
    let mut bytes = Vec::new();
    while bytes.len() < length as usize {
        let start = bytes.len();
        let more = STEP.min(length as usize - start);
        grow(&mut bytes, more)?;
        bytes.resize(start + more, 0);
        data.read_exact(&mut bytes[start..]).map_err(cut_short)?;
    }
    Ok(bytes)
}

/// The error of a read whose length a header promised.
pub(crate) fn cut_short(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => truncated(),
        // Only a decompressor judges the bytes themselves.
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            Fault::damaged(format!("its compressed data is damaged ({error})"))
        }
        io::ErrorKind::Unsupported => Fault::input(format!(
            "it cannot be unpacked ({error}); save it again, with the usual zip compression or none"
        )),
        _ => error.into(),
    }
}

pub(crate) fn truncated() -> Fault {
    Fault::damaged("the data ends before the header's count is reached, so the file is truncated")
}

pub(crate) fn overlong() -> Fault {
    Fault::damaged("the file holds more data than its header announces")
}
