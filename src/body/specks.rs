//! Fills the specks of air that are left where voxels close over a crevice.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use voxlathe_formats::{
    Span, Volume, Window,
    topology::{self, Water},
};

use super::adapters::{Joined, Shared, Stored};

/// A pocket of up to this many voxels is no part of a design.
const LARGEST_SPECK: u64 = 64;

/// The voxels with their specks filled, and the water that they hold.
pub(crate) fn without_specks(voxels: Shared) -> (Shared, Water) {
    let layers = voxels.bounds().range(2);
    let mut specks = Vec::new();
    let mut water = topology::water(&*voxels, layers.clone(), |pocket| {
        specks.extend(Some(pocket).filter(|pocket| pocket.voxels <= LARGEST_SPECK));
    });
    if specks.is_empty() {
        return (voxels, water);
    }
    let mut filling = BTreeMap::<i32, Vec<Span>>::new();
    for speck in specks {
        water.pockets -= 1;
        water.sealed -= speck.voxels;
        for [x, y, z] in flood(&*voxels, speck.seed) {
            filling.entry(z).or_default().push(Span { y, x0: x, x1: x + 1 });
        }
    }
    filling.values_mut().for_each(Span::merge);
    let filling = Stored::new(layers, 1, move |z| filling.get(&z).cloned().unwrap_or_default());
    (Arc::new(Joined::new(voxels, Arc::new(filling))), water)
}

/// The empty voxels that faces join to `seed`, which must be in a pocket.
fn flood(volume: &dyn Volume, seed: [i32; 3]) -> BTreeSet<[i32; 3]> {
    let is_empty = |[x, y, z]: [i32; 3]| {
        let mut found = Vec::new();
        volume.spans(z, Window { x0: x, x1: x + 1, y0: y, y1: y + 1 }, &mut found);
        found.is_empty()
    };
    let mut air = BTreeSet::new();
    let mut pending = vec![seed];
    while let Some(voxel @ [x, y, z]) = pending.pop() {
        if !air.contains(&voxel) && is_empty(voxel) {
            air.insert(voxel);
            pending.extend(
                [-1, 1].into_iter().flat_map(|d| [[x + d, y, z], [x, y + d, z], [x, y, z + d]]),
            );
        }
    }
    air
}
