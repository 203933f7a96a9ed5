//! Finds the tiles into which voxlathe cut an object, so that they can be read as one.

use std::collections::HashSet;

use rustc_hash::FxHashMap;

use super::chunks::{Chunks, Model};
use crate::{
    format::vox::{
        attributes::{HIDDEN, NAME, TILE_OF},
        keys,
        nodes::{Kind, Node},
        note::VoxNote,
    },
    read::turn::Turn,
};

/// A model that stands still and unturned in its group, and has the mark of a tile.
pub(super) struct Tile<'a> {
    pub transform: &'a Node,
    pub model_id: u32,
    pub model: &'a Model,
    /// Where its voxel (0, 0, 0) is in the group.
    pub corner: [i64; 3],
    pub layer: u32,
    mark: String,
}

/// How many nodes refer to each node and to each model.
#[derive(Default)]
pub(super) struct Uses {
    pub nodes: FxHashMap<u32, u32>,
    models: FxHashMap<u32, u32>,
}

impl Uses {
    pub fn of(chunks: &Chunks) -> Self {
        let mut uses = Self::default();
        for node in chunks.nodes.values() {
            // Ids that lead nowhere could otherwise fill the memory.
            for &child in node.children().iter().filter(|id| chunks.nodes.contains_key(id)) {
                *uses.nodes.entry(child).or_default() += 1;
            }
            if let Kind::Shape { keys } = &node.kind {
                keys.iter().for_each(|key| *uses.models.entry(key.model).or_default() += 1);
            }
        }
        uses
    }
}

impl<'a> Tile<'a> {
    /// The tile that a member of a group is, if it is one. An instance is none.
    pub fn of(id: u32, chunks: &'a Chunks, uses: &Uses) -> Option<Self> {
        let only_use = |id: &u32| chunks.nodes.get(id).filter(|_| uses.nodes.get(id) == Some(&1));
        let transform = only_use(&id)?;
        let attributes = &transform.attributes;
        let old_mark = || attributes.text(NAME).filter(|name| VoxNote::parse(name).is_some());
        let mark = attributes.text(TILE_OF).or_else(old_mark)?;
        let Kind::Transform { child, layer, keys: placements } = &transform.kind else {
            return None;
        };
        let shape = only_use(child)?;
        let Kind::Shape { keys: models } = &shape.kind else { return None };
        let ([placement], [shown]) = (&placements[..], &models[..]) else { return None };
        let placement = keys::placement(placement).ok()?;
        let model = chunks.models.get(shown.model as usize)?;
        let is_plain = placement.turn == Turn::NONE
            && uses.models.get(&shown.model) == Some(&1)
            && !shape.attributes.flag(HIDDEN);
        is_plain.then(|| Self {
            transform,
            model_id: shown.model,
            model,
            corner: [0, 1, 2].map(|at| placement.translation[at] - i64::from(model.size[at] / 2)),
            layer: *layer,
            mark,
        })
    }

    /// Whether both are marked as tiles of one object, and neither was renamed or hidden since.
    pub fn belongs_with(&self, other: &Self) -> bool {
        self.mark == other.mark
            && self.layer == other.layer
            && self.transform.attributes.bytes() == other.transform.attributes.bytes()
    }
}

/// Whether they are several, and each fills a cell of its own in one grid. Otherwise someone has
/// moved or copied them, and they are objects in their own right.
pub(super) fn are_one_object(tiles: &[Tile]) -> bool {
    let [first, _, ..] = tiles else { return false };
    let edge = tiles.iter().flat_map(|tile| tile.model.size).max().unwrap_or(0).max(1);
    let is_on_grid = |tile: &Tile| {
        (0..3).all(|axis| (tile.corner[axis] - first.corner[axis]) % i64::from(edge) == 0)
    };
    let mut corners = HashSet::new();
    tiles.iter().all(|tile| is_on_grid(tile) && corners.insert(tile.corner))
}
