//! The digital plane, cut into rings and the gaps between them.
//!
//! With a = min(|x|, |y|), b = max(|x|, |y|) and n = a² + b², the **level** of a pixel is
//! the radius of the smallest digital disc that holds it: ⌊√(n − b)⌋ + 1, and 0 at the
//! origin. It is on the **ring** of that radius (the midpoint circle) when level² ≤ n + b,
//! and otherwise in the **gap** inside that ring.
//!
//! Rings and gaps are numbered outwards as **bands**: ring ρ is band 2ρ, and its gap is
//! band 2ρ − 1. The band never falls as |x| or |y| grows. So a range of bands meets each
//! half of a row in one span, and a layer of any revolved shape is a list of such ranges.
//!
//! ```text
//!   y = 5  10 10 10 12 13 14
//!       4   8  8  9 10 12 13     odd bands are gaps
//!       3   6  6  8  8 10 12
//!       2   4  4  6  8  9 10
//!       1   2  3  4  6  8 10
//!       0   0  2  4  6  8 10
//! ```

mod sizes;

pub(crate) use sizes::{disc_gaps, for_each_gap, gap_sizes, ring_size};

/// The bands from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bands {
    pub first: u32,
    pub last: u32,
}

/// ⌊√n⌋ for 0 ≤ n < 2⁵².
///
/// This is exact. A correctly rounded root of k² − 1 stays below k while 1/(2k) is more
/// than half a unit in the last place, which holds for k ≤ 2²⁶.
#[inline]
pub(crate) fn isqrt(n: i64) -> i64 {
    (n as f64).sqrt() as i64
}

#[inline]
pub(crate) fn band(x: i32, y: i32) -> u32 {
    let x = i64::from(x).abs();
    let y = i64::from(y).abs();
    let n = x * x + y * y;
    let b = x.max(y);
    let level = isqrt(n - b) + 1;
    if n == 0 { 0 } else { (2 * level - i64::from(level * level > n + b)) as u32 }
}

#[inline]
pub(crate) fn level(x: i32, y: i32) -> u32 {
    band(x, y).div_ceil(2)
}

#[inline]
pub(crate) fn is_gap(band: u32) -> bool {
    band % 2 == 1
}

/// The greatest x ≥ 0 in row `y` whose band is at most `band`, or −1.
#[inline]
pub(crate) fn reach(band: u32, y: i32) -> i32 {
    // Gap 1 has no pixels, so it stands in for the origin, which the formula leaves out.
    let band = i64::from(band.max(1));
    let level = (band + 1) / 2;
    // +1 for a gap, and −1 for a ring.
    let sign = band % 2 * 2 - 1;
    let y = i64::from(y).abs();
    // Solve x² + y² ± max(x, y) < level², first for x < y and then for x ≥ y.
    let room = level * level - y * y;
    let steep = room - sign * y - 1;
    let x = match steep {
        ..0 => -1,
        _ if steep < y * y => isqrt(steep),
        _ => (isqrt(4 * room - 3) - sign) >> 1,
    };
    x as i32
}

/// Whether a pixel lies outside `band`. It must be within 5,000 levels of it, since this
/// works modulo 2³² so that loops over it vectorise.
#[inline]
pub(crate) fn is_beyond(band: u32, x: i32, y: i32) -> bool {
    let level = band.max(1).div_ceil(2) as i32;
    let b = x.abs().max(y.abs());
    let n = x.wrapping_mul(x).wrapping_add(y.wrapping_mul(y));
    let excess = n.wrapping_sub(level.wrapping_mul(level));
    (if is_gap(band.max(1)) { excess + b } else { excess - b }) >= 0
}

/// The index h of the parabolic strip that a gap pixel lies in.
pub(crate) fn strip(x: i32, y: i32) -> u32 {
    level(x, y) - 1 - x.unsigned_abs().max(y.unsigned_abs())
}

/// The greatest |x| of any pixel of a band, if it has pixels.
pub(crate) fn band_reach(number: u32) -> Option<i32> {
    let level = number.div_ceil(2) as i32;
    if !is_gap(number) {
        return Some(level);
    }
    (level / 2..level).rev().find(|&y| reach(number, y) > reach(number - 1, y))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn isqrt_is_exact_around_squares() {
        for k in (1..1i64 << 26).step_by(997).chain([(1 << 26) - 1]) {
            for n in [k * k - 1, k * k, k * k + 1] {
                assert_eq!(isqrt(n), n.isqrt(), "{n}");
            }
        }
    }

    #[test]
    fn reach_is_the_last_pixel_of_a_band_at_any_radius() {
        for number in (0..200).chain(199_990..=200_000) {
            for y in (0..110)
                .chain((0..100_002).step_by(97))
                .chain(70_700..70_720)
                .chain(99_990..100_002)
            {
                let x = reach(number, y);
                assert!(
                    band(x + 1, y) > number && (x == -1 || band(x, y) <= number),
                    "band {number}, row {y}"
                );
                assert!(x == -1 || (is_beyond(number, x + 1, y) && !is_beyond(number, x, y)));
            }
        }
    }
}
