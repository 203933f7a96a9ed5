//! Files that appear whole or not at all.

use std::{
    collections::BTreeSet,
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use super::replace::{self, Disk, FolderLocks, Move};
use crate::Fault;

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

/// A temporary file beside its destination, open for writing. Dropping it deletes it.
pub(super) struct Staged {
    pub file: File,
    paths: Finished,
}

/// The same once it is written and closed.
pub(super) struct Finished {
    temporary: PathBuf,
    destination: PathBuf,
}

impl Staged {
    pub fn create(destination: PathBuf) -> io::Result<Self> {
        let mut unfinished = unfinished();
        let paths = unfinished.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let folder = destination.parent().unwrap_or(Path::new("."));
        let made = tempfile::Builder::new()
            .prefix(".voxlathe-")
            .suffix(".tmp")
            .make_in(folder, |path| create_like(path, &destination))?;
        let (file, temporary) = made.keep()?;
        paths.insert(temporary.clone());
        Ok(Self { file, paths: Finished { temporary, destination } })
    }

    /// Closes it, and flushes it first if it will replace a file.
    pub fn finish(self) -> Result<Finished, Fault> {
        replace::sync(&Disk, &self.file, &self.paths.destination)?;
        Ok(self.paths)
    }
}

impl Finished {
    /// Moves the files into place, all or none. An interrupt comes before all of them or after.
    pub fn commit(files: &[Self]) -> Result<(), Fault> {
        let moves = files.iter().map(|file| Move { from: &file.temporary, to: &file.destination });
        let moves: Vec<_> = moves.collect();
        let _locks = FolderLocks::take(&moves);
        let mut unfinished = unfinished();
        replace::all(&Disk, &moves)?;
        if let Some(paths) = unfinished.as_mut() {
            for staged in files {
                paths.remove(&staged.temporary);
            }
        }
        Ok(())
    }
}

/// Creates a file with the permissions and owners of the one that it will replace. If there is
/// none, it gets ordinary permissions, where tempfile's own are private.
#[cfg(unix)]
fn create_like(path: &Path, destination: &Path) -> io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
    const PRIVATE: u32 = 0o600;
    /// Reading, writing and running. Setuid and the like do not pass to new contents.
    const ACCESS: u32 = 0o777;

    let Ok(old) = fs::metadata(destination) else { return File::create_new(path) };
    let file = File::options().write(true).create_new(true).mode(PRIVATE).open(path)?;
    // Only root may give a file away, and some disks have no permissions. The data matters more.
    let _ = fchown(&file, None, Some(old.gid()));
    let _ = file.set_permissions(fs::Permissions::from_mode(old.mode() & ACCESS));
    let _ = fchown(&file, Some(old.uid()), None);
    Ok(file)
}

/// On Windows a file takes its permissions from its folder.
#[cfg(not(unix))]
fn create_like(path: &Path, _destination: &Path) -> io::Result<File> {
    File::create_new(path)
}

impl Drop for Finished {
    fn drop(&mut self) {
        if let Some(paths) = unfinished().as_mut()
            && paths.remove(&self.temporary)
        {
            // The error that led here is the one to report.
            let _ = fs::remove_file(&self.temporary);
        }
    }
}
