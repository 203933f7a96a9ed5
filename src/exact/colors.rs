//! What the colours of voxels show.

use voxlathe_formats::{Label, Palette, PaletteEntry, Rgb};

use crate::Class;

/// The Okabe–Ito colours, which people with colour blindness can tell apart.
const CLASS_COLORS: [Rgb; 5] =
    [[0xC8; 3], [0x00, 0x72, 0xB2], [0xF0, 0xE4, 0x42], [0xD5, 0x5E, 0x00], [0x00, 0x9E, 0x73]];
/// Families take these in turn. None is the colour of a class, so a reader cannot mistake them for one.
const FAMILY_COLORS: [Rgb; 6] = [
    [0xE0, 0x31, 0x4B],
    [0x2F, 0x6B, 0xE0],
    [0xF5, 0xA6, 0x23],
    [0x2E, 0xA8, 0x4F],
    [0x91, 0x3D, 0xC4],
    [0x1F, 0xC2, 0xD6],
];

/// What a voxel's colour stands for. Files keep the class under every choice, where they have a place for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorBy {
    /// Its class.
    #[default]
    Class,
    /// For an absentee, the index h of its [family](crate::paper::family), in a cycle of six colours.
    Family,
    /// Nothing: every voxel has the colour of [`Class::Swept`].
    Plain,
}

impl ColorBy {
    /// The number of labels that a model needs to show this.
    pub(crate) fn labels(self) -> Label {
        let colors_of_a_class = if self == Self::Family { 1 + FAMILY_COLORS.len() } else { 1 };
        (Class::ALL.len() * colors_of_a_class) as Label
    }
}

/// The colours of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, derive_setters::Setters)]
#[setters(prefix = "with_", generate_private = false)]
pub struct Colors {
    /// What they stand for.
    pub by: ColorBy,
    classes: [Rgb; 5],
}

impl Default for Colors {
    fn default() -> Self {
        Self { by: ColorBy::Class, classes: CLASS_COLORS }
    }
}

impl Colors {
    /// Replaces the colour of a class.
    #[must_use]
    pub fn with_class(mut self, class: Class, color: Rgb) -> Self {
        self.set(class, color);
        self
    }

    /// Replaces the colour of a class.
    pub fn set(&mut self, class: Class, color: Rgb) {
        self.classes[class.index()] = color;
    }

    /// The palette for the labels of a model with these colours. It serves a model that is
    /// coloured by family too. For a painted pot, use [`Model::palette`](crate::Model::palette).
    pub fn palette(&self) -> Palette {
        let classes = Class::ALL.iter().map(|&class| self.entry(class));
        if self.by == ColorBy::Family {
            return Palette::from_entries(classes.chain(family_entries()));
        }
        Palette::from_entries(classes).with_reserve(family_entries())
    }

    fn entry(&self, class: Class) -> PaletteEntry {
        let entry = match self.by {
            ColorBy::Plain => PaletteEntry::new(self.classes[0]).with_name("voxels"),
            _ => PaletteEntry::new(self.classes[class.index()]).with_name(class.name()),
        };
        entry.with_class(class as u8)
    }
}

/// The entries after the classes' own: each class in the first colour, each in the second, and so on.
fn family_entries() -> impl Iterator<Item = PaletteEntry> {
    FAMILY_COLORS.into_iter().enumerate().flat_map(|(h, color)| {
        let entry =
            PaletteEntry::new(color).with_name(format!("h={h},{}..", h + FAMILY_COLORS.len()));
        Class::ALL.iter().map(move |&class| entry.clone().with_class(class as u8))
    })
}

/// The label of an absentee of family `h` under [`ColorBy::Family`].
pub(crate) fn family_label(class: Class, h: u32) -> Label {
    let classes = Class::ALL.len() as Label;
    let color = h % FAMILY_COLORS.len() as Label;
    classes + color * classes + class as Label
}
