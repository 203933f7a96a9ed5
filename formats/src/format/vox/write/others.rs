//! The chunks besides the models and the nodes: those that a file had, or those that a new one needs.

use std::collections::BTreeSet;

use super::colors::Colors;
use crate::{
    Label, Palette,
    format::vox::{attributes::HIDDEN, encode::Fields, materials, nodes::Layer, note::VoxNote},
    scene::{Attributes, Kept},
};

/// The bytes of those chunks, by where they stand in the file.
#[derive(Default)]
pub(super) struct Others {
    pub before_models: Vec<u8>,
    /// The colours of a file that was read. They are before the graph, because some importers stop
    /// reading at the first node.
    pub before_graph: Vec<u8>,
    pub after_graph: Vec<u8>,
    has_palette_notes: bool,
}

impl Others {
    /// For a scene that is not from a `.vox`.
    pub fn new(colors: &Colors) -> Self {
        let layer = Layer { id: 0, attributes: Attributes::default() };
        let after_graph = [layer.chunk()].into_iter().chain(colors.material_chunks(|_| true));
        Self { after_graph: after_graph.flatten().collect(), ..Self::default() }
    }

    /// As they were read, but for the number of models, the layers that are shown since, and what
    /// tells of colour indices that have changed.
    pub fn of_file(
        kept: &Kept,
        colors: &Colors,
        models: usize,
        hidden_layers: &BTreeSet<u32>,
    ) -> Self {
        let mut others = Self::default();
        let look = |palette: &Palette, index| (palette.color(index), palette.material(index));
        let is_changed =
            |&index: &Label| look(colors.palette(), index) != look(&kept.palette, index);
        let has_same_indices = colors.palette().len() == kept.palette.len();
        let is_outdated = |chunk: &[u8]| {
            chunk.starts_with(b"RGBA")
                || materials::index_of(chunk).is_some_and(|index| is_changed(&index))
                || (chunk.starts_with(b"IMAP") && !has_same_indices)
        };
        for chunk in kept.chunks.iter().filter(|it| colors.are_as_read() || !is_outdated(it)) {
            others.has_palette_notes |= chunk.starts_with(b"NOTE");
            let is_shown_since = |it: &Layer| it.is_hidden() && !hidden_layers.contains(&it.id);
            if chunk.starts_with(b"PACK") {
                others.before_models = Fields::default().int(models as i32).chunk(b"PACK");
            } else if chunk.starts_with(b"RGBA") {
                others.before_graph.extend(chunk);
            } else if let Some(layer) = Layer::of_chunk(chunk).filter(is_shown_since) {
                let attributes = layer.attributes.with_flag(HIDDEN, false);
                others.after_graph.extend(Layer { attributes, ..layer }.chunk());
            } else {
                others.after_graph.extend(chunk);
            }
        }
        others.after_graph.extend(colors.material_chunks(is_changed).flatten());
        others
    }

    /// Puts our note beside the palette, unless the notes there are the user's.
    pub fn add_note(&mut self, note: &VoxNote) {
        if !self.has_palette_notes {
            self.after_graph.extend(note.chunk());
        }
    }

    pub fn len(&self) -> usize {
        self.before_models.len() + self.before_graph.len() + self.after_graph.len()
    }
}
