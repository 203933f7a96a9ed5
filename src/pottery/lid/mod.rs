//! A lid for any mouth. Lengths are millimetres of the pot as it is made.
//!
//! ```text
//!            (  )          knob
//!        ___--‾‾--___      dome
//!     (__  _--‾‾--_  __)   brim, on the rim
//!     ██ ||        || ██   flange, in the mouth
//! ```
//!
//! The flange is measured on the pot's own surface, so it fits whatever the decoration.

mod form;
mod mouth;

use std::f64::consts::SQRT_2;

use glam::DVec3;

use super::{
    Reading,
    clay::{Clay, Design},
    draft::Draft,
};
use crate::{
    Fault,
    body::{
        Body,
        outline::{FAR, Outline},
    },
    fault::{round_down, round_up},
    message::{length, message, option, suggestion},
};
use form::Form;
use mouth::{Fan, Mouth, outset};

// These are millimetres of the fired pot.
const CLEARANCE: f64 = 0.4;
/// The flange is this deep, or one and a half walls if that is more, where the pot has the room.
const FLANGE_DEPTH: f64 = 6.0;
/// The least radius of a flange.
const SMALLEST_FLANGE: f64 = 1.5;
/// The brim stands this far out over the rim when the lid is pushed to one side.
const EAVES: f64 = 0.4;
/// A knob that fingers can hold.
const SMALLEST_KNOB: f64 = 12.0;
const LARGEST_KNOB: f64 = 30.0;

// These are shares of the lid's least diameter.
const RISE: f64 = 0.12;
const KNOB: f64 = 0.26;
const WIDEST_KNOB: f64 = 0.7;

/// Voxels whose centres are more than this far apart have one between them. The tenth is for the
/// rings of a round pot, which stray that much more from its surface.
const VOXEL_PLAY: f64 = SQRT_2 + 0.1;

/// A lid on its pot.
pub(super) struct Lid {
    pub body: Body,
    /// Whether its top is level, so that it prints upside down.
    pub is_flat: bool,
}

impl Lid {
    /// Fails for a pot without a mouth, and for a clearance, a knob or a handle that leaves no room.
    pub fn new(design: &Design, clay: &Clay, pot: &Draft) -> Result<Self, Fault> {
        let pottery = design.pottery;
        let made = |fired: f64| fired / pottery.firing();
        let wall = design.usual_thickness(&clay.outline) * design.unit;
        let top = pot.bare.bounds().max.z;
        let hollow = hollow_depth(clay)? * design.unit;
        let depth = made(FLANGE_DEPTH).max(1.5 * wall).min(hollow / 3.0);

        let mouth = Mouth::new(pot.bare.surface(), top - depth);
        let play = play(design, &mouth, clay)?;
        let sides = pottery.decoration.sides.unwrap_or(1);
        let radius = clay.outline.radii().end * design.unit;
        let fan = Fan::new(radius, sides, pottery.decoration.twist.to_radians());
        let outside = pot.sculpture.as_ref().map(|sculpture| &sculpture.outside);
        let outside = outside.filter(|outside| outside.formula.is_grooved());
        let mut flange = mouth.radii(&fan, play);
        if outside.is_none() {
            let least = least(&flange);
            flange.fill(least);
        }

        let heights = clay.outline.heights();
        let lip = clay.outline.between(heights.end - wall / design.unit / 2.0..FAR).radii().end;
        let rim_at =
            |angle| outside.map_or(lip, |outside| outside.grooved(lip, angle, heights.end));
        let eaves = play.min(wall) + made(EAVES);
        let rim = fan.angles().zip(&flange);
        let rim = rim.map(|(angle, &flange)| (rim_at(angle) * design.unit).max(flange + play));
        let brim = outset(&rim.collect::<Vec<_>>(), eaves);
        check_handles(pot, top, &brim, play)?;

        let diameter = 2.0 * least(&brim);
        let knob = knob(design, diameter)?;
        let rise = pottery.lid_rise.map_or(RISE * diameter, made);
        let bore = fan.inset(&flange, wall.min(least(&flange) / 2.0));
        let form = Form { top, depth, wall, rise, knob };
        let body = Body::new(form.solid(&fan.columns(&bore, &flange, &brim)));
        Ok(Self { body, is_flat: rise == 0.0 && knob == 0.0 })
    }

    /// The body as it lies on a printer.
    pub fn printed(&self) -> Option<Body> {
        self.is_flat
            .then(|| self.body.turned(DVec3::X, 180.0).moved(DVec3::Z * self.body.bounds().max.z))
    }
}

