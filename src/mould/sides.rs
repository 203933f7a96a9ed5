//! The two halves of a mould, which part on the plane y = 0. Each is poured lying on its seam.
//!
//! ```text
//!   from the foot                 from the side
//!        pour
//!      ╱▒▒▒▒▒▒▒╲     frame     ┃▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒┃█
//!     │▒▒╭───╮▒▒│              ┃▒▒╭────╮▒▒▒╭───╂█  the well ends on the core's own wall
//!   ▁▁│▒▒│core│▒│▁▁          ▁▁┃▒▒│ core╰───╯  ┃█
//!   ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔  plate   ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔
//! ```
//!
//! Together they are a prism of eight sides, which stands firm and holds a strap. The seam's keys
//! come in pairs of a bump and a socket, so that a half fits a copy of itself.

use std::{f64::consts::FRAC_PI_4, ops::Range};

use manifold_rust::manifold::Manifold;

use super::{
    Moulding,
    cavity::Cavity,
    csg::{self, OVERLAP},
    fittings::{DRAFT_DEGREES, Dome, FLANGE_WIDTH, PEG},
    part::{Direction, Piece},
};
use crate::outline::Point;

/// Where the pairs of keys are along the seam. Neither is as far from its end as the other, so
/// the halves fit one way only.
const KEY_PLACES: [f64; 2] = [0.27, 0.82];
const PEG_PLACES: [f64; 2] = [0.2, 0.7];
/// One of the keys under a pot that is not symmetric is smaller, so that the bottom fits one way only.
const SMALLER_KEY: f64 = 0.7;

/// A key on a bottom piece. It is under the seam, so each half has a socket that is open to its plate.
#[derive(Clone, Copy)]
pub(super) struct FootKey {
    dome: Dome,
    x: f64,
    z: f64,
}

impl FootKey {
    pub fn placed(self, shape: fn(Dome) -> Manifold) -> Manifold {
        csg::moved(&shape(self.dome), [self.x, 0.0, self.z])
    }
}

pub(super) struct Sides<'a> {
    /// The distance of each outer face from the axis.
    pub radius: f64,
    pub heights: Range<f64>,
    has_bottom: bool,
    is_symmetric: bool,
    moulding: &'a Moulding,
}

impl<'a> Sides<'a> {
    /// `seam` is the top of the bottom piece, if there is one.
    pub fn new(cavity: &Cavity, seam: Option<f64>, moulding: &'a Moulding) -> Self {
        Self {
            radius: cavity.widest() + moulding.plaster,
            heights: seam.unwrap_or(-moulding.plaster)..cavity.top,
            has_bottom: seam.is_some(),
            is_symmetric: cavity.skin.is_symmetric(),
            moulding,
        }
    }

    /// Both halves from above, with sides that touch the unit circle.
    pub fn plan() -> Vec<Point> {
        let back = half_plan(1.0, 0.0..1.0);
        let front = back.iter().map(|corner| corner.map(|c| -c));
        let mut plan: Vec<_> = back.iter().copied().chain(front.skip(1)).collect();
        plan.pop();
        plan
    }

    /// The plaster of both halves, without its cavity.
    pub fn block(&self) -> Manifold {
        let plan = csg::Ring::scaled(&Self::plan(), self.radius, 0.0);
        csg::prism(&plan.corners, self.heights.clone())
    }

    pub fn foot_keys(&self) -> Vec<FootKey> {
        let key = FootKey { dome: self.key(), x: self.key_x(), z: self.heights.start };
        let other = if self.is_symmetric { key.dome } else { key.dome.scaled(SMALLER_KEY) };
        if self.has_bottom {
            vec![key, FootKey { dome: other, x: -key.x, ..key }]
        } else {
            Vec::new()
        }
    }

    /// The half at y > 0, and the other. Both have their forms at y > 0.
    pub fn halves(&self, core: &Manifold) -> Vec<Piece> {
        let sockets = csg::together(self.foot_keys().iter().map(|key| key.placed(Dome::socket)));
        let hollow = core.union(&sockets);
        let back = self.half(&hollow);
        let front = if self.is_symmetric { back.clone() } else { self.half(&csg::turned(&hollow)) };
        vec![back, Piece { plaster: csg::turned(&front.plaster), is_turned: true, ..front }]
    }

    fn half(&self, hollow: &Manifold) -> Piece {
        let Range { start: bottom, end: top } = self.heights;
        let reach = self.flange_reach();
        let lying = csg::cuboid(-reach..reach, -OVERLAP..reach, bottom..top + 2.0 * OVERLAP);
        let block = csg::prism(&half_plan(self.radius, 0.0..self.radius), bottom..top);
        let bumps = self.seam_keys(1.0, &self.key().bump().rotate(90.0, 0.0, 0.0));
        let sockets = self.seam_keys(-1.0, &self.key().socket().rotate(-90.0, 0.0, 0.0));
        Piece {
            plaster: block.union(&bumps).difference(&sockets).difference(hollow),
            core: self
                .plate()
                .difference(&bumps)
                .union(&sockets)
                .union(&hollow.intersection(&lying)),
            wall: self.frame(),
            up: Direction::Back,
            is_turned: false,
        }
    }

