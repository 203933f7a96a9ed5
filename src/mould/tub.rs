//! A piece that is poured upside down, in a tapered sleeve that stands on the core's plate.
//!
//! ```text
//!         pour
//!       ╱▒▒▒▒▒▒▒╲       the sleeve lifts off upwards
//!      ╱▒▒╭───╮▒▒╲
//!   ▁▁╱▒▒╱ core ╲▒▒╲▁▁
//!   ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔  the plate
//! ```
//!
//! It is built the right way up, so the plate is at the top.

use std::ops::Range;

use manifold_rust::{linalg::Vec3, manifold::Manifold};

use super::{
    Moulding,
    cavity::Cavity,
    csg::{self, OVERLAP, Ring},
    fittings::{DRAFT_DEGREES, Dome, FLANGE_WIDTH, PEG},
    part::{Direction, Piece},
    sides::{FootKey, Sides},
};
use crate::outline::Point;

const ROUND_SIDES: u32 = 120;
/// The slopes of a round tub are this many steps of the draft. The last, 40°, still prints without support.
const SLOPES: u32 = 10;
/// A mould is built as if the foot were at least this share of the widest part, so that it does not tip.
const STANCE: f64 = 0.6;
/// A core this much narrower is inside the foot ring, and still covers the recess.
const WITHIN_FOOT: f64 = 0.995;

/// A cone that narrows downwards: radius · cos − z · sin = reach.
#[derive(Clone, Copy)]
struct Cone {
    sin: f64,
    cos: f64,
    reach: f64,
}

impl Cone {
    /// The narrowest of this slope that clears some points by `margin`.
    fn around(points: impl Iterator<Item = Point>, degrees: f64, margin: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let reach = points.map(|[radius, z]| radius * cos - z * sin).fold(f64::MIN, f64::max);
        Self { sin, cos, reach: reach + margin }
    }

    /// The radius at a height, `offset` outside it.
    fn radius(self, z: f64, offset: f64) -> f64 {
        (self.reach + offset + z * self.sin) / self.cos
    }

    /// The height at which it meets another.
    fn meets(self, other: Self, offset: f64) -> f64 {
        (other.radius(0.0, offset) - self.radius(0.0, offset))
            / (self.sin / self.cos - other.sin / other.cos)
    }
}

pub(super) struct Tub<'a> {
    /// Its shape from above, with sides that touch the unit circle.
    plan: Vec<Point>,
    /// The plaster is inside all of these. The widest open, and so the lowest, comes first.
    cones: Vec<Cone>,
    heights: Range<f64>,
    moulding: &'a Moulding,
}

impl<'a> Tub<'a> {
    /// A whole mould, which follows the pot to save plaster.
    pub fn round(cavity: &Cavity, moulding: &'a Moulding) -> Self {
        let stance = [STANCE * cavity.widest(), 0.0];
        let cone = |step: u32| {
            Cone::around(
                cavity.silhouette().chain([stance]),
                DRAFT_DEGREES * f64::from(step),
                moulding.plaster,
            )
        };
        Self {
            plan: csg::circle(ROUND_SIDES),
            cones: (1..=SLOPES).rev().map(cone).collect(),
            heights: -moulding.plaster..cavity.top,
            moulding,
        }
    }

    /// The bottom that two halves stand on, flush with them if that is thick enough.
    pub fn under(sides: &Sides, cavity: &Cavity, moulding: &'a Moulding) -> Self {
        let seam = sides.heights.start;
        let flush = Cone::around([[sides.radius, seam]].into_iter(), DRAFT_DEGREES, 0.0);
        let foot = cavity.silhouette().filter(|[_, z]| *z <= seam + moulding.plaster / 2.0);
        let thick = Cone::around(foot, DRAFT_DEGREES, moulding.plaster);
        Self {
            plan: Sides::plan(),
            cones: vec![if thick.reach > flush.reach { thick } else { flush }],
            heights: -moulding.plaster..seam,
            moulding,
        }
    }

    /// The plaster without its cavity.
    pub fn block(&self) -> Manifold {
        csg::loft(&self.rings(self.heights.clone(), 0.0))
    }

    /// A whole mould and its forms.
    pub fn around(&self, core: &Manifold) -> Piece {
        Piece {
            plaster: self.block().difference(core),
            core: self.plate(self.moulding.flange()).union(core),
            wall: self.sleeve(),
            up: Direction::Down,
            is_turned: false,
        }
    }

    /// A bottom piece and its forms. It fills the recess, even where that is higher than the seam.
    pub fn around_foot(
        &self,
        core: &Manifold,
        filled: &Manifold,
        recess: f64,
        keys: &[FootKey],
    ) -> Piece {
        let seam = self.heights.end;
        let ceiling = recess.max(seam) + OVERLAP;
        let foot = csg::between(core, -1.0..ceiling + OVERLAP);
        let mut above_seam = csg::together(keys.iter().map(|key| key.placed(Dome::bump)));
        if recess > seam - OVERLAP {
            let within = filled.scale(Vec3::new(WITHIN_FOOT, WITHIN_FOOT, 1.0));
            above_seam = above_seam.union(&csg::between(&within, seam / 2.0..ceiling));
        }
        let plate = self.plate(ceiling - seam + self.moulding.keyed_plate());
        Piece {
            plaster: self.block().union(&above_seam).difference(&foot),
            core: plate.difference(&above_seam).union(&foot),
            wall: self.sleeve(),
            up: Direction::Down,
            is_turned: false,
        }
    }

    fn radius(&self, z: f64, offset: f64) -> f64 {
        self.cones.iter().map(|cone| cone.radius(z, offset)).fold(f64::MAX, f64::min)
    }

    /// The surface at `offset` outside the plaster.
    fn rings(&self, heights: Range<f64>, offset: f64) -> Vec<Ring> {
        let corners = self.cones.windows(2).map(|pair| pair[0].meets(pair[1], offset));
        let corners = corners.filter(|&z| z > heights.start + 0.01 && z < heights.end - 0.01);
        let levels = [heights.start].into_iter().chain(corners).chain([heights.end]);
        levels.map(|z| Ring::scaled(&self.plan, self.radius(z, offset), z)).collect()
    }

    fn flange_radius(&self) -> f64 {
        self.radius(self.heights.end, self.moulding.form_wall) + FLANGE_WIDTH
    }

    fn plate(&self, thickness: f64) -> Manifold {
        let top = self.heights.end;
        let rings =
            [top, top + thickness].map(|z| Ring::scaled(&self.plan, self.flange_radius(), z));
        csg::loft(&rings).union(&self.pegs(Dome::bump))
    }

    fn sleeve(&self) -> Manifold {
        let Range { start: bottom, end: top } = self.heights;
        let flange = top - self.moulding.flange().min((top - bottom) / 2.0);
        let mut outside = self.rings(bottom..flange, self.moulding.form_wall);
        outside.extend([flange, top].map(|z| Ring::scaled(&self.plan, self.flange_radius(), z)));
        let inside = self.rings(bottom - OVERLAP..top + OVERLAP, 0.0);
        csg::loft(&outside).difference(&csg::loft(&inside)).difference(&self.pegs(Dome::socket))
    }

    fn pegs(&self, shape: fn(Dome) -> Manifold) -> Manifold {
        let peg = shape(PEG).rotate(180.0, 0.0, 0.0);
        let radius = self.flange_radius() - FLANGE_WIDTH / 2.0;
        let places = [[radius, 0.0], [0.0, radius], [-radius, 0.0], [0.0, -radius]];
        csg::together(places.map(|[x, y]| csg::moved(&peg, [x, y, self.heights.end])))
    }
}
