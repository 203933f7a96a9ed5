//! Chooses objects by their names, in a scene or while a mesh is read.

use rustc_hash::FxHashSet;
use voxlathe_text::message::{Message, message, option, quoted};
use wildmatch::WildMatch;

use crate::Fault;

/// The most names that are remembered. Any further one can still be chosen.
const MAX_KNOWN_NAMES: usize = 10_000;
/// The most names that an error lists.
const MAX_LISTED_NAMES: usize = 60;

/// The names that a user asks for, and those that a file has offered so far.
#[derive(Default)]
pub(crate) struct Choice {
    wishes: Vec<Wish>,
    /// Each once, in the order in which they were offered.
    known: Vec<String>,
    seen: FxHashSet<String>,
    unnamed_objects: usize,
}

/// One name that is asked for, which may hold wildcards.
struct Wish {
    text: String,
    pattern: WildMatch,
    is_met: bool,
}

impl Choice {
    /// With no names, everything is chosen.
    pub fn new(names: &[impl AsRef<str>]) -> Self {
        let wish =
            |text: &str| Wish { text: text.into(), pattern: WildMatch::new(text), is_met: false };
        Self { wishes: names.iter().map(AsRef::as_ref).map(wish).collect(), ..Self::default() }
    }

    /// Whether the object or the group of this name is chosen. An empty name is none.
    pub fn takes(&mut self, name: &str) -> bool {
        let mut is_taken = self.wishes.is_empty();
        if name.is_empty() {
            return is_taken;
        }
        if self.known.len() < MAX_KNOWN_NAMES && !self.seen.contains(name) {
            self.seen.insert(name.into());
            self.known.push(name.into());
        }
        for wish in self.wishes.iter_mut().filter(|wish| wish.pattern.matches(name)) {
            wish.is_met = true;
            is_taken = true;
        }
        is_taken
    }

    /// Like [`takes`](Self::takes), and numbers an object that has no name: `object-1`, `object-2`.
    pub fn takes_object(&mut self, name: &str) -> bool {
        if !name.is_empty() {
            return self.takes(name);
        }
        self.unnamed_objects += 1;
        self.takes(&format!("object-{}", self.unnamed_objects))
    }

    /// Whether this name was asked for in full, and not only by a wildcard.
    pub fn spells_out(&self, name: &str) -> bool {
        self.wishes.iter().any(|wish| wish.text == name)
    }

    /// The names that were offered. Fails, and lists them, if one that was asked for is missing.
    pub fn finish(self) -> Result<Vec<String>, Fault> {
        match self.wishes.iter().find(|wish| !wish.is_met) {
            Some(wish) => Err(unknown_name(&wish.text, &self.known)),
            None => Ok(self.known),
        }
    }
}

fn unknown_name(name: &str, known: &[String]) -> Fault {
    let mut message = message!["there is no object ", quoted(name), "; "];
    if known.is_empty() {
        message.push(message!["it has none, so leave out ", option("object")]);
        return Fault::Options(message);
    }
    let listed = known.iter().take(MAX_LISTED_NAMES).map(|name| quoted(name));
    message.push(message!["give ", option("object"), " one of ", Message::joined(listed, ", ")]);
    if known.len() > MAX_LISTED_NAMES {
        message.push(" and more, which inspect lists");
    }
    Fault::Options(message)
}