fn least(radii: &[f64]) -> f64 {
    radii.iter().copied().fold(f64::INFINITY, f64::min)
}

/// How far the pot is open under its rim, along the axis and in units. Fails if it is not.
fn hollow_depth(clay: &Clay) -> Result<f64, Fault> {
    /// The radius of what counts as the axis, and the least depth of a hollow.
    const HAIR: f64 = 0.2;
    let heights = clay.outline.heights();
    let on_axis = clay.outline.intersection(&Outline::rectangle(0.0..HAIR, -FAR..FAR));
    let depth = heights.end - on_axis.heights().end.max(heights.start);
    match clay.reading {
        Reading::Wall | Reading::Outline if depth > HAIR => Ok(depth),
        Reading::Wall | Reading::Outline => Err(Fault::usage(message![
            "the pot is closed at the top, so it has no mouth for a ",
            option("lid"),
            "; end the profile at least ",
            length(10.0),
            " from the axis",
        ])),
        _ => Err(Fault::usage(message![
            "a ",
            option("lid"),
            " needs a pot with a wall and a mouth; use ",
            suggestion("wall", 4),
            ", for one, without ",
            option("solid"),
        ])),
    }
}

/// The gap between the flange and the pot's surface. Fails if that leaves no flange.
fn play(design: &Design, mouth: &Mouth, clay: &Clay) -> Result<f64, Fault> {
    let firing = design.pottery.firing();
    let clearance = design.pottery.clearance.unwrap_or(CLEARANCE);
    let asked = clearance / firing;
    let for_voxels = if design.is_smooth() { 0.0 } else { VOXEL_PLAY * design.voxel_size };
    // One empty voxel is clearance enough for anything up to its size.
    let is_within_a_voxel = !design.is_smooth() && asked <= design.voxel_size;
    let play = for_voxels + if is_within_a_voxel { 0.0 } else { asked };
    let needed = |play: f64| SMALLEST_FLANGE / firing + play;
    if mouth.narrowest(play) >= needed(play) {
        return Ok(play);
    }
    let narrowest = mouth.narrowest(0.0);
    let spare = (narrowest - needed(for_voxels)) * firing;
    let smaller = (1..8).map(|halvings| round_down(spare / f64::from(1 << halvings) * 1.9));
    let fits = |&clearance: &f64| {
        let play = for_voxels + clearance / firing;
        clearance > 0.0 && mouth.narrowest(play) >= needed(play)
    };
    let remedy = match smaller.into_iter().find(fits) {
        Some(clearance) => message!["use ", suggestion("clearance", clearance), " or less"],
        None => {
            let wall = design.usual_thickness(&clay.outline) * design.unit;
            let width = 2.0 * clay.outline.radii().end / design.units_per_mm;
            let growth = (1.5 * needed(play) + wall) / (narrowest + wall);
            message!["use ", suggestion("width", round_up(width * growth)), " or more"]
        }
    };
    Err(Fault::usage(message![
        "a mouth ",
        length(2.0 * narrowest * firing).decimals(1),
        " across has no room for a lid with a clearance of ",
        length(clearance),
        "; ",
        remedy,
    ]))
}

/// The diameter of the knob on a lid of this diameter.
fn knob(design: &Design, diameter: f64) -> Result<f64, Fault> {
    let firing = design.pottery.firing();
    let fired = diameter * firing;
    let widest = WIDEST_KNOB * fired;
    match design.pottery.knob {
        None => Ok((KNOB * fired).clamp(SMALLEST_KNOB, LARGEST_KNOB).min(widest) / firing),
        Some(knob) if knob <= widest => Ok(knob / firing),
        Some(knob) => Err(Fault::usage(message![
            "a knob of ",
            length(knob),
            " is too wide for a lid ",
            length(fired).decimals(0),
            " across; use ",
            suggestion("knob", round_down(widest)),
            " or less",
        ])),
    }
}

/// Fails if a handle rises past the rim where the lid is, or where it is lifted through.
fn check_handles(pot: &Draft, top: f64, brim: &[f64], play: f64) -> Result<(), Fault> {
    /// What is no higher than this over the rim is the rim.
    const LEVEL: f64 = 1e-3;
    let reach = brim.iter().copied().fold(0.0, f64::max) + play;
    let is_in_the_way = |at: &DVec3| at.z > top + LEVEL && at.truncate().length() < reach;
    if pot.body.surface().vertices.iter().any(is_in_the_way) {
        return Err(Fault::usage(message![
            "the handle rises into the way of the lid; lower it, such as with ",
            suggestion("handle_heights", "20..70"),
        ]));
    }
    Ok(())
}
