//! The names of parts, which last as long as the program. There are only so many of them.

use std::{
    collections::BTreeSet,
    sync::{Mutex, PoisonError},
};

/// The name of a whole mould, and the start of those of its pieces.
pub(super) const PLASTER: &str = "plaster";

/// `core` in the mould of the `handle` is `handle-core`.
pub(super) fn of_part(casting: Option<&str>, part: &str) -> &'static str {
    kept(casting.map_or_else(|| part.into(), |casting| format!("{casting}-{part}")))
}

/// The parts of a `core` that is cut are `core-a`, `core-b` and so on, with `core-aa` after `core-z`.
pub(super) fn of_cut(form: &str, number: usize) -> &'static str {
    let letter = |number: usize| char::from(b'a' + (number % 26) as u8);
    let first = (number / 26).checked_sub(1).map(letter);
    kept(format!("{form}-{}", String::from_iter(first.into_iter().chain([letter(number)]))))
}

fn kept(name: String) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(name.as_str()).copied().unwrap_or_else(|| name.leak());
    names.insert(name);
    name
}
