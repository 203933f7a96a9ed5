//! Flood fill on a dense grid.

use super::{Position, Voxels, corners, cuboid};

/// The connected groups of the filled voxels, or of the empty ones in a box with a margin.
/// Among the empty groups the outside comes first.
pub fn groups(voxels: &Voxels, filled: bool, connectivity: u8) -> Vec<Vec<Position>> {
    if voxels.is_empty() {
        return if filled { Vec::new() } else { vec![Vec::new()] };
    }
    let [min, max] = corners(voxels.keys());
    let (min, max) = (min.map(|c| c - 1), max.map(|c| c + 1));
    let index = |p: Position| {
        (0..3).try_fold(0, |index, axis| {
            let inside = (min[axis]..=max[axis]).contains(&p[axis]);
            inside.then(|| {
                index * (max[axis] - min[axis] + 1) as usize + (p[axis] - min[axis]) as usize
            })
        })
    };
    let mut open = vec![!filled; index(max).unwrap() + 1];
    voxels.keys().for_each(|&p| open[index(p).unwrap()] = filled);
    let steps: Vec<_> = cuboid([[-1; 3], [1; 3]])
        .filter(|step| connectivity == 26 || step.map(i32::abs).iter().sum::<i32>() == 1)
        .collect();
    let mut claim = |p| index(p).is_some_and(|at| std::mem::take(&mut open[at]));
    let mut groups = Vec::new();
    for seed in cuboid([min, max]) {
        let (mut group, mut next) = (Vec::from_iter(claim(seed).then_some(seed)), 0);
        while let Some(&[x, y, z]) = group.get(next) {
            let around = steps.iter().map(|[dx, dy, dz]| [x + dx, y + dy, z + dz]);
            group.extend(around.filter(|&p| claim(p)));
            next += 1;
        }
        groups.extend((next > 0).then_some(group));
    }
    groups
}

/// The empty voxels that no path through faces joins to the outside.
pub fn enclosed(voxels: &Voxels) -> Vec<Position> {
    groups(voxels, false, 6)[1..].concat()
}

/// The voxels with a lid in layer `z`, in place of everything from there up.
pub fn with_lid(voxels: &Voxels, z: i32) -> Voxels {
    let [min, max] = corners(voxels.keys());
    let lid = cuboid([[min[0], min[1], z], [max[0], max[1], z]]);
    voxels.keys().copied().filter(|p| p[2] < z).chain(lid).map(|p| (p, 1)).collect()
}
