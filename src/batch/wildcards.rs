//! The files that a path with wildcards stands for. Windows' shells leave that to each program.

use std::{
    fs,
    path::{Path, PathBuf},
};

use wildmatch::WildMatch;

/// As the whole name of a folder, it stands for any folders within each other, or for none.
const ANY_FOLDERS: &str = "**";

/// Whether a path has wildcards, and is not the name of something in `folder` as it stands.
pub fn is_pattern(folder: &Path, path: &Path) -> bool {
    has_wildcards(path) && !folder.join(path).exists()
}

fn has_wildcards(path: &Path) -> bool {
    // Windows has a question mark in the prefix of a long path.
    let mut names =
        path.components().filter(|part| matches!(part, std::path::Component::Normal(_)));
    names.any(|name| name.as_os_str().to_string_lossy().contains(['*', '?']))
}

/// The files that `pattern` stands for in `folder`, in order and from that folder. `*` is any text
/// within a name, and `?` any one character. A path that is there as it is, or that matches nothing,
/// stands for itself. The search ends once there are more than `limit`.
pub fn files(folder: &Path, pattern: &Path, limit: usize) -> Vec<PathBuf> {
    let mut search = Search { folder, limit, found: Vec::new() };
    if is_pattern(folder, pattern) {
        search.below(PathBuf::new(), pattern);
    }
    let mut found = search.found;
    found.sort();
    found.dedup();
    if found.is_empty() { vec![pattern.into()] } else { found }
}

struct Search<'a> {
    folder: &'a Path,
    limit: usize,
    found: Vec<PathBuf>,
}

impl Search<'_> {
    /// Adds the files that `pattern` stands for below `start`.
    fn below(&mut self, start: PathBuf, pattern: &Path) {
        let mut parts = pattern.components();
        let Some(part) = parts.next() else {
            self.found.extend(self.folder.join(&start).is_file().then_some(start));
            return;
        };
        let rest = parts.as_path();
        if !has_wildcards(part.as_ref()) {
            return self.below(start.join(part), rest);
        }
        let name_pattern = part.as_os_str().to_string_lossy();
        let is_any_folders = name_pattern == ANY_FOLDERS && !rest.as_os_str().is_empty();
        if is_any_folders {
            self.below(start.clone(), rest);
        }
        // Letter case does not count, so that `*.vox` finds `KNIGHT.VOX` on every system.
        let matcher = WildMatch::new(&name_pattern.to_lowercase());
        let entries = fs::read_dir(self.folder.join(&start).join(".")).into_iter().flatten();
        for entry in entries.flatten() {
            let name = entry.file_name().to_string_lossy().to_lowercase();
            // As in a shell. macOS leaves a hidden `._knight.vox` beside each file on some disks.
            let is_hidden = name.starts_with('.') && !name_pattern.starts_with('.');
            if is_hidden || self.found.len() > self.limit {
                continue;
            }
            let path = start.join(entry.file_name());
            // A link to a folder could lead round in a circle, and is not a folder here.
            if is_any_folders && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.below(path, pattern);
            } else if !is_any_folders && matcher.matches(&name) {
                self.below(path, rest);
            }
        }
    }
}
