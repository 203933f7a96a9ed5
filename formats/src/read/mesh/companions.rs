//! The other files that a mesh names: materials, textures and buffers.
//!
//! A mesh may come from anywhere, so it may name only files in or below its own folder.

use std::{
    borrow::Cow,
    fmt, fs, io,
    path::{Component, Path, PathBuf},
};

use crate::read::Input;

const MAX_BYTES: u64 = 4_000_000_000;
/// The most folders at the end of a name that are tried.
const MAX_FOLDERS: usize = 8;
/// Where downloaded models usually keep their pictures.
const TEXTURE_FOLDER: &str = "textures";

/// The names and the contents of the files that come with a file in memory.
pub type Companions<'a> = &'a [(&'a str, &'a [u8])];

/// Why a named file was not read. It completes a sentence that starts with the file.
pub(crate) enum Refusal {
    Missing,
    Elsewhere,
    TooLarge,
    Unreadable(io::Error),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing => write!(f, "is missing"),
            Self::Elsewhere => write!(f, "is outside the mesh's folder"),
            Self::TooLarge => write!(f, "is past the limit of 4 GB"),
            Self::Unreadable(error) => write!(f, "cannot be read ({error})"),
        }
    }
}

/// The contents of a file, by a name that counts from the mesh's folder.
///
/// Meshes often keep the paths of their author's computer. So where the name leads nowhere or out of
/// the folder, ever shorter ends of it are tried, and at last the file in the folder `textures`.
pub(crate) fn read<'a>(input: &mut Input<'a>, name: &str) -> Result<Cow<'a, [u8]>, Refusal> {
    let parts = parts_below(name);
    let refusal = if parts.is_some() { Refusal::Missing } else { Refusal::Elsewhere };
    let starts = name.rmatch_indices(['/', '\\']).take(MAX_FOLDERS).map(|(slash, _)| slash + 1);
    let mut ends: Vec<_> = starts.filter_map(|start| parts_below(&name[start..])).collect();
    ends.reverse();
    let file = name.rsplit(['/', '\\']).next().and_then(parts_below);
    let in_textures = file.map(|file| [vec![TEXTURE_FOLDER], file].concat());
    let mut candidates = parts.into_iter().chain(ends).chain(in_textures);
    let Some(mesh_file) = input.files.first() else {
        let given = |parts: Vec<&str>| {
            let wanted = parts.join("/");
            input.companions.iter().find(|(name, _)| name.eq_ignore_ascii_case(&wanted))
        };
        return candidates.find_map(given).map(|&(_, bytes)| bytes.into()).ok_or(refusal);
    };
    let folder =
        mesh_file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let path = candidates.find_map(|parts| find(folder, &parts)).ok_or(refusal)?;
    // A link could lead out of the folder too.
    let real = |path: &Path| fs::canonicalize(path).map_err(Refusal::Unreadable);
    if !real(&path)?.starts_with(real(folder)?) {
        return Err(Refusal::Elsewhere);
    }
    if fs::metadata(&path).map_err(Refusal::Unreadable)?.len() > MAX_BYTES {
        return Err(Refusal::TooLarge);
    }
    let bytes = fs::read(&path).map_err(Refusal::Unreadable)?;
    if !input.files.contains(&path) {
        input.files.push(path);
    }
    Ok(bytes.into())
}

/// The name of the mesh's own file with another extension, if that is known.
pub(crate) fn namesake(input: &Input, extension: &str) -> Option<String> {
    let is_mesh = |(name, bytes): &&(&str, &[u8])| {
        let own_extension = Path::new(name).extension().unwrap_or_default();
        own_extension.eq_ignore_ascii_case(&input.extension) && bytes.len() as u64 == input.length
    };
    let in_memory = || input.companions.iter().find(is_mesh).map(|(name, _)| Path::new(name));
    let own = input.files.first().map(PathBuf::as_path).or_else(in_memory)?;
    Some(own.with_extension(extension).file_name()?.to_string_lossy().into_owned())
}

/// The folders and the file of a name, unless it is an address, is absolute or climbs out.
fn parts_below(name: &str) -> Option<Vec<&str>> {
    if name.starts_with(['/', '\\']) || name.contains(':') {
        return None;
    }
    let mut parts = Vec::new();
    for part in name.split(['/', '\\']) {
        match Path::new(part).components().next() {
            None | Some(Component::CurDir) => {}
            Some(Component::Normal(_)) => parts.push(part),
            Some(_) => drop(parts.pop()?),
        }
    }
    Some(parts)
}

/// An ordinary file below a folder. Letter case counts only where it must, as names that were
/// written on Windows often have it wrong.
fn find(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    let step = |folder: PathBuf, part: &&str| {
        let exact = folder.join(part);
        if exact.exists() {
            return Some(exact);
        }
        let entries = fs::read_dir(folder).ok()?.flatten();
        entries
            .filter(|entry| entry.file_name().eq_ignore_ascii_case(part))
            .map(|entry| entry.path())
            .min()
    };
    parts.iter().try_fold(folder.to_owned(), step).filter(|path| path.is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_below_the_folder_have_parts() {
        assert_eq!(parts_below(r".\maps//old/../a.png"), Some(vec!["maps", "a.png"]));
        for name in ["../a.png", "maps/../../a.png", "/a.png", r"C:\a.png", r"\\host\a", "file:a"] {
            assert_eq!(parts_below(name), None, "{name}");
        }
    }
}
