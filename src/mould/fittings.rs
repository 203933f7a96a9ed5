//! What holds the parts in place: keys between pieces of plaster, and pegs and flanges between forms.

use glam::{DAffine3, DQuat, DVec3};

use super::{
    Moulding,
    shapes::{self, OVERLAP, Ring},
    trace::Floor,
};
use crate::body::Body;

/// How far every outer face of the plaster leans, so that a form lets go of it.
pub(super) const DRAFT_DEGREES: f64 = 4.0;
/// A mould is built as if the foot were at least this share of the widest part, so that it does not tip.
pub(super) const STANCE: f64 = 0.6;
/// A flange takes a binder clip.
pub(super) const FLANGE_WIDTH: f64 = 12.0;
/// A thinner flange would bend between its clips, and have no room for the hole of a peg.
const THINNEST_FLANGE: f64 = 3.0;

const KEY: Dome = Dome { radius: 6.0, height: 3.5, play: PLAY };
pub(super) const PEG: Dome = Dome { radius: 3.0, height: 1.6, play: PLAY };
/// A socket is this much larger all round than what goes into it.
const PLAY: f64 = 0.25;
const DOME_SIDES: u32 = 32;
const DOME_RINGS: u32 = 8;

impl Moulding {
    pub(super) fn flange(&self) -> f64 {
        self.form_wall.max(THINNEST_FLANGE)
    }

    /// The thickness of a plate with hollows for keys in it.
    pub(super) fn keyed_plate(&self) -> f64 {
        self.form_wall + KEY.height
    }
}

/// A cap of a sphere, standing on the plane z = 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dome {
    pub radius: f64,
    pub height: f64,
    /// How much larger all round its socket is.
    play: f64,
}

impl Dome {
    /// A key for a seam of this width and length.
    pub fn key(width: f64, length: f64) -> Self {
        KEY.scaled((width / 4.0).min(length / 10.0).min(KEY.radius) / KEY.radius)
    }

    pub fn scaled(self, scale: f64) -> Self {
        Self { radius: self.radius * scale, height: self.height * scale, ..self }
    }

    /// The same, made low enough to come off a seam that is not square to the pull.
    pub fn releasing_from(self, seams: Floor) -> Self {
        let steepest = libm::atan2(1.0, seams.slope) - DRAFT_DEGREES.to_radians();
        let height = self.height.min(self.radius * libm::tan(steepest / 2.0));
        Self { height, play: self.play * height / self.height, ..self }
    }

    /// A shape that stands on z = 0, set on a face at `place` and pointing along `way`.
    pub fn set(shape: &Body, place: DVec3, way: DVec3) -> Body {
        let turn = DQuat::from_rotation_arc(DVec3::Z, way);
        shape.transformed(DAffine3::from_rotation_translation(turn, place))
    }

    /// The dome itself.
    pub fn bump(self) -> Body {
        self.grown(0.0)
    }

    /// The hollow that it goes into.
    pub fn socket(self) -> Body {
        self.grown(self.play)
    }

    /// It goes on a little under the plane, and never past the sphere's equator.
    fn grown(self, margin: f64) -> Body {
        let sphere = (self.radius.powi(2) + self.height.powi(2)) / (2.0 * self.height);
        let centre = self.height - sphere;
        let radius = sphere + margin;
        let base = (-OVERLAP).max(centre / 2.0);
        let widest = libm::acos((base - centre) / radius);
        let plan = shapes::circle(DOME_SIDES);
        let ring = |step: u32| {
            // The top is a small flat, which no mesh pinches.
            let angle = widest * (f64::from(step) + 0.5) / (f64::from(DOME_RINGS) - 0.5);
            Ring::scaled(&plan, radius * libm::sin(angle), centre + radius * libm::cos(angle))
        };
        shapes::loft(&(0..DOME_RINGS).rev().map(ring).collect::<Vec<_>>())
    }
}
