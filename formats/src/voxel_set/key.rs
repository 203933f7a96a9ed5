//! A position as one number that sorts by z, y and x.

use crate::{Bounds, Fault};

/// The bits of one coordinate: ±2²⁰ covers ±[`Bounds::LIMIT`] with room to spare, so a
/// step along x never carries into y.
const BITS: u32 = 21;
/// Added to each coordinate, to make it positive.
const BIAS: i32 = 1 << (BITS - 1);
const MASK: u64 = (1 << BITS) - 1;

/// A packed position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(u64);

impl Key {
    /// Fails for a position beyond ±[`Bounds::LIMIT`].
    #[inline]
    pub fn new(position: [i64; 3]) -> Result<Self, Fault> {
        if position.iter().any(|i| i.unsigned_abs() > Bounds::LIMIT as u64) {
            return Err(past_the_limit(position));
        }
        Ok(Self::pack(position.map(|i| i as i32)))
    }

    /// For look-ups: a position beyond the limit sorts before or after every voxel on that axis.
    pub fn clamped(position: [i32; 3]) -> Self {
        Self::pack(position.map(|i| i.clamp(-Bounds::LIMIT - 1, Bounds::LIMIT + 1)))
    }

    #[inline]
    fn pack(position: [i32; 3]) -> Self {
        let [x, y, z] = position.map(|i| (i + BIAS) as u64);
        Self((z << BITS | y) << BITS | x)
    }

    #[inline]
    pub fn position(self) -> [i32; 3] {
        [0, 1, 2].map(|axis| (self.0 >> (axis * BITS) & MASK) as i32 - BIAS)
    }

    /// The position `steps` further along x.
    #[inline]
    pub fn plus(self, steps: u32) -> Self {
        Self(self.0 + u64::from(steps))
    }

    /// The steps along x from an earlier position in the same row.
    #[inline]
    pub fn minus(self, earlier: Self) -> usize {
        (self.0 - earlier.0) as usize
    }
}

#[cold]
fn past_the_limit([x, y, z]: [i64; 3]) -> Fault {
    Fault::input(format!(
        "the voxel ({x}, {y}, {z}) is past the limit of 1,000,000 voxels from the origin; \
         move the model or use larger voxels"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_sort_by_z_then_y_then_x_up_to_the_limit() {
        let far = i64::from(Bounds::LIMIT);
        let ascending = [[far, far, -far], [far, -far, 0], [-far, 0, 0], [0, 0, 0], [-far, 0, far]];
        let keys = ascending.map(|position| Key::new(position).unwrap());
        assert!(keys.is_sorted());
        assert_eq!(keys.map(|key| key.position().map(i64::from)), ascending);
        assert!(Key::new([0, far + 1, 0]).is_err());
        assert!(Key::new([i64::MIN, 0, 0]).is_err());
    }
}
