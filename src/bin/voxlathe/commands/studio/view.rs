//! Everything that the page shows of a design: its curve, section, mesh, report and command.

use std::path::Path;

use serde::{Deserialize, Serialize};
use voxlathe::{
    Class, ColorBy, Error, Job, Made, Report, Source,
    formats::{Export, Format, Options, Rgb},
    pottery::Pottery,
};

use super::{
    reply::{Complaint, Reply, with_labels},
    save,
    scale::Across,
    section,
    sketch::Sketch,
};
use crate::design::{Design, Refusal, Shape};

/// A smooth pot without a palette is shown in this colour, as its files have no classes to show.
const CLAY: Rgb = [0xC9, 0x86, 0x5E];
/// The keys that decide the curve, apart from its scale.
const CURVE_KEYS: [&str; 6] = ["profile", "preset", "points", "axis", "path", "spline"];

type Polyline = Vec<[f64; 2]>;

/// How to look at a design. None of this changes the report or a download.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Look {
    cutaway: bool,
    /// The share of the layers to show, from the foot up.
    layers: Option<f64>,
    /// A point is being dragged, so the report may come from the voxels of the view.
    draft: bool,
}

#[derive(Default, Serialize)]
struct View {
    /// The command for the chosen download.
    command: Option<String>,
    /// The profile in its own millimetres. It is there even when no pot can be made of it.
    curves: Vec<Polyline>,
    model: Option<Shown>,
    error: Option<Complaint>,
}

#[derive(Serialize)]
struct Shown {
    report: Report,
    /// How the view differs from the export.
    note: Option<String>,
    legend: Vec<Swatch>,
    /// The edge of the voxels that are shown.
    voxel_size: f64,
    /// The least and the greatest corner of the whole model, in millimetres.
    corners: [[f64; 3]; 2],
    /// The number of layers, and how many of them show.
    layers: [u32; 2],
    /// The wall, in the millimetres of the curves.
    section: Vec<Polyline>,
    /// The fired pot's millimetres in one of the profile's.
    scale: f64,
    #[serde(skip)]
    glb: Vec<u8>,
}

#[derive(Serialize)]
struct Swatch {
    name: String,
    /// As `RRGGBB`.
    color: String,
}

pub fn view(sketch: &Sketch, look: &Look) -> Reply {
    let mut view = View {
        command: sketch.export().ok().map(|design| save::command(&design)),
        curves: curves(sketch),
        ..View::default()
    };
    match show(sketch, look, &view.curves) {
        Ok(shown) => view.model = Some(shown),
        Err(refusal) => view.error = Some(refusal.into()),
    }
    Reply::with_file(&view, view.model.as_ref().map_or(&[], |shown| &shown.glb))
}

/// Points to drag the profile by, or why there are none.
#[derive(Default, Serialize)]
pub struct Handles {
    points: Option<Polyline>,
    error: Option<Complaint>,
}

pub fn handles(sketch: &Sketch) -> Handles {
    match curve_source(sketch) {
        Ok(Source::Profile(profile, pottery)) => {
            Handles { points: profile.handles(pottery.spline), error: None }
        }
        Ok(_) => Handles::default(),
        Err(refusal) => Handles { points: None, error: Some(refusal.into()) },
    }
}

/// The source of the design without the settings that a profile could fail on.
fn curve_source(sketch: &Sketch) -> Result<Source, Refusal> {
    let mut design = sketch.design(Shape::revolve());
    design.settings.retain(|setting| CURVE_KEYS.contains(&setting.key.name()));
    Ok(sketch.job(&design, Path::new(""))?.source)
}

fn curves(sketch: &Sketch) -> Vec<Polyline> {
    match sketch.shape.key("profile").map(|_| curve_source(sketch)) {
        Some(Ok(Source::Profile(profile, pottery))) => profile.polylines(pottery.spline),
        _ => Vec::new(),
    }
}

