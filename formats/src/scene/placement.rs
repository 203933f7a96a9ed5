//! Where an object stands within its group.

use glam::{DAffine3, DVec3};

use crate::{Bounds, read::turn::Turn};

/// One of the 48 rotations and reflections of the grid, and then a move by whole voxels.
///
/// The turn is about the least corner of the voxel (0, 0, 0), so it takes voxels to voxels:
///
/// ```text
///   -2 -1 │ 0  1        reversing x takes the voxel 0 to -1, and 1 to -2
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub(crate) turn: Turn,
    pub(crate) translation: [i64; 3],
}

impl Placement {
    /// Leaves every voxel where it is.
    pub const NONE: Self = Self::moved([0; 3]);

    /// A move without a turn.
    pub fn at(translation: [i32; 3]) -> Self {
        Self::moved(translation.map(i64::from))
    }

    pub(crate) const fn moved(translation: [i64; 3]) -> Self {
        Self { turn: Turn::NONE, translation }
    }

    /// Where a voxel lands.
    #[inline]
    pub fn apply(&self, voxel: [i32; 3]) -> [i64; 3] {
        [0, 1, 2].map(|axis| {
            let from = self.turn.0[axis];
            let coordinate = i64::from(voxel[from.axis]);
            let turned = if from.is_reversed { -1 - coordinate } else { coordinate };
            turned + self.translation[axis]
        })
    }

    /// The placement of a member of a group, seen from outside the group that has this one.
    pub(crate) fn around(&self, member: &Self) -> Self {
        let moved = self.turn.apply(member.translation);
        Self {
            turn: self.turn.after(member.turn),
            translation: [0, 1, 2].map(|axis| moved[axis] + self.translation[axis]),
        }
    }

    /// The placement that undoes it.
    pub(crate) fn inverse(&self) -> Self {
        let turn = self.turn.inverse();
        Self { turn, translation: turn.apply(self.translation.map(|step| -step)) }
    }

    /// The same as a map of points, where the centres of voxels are whole numbers.
    pub(crate) fn to_affine(self) -> DAffine3 {
        let [x, y, z] = DVec3::AXES.map(|axis| DVec3::from(self.turn.apply(axis.into())));
        DAffine3::from_cols(x, y, z, self.apply([0; 3]).map(|at| at as f64).into())
    }

    /// Where a box lands, unless that is beyond ±[`Bounds::LIMIT`].
    pub(crate) fn apply_to_box(&self, bounds: Bounds) -> Option<Bounds> {
        if bounds.size.contains(&0) {
            return Some(Bounds::default());
        }
        let first = self.apply(bounds.origin);
        let last = self.apply([0, 1, 2].map(|axis| bounds.range(axis).end - 1));
        let is_near = |coordinate: &i64| coordinate.abs() <= Bounds::LIMIT.into();
        first.iter().chain(&last).all(is_near).then(|| {
            Bounds::between(
                [0, 1, 2].map(|axis| first[axis].min(last[axis]) as i32),
                [0, 1, 2].map(|axis| first[axis].max(last[axis]) as i32),
            )
        })
    }

    /// Where a point of a mesh lands. Its coordinates count from the centre of the voxel (0, 0, 0).
    #[inline]
    pub(crate) fn apply_to_point(&self, point: [f32; 3]) -> [f32; 3] {
        if *self == Self::NONE {
            return point;
        }
        let turned = self.turn.apply(point);
        let centre = self.apply([0; 3]);
        [0, 1, 2].map(|axis| turned[axis] + centre[axis] as f32)
    }

    /// Whether it turns a right hand into a left one.
    pub(crate) fn is_mirror(&self) -> bool {
        let [x, y, _] = self.turn.0;
        let swaps_axes = y.axis != (x.axis + 1) % 3;
        let reversed = self.turn.0.iter().filter(|from| from.is_reversed).count();
        swaps_axes != (reversed % 2 == 1)
    }
}
