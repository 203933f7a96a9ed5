//! The paper's membership tests, each in constant time.
//!
//! The intervals I and J describe the octant 0 ≤ i ≤ k alone. The paper applies them
//! everywhere; here each pixel is first mirrored into that octant.

use std::ops::Range;

use crate::{
    Fault,
    exact::{check_radius, digital},
};

/// Lemma 2: in the first octant, `(i, k)` is on the circle of `radius` when i² is in this interval.
pub fn interval_i(radius: u32, k: u32) -> Range<i128> {
    let radius = i128::from(radius);
    let k = i128::from(k);
    radius * radius - k * k - k..radius * radius - k * k + k
}

/// Lemma 3: in the first octant, `(i, k)` is a disc absentee between the circles of `radius`
/// and `radius + 1` when i² is in this interval.
pub fn interval_j(radius: u32, k: u32) -> Range<i128> {
    let circle = interval_i(radius, k);
    circle.end..circle.start + 2 * i128::from(radius) + 1
}

enum Pixel {
    /// On the circle of this radius.
    On(u32),
    /// Between the circle of this radius and the next, in the parabolic strip `h`.
    After { radius: u32, h: u32 },
}

fn locate(x: impl Into<i64>, y: impl Into<i64>) -> Pixel {
    let x = x.into().unsigned_abs();
    let y = y.into().unsigned_abs();
    let i = u128::from(x.min(y));
    let k = x.max(y) as u32;
    // The intervals I and J of successive radii tile the integers, and I starts at radius² − k² − k.
    let radius = (i * i + u128::from(k) * (u128::from(k) + 1)).isqrt() as u32;
    if k > 0 && interval_j(radius, k).contains(&((i * i) as i128)) {
        Pixel::After { radius, h: radius - k }
    } else {
        Pixel::On(radius)
    }
}

/// Theorem 5: whether a voxel is an absentee of the sphere of `radius`, on the plane of the inner ring.
///
/// Corrected: that ring must be the last of its radius on the way from the pole. As printed, the
/// theorem holds only where the generatrix is in its first octant.
pub fn is_sphere_absentee(radius: u32, [x, y, z]: [i32; 3]) -> bool {
    let Pixel::After { radius: ring, .. } = locate(x, y) else { return false };
    let on_generatrix = |z: i64| matches!(locate(ring, z), Pixel::On(found) if found == radius);
    let z = i64::from(z).abs();
    z > 0 && on_generatrix(z) && !on_generatrix(z - 1)
}

/// Theorem 7: whether a voxel is on an absentee line. The two tips of each line are sphere absentees too.
///
/// Corrected: the line reaches ⌊√r′⌋, not ⌊√r′⌋ + 1.
pub fn is_line_absentee([x, y, z]: [i32; 3]) -> bool {
    matches!(locate(x, y), Pixel::After { radius, .. } if z.unsigned_abs() <= radius.isqrt())
}

/// Theorem 8: whether a voxel is on an absentee circle.
pub fn is_circle_absentee([x, y, z]: [i32; 3]) -> bool {
    matches!(locate(x, y), Pixel::On(ring) if matches!(locate(ring, z), Pixel::After { .. }))
}

/// Theorems 6, 9 and 10: the index h of the family that an absentee belongs to, or `None` for a swept voxel.
///
/// Strip h of the first octant is (2h + 1)k + h² ≤ i² < (2h + 1)k + (h + 1)². An absentee
/// between two rings has `(x, y)` in a strip, so its family is a parabolic sheet along the axis.
/// One on an absentee circle has `(ρ, z)` in a strip, so its family is a surface of revolution.
///
/// Corrected: ρ is the radius of the voxel's ring, where Theorems 9 and 10 have √(x² + y²).
pub fn family([x, y, z]: [i32; 3]) -> Option<u32> {
    let pixel = match locate(x, y) {
        Pixel::On(ring) => locate(ring, z),
        between => between,
    };
    match pixel {
        Pixel::After { h, .. } => Some(h),
        Pixel::On(_) => None,
    }
}

/// Theorem 1: the number of absentees of the disc of `radius`, in O(radius). A sphere has twice as many.
pub(crate) fn try_disc_absentees(radius: u32) -> Result<u64, Fault> {
    check_radius(radius).map(digital::disc_gaps)
}
