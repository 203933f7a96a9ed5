//! The exact Euclidean distance transform, one axis at a time.

use std::collections::BTreeMap;

use super::{Position, corners, cuboid};

/// The distance from the centre of each of `from` to the nearest centre of `to`, or `limit` if that is less.
pub fn nearest(from: &[Position], to: &[Position], limit: i32) -> BTreeMap<Position, f64> {
    let [min, max] = corners(from.iter().chain(to));
    let size = [0, 1, 2].map(|axis| max[axis] - min[axis] + 1);
    let index = |p: Position| {
        let [x, y, z] = [0, 1, 2].map(|axis| p[axis] - min[axis]);
        ((z * size[1] + y) * size[0] + x) as usize
    };
    let mut squared = vec![limit * limit; index(max) + 1];
    to.iter().for_each(|&p| squared[index(p)] = 0);
    for axis in 0..3 {
        let by_way_of = |mut p: Position, at: i32| {
            let step = std::mem::replace(&mut p[axis], at) - at;
            squared[index(p)] + step * step
        };
        let least = |p: Position| {
            let line = (p[axis] - limit).max(min[axis])..=(p[axis] + limit).min(max[axis]);
            line.map(|at| by_way_of(p, at)).min().unwrap()
        };
        squared = cuboid([min, max]).map(least).collect();
    }
    from.iter().map(|&p| (p, f64::from(squared[index(p)]).sqrt())).collect()
}
