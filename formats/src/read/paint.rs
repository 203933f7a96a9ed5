//! Turns the colours and classes that a file holds into labels and a palette.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    Fault, Label, Palette, PaletteEntry, Rgb,
    memory::{check_available, grow, out_of_memory},
    palette::UNPAINTED,
};

/// An entry of a palette has 4 bytes, and its lists may double as they grow.
const PALETTE_BYTES: usize = 8;

/// What a file says of one voxel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Paint {
    /// 0 stands for none.
    pub class: u8,
    pub color: Rgb,
}

impl Paint {
    /// The paint of a voxel that has only a class, or only a number that is no class.
    #[inline]
    pub fn of_class(class: u8, known: &Palette) -> Self {
        if (1..=known.classes()).contains(&class) {
            Self { class, color: known.color(class.into()) }
        } else {
            Self { class: 0, color: UNPAINTED }
        }
    }
}

/// The colour of an index in MagicaVoxel's default palette.
pub(crate) fn default_color(index: u8) -> Rgb {
    let entry = dot_vox::DEFAULT_PALETTE.get(usize::from(index).wrapping_sub(1));
    entry.map_or(UNPAINTED, |color| [color.r, color.g, color.b])
}

/// Numbers paints from 0 as they come.
#[derive(Default)]
pub(crate) struct Paints {
    list: Vec<Paint>,
    labels: FxHashMap<u32, Label>,
}

impl Paints {
    pub fn label(&mut self, paint: Paint) -> Result<Label, Fault> {
        let [r, g, b] = paint.color;
        let key = u32::from_le_bytes([r, g, b, paint.class]);
        match self.labels.get(&key) {
            Some(&label) => Ok(label),
            None => self.add(key, paint),
        }
    }

    #[cold]
    fn add(&mut self, key: u32, paint: Paint) -> Result<Label, Fault> {
        let label = self.list.len() as Label;
        grow(&mut self.list, 1)?;
        self.labels.try_reserve(1).map_err(out_of_memory)?;
        self.list.push(paint);
        self.labels.insert(key, label);
        Ok(label)
    }

    pub fn into_list(self) -> Vec<Paint> {
        self.list
    }
}

/// The final labels of a file that has been read, and their meaning.
#[derive(Debug)]
pub(crate) struct Legend {
    pub palette: Arc<Palette>,
    /// The final label for each label that the voxels have for now.
    pub labels: Vec<Label>,
}

/// A paint that some voxels have, and the label that they have for now.
#[derive(Clone, Copy)]
struct Used {
    paint: Paint,
    label: usize,
}

impl Legend {
    /// `tally` has the voxels of each paint. The labels depend on which paints occur, not on their order.
    pub fn of(tally: &[u64], paints: &[Paint], known: &Palette) -> Result<Self, Fault> {
        let mut used = Vec::new();
        grow(&mut used, tally.len())?;
        let labels = (0..tally.len()).filter(|&label| tally[label] > 0);
        used.extend(labels.map(|label| Used { paint: paints[label], label }));
        let has_classes = settle_classes(&mut used, known);
        // A class's usual colour comes first, so that the others count as paint.
        let is_usual = |paint: Paint| has_classes && paint == Paint::of_class(paint.class, known);
        used.sort_unstable_by_key(|Used { paint, .. }| {
            (paint.class, !is_usual(*paint), paint.color)
        });

        let mut distinct = Vec::new();
        grow(&mut distinct, used.len())?;
        distinct.extend(used.iter().map(|used| used.paint));
        distinct.dedup();
        let mut new_labels = zeros(distinct.len())?;
        check_available(distinct.len() * PALETTE_BYTES).map_err(out_of_memory)?;
        let palette = if has_classes {
            palette_with_classes(&distinct, known, &mut new_labels)
        } else {
            new_labels.iter_mut().zip(1..).for_each(|(label, number)| *label = number);
            Palette::new(distinct.iter().map(|paint| paint.color))
        };

        let mut labels = zeros(tally.len())?;
        for (same, &new) in used.chunk_by(|a, b| a.paint == b.paint).zip(&new_labels) {
            same.iter().for_each(|old| labels[old.label] = new);
        }
        Ok(Self { palette: Arc::new(palette), labels })
    }
}

