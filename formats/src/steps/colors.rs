//! Steps that give a scene another palette, and leave its voxels where they are.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Work, rows::Rows};
use crate::{
    Fault, Label, Palette, PaletteEntry, Rgb, Scene,
    palette::{Swatches, choose_colors},
    scene::{Numbering, tally},
};

/// A palette with no more entries is taken as all in use, which spares a look at every voxel.
const FEW_ENTRIES: usize = 64;

pub(super) fn of_classes(scene: &Scene, colors: &[(u8, Rgb)]) -> Scene {
    let old = scene.palette();
    if old.classes() == 0 {
        return scene.clone();
    }
    let is_paint = old.paint_labels();
    let recolored = |(label, mut entry): (usize, PaletteEntry)| {
        let chosen = colors.iter().rfind(|(class, _)| *class == entry.class && !is_paint[label]);
        entry.color = chosen.map_or(entry.color, |&(_, color)| color);
        entry
    };
    let palette = Palette::from_entries((1..).zip(old.entries()).map(recolored));
    scene.recolored(&Arc::new(palette), &Vec::from_iter(0..=old.len() as Label))
}

/// The colours become the first entries. One that voxels of several materials get has a further
/// entry for each but the first.
pub(super) fn matched(scene: &Scene, colors: &[Rgb]) -> Result<Scene, Fault> {
    let old = scene.palette();
    let is_used = labels_in_use(scene)?;
    let swatches = Swatches::new(colors);
    let mut entries: Vec<_> = colors.iter().copied().map(PaletteEntry::new).collect();
    // For each colour, the places of its entries that are in use.
    let mut places = vec![Vec::new(); colors.len()];
    let mut table = vec![0; old.len() + 1];
    for label in used(&is_used) {
        let nearest = swatches.nearest(old.color(label));
        let material = old.material(label);
        let own: &mut Vec<usize> = &mut places[nearest];
        let known = own.iter().copied().find(|&place| entries[place].material == material);
        let place = known.unwrap_or_else(|| {
            let place = if own.is_empty() { nearest } else { entries.len() };
            entries.resize(entries.len().max(place + 1), PaletteEntry::new(colors[nearest]));
            entries[place].material = material;
            own.push(place);
            place
        });
        table[label as usize] = place as Label + 1;
    }
    let mut scene = scene.recolored(&Arc::new(Palette::from_entries(entries)), &table);
    scene.numbering = Numbering::Unchanged;
    Ok(scene)
}

/// The colours that show most change least. Those of a `.vox` keep their indices.
pub(super) fn reduced(scene: &Scene, most: usize, work: Work) -> Result<Scene, Fault> {
    let old = scene.palette();
    let is_used = labels_in_use(scene)?;
    let labels: Vec<_> = used(&is_used).collect();
    if labels.len() <= most {
        return Ok(scene.clone());
    }
    let shown = exposed_voxels(scene, work)?;
    let weighted = labels.iter().map(|&label| (old.color(label), 1 + shown[label as usize]));
    let swatches = Swatches::new(&choose_colors(weighted, most));

    let mut new = NewPalette::for_labels_of(scene, &is_used);
    let mut table = vec![0; old.len() + 1];
    let entry = |label| {
        let color = swatches.colors()[swatches.nearest(old.color(label))];
        PaletteEntry { color, ..old.entry(label) }
    };
    // The first entry of each class comes first, so that it stays that.
    let is_first_of_class = |&label: &Label| old.first_of_class(old.class(label)) == Some(label);
    let firsts = (1..=Label::from(old.classes())).filter(is_first_of_class);
    let stays = |&label: &Label| entry(label).color == old.color(label);
    let (same, changed): (Vec<_>, Vec<_>) = labels.into_iter().partition(stays);
    for label in firsts.chain(same).chain(changed) {
        table[label as usize] = new.label_or_own(entry(label), label);
    }
    Ok(scene.recolored(&new.finish(), &table))
}

/// Two scenes with the same palette. The colour indices of a `.vox` that comes first stay as they
/// are, and the colours of the other take those that it does not use.
///
/// Classes stay only if both have them in the same colours, as in a file that is read.
pub(super) fn in_one_palette(first: &Scene, second: &Scene) -> Result<[Scene; 2], Fault> {
    let [one, other] = [first.palette(), second.palette()];
    if one == other {
        return Ok([first.clone(), second.clone()]);
    }
    let keeps_classes = one.class_colors() == other.class_colors();
    let entry = |palette: &Palette, label| match keeps_classes {
        true => palette.entry(label),
        false => PaletteEntry { class: 0, name: None, ..palette.entry(label) },
    };
    let first_used = labels_in_use(first)?;
    let mut new = NewPalette::for_labels_of(first, &first_used);
    if !keeps_classes {
        new.entries.iter_mut().for_each(|entry| entry.class = 0);
    }
    let mut first_table = vec![0; one.len() + 1];
    for label in used(&first_used) {
        first_table[label as usize] = new.own_label(entry(one, label), label);
    }
    let mut second_table = vec![0; other.len() + 1];
    for label in used(&labels_in_use(second)?) {
        second_table[label as usize] = new.label(entry(other, label));
    }
    let palette = new.finish();
    Ok([first.recolored(&palette, &first_table), second.recolored(&palette, &second_table)])
}

