//! Everything that the page shows of a design: its curve, section, mesh, report and command.

use std::path::Path;

use serde::{Deserialize, Serialize};
use voxlathe::{
    Class, ColorBy, Error, Job, Made, Report, Source,
    formats::{Bounds, Export, Format, Options, Rgb, hex},
};

use super::{
    profile::{self, Polyline},
    reply::{Complaint, Reply, with_labels},
    save,
    scale::Across,
    sketch::Sketch,
};
use crate::design::{Design, Refusal};

/// A smooth pot without a palette is shown in this colour, as its files have no classes to show.
const CLAY: Rgb = [0xC9, 0x86, 0x5E];

/// How to look at a design. None of this changes the report or a download.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Look {
    cutaway: bool,
    /// The share of the layers to show, from the foot up.
    layers: Option<f64>,
    /// A point or a slider is being dragged, so speed comes before detail.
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
        curves: profile::curves(sketch),
        ..View::default()
    };
    match show(sketch, look) {
        Ok(shown) => view.model = Some(shown),
        Err(refusal) => view.error = Some(refusal.into()),
    }
    Reply::with_file(&view, view.model.as_ref().map_or(&[], |shown| &shown.glb))
}

fn show(sketch: &Sketch, look: &Look) -> Result<Shown, Refusal> {
    let design = sketch.design(sketch.shape);
    let exact = sketch.job(&design, Path::new(""))?;
    let across = Across::of(&design, &exact)?;
    let coarser = across.coarser(&design, &exact, look.draft);
    let job = match &coarser {
        Some(coarser) => sketch.job(&coarser.design, Path::new(""))?,
        None => exact.clone(),
    };
    let job = dress(job, &design);
    let whole = make_with_section(&job)?;
    let mut report = match coarser {
        Some(_) if across.is_quick() || !look.draft => {
            exact.with_smooth(false).make()?.report().clone()
        }
        _ => whole.report().clone(),
    };
    for warning in &mut report.warnings {
        *warning = with_labels(warning);
    }
    let bounds = whole.volume().bounds();
    let glb = match look.cut(&job, bounds) {
        Some(cut) => glb(&cut.make()?, &cut)?,
        None => glb(&whole, &job)?,
    };
    Ok(Shown {
        legend: legend(&whole, &job),
        report,
        note: coarser.map(|coarser| coarser.note),
        voxel_size: job.options.voxel_size,
        corners: corners(bounds, job.options.voxel_size),
        layers: [bounds.size[2], look.layers_shown(bounds)],
        section: profile::section(&whole, &job).unwrap_or_default(),
        scale: whole.report().vessel.map_or(1.0, |vessel| vessel.scale),
        glb,
    })
}

impl Look {
    fn layers_shown(&self, bounds: Bounds) -> u32 {
        let all = bounds.size[2];
        let shown = (self.layers.unwrap_or(1.0) * f64::from(all)).ceil() as u32;
        shown.max(1).min(all)
    }

    /// The job for the part that shows, if that is not the whole.
    fn cut(&self, job: &Job, bounds: Bounds) -> Option<Job> {
        let mut cut = job.clone();
        cut.selection.cutaway |= self.cutaway;
        let shown = self.layers_shown(bounds);
        if shown < bounds.size[2] {
            let foot = bounds.origin[2];
            cut.selection.layers = Some(foot..=foot + shown as i32 - 1);
        }
        (cut.selection != job.selection).then_some(cut)
    }
}

fn corners(bounds: Bounds, voxel_size: f64) -> [[f64; 3]; 2] {
    // A voxel is centred on its coordinates.
    let face = |voxel: i32| (f64::from(voxel) - 0.5) * voxel_size;
    let ranges = [0, 1, 2].map(|axis| bounds.range(axis));
    [ranges.clone().map(|range| face(range.start)), ranges.map(|range| face(range.end))]
}

/// The named colours that show.
fn legend(made: &Made, job: &Job) -> Vec<Swatch> {
    let is_hidden = |name: &str| match name.parse::<Class>() {
        Ok(Class::Swept) => job.smooth || job.selection.only_absentees,
        Ok(class) => {
            job.smooth || job.colors.by == ColorBy::Family || made.report().counts[class] == 0
        }
        Err(_) => false,
    };
    let mut legend: Vec<Swatch> = Vec::new();
    for entry in made.palette().entries() {
        let is_new = |name: &String| legend.iter().all(|swatch| swatch.name != *name);
        if let Some(name) = entry.name.filter(|name| is_new(name) && !is_hidden(name)) {
            legend.push(Swatch { name, color: hex(entry.color) });
        }
    }
    // One colour needs no explaining.
    if legend.len() < 2 { Vec::new() } else { legend }
}

fn is_pot(job: &Job) -> bool {
    matches!(job.source, Source::Profile(..))
}

/// Gives a smooth pot the colour of clay.
fn dress(mut job: Job, design: &Design) -> Job {
    if job.smooth && is_pot(&job) && !design.has("palette") {
        job.colors.set(Class::Swept, CLAY);
    }
    job
}

/// A pot's section is cut from its smooth mesh, so that is made even when voxels are shown.
fn make_with_section(job: &Job) -> Result<Made, Error> {
    let smooth = job.clone().with_smooth(true);
    if is_pot(job) && smooth.check().is_ok() { smooth.make() } else { job.make() }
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
