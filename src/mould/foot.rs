//! Where a bottom piece ends: above the recess, below any undercut, and where the wall is steep.

use voxlathe_text::SortFew;

use super::{
    model::Model,
    release::{self, Slice, TOLERANCE, Undercut},
    trace::Drop,
};

/// The bottom piece takes in this much above a recess, if it can.
const ABOVE_RECESS: f64 = 3.0;
/// A seam keeps this far from the foot and from a corner, so that it cuts no face along its plane.
const CLEARANCE: f64 = 0.03;
/// A wall that goes out by more than this for each millimetre up gives the sides a knife edge.
const FLATTEST: f64 = 1.0;
/// The slope of the wall is measured over this height.
const RISE: f64 = 2.0;
/// The planes through the axis in which the foot is looked at.
const PLANES: usize = 36;

/// The part of a model that a bottom piece forms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foot {
    /// The height at which the side pieces stand on it.
    pub seam: f64,
    /// What it would lock on inside the recess.
    pub undercut: Undercut,
}

impl Foot {
    pub fn of(model: &Model) -> Self {
        let highest = (model.rim / 2.0).max(model.recess).min(release::under_the_ledge(model));
        let mut undercut = Undercut::NONE;
        let mut free = highest.min(model.rim / 2.0);
        for slice in release::meridians(model, highest).take(PLANES) {
            let (inner, outer) = drops_by_side(&slice);
            for drop in inner {
                undercut = slice.behind(drop, &model.surface, undercut);
            }
            // Seen from below, y is the height with its sign changed.
            for drop in outer {
                let lower = Drop { bottom: drop.bottom.max(-free), ..drop };
                if slice.behind(lower, &model.surface, Undercut::NONE).depth > 0.0 {
                    free = -drop.top;
                }
            }
        }
        Self { seam: (steep_place(model, free) - CLEARANCE).max(CLEARANCE), undercut }
    }
}

/// The drops between the outermost places that touch the table, and the others.
fn drops_by_side(slice: &Slice) -> (Vec<Drop>, Vec<Drop>) {
    let points = slice.view.segments.as_flattened().iter();
    let feet = points.filter(|point| point.y > -TOLERANCE).map(|point| point.x);
    let (left, right) = (feet.clone().fold(f64::MAX, f64::min), feet.fold(f64::MIN, f64::max));
    slice.view.drops().partition(|drop| left + TOLERANCE < drop.x && drop.x < right - TOLERANCE)
}

/// The height up to `free` that is nearest to the usual one, of those where the wall is steep enough.
fn steep_place(model: &Model, free: f64) -> f64 {
    const STEP: f64 = 0.5;
    let usual = (model.recess + ABOVE_RECESS).min(free);
    let mut heights: Vec<_> = (0..=(free / STEP) as u32).map(|at| f64::from(at) * STEP).collect();
    heights.extend([usual, free]);
    heights.sort_few_by(|a, b| (a - usual).abs().total_cmp(&(b - usual).abs()));
    let flare = |z: f64| (model.radius(z + RISE) - model.radius(z + CLEARANCE)) / RISE;
    let steep = heights.iter().copied().find(|&z| flare(z) <= FLATTEST);
    steep
        .or_else(|| heights.into_iter().min_by(|&a, &b| flare(a).total_cmp(&flare(b))))
        .unwrap_or(usual)
}
