//! Tells the page which of a design's keys go together, so that it can put the others aside.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::sketch::{MODEL_KEY, is_mould, revolve};
use crate::{
    batch::key_of,
    options::{Command, OptionSpec},
};

/// The rules of one shape, by the key that each is about.
#[derive(Default, Serialize)]
pub struct Rules {
    /// A key is idle without one of these.
    needs: BTreeMap<String, BTreeSet<String>>,
    /// These give way when a key is set.
    rivals: BTreeMap<String, BTreeSet<String>>,
}

impl Rules {
    pub fn of(command: &'static Command) -> Self {
        let mut rules = Self::default();
        rules.add(command);
        if is_mould(command) {
            // A mould's design keeps the settings of its pot.
            rules.add(revolve());
            // The page has a key of its own for a model in the place of a profile.
            for needed in rules.needs.values_mut().filter(|needed| needed.contains("profile")) {
                needed.insert(MODEL_KEY.into());
            }
        }
        rules
    }

    fn add(&mut self, command: &Command) {
        for option in command.options() {
            let key = key_of(option.name());
            let rivals = command.rivals(option).map(OptionSpec::name).map(key_of);
            self.rivals.entry(key.clone()).or_default().extend(rivals);
            // The page cannot tell whether something other than an option gives it work.
            if !option.needs().is_empty() && option.notes.unless.is_none() {
                self.needs.insert(key, option.needs().iter().map(|name| key_of(name)).collect());
            }
        }
    }
}
