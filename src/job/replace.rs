//! Puts finished files in the place of old ones: all of them, or none.
//!
//! One rename is atomic, and several are not. So each old file is kept under a second name until
//! the last rename has worked, and is put back if one fails.

use std::{
    collections::BTreeSet,
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

#[cfg(unix)]
use rustix::io::Errno;

use crate::{
    Fault,
    message::{self, Message, message},
};

/// A finished temporary file, and its destination in the same folder.
pub(super) struct Move<'a> {
    pub from: &'a Path,
    pub to: &'a Path,
}

impl Move<'_> {
    /// Where the old file waits.
    fn backup(&self) -> PathBuf {
        self.from.with_extension("old")
    }
}

/// The calls that behave differently on Windows, on macOS and on network shares.
pub(super) trait FileSystem {
    fn sync(&self, file: &File) -> io::Result<()> {
        file.sync_data()
    }

    /// On macOS this leaves the data in the drive's own cache, where [`sync`](Self::sync) does not.
    fn plain_sync(&self, file: &File) -> io::Result<()> {
        #[cfg(unix)]
        return Ok(rustix::fs::fsync(file)?);
        #[cfg(not(unix))]
        file.sync_data()
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    /// Gives a file a second name. Windows could not delete that name while the file is held open.
    fn link(&self, file: &Path, name: &Path) -> io::Result<()> {
        if cfg!(unix) { fs::hard_link(file, name) } else { Err(io::ErrorKind::Unsupported.into()) }
    }
}

/// The real one.
pub(super) struct Disk;

impl FileSystem for Disk {}

/// A crash must not swap an old file for an empty one. A new file has nothing to lose.
pub(super) fn sync(disk: &impl FileSystem, file: &File, destination: &Path) -> Result<(), Fault> {
    if !destination.exists() {
        return Ok(());
    }
    let retry = |error| if is_unsupported(&error) { disk.plain_sync(file) } else { Err(error) };
    match disk.sync(file).or_else(retry) {
        Err(error) if !is_unsupported(&error) => Err(Fault::writing(destination, &error)),
        _ => Ok(()),
    }
}

/// An SMB share on macOS refuses a sync with `ENOTSUP`, some external disks with `ENOTTY`, and some
/// FUSE disks with `EINVAL`.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    if matches!(Errno::from_io_error(error), Some(Errno::NOTSUP | Errno::NOTTY)) {
        return true;
    }
    matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
}

/// What was changed at one destination.
struct Change<'a> {
    step: &'a Move<'a>,
    has_backup: bool,
    /// Whether the destination no longer holds what it did.
    is_disturbed: bool,
}

pub(super) fn all(disk: &impl FileSystem, moves: &[Move]) -> Result<(), Fault> {
    let mut changes = Vec::new();
    let mut failure = None;
    for (place, step) in moves.iter().enumerate() {
        let mut change = Change { step, has_backup: false, is_disturbed: false };
        let result = change.make(disk, place + 1 < moves.len());
        changes.push(change);
        if let Err(error) = result {
            failure = Some(refusal(step.to, &error));
            break;
        }
    }
    let Some(failure) = failure else {
        changes.iter().for_each(Change::drop_backup);
        return Ok(());
    };
    let stuck = changes.iter().rev().filter_map(|change| change.undo(disk).err());
    let stuck = Message::joined(stuck, "");
    Err(Fault::new(failure.kind(), message![failure.message().clone(), stuck]))
}

impl Change<'_> {
    fn make(&mut self, disk: &impl FileSystem, may_be_undone: bool) -> io::Result<()> {
        let Move { from, to, .. } = *self.step;
        if may_be_undone && to.is_file() {
            // With a link, readers never find the file missing.
            if disk.link(to, &self.step.backup()).is_err() {
                disk.rename(to, &self.step.backup())?;
                self.is_disturbed = true;
            }
            self.has_backup = true;
        }
        disk.rename(from, to)?;
        self.is_disturbed = true;
        Ok(())
    }

    /// The error is a clause for the message.
    fn undo(&self, disk: &impl FileSystem) -> Result<(), Message> {
        let to = self.step.to;
        let backup = self.step.backup();
        if !self.is_disturbed {
            self.drop_backup();
            Ok(())
        } else if self.has_backup {
            let kept = |_| {
                message![
                    "; the old ",
                    message::path(to.display()),
                    " is now ",
                    message::path(backup.display()),
                ]
            };
            disk.rename(&backup, to).map_err(kept)
        } else {
            fs::remove_file(to).map_err(|_| {
                message!["; the new ", message::path(to.display()), " could not be removed"]
            })
        }
    }

    fn drop_backup(&self) {
        if self.has_backup {
            // At worst a hidden file stays behind, and the outputs are right.
            let _ = fs::remove_file(self.step.backup());
        }
    }
}

fn refusal(path: &Path, error: &io::Error) -> Fault {
    /// Windows has this for an open file, when it does not say that access is denied.
    const SHARING_VIOLATION: i32 = 32;
    let is_held = error.kind() == io::ErrorKind::ResourceBusy
        || cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION);
    let advice = match error.kind() {
        _ if is_held => "another program holds it open, so close it there and try again",
        io::ErrorKind::PermissionDenied => {
            "if another program holds it open, close it there; otherwise choose another path"
        }
        _ => return Fault::writing(path, error),
    };
    Fault::output(message!["cannot write ", message::path(path.display()), ": {error}; {advice}"])
}

/// Makes processes that replace several files take turns, so that a `.raw` and its header match.
pub(super) struct FolderLocks {
    _held: Vec<File>,
}

