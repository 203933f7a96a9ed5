//! Finds the specks of air that resampling seals off in the corners of a stepped surface.

use rustc_hash::FxHashMap;

use super::Map;
use crate::{
    Fault, Span, Volume,
    steps::{
        Work,
        gaps::{self, Gap},
        rows::Rows,
        spans::in_either,
    },
    topology::Pocket,
};

/// A larger pocket is a hollow whose way out has become too narrow for the new grid.
const LARGEST_SPECK: u64 = 64;

/// The proposed cells, and those of every speck. The largest pocket in an old cavity is no speck.
pub(super) fn with_specks(
    proposed: Rows,
    sampled: &Rows,
    old: &Rows,
    map: &Map,
    work: Work,
) -> Result<Rows, Fault> {
    let heights = proposed.bounds().union(sampled.bounds()).range(2);
    let new = Rows::build(heights.clone(), work, &|z| in_either(sampled.at(z), proposed.at(z)))?;
    let pockets = gaps::pockets(&new);
    let is_small = |pocket: &Pocket| pocket.voxels <= LARGEST_SPECK;
    if !pockets.iter().any(is_small) {
        return Ok(proposed);
    }
    let largest = largest_in_each_cavity(&pockets, old, map);
    let mut specks: FxHashMap<i32, Vec<Span>> = FxHashMap::default();
    for (pocket, is_largest) in pockets.iter().zip(largest) {
        if is_small(pocket) && !is_largest {
            for Gap { z, span } in gaps::flood(&new, pocket.seed) {
                specks.entry(z).or_default().push(span);
            }
        }
    }
    Rows::build(heights, work, &|z| in_either(proposed.at(z), specks.get(&z).map_or(&[], |it| it)))
}

/// For each new pocket, whether it is the largest of those in one of the old cavities.
fn largest_in_each_cavity(pockets: &[Pocket], old: &Rows, map: &Map) -> Vec<bool> {
    let cavities = gaps::pockets(old);
    let mut cavity_of = FxHashMap::default();
    for (number, cavity) in cavities.iter().enumerate() {
        cavity_of.extend(gaps::flood(old, cavity.seed).iter().map(|gap| (gap.start(), number)));
    }
    let mut largest: Vec<Option<usize>> = vec![None; cavities.len()];
    for (place, pocket) in pockets.iter().enumerate() {
        let gap = gaps::around(old, map.old_cell(pocket.seed));
        if let Some(&cavity) = gap.and_then(|gap| cavity_of.get(&gap.start()))
            && largest[cavity].is_none_or(|other| pockets[other].voxels < pocket.voxels)
        {
            largest[cavity] = Some(place);
        }
    }
    let mut is_largest = vec![false; pockets.len()];
    largest.into_iter().flatten().for_each(|place| is_largest[place] = true);
    is_largest
}
