//! What an option takes, for an interface to choose its control by.

use serde::{Deserialize, Serialize};

/// What an option takes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`. On the command line it is a flag without a value.
    Switch,
    /// One number.
    #[non_exhaustive]
    Number {
        /// The unit of a bare number.
        unit: Option<Unit>,
        /// Whether it has no fraction.
        is_whole: bool,
        /// The least value.
        least: f64,
        /// The greatest value.
        most: f64,
    },
    /// One of some names.
    #[non_exhaustive]
    Choice {
        /// The names, in lower case.
        choices: Vec<String>,
    },
    /// Text in one of some [forms](super::OptionSpec::form).
    Text,
    /// The path of a file to read.
    #[non_exhaustive]
    Input {
        /// What the file holds.
        holds: FileKind,
    },
    /// The path of a file to write.
    #[non_exhaustive]
    Output {
        /// Its extension, unless that chooses the format.
        extension: Option<&'static str>,
    },
}

/// The unit of a bare number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    /// A length. It may be written in another unit, as in `20cm` or `1/4"`.
    Millimetres,
    /// A volume. It may be written in another unit, as in `1l` or `12oz`.
    Millilitres,
    /// An angle.
    Degrees,
    /// A share of a hundred.
    Percent,
}

/// What an input file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FileKind {
    /// A drawing or a table of a profile.
    Profile,
    /// A picture for paint or a relief.
    Picture,
    /// Voxels or a mesh.
    Model,
    /// A font.
    Font,
}

impl Kind {
    /// Whether it names a file to read.
    pub fn is_input(&self) -> bool {
        matches!(self, Self::Input { .. })
    }

    /// Whether it names a file to write.
    pub fn is_output(&self) -> bool {
        matches!(self, Self::Output { .. })
    }

    /// Whether it is one number.
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number { .. })
    }
}
