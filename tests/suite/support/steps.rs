//! The exact steps by their definitions, on sets of voxels.

use std::collections::{BTreeMap, BTreeSet};

use super::{Position, corners, cuboid};

pub type Set<T> = BTreeMap<Position, T>;

pub fn moved<T: Copy>(voxels: &Set<T>, by: Position) -> Set<T> {
    voxels.iter().map(|(p, &it)| ([0, 1, 2].map(|a| p[a] + by[a]), it)).collect()
}

pub fn cropped<T: Copy>(voxels: &Set<T>, [min, max]: [Position; 2]) -> Set<T> {
    filtered(voxels, |p| (0..3).all(|a| (min[a]..=max[a]).contains(&p[a])))
}

pub fn filtered<T: Copy>(voxels: &Set<T>, keeps: impl Fn(&Position) -> bool) -> Set<T> {
    voxels.iter().filter(|(p, _)| keeps(p)).map(|(&p, &it)| (p, it)).collect()
}

pub fn repeated<T: Copy>(voxels: &Set<T>, times: Position) -> Set<T> {
    let block = |(p, &it): (&Position, &T)| {
        let least = [0, 1, 2].map(|a| p[a] * times[a]);
        cuboid([least, [0, 1, 2].map(|a| least[a] + times[a] - 1)]).map(move |p| (p, it))
    };
    voxels.iter().flat_map(block).collect()
}

pub fn mirrored<T: Copy>(voxels: &Set<T>, axis: usize, [min, max]: [Position; 2]) -> Set<T> {
    let mirror = |mut p: Position| {
        p[axis] = min[axis] + max[axis] - p[axis];
        p
    };
    voxels.iter().map(|(&p, &it)| (mirror(p), it)).collect()
}

/// By quarter turns about x, y and z around the middle of a box. Half a voxel is dropped from the
/// move of the box's least corner.
pub fn turned<T: Copy>(voxels: &Set<T>, quarters: Position, [min, max]: [Position; 2]) -> Set<T> {
    let turn = |[mut x, mut y, mut z]: Position| {
        (0..quarters[0]).for_each(|_| [y, z] = [-z, y]);
        (0..quarters[1]).for_each(|_| [z, x] = [-x, z]);
        (0..quarters[2]).for_each(|_| [x, y] = [-y, x]);
        [x, y, z]
    };
    let [low, high] = corners(&[turn(min), turn(max)]);
    let step = [0, 1, 2].map(|a| min[a] + ((max[a] - min[a]) - (high[a] - low[a])) / 2 - low[a]);
    moved(&voxels.iter().map(|(&p, &it)| (turn(p), it)).collect(), step)
}

pub fn square_distance(a: &Position, b: &Position) -> i32 {
    (0..3).map(|axis| (a[axis] - b[axis]).pow(2)).sum()
}

/// The cells whose centres are within a distance of that of a cell.
pub fn near(cell: Position, distance: f64) -> impl Iterator<Item = Position> {
    let reach = distance as i32;
    let around = cuboid([cell.map(|c| c - reach), cell.map(|c| c + reach)]);
    around.filter(move |other| f64::from(square_distance(&cell, other)) <= distance * distance)
}

pub fn thickened<T>(voxels: &Set<T>, distance: f64) -> BTreeSet<Position> {
    voxels.keys().flat_map(|&p| near(p, distance)).collect()
}

pub fn hollowed<T: Copy>(voxels: &Set<T>, distance: f64) -> Set<T> {
    filtered(voxels, |&p| near(p, distance).any(|other| !voxels.contains_key(&other)))
}
