//! Palettes for formats that have one byte for each voxel.

use color_quant::NeuQuant;

use super::{LabelTable, Palette, Rgb};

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
        let first_of = |class: u8| source.classes.iter().position(|&other| other == class);
        let color_of = |class| first_of(class).map_or([0; 3], |place| source.colors[place]);
        Self {
            bytes: source.table(|label| source.class(label)),
            palette: Palette::new((1..=source.class_count).map(color_of))
                .with_classes(source.class_count),
            warning: (source.colors.len() > source.class_count.into())
                .then(|| "a raw volume keeps one colour for each class".into()),
        }
    }
}
