//! The bodies that are moulded for a pot: its filled outside, and what is cast apart from it.

use glam::{DVec2, DVec3};

use super::{
    limits, mouth,
    shapes::{self, FAR, Ring},
    trace::clip,
};
use crate::{
    Fault,
    body::{
        Body, BoxTree,
        outline::{Point, RADIUS},
    },
    message::{Message, length, message, option},
    pottery::{Pot, Pottery, Profile, WetPot},
};

/// The finest detail that a printed form holds, in millimetres.
const FINEST: f64 = 0.5;
/// A larger pot has at most this many samples of its decoration across it.
const MOST_SAMPLES: f64 = 500.0;

/// The parts of a wet pot that are cast.
pub(super) struct Castings {
    /// Filled, and without its handles.
    pub body: Body,
    /// One handle, standing on its ends.
    pub handle: Option<Body>,
    /// The lid upside down, and the saucer, with their names.
    pub others: Vec<(&'static str, Body)>,
    pub warnings: Vec<Message>,
}

impl Castings {
    pub fn of(profile: &Profile, pottery: &Pottery, threads: usize) -> Result<Self, Fault> {
        let mut warnings = Vec::new();
        let pot = WetPot::new(profile, &as_cast(profile, pottery, &mut warnings)?, FINEST)?;
        let exterior = pot.exterior();
        let size = check_size(&exterior)?;
        let master = pot.master(&exterior, FINEST.max(size / MOST_SAMPLES), threads)?;
        warnings.extend(pot.warnings.iter().chain(&master.warnings).cloned());
        let handle = pot.handle()?.map(|tube| fitted(&tube, &master.body)).transpose()?;
        let mut others = Vec::new();
        if pottery.lid || pottery.saucer {
            let whole = Pot::build(profile, pottery, 1.0, true, threads)?;
            let body = |part: &Pot| part.shape().placed().body.clone();
            others.extend(whole.lid().map(|lid| ("lid", body(lid).turned(DVec3::X, 180.0))));
            others.extend(whole.saucer().map(|saucer| ("saucer", body(saucer))));
        }
        Ok(Self { body: master.body, handle, others, warnings })
    }
}

/// The pot without what is done to a cast afterwards.
fn as_cast(
    profile: &Profile,
    pottery: &Pottery,
    warnings: &mut Vec<Message>,
) -> Result<Pottery, Fault> {
    let mut cast = pottery.clone();
    (cast.lid, cast.saucer) = (false, false);
    cast.decoration.paint = None;
    cast.decoration.stripe.clear();
    if profile.is_inner() && cast.wall.is_none() {
        return Err(Fault::usage(message![
            "the profile measures the inside of the pot, and a mould needs the outside; \
             give the ",
            option("wall"),
            " to add",
        ]));
    }
    if cast.drain.take().is_some() {
        warnings.push(message![
            option("drain"),
            " is not in the mould; cut the hole when the cast is leather-hard",
        ]);
    }
    Ok(cast)
}

/// Gives the greater of the pot's height and diameter.
fn check_size(exterior: &[Point]) -> Result<f64, Fault> {
    let [mouth, height] = exterior.last().copied().unwrap_or_default();
    let diameter = 2.0 * exterior.iter().map(|point| point[RADIUS]).fold(0.0, f64::max);
    limits::check_size([diameter, height])?;
    if mouth < mouth::NARROWEST {
        return Err(Fault::usage(message![
            "the pot is ",
            length(2.0 * mouth).decimals(1),
            " across at the top, so slip cannot be poured in and out; end the profile at a rim \
             at least ",
            length(2.0 * mouth::NARROWEST),
            " across",
        ]));
    }
    Ok(diameter.max(height))
}

/// A handle on +x, cut off along the wall of its pot and stood on its ends.
///
/// The cut is straight across the handle. One that was hollowed to the pot's curve would lock two halves.
fn fitted(tube: &Body, pot: &Body) -> Result<Body, Fault> {
    const STEP: f64 = 0.5;
    let wall = BoxTree::of(pot);
    let (across, top) = (tube.bounds(), wall.bounds().max.z);
    let ring = |step: u32| {
        let z = (f64::from(step) * STEP).min(top);
        let behind = wall.section(z.clamp(1e-3, top - 1e-3)).into_iter().filter_map(|segment| {
            clip(clip(segment, |it| it.y - across.min.y)?, |it| across.max.y - it.y)
        });
        let x = behind.flatten().map(|point: DVec2| point.x).fold(0.0, f64::max);
        Ring { corners: vec![[-FAR, -FAR], [x, -FAR], [x, FAR], [-FAR, FAR]], z }
    };
    let rings: Vec<_> = (0..=(top / STEP).ceil() as u32).map(ring).collect();
    let shells = tube.minus(&shapes::loft(&rings)).checked()?.surface().shells();
    let handle = shells.into_iter().max_by(|a, b| a.volume().total_cmp(&b.volume()));
    Ok(Body::new(handle.unwrap_or_default()).turned(DVec3::Y, -90.0))
}