    fn key(&self) -> Dome {
        Dome::key(self.moulding.plaster, self.heights.end - self.heights.start)
    }

    /// The middle of the narrowest land between the cavity and the outside.
    fn key_x(&self) -> f64 {
        self.radius - self.moulding.plaster / 2.0
    }

    fn along(&self, share: f64) -> f64 {
        self.heights.start + share * (self.heights.end - self.heights.start)
    }

    /// A shape at the lower key of one side, and at the upper key of the other.
    fn seam_keys(&self, side: f64, shape: &Manifold) -> Manifold {
        let [lower, upper] = KEY_PLACES.map(|share| self.along(share));
        let x = side * self.key_x();
        csg::together([[x, 0.0, lower], [-x, 0.0, upper]].map(|place| csg::moved(shape, place)))
    }

    /// How far the flanges reach from the axis.
    fn flange_reach(&self) -> f64 {
        self.radius + self.moulding.form_wall + FLANGE_WIDTH
    }

    /// Where the flange around the foot of the frame ends.
    fn flange_bottom(&self) -> f64 {
        self.heights.start - self.moulding.form_wall - FLANGE_WIDTH
    }

    /// The plate under the seam, and the wall that closes the well's end.
    fn plate(&self) -> Manifold {
        let across = -self.flange_reach()..self.flange_reach();
        let underside = -self.moulding.keyed_plate();
        let top = self.heights.end;
        let end = top + self.moulding.keyed_plate();
        let plate = csg::cuboid(across.clone(), underside..0.0, self.flange_bottom()..end);
        let wall = csg::cuboid(across, underside..self.radius, top..end);
        plate.union(&wall).union(&self.pegs(Dome::bump))
    }

    /// The sides and the foot, with flanges against the plate and against its wall.
    fn frame(&self) -> Manifold {
        let Range { start: bottom, end: top } = self.heights;
        let wall = self.moulding.form_wall;
        let flange = self.moulding.flange();
        let across = -self.flange_reach()..self.flange_reach();
        let outside =
            csg::prism(&half_plan(self.radius + wall, 0.0..self.radius), bottom - wall..top);
        let on_plate = csg::cuboid(across.clone(), 0.0..flange, self.flange_bottom()..top);
        let on_wall = csg::cuboid(across, 0.0..self.radius, top - flange..top);
        let through = -OVERLAP..self.radius + OVERLAP;
        let inside = csg::prism(&half_plan(self.radius, through), bottom..top + OVERLAP);
        outside
            .union(&on_plate)
            .union(&on_wall)
            .difference(&inside)
            .difference(&self.pegs(Dome::socket))
    }

    fn pegs(&self, shape: fn(Dome) -> Manifold) -> Manifold {
        let peg = shape(PEG).rotate(-90.0, 0.0, 0.0);
        let x = self.flange_reach() - FLANGE_WIDTH / 2.0;
        let pair = |share| [x, -x].map(|x| csg::moved(&peg, [x, 0.0, self.along(share)]));
        csg::together(PEG_PLACES.into_iter().flat_map(pair))
    }
}

/// A half from above, between two values of y. Its sides touch the circle of `radius`: they lean
/// by the draft, and then by 45°, the most that prints without support.
fn half_plan(radius: f64, depths: Range<f64>) -> Vec<Point> {
    let draft = DRAFT_DEGREES.to_radians();
    let x = |y: f64, lean: f64| (radius - y * lean.sin()) / lean.cos();
    let bend = radius * ((draft + FRAC_PI_4) / 2.0).sin() / ((FRAC_PI_4 - draft) / 2.0).cos();
    let right = [
        [x(depths.start, draft), depths.start],
        [x(bend, draft), bend],
        [x(depths.end, FRAC_PI_4), depths.end],
    ];
    right.into_iter().chain(right.into_iter().rev().map(|[x, y]| [-x, y])).collect()
}

#[cfg(test)]
mod tests {
    use super::Sides;

    #[test]
    fn every_side_of_the_plan_touches_the_unit_circle() {
        let plan = Sides::plan();
        for (a, b) in plan.iter().zip(plan.iter().cycle().skip(1)) {
            let distance = (a[0] * b[1] - a[1] * b[0]) / (b[0] - a[0]).hypot(b[1] - a[1]);
            assert!((distance - 1.0).abs() < 1e-12, "{a:?} {b:?}");
        }
    }
}
