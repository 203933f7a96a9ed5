//! What the editor draws, all in the profile's own millimetres: its curve, its points and its wall.

use std::{collections::BTreeMap, path::Path};

use serde::Serialize;
use voxlathe::{Job, Made, Source};

use super::{reply::Complaint, scale::firing, section::outlines, sketch::Sketch};
use crate::design::{Refusal, Shape};

/// The keys that decide the curve, apart from its scale.
const CURVE_KEYS: [&str; 9] = [
    "profile",
    "preset",
    "points",
    "axis",
    "rim-diameter",
    "path",
    "handle-path",
    "read-columns",
    "spline",
];

pub type Polyline = Vec<[f64; 2]>;

/// Points to drag the profile by, or why there are none.
#[derive(Default, Serialize)]
pub struct Handles {
    points: Option<Polyline>,
    /// What a file says beside its curve, as the settings that say the same of bare points.
    settings: BTreeMap<&'static str, Vec<&'static str>>,
    error: Option<Complaint>,
}

pub fn handles(sketch: &Sketch) -> Handles {
    let mut handles = Handles::default();
    match source(sketch) {
        Ok(Source::Profile(profile, pottery)) => {
            handles.points = profile.handles(pottery.spline);
            handles.settings.extend(profile.handle().map(|_| ("handles", vec!["1"])));
            handles.settings.extend(profile.is_inner().then(|| ("inner", Vec::new())));
        }
        Ok(_) => {}
        Err(refusal) => handles.error = Some(refusal.into()),
    }
    handles
}

pub fn curves(sketch: &Sketch) -> Vec<Polyline> {
    match sketch.shape.key("profile").map(|_| source(sketch)) {
        Some(Ok(Source::Profile(profile, pottery))) => profile.polylines(pottery.spline),
        _ => Vec::new(),
    }
}

/// The profile alone, which no other setting can then make fail.
fn source(sketch: &Sketch) -> Result<Source, Refusal> {
    let mut design = sketch.design(Shape::revolve());
    design.settings.retain(|setting| CURVE_KEYS.contains(&setting.key.name()));
    Ok(sketch.job(&design, Path::new(""))?.source)
}

/// A pot laid over its profile.
#[derive(Serialize)]
pub struct Wall {
    section: Vec<Polyline>,
    /// The fired pot's millimetres in one of the profile's.
    scale: f64,
}

pub fn wall(made: &Made, job: &Job) -> Option<Wall> {
    let Source::Profile(profile, pottery) = &job.source else { return None };
    let vessel = made.report().vessel?;
    let lowest = profile.curves().iter().flatten().map(|[_, z]| *z).fold(f64::MAX, f64::min);
    // Where the profile is the inside, the floor lies below it.
    let floor = pottery.base.or(pottery.wall).filter(|_| vessel.inner).unwrap_or(0.0);
    let foot = lowest - floor / vessel.scale;
    let voxel = job.options.voxel_size * firing(pottery) / vessel.scale;
    let mut section = made.smooth_mesh().map(outlines).unwrap_or_default();
    for [x, z] in section.iter_mut().flatten() {
        *x *= voxel;
        // The foot is the underside of layer 0.
        *z = foot + (*z + 0.5) * voxel;
    }
    Some(Wall { section, scale: vessel.scale })
}