impl FolderLocks {
    /// Renaming takes milliseconds, so a lock that is held for longer is another program's.
    const PATIENCE: Duration = Duration::from_secs(5);
    const POLL: Duration = Duration::from_millis(1);

    /// A folder that cannot be locked, as on some network shares, goes without.
    pub fn take(moves: &[Move]) -> Self {
        let several = if moves.len() > 1 { moves } else { &[] };
        // Taking them in one order keeps two processes from waiting for each other.
        let paths: BTreeSet<_> = several.iter().map(|step| Self::lock_path(step.to)).collect();
        Self { _held: paths.iter().filter_map(|path| Self::lock(path)).collect() }
    }

    /// The folder itself, which leaves no lock file behind. Windows cannot lock a folder.
    fn lock_path(file: &Path) -> PathBuf {
        match file.parent() {
            Some(folder) if cfg!(unix) => folder.into(),
            _ => std::env::temp_dir().join("voxlathe.lock"),
        }
    }

    fn lock(path: &Path) -> Option<File> {
        let is_file = !cfg!(unix);
        let file = File::options().read(true).write(is_file).create(is_file).open(path).ok()?;
        let start = Instant::now();
        while matches!(file.try_lock(), Err(TryLockError::WouldBlock))
            && start.elapsed() < Self::PATIENCE
        {
            thread::sleep(Self::POLL);
        }
        Some(file)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    /// A disk on which one file is held open, as Windows has it.
    struct Holding {
        name: &'static str,
        has_links: bool,
    }

    impl FileSystem for Holding {
        fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
            if from.ends_with(self.name) || to.ends_with(self.name) {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            fs::rename(from, to)
        }

        fn link(&self, file: &Path, name: &Path) -> io::Result<()> {
            if self.has_links {
                fs::hard_link(file, name)
            } else {
                Err(io::ErrorKind::Unsupported.into())
            }
        }
    }

    struct Unsynced(fn() -> io::Error);

    impl FileSystem for Unsynced {
        fn sync(&self, _: &File) -> io::Result<()> {
            Err(self.0())
        }
    }

    /// Replaces a, b, c and d, of which b is new. Returns what the folder then holds, but for temporary files.
    fn replace(disk: &impl FileSystem) -> (Result<(), Fault>, BTreeMap<String, String>) {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["a", "b", "c", "d"]
            .map(|name| [format!("{name}.tmp"), name.into()].map(|name| folder.path().join(name)));
        for [from, to] in &paths {
            fs::write(from, "new").unwrap();
            if !to.ends_with("b") {
                fs::write(to, "old").unwrap();
            }
        }
        let file = tempfile::tempfile().unwrap();
        let moves = paths.each_ref().map(|[from, to]| Move { from, to });
        let synced = moves.iter().try_for_each(|step| sync(disk, &file, step.to));
        let result = synced.and_then(|()| all(disk, &moves));
        let entries = fs::read_dir(folder.path()).unwrap().map(Result::unwrap);
        let found = entries.map(|entry| {
            (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
        });
        (result, found.filter(|(name, _)| !name.ends_with(".tmp")).collect())
    }

    fn holding(names: &str, text: &str) -> BTreeMap<String, String> {
        names.chars().map(|name| (name.into(), text.into())).collect()
    }

    #[test]
    fn a_file_that_is_held_open_is_named_and_the_others_are_restored() {
        for has_links in [true, false] {
            for name in ["a", "c", "d"] {
                let (result, found) = replace(&Holding { name, has_links });
                let message = result.unwrap_err().to_string();
                assert!(
                    message.contains(&format!("{name}: ")) && message.contains("holds it open"),
                    "{message}"
                );
                assert_eq!(found, holding("acd", "old"));
            }
            let (result, found) = replace(&Holding { name: "none", has_links });
            assert!(result.is_ok());
            assert_eq!(found, holding("abcd", "new"));
        }
    }

    #[test]
    fn a_disk_that_cannot_sync_is_accepted_and_one_that_fails_to_is_not() {
        #[cfg(unix)]
        assert_eq!(replace(&Unsynced(|| Errno::NOTSUP.into())).1, holding("abcd", "new"));
        let (result, found) = replace(&Unsynced(|| io::ErrorKind::StorageFull.into()));
        assert!(result.is_err());
        assert_eq!(found, holding("acd", "old"));
    }

    #[test]
    #[cfg(unix)]
    fn a_disk_that_refuses_a_full_sync_gets_a_plain_one() {
        struct External(std::cell::Cell<u32>);
        impl FileSystem for External {
            fn sync(&self, _: &File) -> io::Result<()> {
                Err(Errno::NOTTY.into())
            }

            fn plain_sync(&self, file: &File) -> io::Result<()> {
                self.0.set(self.0.get() + 1);
                Disk.plain_sync(file)
            }
        }
        let disk = External(0.into());
        assert_eq!(replace(&disk).1, holding("abcd", "new"));
        assert_eq!(disk.0.get(), 3, "one for each file that was there");
    }

    #[test]
    #[cfg(unix)]
    fn a_folder_is_locked_while_several_files_are_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let file = File::open(folder.path()).unwrap();
        let to = folder.path().join("a.raw");
        let locks = FolderLocks::take(&[0, 1].map(|_| Move { from: &to, to: &to }));
        assert!(matches!(file.try_lock(), Err(TryLockError::WouldBlock)));
        drop(locks);
        assert!(file.try_lock().is_ok());
    }
}
