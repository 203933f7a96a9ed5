//! Everything that the page shows of a design: its curve, wall, mesh, report and command.

use std::path::Path;

use serde::{Deserialize, Serialize};
use voxlathe::{
    Class, Error, Job, Made, Report, Source,
    formats::{Bounds, Rgb},
};

use super::{
    profile::{self, Polyline, Wall},
    reply::{Complaint, Reply, with_labels},
    save,
    scale::Across,
    scene::Scene,
    sketch::Sketch,
};
use crate::design::{Design, Refusal, Shape};

/// A smooth pot has no classes to show, so it is shown in this colour until it has a palette.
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
    /// The profile. It is there even when no pot can be made of it.
    curves: Vec<Polyline>,
    wall: Option<Wall>,
    model: Option<Model>,
    error: Option<Complaint>,
}

#[derive(Serialize)]
struct Model {
    report: Report,
    /// How the view differs from the export.
    note: Option<String>,
    /// The number of layers, and how many of them show.
    layers: [u32; 2],
    #[serde(flatten)]
    scene: Scene,
}

/// A design, made at the size at which it is shown.
struct Whole {
    job: Job,
    made: Made,
    note: Option<String>,
    /// The job at its own size, if that has to be made too for the report.
    exact: Option<Job>,
}

pub fn view(sketch: &Sketch, look: &Look) -> Reply {
    let mut view = View {
        command: sketch.export().ok().map(|design| save::command(&design)),
        curves: profile::curves(sketch),
        ..View::default()
    };
    view.error = fill(&mut view, sketch, look).err().map(Complaint::from);
    Reply::with_file(&view, view.model.as_ref().map_or(&[], |model| &model.scene.glb))
}

fn fill(view: &mut View, sketch: &Sketch, look: &Look) -> Result<(), Refusal> {
    if !sketch.shape.is_mould() {
        let whole = Whole::make(sketch, sketch.shape, look)?;
        view.wall = profile::wall(&whole.made, &whole.job);
        view.model = Some(whole.model(look)?);
        return Ok(());
    }
    let pot = Whole::make(sketch, Shape::revolve(), look).ok();
    view.wall = pot.and_then(|pot| profile::wall(&pot.made, &pot.job));
    // A mould takes too long to follow a drag, so it waits for the end of one.
    if !look.draft {
        view.model = Some(Whole::make(sketch, sketch.shape, look)?.model(&Look::default())?);
    }
    Ok(())
}

impl Whole {
    fn make(sketch: &Sketch, shape: Shape, look: &Look) -> Result<Self, Refusal> {
        let design = sketch.design(shape);
        let exact = sketch.job(&design, Path::new(""))?;
        let across = Across::of(&design, &exact)?;
        let Some(coarser) = across.coarser(&design, &exact, look.draft) else {
            return Ok(Self::of(exact, &design)?);
        };
        let whole = Self::of(sketch.job(&coarser.design, Path::new(""))?, &design)?;
        let has_time = across.is_quick() || !look.draft;
        Ok(Self { note: Some(coarser.note), exact: has_time.then_some(exact), ..whole })
    }

    fn of(mut job: Job, design: &Design) -> Result<Self, Error> {
        let is_pot = matches!(job.source, Source::Profile(..)) && job.mould.is_none();
        if is_pot && job.smooth && !design.has("palette") {
            job.colors.set(Class::Swept, CLAY);
        }
        // A pot's wall is cut from its smooth mesh, so that is made even when voxels are shown.
        let smooth = job.clone().with_smooth(true);
        let made = if is_pot && smooth.check().is_ok() { smooth.make()? } else { job.make()? };
        Ok(Self { job, made, note: None, exact: None })
    }

    fn model(self, look: &Look) -> Result<Model, Error> {
        let mut report = match self.exact {
            Some(exact) => exact.with_smooth(false).make()?.report().clone(),
            None => self.made.report().clone(),
        };
        for warning in &mut report.warnings {
            *warning = with_labels(warning);
        }
        let bounds = self.made.volume().bounds();
        let part = look.cut(&self.job, bounds).map(|cut| cut.make()).transpose()?;
        Ok(Model {
            report,
            note: self.note,
            layers: [bounds.size[2], look.layers_shown(bounds)],
            scene: Scene::new(&self.job, &self.made, part.as_ref().unwrap_or(&self.made))?,
        })
    }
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
