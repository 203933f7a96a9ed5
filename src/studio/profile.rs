//! What the editor draws, all in the profile's own millimetres: its curve, its points and its wall.

use std::collections::BTreeMap;

use crate::{Made, Source};
use serde::Serialize;

use super::{
    grips::Grips,
    reply::Complaint,
    scale::firing,
    section::outlines,
    sketch::{Sketch, revolve},
    whole::Parts,
};
use crate::batch::Refusal;

/// The keys that decide the curve, apart from its scale.
const CURVE_KEYS: [&str; 9] = [
    "profile",
    "preset",
    "points",
    "axis",
    "rim_diameter",
    "path",
    "handle_path",
    "read_columns",
    "spline",
];

pub type Polyline = Vec<[f64; 2]>;

/// Points to drag the profile by, or why there are none.
#[derive(Default, Serialize)]
pub struct Points {
    points: Option<Polyline>,
    /// What a file says beside its curve, as the settings that say the same of bare points.
    settings: BTreeMap<&'static str, Vec<&'static str>>,
    error: Option<Complaint>,
}

pub fn points(sketch: &Sketch) -> Points {
    let mut answer = Points::default();
    match source(sketch) {
        Ok(Source::Profile(profile, pottery)) => {
            answer.points = profile.handles(pottery.spline);
            answer.settings.extend(profile.handle().map(|_| ("handles", vec!["1"])));
            answer.settings.extend(profile.is_inner().then(|| ("inner", Vec::new())));
        }
        Ok(_) => {}
        Err(refusal) => answer.error = Some(refusal.into()),
    }
    answer
}

pub fn curves(sketch: &Sketch) -> Vec<Polyline> {
    match sketch.command.option("profile").map(|_| source(sketch)) {
        Some(Ok(Source::Profile(profile, pottery))) => profile.polylines(pottery.spline),
        _ => Vec::new(),
    }
}

/// The profile alone, which no other setting can then make fail.
fn source(sketch: &Sketch) -> Result<Source, Refusal> {
    let mut design = sketch.design(revolve());
    design.settings.retain(|setting| CURVE_KEYS.contains(&setting.option.name()));
    Ok(sketch.job(&design)?.source)
}

/// A pot laid over its profile.
#[derive(Clone, Serialize)]
pub struct Wall {
    /// That of the pot, and of any other part.
    section: Vec<Polyline>,
    /// The fired pot's millimetres in one of the profile's, across and up.
    pub scale: [f64; 2],
    grips: Option<Grips>,
}

/// The wall of a smooth pot.
pub fn wall(Parts { job, report, list, .. }: &Parts) -> Option<Wall> {
    let Source::Profile(profile, pottery) = &job.source else { return None };
    let vessel = report.vessel?;
    let scale = [vessel.radial_scale, vessel.scale];
    let lowest = profile.curves().iter().flatten().map(|[_, z]| *z).fold(f64::MAX, f64::min);
    // Where the profile is the inside, the floor lies below it.
    let floor = pottery.base.or(pottery.wall).filter(|_| vessel.inner).unwrap_or(0.0);
    let foot = lowest - floor / scale[1];
    let voxel = scale.map(|scale| job.options.voxel_size * firing(pottery) / scale);
    let section_of = |part: &Made| {
        let mut section = part.smooth_mesh().map(outlines).unwrap_or_default();
        for [x, z] in section.iter_mut().flatten() {
            *x *= voxel[0];
            // The foot is the underside of layer 0.
            *z = foot + (*z + 0.5) * voxel[1];
        }
        section
    };
    let sections: Vec<_> = list.iter().map(section_of).collect();
    let handles = pottery.decoration.handles.unwrap_or(profile.handle().is_some().into());
    let grips = sections.first().filter(|_| handles > 0).and_then(|pot| Grips::of(pot));
    Some(Wall { section: sections.concat(), scale, grips })
}
