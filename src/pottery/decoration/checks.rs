//! Errors for a decoration too deep for its pot, and warnings for one too fine for its voxels.

use std::f64::consts::TAU;

use super::{Decals, Outside};
use crate::{
    Fault,
    body::outline::{HEIGHT, RADIUS},
    message::{self, Message, message, option, suggestion},
};

/// An end of the profile that is narrower than this share of its widest is a point or a dome.
const POINTED: f64 = 0.1;
/// The cut may fade towards such an end over this share of the height.
const LONGEST_TIP: f64 = 0.3;
/// The heights at which the depth is checked, besides the profile's own corners.
const SAMPLES: u32 = 200;
/// A groove needs about this many voxels from ridge to ridge.
const NARROWEST_GROOVE: f64 = 3.0;
/// A shallower cut changes hardly a voxel.
const SHALLOWEST_CUT: f64 = 0.5;

impl Outside {
    /// Fails if the cuts would reach the axis, anywhere but towards a pointed end.
    pub fn check_depth(&self, units_per_mm: f64) -> Result<(), Fault> {
        let formula = &self.formula;
        let corners = self.edges.as_flattened();
        let is_pointed = |end: Option<&[f64; 2]>| {
            end.is_some_and(|point| point[RADIUS] < POINTED * self.widest())
        };
        let lowest = if is_pointed(corners.first()) { LONGEST_TIP } else { 0.0 };
        let highest = if is_pointed(corners.last()) { 1.0 - LONGEST_TIP } else { 1.0 };
        let heights = (0..=SAMPLES).map(|step| formula.z(f64::from(step) / f64::from(SAMPLES)));
        let samples =
            heights.map(|z| [self.plain_radius(z), z]).filter(|point| point[RADIUS] > 0.0);
        let too_narrow = samples.chain(corners.iter().copied()).filter(|point| {
            let v = formula.v(point[HEIGHT]);
            let cut = formula.inwards_at(v);
            (lowest..=highest).contains(&v) && cut > 0.0 && cut >= point[RADIUS] * formula.apothem()
        });
        let Some([radius, z]) = too_narrow.min_by(|a, b| a[RADIUS].total_cmp(&b[RADIUS])) else {
            return Ok(());
        };
        let deepest = formula.depths().max_by(|a, b| a.1.total_cmp(&b.1));
        Err(Fault::usage(message![
            "a depth of ",
            message::length(formula.inwards() / units_per_mm).decimals(1),
            " reaches the axis at a height of ",
            message::length((z - formula.heights.start) / units_per_mm).decimals(0),
            ", where the outside is ",
            message::length(radius * formula.apothem() / units_per_mm).decimals(1),
            " from it; use a smaller ",
            option(deepest.map_or("flute_depth", |(field, _)| field)),
            ", or a ",
            option("band"),
            " that leaves that part out",
        ]))
    }
}

/// Warnings for the patterns that are finer than the voxels.
/// `voxel` is the edge of a voxel unless the pot is smooth, and `unit` the millimetres in a unit.
pub(crate) fn fineness(
    outside: &Outside,
    decals: &Decals,
    voxel: Option<f64>,
    unit: f64,
) -> Vec<Message> {
    let formula = &outside.formula;
    let radius = outside.widest();
    let mut warnings = Vec::new();
    let mut need = |what: Message, length: f64, needed: f64| {
        if let Some(voxels) = voxel.map(|voxel| length / voxel).filter(|&voxels| voxels < needed) {
            let microns = (unit * length / needed * 1000.0).floor().max(1.0);
            warnings.push(message![
                what,
                " {voxels:.2} voxels, a pattern finer than the voxels can show; use ",
                suggestion("voxel_size", microns / 1000.0),
                " or less",
            ]);
        }
    };
    if let Some(flutes) = formula.flutes {
        let pitch = TAU * radius / f64::from(flutes.count);
        need(message!["each of the ", option("flutes"), " spans"], pitch, NARROWEST_GROOVE);
    }
    if let Some(ripples) = formula.ripples {
        let pitch = formula.height() / f64::from(ripples.count);
        need(message!["each of the ", option("ripples"), " spans"], pitch, NARROWEST_GROOVE);
    }
    if formula.sides.is_some() {
        let flattening = radius * (1.0 - formula.apothem());
        need(
            message!["the ", option("sides"), " differ from a circle by"],
            flattening,
            SHALLOWEST_CUT,
        );
    }
    for (field, depth) in formula.depths() {
        need(message![option(field), " is"], depth.abs(), SHALLOWEST_CUT);
    }
    for decal in
        decals.all().filter(|decal| decal.pixels.is_lost_in(&decal.shown(formula.fineness)))
    {
        warnings.push(match decal.is_text() {
            true => message![
                "the letters are finer than the voxels can show; use a smaller ",
                option("voxel_size"),
                " or a larger ",
                option("text_size"),
            ],
            false => message![
                "the picture for ",
                option(decal.option),
                " has a pattern finer than the voxels can show; use a smaller ",
                option("voxel_size"),
                " or ",
                option("repeat"),
                ", or a bolder picture",
            ],
        });
    }
    warnings
}
