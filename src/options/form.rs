//! What a text is made of, for an interface to choose its control by.

use serde::Serialize;

/// What an option of [`Kind::Text`](super::Kind::Text) takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// A name or any other text, which has no parts.
    Words,
    /// Several words or numbers, as in `36,27`.
    List,
    /// A colour, as in `B5651D`. A choice that has this form takes a colour too.
    Color,
    /// A lower and an upper end, of which one may be left out, as in `20..80`.
    Range,
    /// The three sides of a box in voxels, as in `40x40x12`.
    Box,
    /// The sides of anything else, as in `800x600`.
    Size,
    /// Pairs of a radius and a height, with spaces between them, as in `0,0 40,0 45,90`.
    Points,
    /// Classes of absentees, as in `surface,line`.
    Classes,
    /// A colour for each of some classes, as in `swept=B5651D`, or else colours or their file.
    Palette,
    /// A colour for each of some ranges, as in `90..100=1F4E79`.
    Stripes,
    /// A value for each of some keys, as in `swept=stone`.
    Pairs,
    /// A file or a shape's command with options of its own, as in `statue.glb --resolution 30`.
    Source,
}

impl Form {
    /// What stands between the parts of a value, if it has any.
    pub fn separator(self) -> Option<&'static str> {
        match self {
            Self::Words | Self::Color | Self::Source => None,
            Self::Range => Some(".."),
            Self::Box | Self::Size => Some("x"),
            Self::Points => Some(" "),
            Self::List | Self::Classes | Self::Palette | Self::Stripes | Self::Pairs => Some(","),
        }
    }
}
