//! What a path leads to: a file to replace, or a stream to write into.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Component, Path, PathBuf},
};

use super::case;
use crate::{
    Fault,
    message::{self, message},
};

/// As many links as Linux follows. The limit ends a loop of links.
const MAX_LINKS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Place(pub PathBuf);

impl Place {
    pub fn is_stdout(&self) -> bool {
        ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]
            .iter()
            .any(|name| self.0 == Path::new(name))
    }

    /// Whether it is written into, and not replaced.
    pub fn is_stream(&self) -> bool {
        let is_special =
            fs::metadata(&self.0).is_ok_and(|found| !found.is_file() && !found.is_dir());
        let is_inherited =
            self.is_stdout() || self.0.starts_with("/dev/fd") || self.0 == Path::new("/dev/stderr");
        is_special || is_inherited
    }

    /// The file to replace, or `None` for a stream.
    pub fn file(&self) -> Option<PathBuf> {
        (!self.is_stream()).then(|| resolve(&self.0))
    }

    /// Equal for two paths that lead to the same place.
    pub fn identity(&self) -> PathBuf {
        if self.is_stdout() { "-".into() } else { case::folded(&case::Disk, resolve(&self.0)) }
    }

    /// Fails if no file can be put here.
    pub fn check(&self, create_folder: bool) -> Result<(), Fault> {
        let Some(file) = self.file() else { return Ok(()) };
        let path = message::path(self.0.display());
        if file.is_dir() || self.0.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(Fault::usage(message![
                "cannot write ",
                path,
                ": it is a folder; give a file name",
            ]));
        }
        match file.parent().filter(|folder| !folder.is_dir() && !create_folder) {
            Some(folder) => Err(Fault::usage(message![
                "cannot write ",
                path,
                ": the folder ",
                message::path(folder.display()),
                " does not exist; create it first",
            ])),
            None => Ok(()),
        }
    }

    pub fn open_stream(&self) -> io::Result<Box<dyn Write + Send>> {
        if !self.is_stdout() {
            return Ok(widened(
                File::options().append(self.0.is_file()).write(true).open(&self.0)?,
            ));
        }
        // Rust's own handle searches every block for a line end, and splits the write there.
        #[cfg(unix)]
        return Ok(widened(File::from(
            std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?,
        )));
        #[cfg(not(unix))]
        Ok(Box::new(io::stdout()))
    }
}

/// A pipe holds 64 KiB unless it is asked for more, and each time it fills the writer sleeps.
fn widened(stream: File) -> Box<dyn Write + Send> {
    // Anything but a pipe refuses, and is as good as before.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(&stream, 1 << 20);
    Box::new(stream)
}

/// The absolute path that a write to `path` reaches, whether or not it exists yet.
fn resolve(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    // A link may lead to a file that is not there yet.
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.set_file_name(target);
    }
    let (mut resolved, rest) = path
        .ancestors()
        // The file itself is no link any more, and is often not there.
        .skip(1)
        .find_map(|start| Some((start.canonicalize().ok()?, path.strip_prefix(start).ok()?)))
        .unwrap_or((PathBuf::new(), &path));
    for part in rest.components() {
        if part == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
        }
    }
    resolved
}
