//! The paper's pseudocode. Every `repeat … until s ≤ w` is read as `do … while s ≤ w`.

use std::{collections::BTreeSet, ops::Range};

use super::interval_j;

/// A set of voxels `[x, y, z]`.
pub type Voxels = BTreeSet<[i32; 3]>;

/// The loop that the paper's procedures share: the runs of the first octant of a circle,
/// from the top down, as `(k, the abscissae i)`. It only adds and compares.
fn runs(radius: u16) -> impl Iterator<Item = (i32, Range<i32>)> {
    let mut i = 0;
    let mut k = i32::from(radius);
    let mut s = 0i64;
    let mut w = i64::from(radius) - 1;
    let mut l = 2 * w;
    std::iter::from_fn(move || {
        (k >= i).then(|| {
            let start = i;
            loop {
                s += 2 * i64::from(i) + 1;
                i += 1;
                if s > w {
                    break;
                }
            }
            (w, l, k) = (w + l, l - 2, k - 1);
            (k + 1, start..i)
        })
    })
}

/// The images of a pixel in all eight octants.
fn octants(i: i32, k: i32) -> impl Iterator<Item = [i32; 2]> {
    [[i, k], [k, i]].into_iter().flat_map(|[a, b]| [[a, b], [-a, b], [a, -b], [-a, -b]])
}

/// The digital circle of Definition 1, drawn incrementally.
pub fn circle(radius: u16) -> BTreeSet<[i32; 2]> {
    runs(radius).flat_map(|(k, run)| run.flat_map(move |i| octants(i, k))).collect()
}

/// The first quadrant of the circle as `[ρ, z]`, in order from `[0, r]` to `[r, 0]`.
pub fn generatrix(radius: u16) -> Vec<[i32; 2]> {
    let mut arc: Vec<_> = circle(radius).into_iter().filter(|&[i, j]| i >= 0 && j >= 0).collect();
    arc.sort_unstable_by_key(|&[i, j]| (i, -j));
    arc
}

/// Algorithm AVH: the absentees of the upper hemisphere, each on the plane of the
/// [inner](crate::Plane::Inner) ring.
pub fn avh(radius: u16) -> Voxels {
    generatrix(radius)
        .windows(2)
        .filter(|pair| pair[1][0] > pair[0][0])
        .flat_map(|pair| acc(pair[0][0] as u16, pair[0][1]))
        .collect()
}

/// Procedure ACC: the absentees between the circles of `radius` and `radius + 1` in layer `z`.
pub fn acc(radius: u16, z: i32) -> Voxels {
    // An absentee can only be the pixel just after a run.
    let is_absentee = |&(k, i): &(i32, i32)| {
        interval_j(radius.into(), k as u32).contains(&i128::from(i).pow(2)) && k >= i
    };
    let absentees = runs(radius).map(|(k, run)| (k, run.end)).filter(is_absentee);
    absentees.flat_map(|(k, i)| octants(i, k)).map(|[x, y]| [x, y, z]).collect()
}

/// Algorithm AVS: the absentee lines and circles of a ball. It leaves the
/// [stray](crate::Class::Stray) voxels empty.
///
/// Corrected: the inner loop also requires i > 0, without which it never ends.
pub fn avs(radius: u16) -> Voxels {
    let mut absentees = Voxels::new();
    for (h, (j, run)) in (0i64..).zip(runs(radius)) {
        let mut i = i64::from(run.end - 1);
        let mut j = i64::from(j);
        while j >= i && i > 0 {
            if i * i < (2 * h + 1) * j + h * h {
                j -= 1;
                continue;
            }
            if i * i < (2 * h + 1) * j + (h + 1) * (h + 1) {
                absentees.extend(ab_line(i as u16, j as u16, (j + h) as u16));
                absentees.extend(ab_circle(i as u16, j as u16));
                if i != j {
                    absentees.extend(ab_circle(j as u16, i as u16));
                }
            }
            i -= 1;
        }
    }
    absentees
}

/// Procedure AbLine: the lines through the disc absentee `(i, k)` and its mirror images, which
/// lie between the circles of `radius` and `radius + 1`. Both tips of a line are sphere absentees.
///
/// Corrected: a line reaches ⌊√radius⌋. The paper's ⌊√radius⌋ + 1 leaves the ball.
pub fn ab_line(i: u16, k: u16, radius: u16) -> Voxels {
    let tip = i32::from(radius.isqrt());
    octants(i.into(), k.into()).flat_map(|[x, y]| (-tip..=tip).map(move |z| [x, y, z])).collect()
}

/// Procedure AbCircle: the two circles that the disc absentee `(radius, height)` sweeps.
pub fn ab_circle(radius: u16, height: u16) -> Voxels {
    let z = i32::from(height);
    circle(radius).into_iter().flat_map(|[x, y]| [[x, y, z], [x, y, -z]]).collect()
}
