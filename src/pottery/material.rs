//! The cross-section of the clay, for each reading of a profile. Lengths are in the unit of the design.
//!
//! An open curve runs from the foot to the rim, so the inside of the pot is on its left.

use i_overlay::core::fill_rule::FillRule;

use crate::body::outline::{FAR, HEIGHT, Outline, Point, range};

/// A rim steeper than this (the tangent of 20°) is cut level. A flatter one would be cut to a knife's edge.
const LEVEL_RIM_SLOPE: f64 = 0.364;
/// The share of the plane that rings cover. Gaps are the rest.
const RING_SHARE: f64 = 0.9;

fn heights(heights: std::ops::Range<f64>) -> Outline {
    Outline::rectangle(0.0..FAR, heights)
}

/// The curve, closed by level lines from its ends to the axis.
fn to_axis(curve: &[Point], rule: FillRule) -> Outline {
    let foot = curve[0];
    let rim = curve[curve.len() - 1];
    Outline::filled(&[[&[[0.0, foot[1]]], curve, &[[0.0, rim[1]]]].concat()], rule)
}

/// The first of the highest points.
fn summit(curve: &[Point]) -> usize {
    let top = range(curve.iter().copied(), HEIGHT).end;
    curve.iter().position(|point| point[1] == top).unwrap_or(0)
}

/// Whether the level line from the rim to the axis meets the curve, as it does under a lip that rolls outwards.
fn turns_outwards(curve: &[Point]) -> bool {
    let [radius, z] = curve[curve.len() - 1];
    curve.windows(2).any(|pair| {
        let a = pair[0];
        let b = pair[1];
        let crossing =
            if a[1] == b[1] { a[0] } else { a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1]) };
        (a[1] - z) * (b[1] - z) <= 0.0 && crossing < radius - 1e-6
    })
}

pub(super) fn solid(curve: &[Point]) -> Outline {
    let body = to_axis(curve, FillRule::NonZero);
    if turns_outwards(curve) {
        body.union(&to_axis(&curve[..=summit(curve)], FillRule::NonZero))
    } else {
        body
    }
}

/// A thin digital surface has one ring for each step along its main direction, and one gap for each step outwards.
fn mean_thickness(curve: &[Point]) -> f64 {
    let mut volume = 0.0;
    let mut area = 0.0;
    for pair in curve.windows(2) {
        let across = (pair[1][0] - pair[0][0]).abs();
        let up = (pair[1][1] - pair[0][1]).abs();
        let diameter = pair[0][0] + pair[1][0] + 1.0;
        let cells = RING_SHARE * across.max(up) + (1.0 - RING_SHARE) * across;
        volume += diameter * cells;
        area += diameter * libm::hypot(across, up);
    }
    volume / area
}

/// The smooth sheet that a thin digital surface stands for.
pub(super) fn sheet(curve: &[Point]) -> Outline {
    // Where the curve meets the axis it goes on into its mirror image, which closes the tip.
    let beyond =
        |end: Point, next: Point| (end[0] == 0.0 && next[0] > 0.0).then_some([-next[0], next[1]]);
    let [first, second, ..] = curve[..] else {
        return Outline::disc(curve[0], RING_SHARE / 2.0).intersection(&heights(-FAR..FAR));
    };
    let mut longer = Vec::from_iter(beyond(first, second));
    longer.extend(curve);
    longer.extend(beyond(curve[curve.len() - 1], curve[curve.len() - 2]));
    let half = mean_thickness(curve) / 2.0;
    Outline::stroke(&longer, half, half).intersection(&heights(-FAR..FAR))
}

/// The curve, led to its foot by a level line from the axis.
fn from_axis(curve: &[Point]) -> Vec<Point> {
    let mut curve = [&[[0.0, curve[0][1]]], curve].concat();
    curve.dedup();
    curve
}

/// The last of the lowest points. Up to there the curve is the underside, which carries the floor.
fn heel(curve: &[Point]) -> usize {
    let bottom = range(curve.iter().copied(), HEIGHT).start;
    curve.iter().rposition(|point| point[1] == bottom).unwrap_or(0)
}

/// Whether a rim that is reached from this point is cut level.
fn is_steep(before: Point, rim: Point) -> bool {
    rim[1] - before[1] > LEVEL_RIM_SLOPE * (rim[0] - before[0]).abs()
}

/// The wall inside a curve, and the floor under it.
pub(super) fn walled(curve: &[Point], wall: f64, base: f64) -> Outline {
    let curve = from_axis(curve);
    let [.., before, rim] = curve[..] else { return Outline::default() };
    let heel = heel(&curve);
    let floor = Outline::stroke(&curve[..=heel], base, 0.0);
    let mut clay = floor.union(&Outline::stroke(&curve[heel..], wall, 0.0));
    let steep = is_steep(before, rim);

    // The normals of a thin foot or lip reach through to its other side, so the clay is kept within the outside.
    let top = summit(&curve);
    let flares = !steep && rim[0] > before[0] && top == curve.len() - 1;
    let lies_on_top = flares || turns_outwards(&curve);
    let body = to_axis(if lies_on_top { &curve[..=top] } else { &curve }, FillRule::NonZero);
    let allowed = if lies_on_top {
        // Here the wall stands above the curve.
        let lip = Outline::stroke(&curve[top.saturating_sub(1)..], wall, 0.0);
        body.union(&heights(curve[top][1]..FAR)).union(&lip)
    } else {
        if steep || rim[0] == 0.0 {
            clay = clay.union(&Outline::disc(rim, wall).intersection(&body));
        }
        body.clone()
    };
    // A curve that crosses itself has no outside to speak of.
    let tangled = !to_axis(&curve[..=top], FillRule::Negative).is_empty();
    let clay = clay.intersection(&if tangled { heights(-FAR..FAR) } else { allowed });
    clay.union(&body.intersection(&heights(-FAR..curve[0][1] + base)))
}

/// The wall outside a curve, and the floor below it.
pub(super) fn walled_outwards(curve: &[Point], wall: f64, base: f64) -> Outline {
    let curve = from_axis(curve);
    let [.., before, rim] = curve[..] else { return Outline::default() };
    let heel = heel(&curve);
    let [heel_radius, bottom] = curve[heel];
    let mut clay = Outline::stroke(&curve, 0.0, wall);
    clay = clay.union(&Outline::stroke(&curve[..=heel], 0.0, base));
    if base > wall {
        clay = clay.union(&Outline::rectangle(0.0..heel_radius + wall, bottom - base..bottom));
    }
    let mut top = FAR;
    if is_steep(before, rim) {
        clay = clay.union(&Outline::disc(rim, wall));
        top = curve[summit(&curve)][1];
    }
    clay.difference(&to_axis(&curve, FillRule::Positive)).between(bottom - base..top)
}
