//! Names from inside a file, as names of files that every system takes.

use std::collections::{HashMap, HashSet};

/// Leaves room for the rest of a name, which may have 255 bytes in all.
const MAX_BYTES: usize = 120;
/// Those that Windows forbids. The slashes would also lead into another folder.
const FORBIDDEN: [char; 9] = ['/', '\\', ':', '*', '?', '"', '<', '>', '|'];
/// Windows takes these for devices, with any extension.
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];
/// And these, where a digit follows.
const NUMBERED_DEVICES: [&str; 2] = ["com", "lpt"];

/// A name that stays in its folder, is not hidden there, and is not taken for a flag or a device.
pub(super) fn safe(name: &str) -> String {
    let end = (0..=MAX_BYTES.min(name.len())).rfind(|&end| name.is_char_boundary(end));
    let name = name[..end.unwrap_or(0)].trim();
    let mut name = name.replace(|c: char| c.is_control() || FORBIDDEN.contains(&c), "_");
    if name.starts_with(['.', '-']) {
        name.replace_range(..1, "_");
    }
    // Windows drops a last dot.
    if name.ends_with('.') {
        name.replace_range(name.len() - 1.., "_");
    }
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let device =
        stem.strip_suffix(|c: char| c.is_ascii_digit()).filter(|it| NUMBERED_DEVICES.contains(it));
    if name.is_empty() || device.is_some() || DEVICES.contains(&stem.as_str()) {
        name.insert(0, '_');
    }
    name
}

/// The name as an `.obj` can refer to it: many programs end a name at its first space.
pub(super) fn as_one_word(name: &str) -> String {
    let word =
        name.replace(|c: char| c.is_whitespace() || c.is_control() || "#\\\"".contains(c), "_");
    word.strip_prefix('-').map_or(word.clone(), |rest| format!("_{rest}"))
}

/// A safe name for each, of which no two are the same on any disk: `arm`, `arm-2`, `arm-3`.
pub(super) fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let key = |name: &str| as_one_word(name).to_lowercase();
    let names: Vec<_> = names.map(safe).collect();
    // A name that is there already, such as `arm-2`, is not given to another.
    let mut taken: HashSet<_> = names.iter().map(|name| key(name)).collect();
    let mut counts = HashMap::<_, u32>::new();
    let numbered = |name: String| {
        let count = counts.entry(key(&name)).or_default();
        loop {
            *count += 1;
            let numbered = format!("{name}-{count}");
            if *count == 1 {
                return name;
            } else if taken.insert(key(&numbered)) {
                return numbered;
            }
        }
    };
    names.into_iter().map(numbered).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_a_plain_file_in_its_folder() {
        let names = ["../up", "C:\\x", "..", "", " a\nb ", "-", "NUL.x", "com1", "comb", "Zoë"];
        let expected = ["_._up", "C__x", "__", "_", "a_b", "_", "_NUL.x", "_com1", "comb", "Zoë"];
        assert_eq!(names.map(safe), expected);
        assert_eq!(safe(&"é".repeat(200)), "é".repeat(MAX_BYTES / 2));
    }

    #[test]
    fn names_that_would_clash_are_numbered() {
        let names = distinct(["arm", "Arm", "arm-2", "a/b", "a b", "arm"].into_iter());
        assert_eq!(names, ["arm", "Arm-3", "arm-2", "a_b", "a b-2", "arm-4"]);
    }
}
