//! Finds the scale at which a pot holds what is asked.

use std::f64::consts::PI;

use super::clay::Design;
use crate::{
    Error,
    outline::{HEIGHT, RADIUS, range},
};

/// The search ends when the capacity is within this share.
const CLOSE_ENOUGH: f64 = 0.003;
/// A result that is farther off gets a warning.
const NOTICEABLE: f64 = 0.02;
/// It also ends when the scales that remain differ by less than this many voxels in the whole pot.
const FINEST_STEP: f64 = 0.05;
const MAX_TRIES: usize = 14;
/// A pot that holds nothing may be all wall, so it is tried this much larger, a few times.
const GROWTH: f64 = 1.5;
const MAX_EMPTY_TRIES: usize = 4;

/// One scale, and the voxels of water that the pot then holds.
#[derive(Clone, Copy)]
struct Try {
    scale: f64,
    held: f64,
}

pub(super) struct Fit {
    /// Voxels for each millimetre of the profile.
    pub scale: f64,
    pub warning: Option<String>,
}

/// The scale that comes nearest to `millilitres`. `holds` gives the voxels of water at a scale.
///
/// Capacity rises in steps, as layers and rings are added, so the search keeps the wanted value
/// between two tries and may end without meeting it.
pub(super) fn fit(
    design: &Design,
    millilitres: f64,
    holds: impl Fn(f64) -> Result<u64, Error>,
) -> Result<Fit, Error> {
    let wanted = millilitres * 1000.0 * design.voxels_per_mm.powi(3);
    let heights = range(design.profile.points(), HEIGHT);
    let radius = range(design.profile.points(), RADIUS).end;
    let length = (heights.end - heights.start).max(radius);
    // A pot holds about half of the cylinder around it.
    let mut scale = (wanted / (PI * radius * radius * length / 2.0)).cbrt();
    let mut too_small = 0.0f64;
    let mut too_large = f64::INFINITY;
    let mut best = None::<Try>;
    let miss = |found: Try| (found.held / wanted - 1.0).abs();
    let mut refusal = None;
    for tries in 1..=MAX_TRIES {
        // A wall that is too thick for this scale is no fault at a larger one.
        let held = holds(scale).unwrap_or_else(|error| {
            refusal.get_or_insert(error);
            0
        }) as f64;
        let found = Try { scale, held };
        if held > 0.0 && best.is_none_or(|best| miss(found) < miss(best)) {
            best = Some(found);
        }
        *if held < wanted { &mut too_small } else { &mut too_large } = scale;
        let is_settled =
            miss(found) < CLOSE_ENOUGH || (too_large - too_small) * length < FINEST_STEP;
        if is_settled || (best.is_none() && tries == MAX_EMPTY_TRIES) {
            break;
        }
        scale *= if held > 0.0 { (wanted / held).cbrt() } else { GROWTH };
        if scale <= too_small || scale >= too_large {
            scale = (too_small + too_large) / 2.0;
        }
    }
    match (best, refusal) {
        (None, None) => Err(Error::usage(
            "the pot holds no water, so it cannot be scaled to a `capacity`; add `wall`, or use a smaller `voxel_size`",
        )),
        (None, Some(refusal)) => Err(refusal),
        (Some(best), Some(refusal)) if miss(best) > NOTICEABLE => Err(refusal),
        (Some(best), _) => {
            let warning = (miss(best) > NOTICEABLE).then(|| {
                format!(
                    "the nearest that these voxels come to a `capacity` of {millilitres} ml is {:.1} ml; use a smaller `voxel_size`",
                    millilitres * best.held / wanted
                )
            });
            Ok(Fit { scale: best.scale, warning })
        }
    }
}
