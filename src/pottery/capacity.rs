//! Finds the scale at which a pot holds what is asked.

use std::f64::consts::PI;

use super::{Pottery, Profile, clay::Design};
use crate::{
    Fault,
    message::{Message, message, option, volume},
};

/// The search ends when the capacity is within this share.
const CLOSE_ENOUGH: f64 = 0.003;
const CLOSE_ENOUGH_SMOOTH: f64 = 0.0005;
/// A result that is farther off gets a warning.
const NOTICEABLE: f64 = 0.02;
/// It also ends when the scales that remain differ by less than this many units in the whole pot.
const FINEST_STEP: f64 = 0.05;
const MAX_TRIES: usize = 14;
/// A pot that holds nothing may be all wall, so it is tried this much larger, a few times.
const GROWTH: f64 = 1.5;
const MAX_EMPTY_TRIES: usize = 4;

/// One scale, and the cubic millimetres that the pot then holds as it is made.
#[derive(Clone, Copy)]
struct Try {
    scale: f64,
    held: f64,
}

pub(super) struct Fit {
    /// The size of the fired pot over that of the profile.
    pub scale: f64,
    pub warning: Option<Message>,
}

/// The scale at which a profile has roughly the capacity that is asked for, if one is: a pot holds
/// about half of the cylinder around it. With a width, it is the scale of the height alone.
pub(super) fn first_guess(profile: &Profile, pottery: &Pottery) -> Option<f64> {
    let radius = pottery.width.map_or(profile.extent()[0], |width| width / 2.0);
    Some(growth(
        pottery,
        pottery.capacity? * 1000.0 / (PI * radius * radius * length(profile) / 2.0),
    ))
}

/// The factor of the scale that makes a pot hold `times` as much.
fn growth(pottery: &Pottery, times: f64) -> f64 {
    if pottery.width.is_some() { times } else { libm::cbrt(times) }
}

fn length(profile: &Profile) -> f64 {
    let [radius, height] = profile.extent();
    height.max(radius)
}

/// The scale that comes nearest to the design's capacity, if it has one. `holds` gives the cubic
/// millimetres of water at a scale, in the pot as it is made.
///
/// In voxels, capacity rises in steps as layers and rings are added, so the search keeps the
/// wanted value between two tries and may end without meeting it.
pub(super) fn fit(
    design: &Design,
    holds: impl Fn(f64) -> Result<f64, Fault>,
) -> Result<Option<Fit>, Fault> {
    let start = design.pottery.capacity.zip(first_guess(design.profile, design.pottery));
    let Some((millilitres, mut scale)) = start else { return Ok(None) };
    let wanted = millilitres * 1000.0 / design.pottery.firing().powi(3);
    let length = length(design.profile) * design.units_per_mm;
    let close_enough = if design.is_smooth() { CLOSE_ENOUGH_SMOOTH } else { CLOSE_ENOUGH };
    let mut too_small = 0.0f64;
    let mut too_large = f64::INFINITY;
    let mut best = None::<Try>;
    let miss = |found: Try| (found.held / wanted - 1.0).abs();
    let mut refusal = None;
    for tries in 1..=MAX_TRIES {
        // A wall that is too thick for this scale is no fault at a larger one.
        let held = holds(scale).unwrap_or_else(|error| {
            refusal.get_or_insert(error);
            0.0
        });
        let found = Try { scale, held };
        if held > 0.0 && best.is_none_or(|best| miss(found) < miss(best)) {
            best = Some(found);
        }
        *if held < wanted { &mut too_small } else { &mut too_large } = scale;
        let is_settled =
            miss(found) < close_enough || (too_large - too_small) * length < FINEST_STEP;
        if is_settled || (best.is_none() && tries == MAX_EMPTY_TRIES) {
            break;
        }
        scale *= if held > 0.0 { growth(design.pottery, wanted / held) } else { GROWTH };
        if scale <= too_small || scale >= too_large {
            scale = (too_small + too_large) / 2.0;
        }
    }
    match (best, refusal) {
        (None, None) => Err(Fault::usage(message![
            "the pot holds no water, so it cannot be scaled to a ",
            option("capacity"),
            "; add ",
            option("wall"),
            ", or use a smaller ",
            option("voxel_size"),
        ])),
        (None, Some(refusal)) => Err(refusal),
        (Some(best), Some(refusal)) if miss(best) > NOTICEABLE => Err(refusal),
        (Some(best), _) => {
            let warning = (miss(best) > NOTICEABLE).then(|| {
                message![
                    "the nearest that these voxels come to a ",
                    option("capacity"),
                    " of ",
                    volume(millilitres),
                    " is ",
                    volume(millilitres * best.held / wanted).decimals(1),
                    "; use a smaller ",
                    option("voxel_size"),
                ]
            });
            Ok(Some(Fit { scale: best.scale, warning }))
        }
    }
}
