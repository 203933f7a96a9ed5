//! What labels mean: their colours, classes, materials and names.

mod bytes;
mod filaments;
mod look;
mod material;
mod paint;
mod reduce;
mod select;

use std::collections::BTreeMap;

pub(crate) use bytes::BytePalette;
pub(crate) use filaments::Filaments;
pub(crate) use look::{Look, Swatches};
pub use material::{Material, MaterialKind};
pub(crate) use reduce::choose_colors;

/// What a voxel carries: a number from 1 that a [`Palette`] explains.
pub type Label = u32;

/// A colour in sRGB.
pub type Rgb = [u8; 3];

/// For voxels without a colour. It is not the colour of a class.
pub(crate) const UNPAINTED: Rgb = [190; 3];

/// A colour as `RRGGBB`.
pub fn hex([r, g, b]: Rgb) -> String {
    format!("{r:02X}{g:02X}{b:02X}")
}

/// What one label means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PaletteEntry {
    /// Its colour.
    pub color: Rgb,
    /// Its class, from 1, or 0 for none.
    pub class: u8,
    /// What the legend of a picture calls it. Without a name it is listed as `RRGGBB`, or for a mesh not at all.
    pub name: Option<String>,
    /// Its finish, unless that is matt paint.
    pub material: Option<Material>,
}

impl PaletteEntry {
    /// An entry without a class or a name.
    pub fn new(color: Rgb) -> Self {
        Self { color, ..Self::default() }
    }

    /// Gives it a class.
    #[must_use]
    pub fn with_class(self, class: u8) -> Self {
        Self { class, ..self }
    }

    /// Gives it a name.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Gives it a material.
    #[must_use]
    pub fn with_material(self, material: Material) -> Self {
        Self { material: Some(material), ..self }
    }
}

/// An [entry](PaletteEntry) for each of the labels 1, 2, 3 and so on.
///
/// ```
/// use voxlathe_formats::{Palette, PaletteEntry};
///
/// let clay = PaletteEntry::new([181, 101, 29]).with_class(1).with_name("clay");
/// let glaze = PaletteEntry::new([0, 71, 171]).with_class(1);
/// let palette = Palette::from_entries([clay, glaze]);
/// assert_eq!(palette.color(2), [0, 71, 171]);
/// assert_eq!(palette.class(2), 1);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Palette {
    // A painted pot has a million entries and hardly a name, so the columns are kept apart.
    colors: Vec<Rgb>,
    classes: Vec<u8>,
    names: BTreeMap<Label, String>,
    materials: BTreeMap<Label, Material>,
    class_count: u8,
    /// These entries, and the reserve after them.
    with_reserve: Option<Box<Palette>>,
}

impl Palette {
    /// Colours without classes or names.
    pub fn new(colors: impl IntoIterator<Item = Rgb>) -> Self {
        Self::from_entries(colors.into_iter().map(PaletteEntry::new))
    }

    /// The first entry is label 1.
    pub fn from_entries(entries: impl IntoIterator<Item = PaletteEntry>) -> Self {
        let mut palette = Self::default();
        for entry in entries {
            palette.push(entry);
        }
        palette
    }

    /// Adds an entry, and returns its label.
    pub fn push(&mut self, entry: PaletteEntry) -> Label {
        self.colors.push(entry.color);
        self.classes.push(entry.class);
        self.class_count = self.class_count.max(entry.class);
        self.with_reserve = None;
        let label = self.len() as Label;
        self.names.extend(entry.name.map(|name| (label, name)));
        self.materials.extend(entry.material.map(|material| (label, material)));
        label
    }

    /// Deals the entries out to this many classes in turn: with three, they get the classes
    /// 1, 2, 3, 1, 2 and so on. With 0 they lose their classes.
    #[must_use]
    pub fn with_classes(mut self, classes: u8) -> Self {
        let mut turns = (1..=classes).cycle();
        self.classes.fill_with(|| turns.next().unwrap_or(0));
        Self { class_count: classes, with_reserve: None, ..self }
    }

