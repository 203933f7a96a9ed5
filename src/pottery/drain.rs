//! Bores a hole up the axis, from under the floor into the cavity.

use std::ops::Range;

use super::{
    Pottery, Reading,
    clay::{Clay, Design},
};
use crate::{
    Fault,
    body::outline::{FAR, Outline, Point},
    message::{length, message, option},
};

/// A narrower hole, in voxels, would take out none.
const MIN_RADIUS: f64 = 0.55;
/// In a smooth pot, a narrower one would be lost in the tolerance of the outline.
const MIN_SMOOTH_RADIUS: f64 = 0.1;
/// The hole is this much longer than the floor is thick, so that rounding leaves no film of clay.
const OVERRUN: f64 = 0.01;

/// The number of drains.
pub(super) fn count(pottery: &Pottery) -> u32 {
    pottery.drain.map_or(0, |_| pottery.drains.unwrap_or(1))
}

/// The heights of the lowest clay on the axis, if there is any.
pub(super) fn floor(clay: &Outline) -> Option<Range<f64>> {
    Some(plug(clay, MIN_SMOOTH_RADIUS)?.heights())
}

pub(super) fn no_floor() -> Fault {
    Fault::usage(message![
        "there is no floor on the axis to bore through; add ",
        option("wall"),
        ", or leave out ",
        option("drain"),
    ])
}

/// The radius of the design's drain, if it has just one.
pub(super) fn radius(design: &Design) -> Option<f64> {
    let least = if design.is_smooth() { MIN_SMOOTH_RADIUS } else { MIN_RADIUS * design.voxel() };
    let diameter = design.pottery.drain.filter(|_| count(design.pottery) == 1)?;
    Some((diameter / 2.0 * design.units_per_mm).max(least))
}

/// The clay with the design's drain, or as it is if there is none.
pub(super) fn bored(design: &Design, clay: &Clay) -> Result<Clay, Fault> {
    let mut bored = clay.clone();
    let Some((diameter, radius)) = design.pottery.drain.zip(radius(design)) else {
        return Ok(bored);
    };
    let floor = plug(&clay.outline, radius).ok_or_else(no_floor)?;
    let floor = floor.heights();
    let hole = Outline::rectangle(-1.0..radius, floor.start - OVERRUN..floor.end + OVERRUN);
    bored.outline = clay.outline.difference(&hole);
    let too_wide = || {
        Fault::usage(message![
            "a drain of ",
            length(diameter),
            " is wider than the floor; use a smaller ",
            option("drain"),
        ])
    };
    let reaches_rim = clay.reading == Reading::Wall && floor.end >= clay.outline.heights().end;
    if bored.outline.is_empty() || reaches_rim {
        return Err(too_wide());
    }
    if clay.reading == Reading::Surface {
        start_outside(&mut bored.curves[0], radius.floor() + 1.0).ok_or_else(too_wide)?;
    } else if bored.outline.pieces().count() > clay.outline.pieces().count() {
        return Err(Fault::usage(message![
            "a drain of ",
            length(diameter),
            " would cut the stem, and the foot would come off; use a smaller ",
            option("drain"),
        ]));
    }
    Ok(bored)
}

/// The part of a hole of this radius that passes through the floor: the lowest clay on the axis.
pub(super) fn plug(clay: &Outline, radius: f64) -> Option<Outline> {
    let core = clay.intersection(&Outline::rectangle(0.0..radius, -FAR..FAR));
    core.pieces()
        .filter(|piece| piece.radii().start == 0.0)
        .min_by(|a, b| a.heights().start.total_cmp(&b.heights().start))
}

/// Makes a curve start at the radius `edge`. Gives `None` if it never gets that far.
fn start_outside(curve: &mut Vec<Point>, edge: f64) -> Option<()> {
    let starts_at_rim = curve[0][0] > curve.last()?[0] && curve[0][0] >= edge;
    if starts_at_rim {
        curve.reverse();
    }
    let outside = curve.iter().position(|point| point[0] >= edge)?;
    if let Some(inside) = outside.checked_sub(1) {
        let a = curve[inside];
        let b = curve[outside];
        let height = a[1] + (b[1] - a[1]) * (edge - a[0]) / (b[0] - a[0]);
        curve.splice(..outside, [[edge, height]]);
    }
    Some(())
}