pub(crate) fn zeros<T: Clone + Default>(length: usize) -> Result<Vec<T>, Fault> {
    let mut list = Vec::new();
    grow(&mut list, length)?;
    list.resize(length, T::default());
    Ok(list)
}

/// Leaves every paint with a known class, or none with any, and tells which.
fn settle_classes(used: &mut [Used], known: &Palette) -> bool {
    let classes = 1..=known.classes();
    if used.iter().all(|used| used.paint.class == 0) {
        for Used { paint, .. } in used.iter_mut() {
            let has_color = |&class: &u8| known.color(class.into()) == paint.color;
            paint.class = classes.clone().find(has_color).unwrap_or(0);
        }
    }
    let has_classes =
        !classes.is_empty() && used.iter().all(|used| classes.contains(&used.paint.class));
    if !has_classes {
        used.iter_mut().for_each(|used| used.paint.class = 0);
    }
    has_classes
}

/// Labels sorted paints. Each class's first colour has the class as its label.
///
/// While it takes no more than a byte, further colours go round the classes in turn, which is
/// the only order that version 0.1 reads from a `.vox`.
fn palette_with_classes(paints: &[Paint], known: &Palette, labels: &mut [Label]) -> Palette {
    let class_count = usize::from(known.classes());
    let by_class = || paints.chunk_by(|a, b| a.class == b.class);
    let in_turn = |class: u8, shade: usize| usize::from(class) + class_count * shade;
    let last_in_turn = by_class().map(|same| in_turn(same[0].class, same.len() - 1)).max();
    let reserved = last_in_turn.filter(|&last| last <= u8::MAX.into()).unwrap_or(0);

    let usual = (1..=known.classes()).map(|class| Paint::of_class(class, known));
    let mut first: Vec<Paint> = usual.cycle().take(reserved.max(class_count)).collect();
    let has_place = |&(shade, paint): &(usize, &Paint)| {
        in_turn(paint.class, shade) <= reserved.max(class_count)
    };
    let shades = || by_class().flat_map(|same| same.iter().enumerate());
    let mut last = first.len();
    for (label, (shade, paint)) in labels.iter_mut().zip(shades()) {
        if has_place(&(shade, paint)) {
            *label = in_turn(paint.class, shade) as Label;
            first[*label as usize - 1] = *paint;
        } else {
            last += 1;
            *label = last as Label;
        }
    }
    let others = shades().filter(|shade| !has_place(shade)).map(|(_, paint)| paint);
    let entry = |paint: &Paint| PaletteEntry::new(paint.color).with_class(paint.class);
    let palette = Palette::from_entries(first.iter().chain(others).map(entry));
    // A class with several colours gets no name in a legend: its colours speak for themselves.
    let named = if palette.len() == class_count { known.classes() } else { 0 };
    palette.with_names((1..=named).map_while(|class| known.name(class.into())))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The label of each paint, given as a class and a grey, where class 1 is 10 and class 2 is 20.
    fn labels(paints: impl IntoIterator<Item = (u8, u8)>) -> (Vec<Label>, Palette) {
        let paints: Vec<_> =
            paints.into_iter().map(|(class, grey)| Paint { class, color: [grey; 3] }).collect();
        let known = Palette::new([[10; 3], [20; 3]]).with_classes(2);
        let Legend { palette, labels } =
            Legend::of(&vec![1; paints.len()], &paints, &known).unwrap();
        assert!(
            labels.iter().zip(paints).all(|(&label, paint)| palette.color(label) == paint.color)
        );
        (labels, Arc::unwrap_or_clone(palette))
    }

    #[test]
    fn the_usual_colours_give_classes_until_one_is_foreign() {
        assert_eq!(labels([(0, 20), (0, 10)]).1.classes(), 2);
        assert_eq!(labels([(0, 20), (0, 11)]).1.classes(), 0);
        assert_eq!(labels([(1, 20), (3, 20)]).0, [1, 1]);
    }

    #[test]
    fn a_few_shades_go_round_the_classes() {
        assert_eq!(labels([(2, 7), (2, 5), (2, 6), (1, 9)]).0, [6, 2, 4, 1]);
    }

    #[test]
    fn many_shades_leave_no_label_unused() {
        let (labels, palette) = labels((20..220).map(|grey| (2, grey)));
        assert!(labels.iter().copied().eq(2..202));
        assert!(labels.iter().all(|&label| palette.class(label) == 2));
    }
}
