//! The flags of each shape, as the keys of batch files and of the studio.

use std::{any::TypeId, path::PathBuf, sync::LazyLock};

use clap::{Arg, ArgAction, Command, Subcommand};

use crate::jobs::JobCommand;

static COMMANDS: LazyLock<Command> =
    LazyLock::new(|| JobCommand::augment_subcommands(Command::new("voxlathe")));

/// A parser for the job commands. Building one is slow, so keep it for many designs.
pub fn parser() -> Command {
    COMMANDS.clone()
}

/// A command that makes something, such as `ball` or `revolve`.
#[derive(Clone, Copy)]
pub struct Shape(&'static Command);

impl Shape {
    pub fn all() -> impl Iterator<Item = Self> {
        COMMANDS.get_subcommands().filter(|command| command.get_name() != "convert").map(Self)
    }

    /// The shape with this name or alias, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|shape| {
            let mut names = shape.0.get_all_aliases().chain([shape.name()]);
            names.any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// The shape of a profile, where no other is named.
    pub fn revolve() -> Self {
        Self::named("revolve").expect("it is a command")
    }

    /// Every name, for a message.
    pub fn names() -> String {
        Self::all().map(Self::name).collect::<Vec<_>>().join(", ")
    }

    pub fn name(self) -> &'static str {
        self.0.get_name()
    }

    #[cfg(feature = "studio")]
    pub fn is_mould(self) -> bool {
        self.name() == "mould"
    }

    /// Its keys, in the order of its help.
    pub fn keys(self) -> impl Iterator<Item = Key> {
        // The shapes share `half` with the other flags that select, but only these accept it.
        let has_half = matches!(self.name(), "sphere" | "ball");
        self.0.get_arguments().map(Key).filter(move |key| has_half || key.name() != "half")
    }

    pub fn key(self, name: &str) -> Option<Key> {
        self.keys().find(|key| key.name() == name)
    }
}

/// What a key takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing: it is on or off.
    Switch,
    Number,
    /// The path of a file to read.
    Input,
    /// The path of a file to write.
    Output,
    Text,
}

/// One flag, under its long name.
#[derive(Clone, Copy)]
pub struct Key(pub &'static Arg);

impl Key {
    /// The key of this name in whichever shape has it.
    pub fn named(name: &str) -> Option<Self> {
        Shape::all().find_map(|shape| shape.key(name))
    }

    pub fn name(self) -> &'static str {
        self.0.get_long().unwrap_or(self.0.get_id().as_str())
    }

    /// What the help calls its value, such as `MM`.
    pub fn value_name(self) -> &'static str {
        self.0.get_value_names().and_then(<[_]>::first).map_or("", |name| name.as_str())
    }

    pub fn kind(self) -> Kind {
        let numbers = [TypeId::of::<f64>(), TypeId::of::<u32>(), TypeId::of::<i32>()];
        if !self.0.get_action().takes_values() {
            Kind::Switch
        } else if self.parses_to(TypeId::of::<PathBuf>()) {
            let is_written = self.value_name() == "PATH" || self.value_name().starts_with("FILE.");
            if is_written { Kind::Output } else { Kind::Input }
        } else if numbers.into_iter().any(|number| self.parses_to(number)) {
            Kind::Number
        } else {
            Kind::Text
        }
    }

    /// Whether the flag may be given several times.
    pub fn repeats(self) -> bool {
        matches!(self.0.get_action(), ArgAction::Append)
    }

    fn parses_to(self, value: TypeId) -> bool {
        self.0.get_value_parser().type_id() == value
    }
}
