//! How many pixels rings and gaps have, without visiting the plane.
//!
//! In the octant 0 ≤ a ≤ b, strip h lies between the parabolas a² = (2h + 1)b + h² and
//! a² = (2h + 1)b + (h + 1)². Each of its columns holds exactly one gap pixel, of level
//! b + h + 1, and every gap pixel is in a strip.

use std::ops::{AddAssign, Range};

use super::{isqrt, level};
use crate::threads;

/// A smaller disc is done before a second thread would start.
const THREADED_RADIUS: u32 = 4000;

/// The pixels of ring `radius`.
pub(crate) fn ring_size(radius: u32) -> u64 {
    if radius == 0 {
        return 1;
    }
    // The octant has one pixel in each column up to the last a with 2a² − a < radius².
    let last = ((isqrt(8 * i64::from(radius).pow(2) - 7) + 1) / 4) as i32;
    let on_diagonal = level(last, last + 1) > radius;
    8 * last as u64 + 4 - 4 * u64::from(on_diagonal)
}

fn ceil_sqrt(n: i64) -> i64 {
    if n <= 0 { 0 } else { isqrt(n - 1) + 1 }
}

/// The part of a strip that lies in a disc.
struct Strip {
    h: i64,
    /// The values of a.
    columns: Range<i64>,
}

impl Strip {
    /// The strips with pixels up to level `radius`.
    fn all(radius: u32) -> impl Iterator<Item = Self> {
        let radius = i64::from(radius);
        let strip = move |h: i64| {
            let first = (2 * h + 2 + ceil_sqrt(8 * h * h + 4 * h + 1)) / 2;
            let end = ceil_sqrt((2 * h + 1) * radius - h * (h + 1));
            Self { h, columns: first..end }
        };
        // A strip starts on the diagonal, at a level of more than 3h.
        (0..radius / 3 + 1).map(strip).filter(|strip| !strip.columns.is_empty())
    }

    /// Its pixels in all eight octants.
    fn size(&self) -> i64 {
        let Self { h, columns } = self;
        let first_row = (columns.start.pow(2) - h * h) / (2 * h + 1);
        let on_diagonal = first_row == columns.start;
        8 * (columns.end - columns.start) - 4 * i64::from(on_diagonal)
    }

    /// Adds `tally(a, b)` of each pixel to the sum of its level.
    fn add_to<Sum: AddAssign>(self, sums: &mut [Sum], tally: impl Fn(usize, usize) -> Sum) {
        let Self { h, columns } = self;
        // b = ⌊(a² − h²) / (2h + 1)⌋, by differences: this loop is all the cost of a large ball's report.
        let divisor = 2 * h + 1;
        let mut b = (columns.start.pow(2) - h * h) / divisor;
        let mut remainder = (columns.start.pow(2) - h * h) % divisor;
        let mut step = (2 * columns.start + 1) / divisor;
        let mut step_remainder = (2 * columns.start + 1) % divisor;
        for a in columns {
            sums[(b + h + 1) as usize] += tally(a as usize, b as usize);
            remainder += step_remainder;
            let carry = i64::from(remainder >= divisor);
            b += step + carry;
            remainder -= carry * divisor;
            step_remainder += 2;
            while step_remainder >= divisor {
                step += 1;
                step_remainder -= divisor;
            }
        }
    }
}

/// The gap pixels of the disc of `radius`, in O(radius).
pub(crate) fn disc_gaps(radius: u32) -> u64 {
    Strip::all(radius).map(|strip| strip.size()).sum::<i64>() as u64
}

/// Sums `tally(a, b)` over the gap pixels of the octant a ≤ b, for each level up to `radius`.
pub(crate) fn for_each_gap<Sum: AddAssign + Clone + Default + Send>(
    radius: u32,
    threads: usize,
    tally: impl Fn(usize, usize) -> Sum + Sync,
) -> Vec<Sum> {
    let zeros = || vec![Sum::default(); radius as usize + 1];
    let shares = if radius < THREADED_RADIUS { 1 } else { threads::thread_count(threads) };
    // Neighbouring strips are about as long, so dealing them out in turn is fair.
    let parts = threads::map(0..shares, shares, |share| {
        let mut sums = zeros();
        for strip in Strip::all(radius).skip(share).step_by(shares) {
            strip.add_to(&mut sums, &tally);
        }
        sums
    });
    let mut totals = zeros();
    for part in parts {
        totals.iter_mut().zip(part).for_each(|(total, sum)| *total += sum);
    }
    totals
}

/// The pixels of each gap up to level `radius`, in O(radius²).
pub(crate) fn gap_sizes(radius: u32, threads: usize) -> Vec<u64> {
    for_each_gap(radius, threads, |a, b| if a == b { 4 } else { 8 })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::digital::band;

    #[test]
    fn sizes_are_those_found_by_visiting_the_plane() {
        const RADIUS: i32 = 60;
        let mut pixels = vec![0; 4 * RADIUS as usize];
        for x in -RADIUS..=RADIUS {
            (-RADIUS..=RADIUS).for_each(|y| pixels[band(x, y) as usize] += 1);
        }
        let gaps = gap_sizes(RADIUS as u32, 1);
        for level in 1..=RADIUS as usize {
            assert_eq!(ring_size(level as u32), pixels[2 * level]);
            assert_eq!(gaps[level], pixels[2 * level - 1]);
            assert_eq!(disc_gaps(level as u32), gaps[..=level].iter().sum::<u64>());
        }
    }
}
