//! Where seams are least in the way: on crests and corners, and far from a mark.

use std::f64::consts::TAU;

use voxlathe_text::SortFew;

use super::{model::Model, release::Sectors};
use crate::{angle, body::Segment};

/// The angles at which a seam may be. Each number of side pieces divides this.
const ANGLES: usize = 720;
/// The heights at which the model is looked at.
const LEVELS: u32 = 40;
/// A mark keeps seams away for this many angles to each side.
const MARK_REACH: usize = ANGLES / 6;
/// Keeping off a mark counts for this many times being on a crest.
const MARK_WEIGHT: f64 = 6.0;
/// The seam stays on +x unless another is better by this share of the radius.
const INDIFFERENCE: f64 = 0.001;

/// How bad a place each angle is for a seam.
pub(super) struct SeamCosts(Vec<f64>);

impl SeamCosts {
    pub fn of(model: &Model) -> Self {
        let heights = (0..LEVELS).map(|at| model.rim * (f64::from(at) + 0.5) / f64::from(LEVELS));
        let rings: Vec<_> = heights.map(|z| relief(&model.surface.section(z))).collect();
        let mean = |value: &dyn Fn(&[f64]) -> f64| {
            rings.iter().map(|ring| value(ring)).sum::<f64>() / f64::from(LEVELS)
        };
        let crests: Vec<_> = (0..ANGLES).map(|at| mean(&|ring| ring[at])).collect();
        // A mark is where the relief changes on the way up.
        let marks: Vec<_> =
            (0..ANGLES).map(|at| mean(&|ring| (ring[at] - crests[at]).abs())).collect();
        let near_mark = |at: usize| {
            let weighted = (1..2 * MARK_REACH).map(|step| {
                let weight = MARK_REACH - step.abs_diff(MARK_REACH);
                weight as f64 * marks[(at + ANGLES + step - MARK_REACH) % ANGLES]
            });
            weighted.sum::<f64>() / MARK_REACH.pow(2) as f64
        };
        Self((0..ANGLES).map(|at| MARK_WEIGHT * near_mark(at) - crests[at]).collect())
    }

    /// Every way to set `count` pieces around the axis, the best first.
    pub fn ranked(&self, count: u32) -> Vec<Sectors> {
        let period = ANGLES / count as usize;
        let cost = |&first: &usize| {
            let mean = self.0[first..].iter().step_by(period).sum::<f64>() / f64::from(count);
            if first == 0 { mean - INDIFFERENCE } else { mean }
        };
        let mut firsts: Vec<_> = (0..period).collect();
        firsts.sort_few_by(|a, b| cost(a).total_cmp(&cost(b)));
        let degrees = |first: usize| first as f64 * 360.0 / ANGLES as f64;
        firsts.into_iter().map(|first| Sectors { count, seam: degrees(first) }).collect()
    }
}

/// How far a section stands out at each angle, as a share of its median radius.
fn relief(section: &[Segment]) -> Vec<f64> {
    let step = TAU / ANGLES as f64;
    let mut radii = vec![0.0_f64; ANGLES];
    for &[a, b] in section {
        let [from, to] = if a.perp_dot(b) > 0.0 { [a, b] } else { [b, a] };
        let start = angle::of(from).rem_euclid(TAU) / step;
        let end = start + libm::atan2(from.perp_dot(to), from.dot(to)) / step;
        for at in (start - 1e-6).ceil() as usize..=(end + 1e-6) as usize {
            let ray = angle::direction(at as f64 * step);
            let radius = from.perp_dot(to) / ray.perp_dot(to - from);
            let radius = radius.min(from.length().max(to.length()));
            radii[at % ANGLES] = radii[at % ANGLES].max(radius);
        }
    }
    let median = *radii.clone().select_nth_unstable_by(ANGLES / 2, f64::total_cmp).1;
    let share = |radius: &f64| if median > 0.0 { (radius / median - 1.0).min(1.0) } else { 0.0 };
    radii.iter().map(share).collect()
}
