//! The design of a saucer: a low, flared pot with the wall, the lip and the decoration of the pot
//! that stands in it. Lengths are millimetres of the fired pot.

use glam::DVec3;

use super::{
    Decoration, Inside, Pottery, Profile, Reading, Stripe,
    clay::{Clay, Design},
    decoration::polygon,
};
use crate::{Fault, angle, body::Body};

/// Its wall stands this share of the pot's height above its floor, within these limits.
const DEPTH_SHARE: f64 = 0.15;
const SHALLOWEST: f64 = 10.0;
const DEEPEST: f64 = 30.0;
/// Around a low pot it is no deeper than this share.
const MOST_DEPTH_SHARE: f64 = 0.4;
/// Its wall goes out this far for each millimetre up, which prints without support.
const FLARE: f64 = 0.5;
/// The least room between the pot and its wall, as a share of its depth.
const GAP_SHARE: f64 = 0.4;
/// The wall of the saucer of a thin surface, in voxels.
const THIN_WALL: f64 = 2.0;

/// What a saucer is made from.
pub(super) struct Saucer {
    pub profile: Profile,
    pub pottery: Pottery,
    /// The thickness of its floor as it is made, which is how far it reaches under the pot.
    pub floor: f64,
}

impl Saucer {
    /// The saucer of a pot whose foot is in the layer `foot_layer`.
    pub fn new(design: &Design, clay: &Clay, pot: &Body, foot_layer: i32) -> Result<Self, Fault> {
        let firing = design.pottery.firing();
        let voxel = design.voxel_size * firing;
        let wall = match clay.reading {
            Reading::Surface => THIN_WALL * voxel,
            _ => design.usual_thickness(&clay.outline) / design.units_per_mm,
        };
        let base = design.pottery.base.unwrap_or(wall);
        let floor_layers = (base / voxel - 0.5).ceil().max(1.0);
        let base = if design.is_smooth() { base } else { floor_layers * voxel };

        let pot_height = pot.bounds().size().z * firing;
        let depth = (DEPTH_SHARE * pot_height).clamp(SHALLOWEST, DEEPEST);
        let depth = depth.min(MOST_DEPTH_SHARE * pot_height).max(wall.min(SHALLOWEST)).max(voxel);
        let height = base + depth;
        let decoration = in_the_style_of(&design.pottery.decoration, pot_height, height);

        let depths = [
            (decoration.flutes, decoration.flute_depth),
            (decoration.ripples, decoration.ripple_depth),
        ];
        let cuts: f64 =
            depths.iter().filter(|(count, _)| *count > 0).map(|(_, depth)| depth.max(0.0)).sum();
        let margin = (GAP_SHARE * depth).max(2.0 * voxel * f64::from(!design.is_smooth()))
            + cuts
            + wall * libm::hypot(FLARE, 1.0);
        let radius_for = |point: DVec3| {
            let point = point * firing;
            let across = point.truncate();
            (across.length() + margin) / narrowing(&decoration, angle::of(across))
                - FLARE * (point.z + base)
        };
        let foot = points_below(pot, depth / firing).map(radius_for).fold(margin, f64::max);

        let bottom = (f64::from(foot_layer) - floor_layers) * voxel;
        let points = [[0.0, bottom], [foot, bottom], [foot + FLARE * height, bottom + height]];
        let pottery = Pottery {
            wall: Some(wall),
            base: Some(base),
            lip: design.pottery.lip,
            shrinkage: design.pottery.shrinkage,
            decoration,
            ..Pottery::default()
        };
        Ok(Self { profile: Profile::try_from_points(&points)?, pottery, floor: base / firing })
    }
}

/// The facets, the grooves and the stripes of a pot's rim, at the same pitch on a lower wall.
fn in_the_style_of(pot: &Decoration, pot_height: f64, height: f64) -> Decoration {
    /// A stripe of the rim takes at most this much of the saucer, in percent.
    const WIDEST_STRIPE: f64 = 40.0;
    let share = (height / pot_height).min(1.0);
    let at_the_rim = pot.stripe.iter().filter(|stripe| *stripe.heights.end() >= 100.0);
    let stripe = at_the_rim.map(|stripe| {
        let width = ((100.0 - stripe.heights.start()) / share).min(WIDEST_STRIPE);
        Stripe::new(100.0 - width..=100.0, stripe.color)
    });
    Decoration {
        sides: pot.sides,
        twist: pot.twist * share,
        flutes: pot.flutes,
        flute_depth: pot.flute_depth,
        ripples: (f64::from(pot.ripples) * share).round() as u32,
        ripple_depth: pot.ripple_depth,
        wave: pot.wave,
        inside: pot.inside,
        stripe: stripe.collect(),
        ..Decoration::default()
    }
}

/// The share of its radius that the saucer is sure to have at an angle.
fn narrowing(decoration: &Decoration, angle: f64) -> f64 {
    let Some(sides) = decoration.sides else { return 1.0 };
    let follows_the_pot = decoration.twist == 0.0 && decoration.inside == Inside::Follow;
    let middle_of_a_side = std::f64::consts::PI / f64::from(sides);
    polygon(sides, if follows_the_pot { angle } else { middle_of_a_side })
}

/// The corners of the part of a body that is below a height.
fn points_below(body: &Body, height: f64) -> impl Iterator<Item = DVec3> {
    let surface = body.surface();
    let edges = surface.edges().map(|ends| ends.map(|vertex| surface.position(vertex)));
    edges.filter(move |[from, _]| from.z <= height).flat_map(move |[from, to]| {
        let share = if to.z > height { (height - from.z) / (to.z - from.z) } else { 1.0 };
        [from, from.lerp(to, share)]
    })
}
