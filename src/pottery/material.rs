//! The cross-section of the clay, for each reading of a profile. All lengths are in voxels.
//!
//! An open curve runs from the foot to the rim, so the inside of the pot is on its left.

use i_overlay::core::fill_rule::FillRule;

use crate::outline::{FAR, Outline, Point, range};

/// A rim steeper than this (the tangent of 20°) is cut level. A flatter one would be cut to a knife's edge.
const LEVEL_RIM_SLOPE: f64 = 0.364;
/// The share of the plane that rings cover. Gaps are the rest.
const RING_SHARE: f64 = 0.9;

fn heights(heights: std::ops::Range<f64>) -> Outline {
    Outline::rectangle(0.0..FAR, heights)
}

/// The curve, closed by level lines from its ends to the axis.
fn to_axis(curve: &[Point], rule: FillRule) -> Outline {
    let (foot, rim) = (curve[0], curve[curve.len() - 1]);
    Outline::filled(&[[&[[0.0, foot[1]]], curve, &[[0.0, rim[1]]]].concat()], rule)
}

/// The first of the highest points.
fn summit(curve: &[Point]) -> usize {
    let top = range(curve.iter().copied(), 1).end;
    curve.iter().position(|point| point[1] == top).unwrap_or(0)
}

/// Whether the level line from the rim to the axis meets the curve, as it does under a lip that rolls outwards.
fn turns_outwards(curve: &[Point]) -> bool {
    let [radius, z] = curve[curve.len() - 1];
    curve.windows(2).any(|pair| {
        let (a, b) = (pair[0], pair[1]);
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

/// A region and everything between it and the axis.
pub(super) fn shadow(region: &Outline) -> Outline {
    let outer_edges = region.edges().filter(|[a, b]| a[1] < b[1]);
    Outline::filled(
        &outer_edges.map(|[a, b]| vec![[0.0, a[1]], a, b, [0.0, b[1]]]).collect::<Vec<_>>(),
        FillRule::NonZero,
    )
}

/// A thin digital surface has one ring for each step along its main direction, and one gap for each step outwards.
fn mean_thickness(curve: &[Point]) -> f64 {
    let (volume, area) = curve.windows(2).fold((0.0, 0.0), |(volume, area), pair| {
        let ([across, up], weight) = (
            [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]).abs()),
            pair[0][0] + pair[1][0] + 1.0,
        );
        let cells = RING_SHARE * across.max(up) + (1.0 - RING_SHARE) * across;
        (volume + weight * cells, area + weight * across.hypot(up))
    });
    volume / area
}

/// The smooth sheet that a thin digital surface stands for.
pub(super) fn sheet(curve: &[Point]) -> Outline {
    // Where the curve meets the axis it goes on into its mirror image, which closes the tip.
    let beyond =
        |end: Point, next: Point| (end[0] == 0.0 && next[0] > 0.0).then_some([-next[0], next[1]]);
    let [a, b, ..] = curve[..] else {
        return Outline::disc(curve[0], RING_SHARE / 2.0).intersection(&heights(-FAR..FAR));
    };
    let (y, z) = (curve[curve.len() - 2], curve[curve.len() - 1]);
    let longer: Vec<_> =
        beyond(a, b).into_iter().chain(curve.iter().copied()).chain(beyond(z, y)).collect();
    let half = mean_thickness(curve) / 2.0;
    Outline::stroke(&longer, half, half).intersection(&heights(-FAR..FAR))
}

/// The wall inside a curve, and the floor under it.
pub(super) fn walled(curve: &[Point], wall: f64, base: f64) -> Outline {
    let mut curve = [&[[0.0, curve[0][1]]], curve].concat();
    curve.dedup();
    let [.., before, rim] = curve[..] else { return Outline::default() };
    let bottom = range(curve.iter().copied(), 1).start;
    // Up to its last lowest point the curve is the underside, which carries the floor.
    let heel = curve.iter().rposition(|point| point[1] == bottom).unwrap_or(0);
    let mut clay = Outline::stroke(&curve[..=heel], base, 0.0).union(&Outline::stroke(
        &curve[heel..],
        wall,
        0.0,
    ));
    let steep = rim[1] - before[1] > LEVEL_RIM_SLOPE * (rim[0] - before[0]).abs();

    // The normals of a thin foot or lip reach through to its other side, so the clay is kept within the outside.
    let top = summit(&curve);
    let flares = !steep && rim[0] > before[0] && top == curve.len() - 1;
    let (body, allowed) = if flares || turns_outwards(&curve) {
        // Here the wall lies on top of the curve, and stands above it.
        let body = to_axis(&curve[..=top], FillRule::NonZero);
        let lip = Outline::stroke(&curve[top.saturating_sub(1)..], wall, 0.0);
        (body.clone(), body.union(&heights(curve[top][1]..FAR)).union(&lip))
    } else {
        let body = to_axis(&curve, FillRule::NonZero);
        if steep || rim[0] == 0.0 {
            clay = clay.union(&Outline::disc(rim, wall).intersection(&body));
        }
        (body.clone(), body)
    };
    // A curve that crosses itself has no outside to speak of.
    let tangled = !to_axis(&curve[..=top], FillRule::Negative).is_empty();
    let clay = clay.intersection(&if tangled { heights(-FAR..FAR) } else { allowed });
    clay.union(&body.intersection(&heights(-FAR..curve[0][1] + base)))
}

/// The part of a hole of this radius that passes through the floor: the lowest clay on the axis.
pub(super) fn plug(clay: &Outline, radius: f64) -> Option<Outline> {
    let core = clay.intersection(&Outline::rectangle(0.0..radius, -FAR..FAR));
    core.pieces()
        .filter(|piece| piece.range(0).start == 0.0)
        .min_by(|a, b| a.range(1).start.total_cmp(&b.range(1).start))
}

/// The clay with a hole of this radius where the plug was.
pub(super) fn bored(clay: &Outline, plug: &Outline, radius: f64) -> Outline {
    // A little more than the plug, so that rounding leaves no film of clay.
    let reach = plug.range(1);
    clay.difference(&Outline::rectangle(-1.0..radius, reach.start - 0.01..reach.end + 0.01))
}
