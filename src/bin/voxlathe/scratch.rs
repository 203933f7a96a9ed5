//! Temporary folders that go away after Ctrl-C too.

use std::{
    collections::BTreeSet,
    fs, io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

/// The folders in use, or `None` once they have been discarded for good.
static IN_USE: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(Some(BTreeSet::new()));

fn in_use() -> MutexGuard<'static, Option<BTreeSet<PathBuf>>> {
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes every folder, for a process that is about to end without dropping them.
pub fn discard_all() {
    let mut in_use = in_use();
    for path in in_use.take().into_iter().flatten() {
        // There is nobody left to tell.
        let _ = fs::remove_dir_all(path);
    }
}

/// A new folder among the system's temporary files. Dropping it deletes it.
pub struct ScratchFolder {
    path: PathBuf,
}

impl ScratchFolder {
    pub fn create() -> io::Result<Self> {
        let mut in_use = in_use();
        let paths = in_use.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let path = tempfile::Builder::new().prefix("voxlathe-").tempdir()?.keep();
        paths.insert(path.clone());
        Ok(Self { path })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        if let Some(paths) = in_use().as_mut() {
            paths.remove(&self.path);
            // Its user has what it came for, so a failure here spoils nothing.
            let _ = fs::remove_dir_all(&self.path);
        }
    }
}