    /// Names labels 1, 2, 3 and so on, for the legend of a picture.
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            names: (1..).zip(names.into_iter().map(Into::into)).collect(),
            with_reserve: None,
            ..self
        }
    }

    /// Adds entries that explain further labels, but are written only with a volume that
    /// [has such labels](crate::Volume::last_label). Any later change to the palette drops them.
    #[must_use]
    pub fn with_reserve(self, entries: impl IntoIterator<Item = PaletteEntry>) -> Self {
        let whole = Self::from_entries(self.entries().chain(entries));
        Self { with_reserve: Some(Box::new(whole)), ..self }
    }

    /// The palette itself, or with its reserve if `label` needs that.
    pub(crate) fn covering(&self, label: Label) -> &Self {
        self.with_reserve.as_deref().filter(|_| label as usize > self.len()).unwrap_or(self)
    }

    /// The number of entries, which is also the last label.
    pub fn len(&self) -> usize {
        self.colors.len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.colors.is_empty()
    }

    /// The entries, from label 1.
    pub fn entries(&self) -> impl Iterator<Item = PaletteEntry> {
        (1..=self.len() as Label).map(|label| self.entry(label))
    }

    pub(crate) fn entry(&self, label: Label) -> PaletteEntry {
        PaletteEntry {
            color: self.color(label),
            class: self.class(label),
            name: self.name(label).map(String::from),
            material: self.material(label),
        }
    }

    /// The colour of a label, or black for one that the palette lacks.
    pub fn color(&self, label: Label) -> Rgb {
        self.covering(label)
            .colors
            .get((label as usize).wrapping_sub(1))
            .copied()
            .unwrap_or_default()
    }

    /// The class of a label, from 1, or 0 if it has none.
    pub fn class(&self, label: Label) -> u8 {
        self.covering(label).classes.get((label as usize).wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// The name of a label, if it has one.
    pub fn name(&self, label: Label) -> Option<&str> {
        self.names.get(&label).map(String::as_str)
    }

    /// The material of a label, unless it is matt paint.
    pub fn material(&self, label: Label) -> Option<Material> {
        self.materials.get(&label).copied()
    }

    pub(crate) fn has_materials(&self) -> bool {
        !self.materials.is_empty()
    }

    /// The greatest class, or 0 in a palette without classes.
    pub fn classes(&self) -> u8 {
        self.class_count
    }

    /// Whether every one of these labels has an entry.
    #[inline]
    pub(crate) fn covers(&self, labels: &[Label]) -> bool {
        let count = self.len() as Label;
        // No early exit, so that the loop is vectorised.
        labels.iter().fold(true, |all, label| all & (label.wrapping_sub(1) < count))
    }

    /// Whether the classes are as [`with_classes`](Self::with_classes) deals them.
    fn has_classes_in_turn(&self) -> bool {
        self.classes.iter().copied().eq((1..=self.class_count).cycle().take(self.len()))
    }

    /// Whether the classes can be told in a few words, as the note in a `.vox` must.
    fn has_short_class_list(&self) -> bool {
        const MAX_RUNS: usize = 8;
        self.has_classes_in_turn() || self.classes.chunk_by(|a, b| a == b).count() <= MAX_RUNS
    }

    pub(crate) fn colors(&self) -> &[Rgb] {
        &self.colors
    }

    pub(crate) fn table<T>(&self, entry: impl FnMut(Label) -> T) -> LabelTable<T> {
        LabelTable((0..=self.colors.len() as Label).map(entry).collect())
    }

    /// Red, green, blue and class, as PLY stores them.
    pub(crate) fn record(&self, label: Label) -> [u8; 4] {
        let [r, g, b] = self.color(label);
        [r, g, b, self.class(label)]
    }
}

/// Something for each label of a palette, worked out once.
pub(crate) struct LabelTable<T>(Vec<T>);

impl<T: Copy> LabelTable<T> {
    /// Sets what a label gets that the palette lacks.
    pub fn set_fallback(&mut self, fallback: T) {
        self.0[0] = fallback;
    }

    /// A label that the palette lacks is treated as 0.
    #[inline]
    pub fn getter(&self) -> impl Fn(Label) -> T {
        let entries = &self.0[..];
        move |label| *entries.get(label as usize).unwrap_or_else(|| &entries[0])
    }
}

impl LabelTable<u8> {
    /// Whether each label is its own byte, which saves a look-up for each voxel.
    pub fn is_verbatim(&self) -> bool {
        self.0.iter().enumerate().skip(1).all(|(label, &byte)| label == usize::from(byte))
    }
}

/// An sRGB channel as linear light, from 0 to 1.
pub(crate) fn linear(channel: u8) -> f64 {
    let value = f64::from(channel) / 255.0;
    if value <= 0.04045 { value / 12.92 } else { libm::pow((value + 0.055) / 1.055, 2.4) }
}

/// Linear light as an sRGB channel, from 0 to 255.
pub(crate) fn encoded(light: f32) -> f32 {
    let light = light.clamp(0.0, 1.0);
    255.0
        * if light <= 0.003_130_8 {
            12.92 * light
        } else {
            1.055 * libm::powf(light, 1.0 / 2.4) - 0.055
        }
}
