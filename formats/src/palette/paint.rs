//! Tells paint from the colours that only show classes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Label, Palette, Rgb};

/// The class of ordinary voxels, which is `swept` in voxlathe.
const PLAIN_CLASS: u8 = 1;
/// The class of voxels that close a hole, which is `surface` in voxlathe.
const ABSENTEE_CLASS: u8 = 2;

impl Palette {
    /// Whether each label, from 0, is paint: a colour that stands for itself. The first colour of
    /// a class is not, and neither is a later one with a name, such as that of a family.
    pub(crate) fn paint_labels(&self) -> Vec<bool> {
        let mut is_seen = [false; 1 << u8::BITS];
        let is_paint = |label: Label| match usize::from(self.class(label)) {
            0 => true,
            class => std::mem::replace(&mut is_seen[class], true) && self.name(label).is_none(),
        };
        [false].into_iter().chain((1..=self.len() as Label).map(is_paint)).collect()
    }

    pub(crate) fn first_of_class(&self, class: u8) -> Option<Label> {
        let place = self.classes.iter().position(|&own| own == class && class > 0)?;
        Some(place as Label + 1)
    }

    /// The first colour of each class.
    pub(crate) fn class_colors(&self) -> Vec<Option<Rgb>> {
        let color = |class| self.first_of_class(class).map(|label| self.color(label));
        (1..=self.classes()).map(color).collect()
    }

    /// The label of ordinary voxels, if no label is paint.
    pub(crate) fn only_plain_label(&self) -> Option<Label> {
        self.first_of_class(PLAIN_CLASS).filter(|_| !self.paint_labels().contains(&true))
    }

    /// For each label, from 0, that of an ordinary voxel with the same paint.
    pub(crate) fn plain_labels(&self) -> Option<Arc<[Label]>> {
        self.labels_in_class(PLAIN_CLASS)
    }

    /// For each label, from 0, that of an absentee with the same paint.
    pub(crate) fn absentee_labels(&self) -> Option<Arc<[Label]>> {
        self.labels_in_class(ABSENTEE_CLASS)
    }

    /// Paint that the class does not have stays as it is. `None` if there is no such class.
    fn labels_in_class(&self, class: u8) -> Option<Arc<[Label]>> {
        let first = self.first_of_class(class)?;
        let labels = 1..=self.len() as Label;
        let in_class = labels.filter(|&label| self.class(label) == class);
        let by_color: FxHashMap<_, _> = in_class.map(|label| (self.color(label), label)).collect();
        let label_of = |(label, is_paint): (Label, bool)| match is_paint {
            false => first,
            true => by_color.get(&self.color(label)).copied().unwrap_or(label),
        };
        Some((0..).zip(self.paint_labels()).map(label_of).collect())
    }

    /// The colour in which each label is printed, from 0: its paint, or else the colour of label 1.
    /// `None` if they are all alike.
    pub(crate) fn print_colors(&self) -> Option<Vec<Rgb>> {
        let color = |(label, is_paint)| self.color(if is_paint { label } else { 1 });
        let colors: Vec<_> = (0..).zip(self.paint_labels()).map(color).collect();
        colors.iter().any(|&color| color != colors[0]).then_some(colors)
    }
}
