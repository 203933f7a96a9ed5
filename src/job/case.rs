//! Whether `Pot.stl` and `pot.stl` are one file, as they usually are on Windows and macOS.
//!
//! It is a property of each disk and not of the system, so the disk is asked. Nothing is written.

use std::{
    fs,
    path::{Path, PathBuf},
};

/// The questions that are put to a disk.
pub(super) trait Folders {
    /// The names in a folder, or none if it cannot be listed.
    fn names(&self, folder: &Path) -> impl Iterator<Item = String>;
    fn exists(&self, path: &Path) -> bool;
}

/// The real one.
pub(super) struct Disk;

impl Folders for Disk {
    fn names(&self, folder: &Path) -> impl Iterator<Item = String> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.filter_map(|entry| entry.file_name().into_string().ok())
    }

    fn exists(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok()
    }
}

/// An absolute path in lower case, if its disk ignores case.
pub(super) fn folded(disk: &impl Folders, path: PathBuf) -> PathBuf {
    // An empty or missing folder cannot tell, so the one around it is asked.
    let answer = path.ancestors().skip(1).find_map(|folder| ignores_case(disk, folder));
    match path.to_str() {
        Some(text) if answer == Some(true) => text.to_lowercase().into(),
        _ => path,
    }
}

/// A disk ignores case if a file answers to a spelling that its folder does not list.
fn ignores_case(disk: &impl Folders, folder: &Path) -> Option<bool> {
    let respell = |name: String| {
        let spellings = [name.to_ascii_uppercase(), name.to_ascii_lowercase()];
        spellings.into_iter().find(|spelling| *spelling != name)
    };
    let other = disk.names(folder).find_map(respell)?;
    Some(disk.exists(&folder.join(&other)) && !disk.names(folder).any(|name| name == other))
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Listed {
        paths: &'static [&'static str],
        ignores_case: bool,
    }

    impl Folders for Listed {
        fn names(&self, folder: &Path) -> impl Iterator<Item = String> {
            let inside =
                self.paths.iter().map(Path::new).filter(move |path| path.parent() == Some(folder));
            inside.map(|path| path.file_name().unwrap().display().to_string())
        }

        fn exists(&self, path: &Path) -> bool {
            let is_same = |own: &Path| {
                own == path || self.ignores_case && own.as_os_str().eq_ignore_ascii_case(path)
            };
            self.paths.iter().map(Path::new).any(is_same)
        }
    }

    fn clash(paths: &'static [&'static str], ignores_case: bool) -> bool {
        let disk = Listed { paths, ignores_case };
        folded(&disk, "/out/new/Pot.stl".into()) == folded(&disk, "/out/new/pot.stl".into())
    }

    #[test]
    fn names_clash_only_where_the_disk_ignores_case() {
        for paths in [&["/out"][..], &["/out", "/out/1", "/out/Notes"]] {
            assert!(clash(paths, true));
            assert!(!clash(paths, false));
        }
        assert!(!clash(&["/out", "/out/a", "/out/A"], false));
    }
}