/// A palette in the making.
struct NewPalette {
    entries: Vec<PaletteEntry>,
    /// Whether it starts as the palette of a `.vox`, whose indices are to stay.
    keeps_labels: bool,
    /// The labels of that palette which no voxel has.
    free: Vec<Label>,
    /// The labels that were given out, by colour and class.
    given: FxHashMap<(Rgb, u8), Vec<Label>>,
}

impl NewPalette {
    fn for_labels_of(scene: &Scene, is_used: &[bool]) -> Self {
        let old = scene.palette();
        let keeps_labels = scene.kept.is_some();
        let labels = (1..=old.len() as Label).filter(|_| keeps_labels);
        let is_free = |&label: &Label| !is_used[label as usize] && old.class(label) == 0;
        Self {
            entries: labels.clone().map(|label| old.entry(label)).collect(),
            keeps_labels,
            free: labels.filter(is_free).collect(),
            given: FxHashMap::default(),
        }
    }

    /// The label of an entry that looks the same, or else a new one.
    fn label(&mut self, entry: PaletteEntry) -> Label {
        self.known(&entry).unwrap_or_else(|| {
            let label = self.free.pop().unwrap_or(self.entries.len() as Label + 1);
            self.put(entry, label)
        })
    }

    /// The label that an entry of the scene had, if those stay.
    fn own_label(&mut self, entry: PaletteEntry, old: Label) -> Label {
        if self.keeps_labels { self.put(entry, old) } else { self.label(entry) }
    }

    fn label_or_own(&mut self, entry: PaletteEntry, old: Label) -> Label {
        self.known(&entry).unwrap_or_else(|| self.own_label(entry, old))
    }

    fn known(&self, entry: &PaletteEntry) -> Option<Label> {
        let alike = self.given.get(&(entry.color, entry.class))?;
        let has_material =
            |&label: &Label| self.entries[label as usize - 1].material == entry.material;
        alike.iter().copied().find(has_material)
    }

    fn put(&mut self, entry: PaletteEntry, label: Label) -> Label {
        self.given.entry((entry.color, entry.class)).or_default().push(label);
        match self.entries.get_mut(label as usize - 1) {
            Some(place) => *place = entry,
            None => self.entries.push(entry),
        }
        label
    }

    fn finish(self) -> Arc<Palette> {
        Arc::new(Palette::from_entries(self.entries))
    }
}

fn used(is_used: &[bool]) -> impl Iterator<Item = Label> {
    (1..is_used.len()).filter(|&label| is_used[label]).map(|label| label as Label)
}

/// For each label of a scene's palette, from 0, whether any object may have it in any frame.
fn labels_in_use(scene: &Scene) -> Result<Vec<bool>, Fault> {
    let common = scene.common_palette();
    let mut is_used = vec![false; common.palette.len() + 1];
    for geometry in scene.geometries() {
        let palette = geometry.palette();
        let is_plain =
            palette.len() <= FEW_ENTRIES && palette.classes() > 0 && geometry.set().is_none();
        let assumed = if is_plain { palette.len() as Label } else { palette.classes().into() };
        let found = if is_plain { &[] } else { geometry.labels()? };
        let table = common.labels_of(geometry);
        for label in (1..=assumed).chain(found.iter().copied()).map(|label| label as usize) {
            is_used[table.as_ref().map_or(label, |table| table[label] as usize)] = true;
        }
    }
    Ok(is_used)
}

/// For each label of a scene's palette, from 0, the voxels of its geometries that can be seen.
fn exposed_voxels(scene: &Scene, work: Work) -> Result<Vec<u64>, Fault> {
    let common = scene.common_palette();
    let mut counts = vec![0; common.palette.len() + 1];
    for geometry in scene.geometries() {
        let voxels = geometry.shared_voxels()?.relabelled(common.labels_of(geometry));
        let exposed = voxels.part(Rows::of(&voxels, work)?.exposed(work)?);
        counts.iter_mut().zip(tally(&exposed)).for_each(|(count, more)| *count += more);
    }
    Ok(counts)
}
