//! The 48 rotations and reflections that take the grid to itself.

use glam::{DMat3, DVec3};

use crate::Up;

/// Where one axis of a result comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub axis: usize,
    pub is_reversed: bool,
}

/// A signed permutation of the axes: the origin of x, of y and of z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn(pub [Origin; 3]);

impl Turn {
    pub const NONE: Self = Self::new([0, 1, 2], [false; 3]);

    pub const fn new(axes: [usize; 3], reversed: [bool; 3]) -> Self {
        Self([
            Origin { axis: axes[0], is_reversed: reversed[0] },
            Origin { axis: axes[1], is_reversed: reversed[1] },
            Origin { axis: axes[2], is_reversed: reversed[2] },
        ])
    }

    /// Stands a file that was written with `up` upright again.
    pub fn undoing(up: Up) -> Self {
        match up {
            Up::Z => Self::NONE,
            Up::Y => Self::new([0, 2, 1], [false, true, false]),
        }
    }

    #[inline]
    pub fn apply<T: Copy + std::ops::Neg<Output = T>>(self, vector: [T; 3]) -> [T; 3] {
        self.0.map(|from| if from.is_reversed { -vector[from.axis] } else { vector[from.axis] })
    }

    /// The turn that a matrix stands for, if it takes the grid to itself.
    pub fn of_matrix(matrix: DMat3) -> Option<Self> {
        let origin = |axis| {
            let row = matrix.row(axis);
            let axis = DVec3::AXES.iter().position(|&unit| unit == row.abs())?;
            Some(Origin { axis, is_reversed: row[axis] < 0.0 })
        };
        Some(Self([origin(0)?, origin(1)?, origin(2)?]))
    }

    /// The turn that undoes it.
    pub fn inverse(self) -> Self {
        let mut inverse = self;
        for (axis, from) in self.0.into_iter().enumerate() {
            inverse.0[from.axis] = Origin { axis, ..from };
        }
        inverse
    }

    /// The sides of a box after the turn.
    pub fn sides<T: Copy>(self, sides: [T; 3]) -> [T; 3] {
        self.0.map(|from| sides[from.axis])
    }

    /// The turn that applies `first`, and then this one.
    pub fn after(self, first: Self) -> Self {
        Self(self.0.map(|from| {
            let earlier = first.0[from.axis];
            Origin { axis: earlier.axis, is_reversed: earlier.is_reversed != from.is_reversed }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undoing_is_the_inverse_of_what_writers_do() {
        assert_eq!(Turn::undoing(Up::Y).apply(Up::Y.turn([1, 2, 3])), [1, 2, 3]);
    }

    #[test]
    fn turns_compose_in_order() {
        let first = Turn::new([1, 2, 0], [true, false, false]);
        let second = Turn::new([0, 2, 1], [true, true, false]);
        assert_eq!(first.apply([1, 2, 3]), [-2, 3, 1]);
        assert_eq!(second.after(first).apply([1, 2, 3]), [2, -1, 3]);
    }
}
