//! What labels mean: their colours, classes and names.

use color_quant::NeuQuant;

/// What a voxel carries: a number from 1 that a [`Palette`] explains.
pub type Label = u32;

/// A colour in sRGB.
pub type Rgb = [u8; 3];

/// The colour of each label, and optionally its class and its name.
///
/// With `n` classes, labels `1..=n` are the classes themselves, labels `n + 1..=2n`
/// are a second colour for each class, and so on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Palette {
    colors: Vec<Rgb>,
    names: Vec<String>,
    classes: u8,
}

impl Palette {
    /// Colours for labels 1, 2, 3 and so on, without classes.
    pub fn new(colors: impl IntoIterator<Item = Rgb>) -> Self {
        Self { colors: colors.into_iter().collect(), ..Self::default() }
    }

    /// Deals the labels out to this many classes.
    #[must_use]
    pub fn with_classes(self, classes: u8) -> Self {
        Self { classes, ..self }
    }

    /// Names labels 1, 2, 3 and so on, for the legend of a picture.
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// The colour of a label, or black for one that the palette lacks.
    pub fn color(&self, label: Label) -> Rgb {
        self.colors.get((label as usize).wrapping_sub(1)).copied().unwrap_or_default()
    }

    /// The class of a label, from 1, or 0 in a palette without classes.
    pub fn class(&self, label: Label) -> u8 {
        match (label, self.classes) {
            (0, _) | (_, 0) => 0,
            (_, classes) => ((label - 1) % Label::from(classes)) as u8 + 1,
        }
    }

    /// The number of classes, which may be 0.
    pub fn classes(&self) -> u8 {
        self.classes
    }

    pub(crate) fn name(&self, label: Label) -> Option<&str> {
        self.names.get((label as usize).wrapping_sub(1)).map(String::as_str)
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
        self.0.iter().enumerate().all(|(label, &byte)| label == usize::from(byte))
    }
}

/// A palette fitted to one byte for each voxel.
pub(crate) struct BytePalette {
    /// The byte of each label.
    pub bytes: LabelTable<u8>,
    /// What the bytes mean.
    pub palette: Palette,
    /// What was lost on the way, if anything.
    pub warning: Option<String>,
}

impl BytePalette {
    const CAPACITY: usize = 255;

    /// Keeps the labels where they fit, then the colours, and otherwise reduces the colours.
    pub fn by_color(source: &Palette) -> Self {
        if source.colors.len() <= Self::CAPACITY {
            return Self {
                bytes: source.table(|label| label as u8),
                palette: source.clone(),
                warning: None,
            };
        }
        let mut colors = source.colors.clone();
        colors.sort_unstable();
        colors.dedup();
        if colors.len() <= Self::CAPACITY {
            return Self {
                bytes: source.table(|label| {
                    colors.partition_point(|c| *c < source.color(label)).min(254) as u8 + 1
                }),
                palette: Palette::new(colors),
                warning: Some("the classes were dropped to make room for the colours".into()),
            };
        }
        let rgba = |[r, g, b]: Rgb| [r, g, b, 255];
        // The quantiser learns one sample at a time, so it needs many, however few colours there are.
        let stride = colors.len().div_ceil(100_000);
        let lessons: Vec<u8> =
            colors.iter().step_by(stride).cycle().take(100_000).flat_map(|&c| rgba(c)).collect();
        let reduced = NeuQuant::new(1, Self::CAPACITY, &lessons);
        Self {
            bytes: source.table(|label| reduced.index_of(&rgba(source.color(label))) as u8 + 1),
            palette: Palette::new(reduced.color_map_rgb().as_chunks().0.iter().copied()),
            warning: Some(format!(
                "{} colours were reduced to 255; .ply, .xyz and .glb keep them all",
                colors.len()
            )),
        }
    }

    /// One byte for each class, in its first colour.
    pub fn by_class(source: &Palette) -> Self {
        let classes = usize::from(source.classes);
        Self {
            bytes: source.table(|label| source.class(label)),
            palette: Palette::new(source.colors.iter().copied().take(classes))
                .with_classes(source.classes),
            warning: (source.colors.len() > classes)
                .then(|| "a raw volume keeps one colour for each class".into()),
        }
    }
}

/// An sRGB channel as linear light, from 0 to 1.
pub(crate) fn linear(channel: u8) -> f64 {
    let value = f64::from(channel) / 255.0;
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}
