//! Files that appear whole or not at all.

use std::{
    collections::BTreeSet,
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use crate::Error;

/// The temporary files of this process, or `None` once they have been discarded for good.
static UNFINISHED: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(Some(BTreeSet::new()));

fn unfinished() -> MutexGuard<'static, Option<BTreeSet<PathBuf>>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the temporary files of every running [`Job`](crate::Job), and makes all further
/// writing of files fail. Call it from a thread, not a signal handler, just before the process
/// exits on an interrupt. The outputs of a job are then all old or all new.
pub fn discard_unfinished_outputs() {
    let mut unfinished = unfinished();
    for path in unfinished.take().into_iter().flatten() {
        // There is nobody left to tell.
        let _ = fs::remove_file(path);
    }
}

/// A temporary file beside its destination. Dropping it deletes it.
pub(super) struct Staged {
    pub file: File,
    temporary: PathBuf,
    destination: PathBuf,
}

impl Staged {
    pub fn create(destination: PathBuf) -> io::Result<Self> {
        let mut unfinished = unfinished();
        let paths = unfinished.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        // Creating the file here gives it ordinary permissions, where tempfile's own are private.
        let folder = destination.parent().unwrap_or(Path::new("."));
        let made = tempfile::Builder::new()
            .prefix(".voxlathe-")
            .suffix(".tmp")
            .make_in(folder, |path| File::create_new(path))?;
        let (file, temporary) = made.keep()?;
        paths.insert(temporary.clone());
        Ok(Self { file, temporary, destination })
    }

    /// Moves the files into place. An interrupt comes before all of them or after.
    pub fn commit(files: &[Self]) -> Result<(), Error> {
        // A crash must not swap an old file for an empty one. A new file has nothing to lose.
        for staged in files.iter().filter(|staged| staged.destination.exists()) {
            staged.file.sync_data().map_err(|error| Error::writing(&staged.destination, &error))?;
        }
        let mut unfinished = unfinished();
        for staged in files {
            fs::rename(&staged.temporary, &staged.destination)
                .map_err(|error| Error::writing(&staged.destination, &error))?;
            if let Some(paths) = unfinished.as_mut() {
                paths.remove(&staged.temporary);
            }
        }
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(paths) = unfinished().as_mut()
            && paths.remove(&self.temporary)
        {
            // The error that led here is the one to report.
            let _ = fs::remove_file(&self.temporary);
        }
    }
}