fn show(sketch: &Sketch, look: &Look, curves: &[Polyline]) -> Result<Shown, Refusal> {
    let design = sketch.design(sketch.shape);
    let exact = sketch.job(&design, Path::new(""))?;
    let coarser = Across::of(&design, &exact)?.coarser(&design, &exact);
    let job = match &coarser {
        Some(coarser) => sketch.job(&coarser.design, Path::new(""))?,
        None => exact.clone(),
    };
    let job = dress(job, &design);
    let whole = make_with_section(&job)?;
    let mut report = match coarser {
        Some(_) if !look.draft => exact.with_smooth(false).make()?.report().clone(),
        _ => whole.report().clone(),
    };
    for warning in &mut report.warnings {
        *warning = with_labels(warning);
    }
    let bounds = whole.volume().bounds();
    let layers = bounds.size[2];
    let shown_layers =
        look.layers.map_or(layers, |share| (share * f64::from(layers)).ceil() as u32);
    let shown_layers = shown_layers.max(1).min(layers);
    let glb = if look.cutaway || shown_layers < layers {
        let mut cut = job.clone();
        cut.selection.cutaway |= look.cutaway;
        cut.selection.layers =
            Some(bounds.origin[2]..=bounds.origin[2] + shown_layers.max(1) as i32 - 1);
        glb(&cut.make()?, &cut)?
    } else {
        glb(&whole, &job)?
    };
    let voxel_size = job.options.voxel_size;
    let corner = |end: fn(std::ops::Range<i32>) -> i32| {
        [0, 1, 2].map(|axis| (f64::from(end(bounds.range(axis))) - 0.5) * voxel_size)
    };
    let (section, scale) = wall(&whole, &job, curves);
    Ok(Shown {
        legend: legend(&report, &job),
        voxel_size,
        report,
        note: coarser.map(|coarser| coarser.note),
        corners: [corner(|range| range.start), corner(|range| range.end)],
        layers: [layers, shown_layers],
        section,
        scale,
        glb,
    })
}

/// The classes that show in colours of their own.
fn legend(report: &Report, job: &Job) -> Vec<Swatch> {
    let shows = |class: Class| match job.colors.by {
        ColorBy::Class => !job.smooth && report.counts[class] > 0,
        _ => false,
    };
    let classes = report.colors.iter().filter(|(class, _)| shows(*class));
    classes.map(|(class, color)| Swatch { name: class.to_string(), color: color.clone() }).collect()
}

fn pottery(job: &Job) -> Option<&Pottery> {
    match &job.source {
        Source::Profile(_, pottery) => Some(pottery),
        _ => None,
    }
}

/// Gives a smooth pot the colour of clay.
fn dress(mut job: Job, design: &Design) -> Job {
    if job.smooth && pottery(&job).is_some() && !design.has("palette") {
        job.colors.set(Class::Swept, CLAY);
    }
    job
}

/// A pot's section is cut from its smooth mesh, so that is made even when voxels are shown.
fn make_with_section(job: &Job) -> Result<Made, Error> {
    let smooth = job.clone().with_smooth(true);
    if pottery(job).is_some() && smooth.check().is_ok() { smooth.make() } else { job.make() }
}

fn glb(made: &Made, job: &Job) -> Result<Vec<u8>, Error> {
    let options = Options::default().with_voxel_size(job.options.voxel_size);
    let mut export = match made.smooth_mesh().filter(|_| job.smooth) {
        Some(mesh) => Export::of_mesh(mesh, made.palette(), Format::Glb, &options)?,
        None => Export::new(made.volume(), made.palette(), Format::Glb, &options)?,
    };
    let mut bytes = Vec::new();
    export.write(&mut bytes, &())?;
    Ok(bytes)
}

/// The section laid over the curves, and the scale of the fired pot against them.
fn wall(made: &Made, job: &Job, curves: &[Polyline]) -> (Vec<Polyline>, f64) {
    let (Some(mesh), Some(pottery)) = (made.smooth_mesh(), pottery(job)) else {
        return (Vec::new(), 1.0);
    };
    let heights = || curves.iter().flatten().map(|[_, z]| *z);
    let foot = heights().fold(f64::MAX, f64::min);
    let height = heights().fold(f64::MIN, f64::max) - foot;
    let scale = pottery.height.map_or(1.0, |wanted| wanted / height);
    let firing = 1.0 - pottery.shrinkage.unwrap_or(0.0) / 100.0;
    let unit = job.options.voxel_size * firing / scale;
    let round = |millimetres: f64| (millimetres * 1000.0).round() / 1000.0;
    let mut section = section::outlines(mesh);
    for [x, z] in section.iter_mut().flatten() {
        *x = round(*x * unit);
        // The foot is the underside of layer 0.
        *z = round(foot + (*z + 0.5) * unit);
    }
    (section, scale)
}
