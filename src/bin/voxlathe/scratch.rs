//! Temporary folders that go away after Ctrl-C too.

use std::{
    io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::TempDir;

/// The folders in use, or `None` once they have been discarded for good. They are owned here so
/// that any thread can drop them, which deletes them.
static IN_USE: Mutex<Option<Vec<TempDir>>> = Mutex::new(Some(Vec::new()));

fn in_use() -> MutexGuard<'static, Option<Vec<TempDir>>> {
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes every folder, for a process that is about to end without unwinding.
pub fn discard_all() {
    *in_use() = None;
}

/// A new folder among the system's temporary files. Dropping it deletes it.
pub struct ScratchFolder {
    path: PathBuf,
}

impl ScratchFolder {
    pub fn create() -> io::Result<Self> {
        let mut in_use = in_use();
        let folders = in_use.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let folder = TempDir::with_prefix("voxlathe-")?;
        let path = folder.path().to_owned();
        folders.push(folder);
        Ok(Self { path })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        if let Some(folders) = in_use().as_mut() {
            folders.retain(|folder| folder.path() != self.path);
        }
    }
}
