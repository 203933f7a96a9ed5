//! Palettes for formats that have one byte for each voxel.

use voxlathe_text::message::{Message, message};

use super::{
    Label, LabelTable, Material, Palette, PaletteEntry,
    reduce::{Paint, Shade, reduce},
};

/// Byte 0 is empty space.
const CAPACITY: usize = 255;
/// The byte of a label that the palette lacks.
const STRAY: u8 = u8::MAX;

/// A palette fitted to one byte for each voxel.
pub(crate) struct BytePalette {
    /// The byte of each label.
    pub bytes: LabelTable<u8>,
    /// What the bytes mean.
    pub palette: Palette,
    /// What was lost on the way, if anything.
    pub warning: Option<Message>,
}

impl BytePalette {
    /// Keeps the labels where they fit, and otherwise reduces the colours within each class and
    /// material.
    pub fn by_color(source: &Palette) -> Self {
        if source.len() > CAPACITY || !source.has_short_class_list() {
            return Self::by_use(source, |_| 1);
        }
        Self::verbatim(source)
    }

    /// For a grid of bytes, which are classes if there are any.
    pub fn for_grid(source: &Palette) -> Self {
        if source.classes() == 0 { Self::by_color(source) } else { Self::by_class(source) }
    }

    /// Each label is its own byte, for a palette of at most 255 entries.
    pub fn verbatim(source: &Palette) -> Self {
        let bytes = source.table(|label| if label == 0 { STRAY } else { label as u8 });
        Self { bytes, palette: source.clone(), warning: None }
    }

    /// Renumbers the labels by class and colour. `voxels` says how many have each label: colours
    /// that are not used take no room, and those that are used most change least. Without
    /// classes, the labels stay if all that are used fit.
    pub fn by_use(source: &Palette, voxels: impl Fn(Label) -> u64) -> Self {
        let is_used_late = (CAPACITY + 1..=source.len()).any(|label| voxels(label as Label) > 0);
        if source.classes() == 0 && !is_used_late {
            return Self::verbatim(&Palette::from_entries(source.entries().take(CAPACITY)));
        }
        let mut seen = [false; CAPACITY + 1];
        source.classes.iter().for_each(|&class| seen[usize::from(class)] = true);
        // With all 255 classes and voxels without one, the classes alone would overflow.
        let keeps_classes = seen.contains(&false);
        let classes = seen.iter().filter(|&&is_seen| is_seen).count();
        let materials = materials_within(source, CAPACITY / classes.max(1));
        let number_of = |material| materials.iter().position(|&known| known == material);
        let paint = |label| Paint {
            material: source.material(label).and_then(number_of).map_or(0, |place| place as u8 + 1),
            class: if keeps_classes { source.class(label) } else { 0 },
            color: source.color(label),
        };
        let used = (1..=source.len() as Label).filter(|&label| voxels(label) > 0);
        let shade = |label| Shade { paint: paint(label), weight: voxels(label), label };
        let mut shades: Vec<_> = used.map(shade).collect();
        shades.sort_unstable_by_key(|shade| shade.paint);
        let distinct = shades.chunk_by(|a, b| a.paint == b.paint).count();

        let mut bytes = source.table(|_| STRAY);
        let mut palette = Palette::default();
        for alike in reduce(&mut shades, CAPACITY).chunk_by(|a, b| a.paint == b.paint) {
            let Paint { class, material, color } = alike[0].paint;
            let material = usize::from(material).checked_sub(1).map(|place| materials[place]);
            let byte = palette.push(PaletteEntry { color, class, name: None, material }) as u8;
            let shades = alike.iter().flat_map(|group| group.shades);
            shades.for_each(|shade| bytes.0[shade.label as usize] = byte);
        }
        let warning = (distinct > CAPACITY).then(|| {
            message!["{distinct} colours were reduced to 255; .ply, .xyz and .glb keep them all"]
        });
        Self { bytes, palette, warning }
    }

    /// One byte for each class, in its first colour. Voxels without a class get [`STRAY`].
    fn by_class(source: &Palette) -> Self {
        let first_of = |class: u8| source.classes.iter().position(|&other| other == class);
        let color_of = |class| first_of(class).map_or([0; 3], |place| source.colors[place]);
        let count = source.class_count;
        let byte = |label| match source.class(label) {
            0 => STRAY,
            class => class,
        };
        let loses_colors = source.len() > count.into();
        Self {
            bytes: source.table(byte),
            palette: Palette::new((1..=count).map(color_of)).with_classes(count),
            warning: loses_colors.then(|| "a raw volume keeps one colour for each class".into()),
        }
    }

    /// Whether [`STRAY`] already stands for a colour other than black.
    pub fn is_full(&self) -> bool {
        self.palette.color(STRAY.into()) != [0; 3]
    }
}

/// The different materials of a palette, or none if they and paint are more than `room`.
fn materials_within(source: &Palette, room: usize) -> Vec<Material> {
    let mut materials = Vec::new();
    for material in source.materials.values() {
        if !materials.contains(material) {
            materials.push(*material);
        }
        if materials.len() >= room {
            return Vec::new();
        }
    }
    materials
}
