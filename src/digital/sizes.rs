//! How many pixels rings and gaps have, without visiting the plane.
//!
//! In the octant 0 ≤ a ≤ b, strip h lies between the parabolas a² = (2h + 1)b + h² and
//! a² = (2h + 1)b + (h + 1)². Each of its columns holds exactly one gap pixel, of level
//! b + h + 1, and every gap pixel is in a strip.

use std::ops::Range;

use voxlathe_formats::for_each_parallel;

use super::{isqrt, level};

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

/// The strips with pixels up to level `radius`, each with its columns.
fn strips(radius: u32) -> impl Iterator<Item = (i64, Range<i64>)> + Send {
    let radius = i64::from(radius);
    let strip = move |h: i64| {
        (
            h,
            (2 * h + 2 + ceil_sqrt(8 * h * h + 4 * h + 1)) / 2
                ..ceil_sqrt((2 * h + 1) * radius - h * (h + 1)),
        )
    };
    // A strip starts on the diagonal, at a level of more than 3h.
    (0..radius / 3 + 1).map(strip).filter(|(_, columns)| !columns.is_empty())
}

/// The gap pixels of the disc of `radius`, in O(radius).
pub(crate) fn disc_gaps(radius: u32) -> u64 {
    let count = |(h, Range { start, end }): (i64, Range<i64>)| {
        8 * (end - start) - 4 * i64::from((start * start - h * h) / (2 * h + 1) == start)
    };
    strips(radius).map(count).sum::<i64>() as u64
}

/// Sums `tally(a, b)` over the gap pixels of the octant a ≤ b, for each level up to `radius`.
pub(crate) fn for_each_gap<const N: usize>(
    radius: u32,
    threads: usize,
    tally: impl Fn(usize, usize) -> [u64; N] + Sync,
) -> Vec<[u64; N]> {
    let levels = radius as usize + 1;
    let threads = if radius < 4000 { 1 } else { threads };
    let parts =
        for_each_parallel(strips(radius), threads, |sums: &mut Vec<[u64; N]>, (h, columns)| {
            sums.resize(levels, [0; N]);
            // b = ⌊(a² − h²) / (2h + 1)⌋, by differences: this loop is all the cost of a large ball's report.
            let (divisor, a) = (2 * h + 1, columns.start);
            let (mut b, mut remainder) = ((a * a - h * h) / divisor, (a * a - h * h) % divisor);
            let (mut step, mut step_remainder) = ((2 * a + 1) / divisor, (2 * a + 1) % divisor);
            for a in columns {
                let terms = tally(a as usize, b as usize);
                sums[(b + h + 1) as usize]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(sum, term)| *sum += term);
                remainder += step_remainder;
                let carry = i64::from(remainder >= divisor);
                (b, remainder) = (b + step + carry, remainder - carry * divisor);
                step_remainder += 2;
                while step_remainder >= divisor {
                    (step, step_remainder) = (step + 1, step_remainder - divisor);
                }
            }
        });
    (0..levels)
        .map(|level| {
            std::array::from_fn(|i| {
                parts.iter().filter_map(|part| part.get(level)).map(|sums| sums[i]).sum()
            })
        })
        .collect()
}

/// The pixels of each gap up to level `radius`, in O(radius²).
pub(crate) fn gap_sizes(radius: u32, threads: usize) -> Vec<u64> {
    for_each_gap(radius, threads, |a, b| [if a == b { 4 } else { 8 }]).into_flattened()
}
