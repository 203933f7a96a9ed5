//! Tells paint from the colours that only show classes.

use super::{Label, Palette, Rgb};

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

    /// The colour in which each label is printed, from 0: its paint, or else the colour of label 1.
    /// `None` if they are all alike.
    pub(crate) fn print_colors(&self) -> Option<Vec<Rgb>> {
        let color = |(label, is_paint)| self.color(if is_paint { label } else { 1 });
        let colors: Vec<_> = (0..).zip(self.paint_labels()).map(color).collect();
        colors.iter().any(|&color| color != colors[0]).then_some(colors)
    }
}
