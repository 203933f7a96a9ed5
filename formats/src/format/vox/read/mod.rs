//! Reads a MagicaVoxel scene: first all but the voxels, and then the voxels of each model.

mod chunks;
mod graph;
mod own_tiles;
mod voxels;

use std::sync::Arc;

use self::{chunks::Chunks, graph::Graph};
use super::{
    attributes::{HIDDEN, NAME, NOTE},
    encode, materials,
    nodes::ROOT,
    note::VoxNote,
};
use crate::{
    Fault, Palette, PaletteEntry, Scene,
    read::{Input, check_count, paint::default_color},
    scene::{Kept, Numbering},
};

pub(crate) fn read(input: &mut Input) -> Result<Scene, Fault> {
    let chunks = Chunks::read(input)?;
    check_count(chunks.models.iter().map(|model| model.count).sum())?;
    let note = find_note(&chunks);
    let known = &input.options.classes;
    let numbering = Numbering::ByColor(known.clone());
    let palette = Arc::new(palette(&chunks.kept, note.as_ref(), known));
    let offset = note.as_ref().map_or([0; 3], |note| note.shift);
    let voxel_size = input.options.voxel_size.or(note.map(|note| note.voxel_size));

    input.start_at(0)?;
    let (root, defined) = Graph::new(&chunks, &palette, offset, input).read()?;
    let has_graph = !chunks.nodes.is_empty();
    let mut kept = chunks.kept;
    kept.retain(|chunk| !VoxNote::is_alone_in(chunk));

    let mut scene = Scene::of_root(root)?;
    scene.voxel_size = voxel_size;
    scene.offset = offset;
    scene.numbering = numbering;
    scene.hidden_layers = chunks.hidden_layers;
    scene.defined = Some(Arc::new(defined));
    scene.kept = Some(Arc::new(Kept { palette, chunks: kept, has_graph }));
    Ok(scene)
}

fn find_note(chunks: &Chunks) -> Option<VoxNote> {
    let on_root = || VoxNote::parse(&chunks.nodes.get(&ROOT)?.attributes.text(NOTE)?);
    let in_palette = || chunks.kept.iter().find_map(|chunk| VoxNote::of_chunk(chunk));
    let in_name = || {
        let mut visible = chunks.nodes.values().filter(|node| !node.attributes.flag(HIDDEN));
        visible.find_map(|node| VoxNote::parse(&node.attributes.text(NAME)?))
    };
    on_root().or_else(in_palette).or_else(in_name)
}

/// An entry for each colour index from 1 to 255.
fn palette(chunks: &[Vec<u8>], note: Option<&VoxNote>, known: &Palette) -> Palette {
    let rgba = chunks.iter().rfind(|chunk| chunk.starts_with(b"RGBA"));
    let colors = rgba.and_then(|chunk| encode::parse_alone(chunk)).map(|file| file.palette);
    let entry = |index: u8| {
        let own = colors.as_ref().and_then(|colors| colors.get(usize::from(index) - 1));
        let color = own.map_or(default_color(index), |color| [color.r, color.g, color.b]);
        let class = note.map_or(0, |note| note.classes.of(index, known.classes()));
        PaletteEntry::new(color).with_class(class)
    };
    let mut entries: Vec<_> = (1..=u8::MAX).map(entry).collect();
    for (index, material) in chunks.iter().filter_map(|chunk| materials::parse(chunk)) {
        if let Some(entry) = entries.get_mut((index as usize).wrapping_sub(1)) {
            entry.material = Some(material);
        }
    }
    Palette::from_entries(entries)
}
