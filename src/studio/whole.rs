//! A design, made once for every way of looking at it.

use super::{
    profile::{self, Wall},
    scale::Across,
    sketch::{Sketch, revolve},
};
use crate::{
    Class, Fault, Job, Made, Report, Source, batch::Refusal, formats::Bounds, message::Message,
    options::Command,
};

pub struct Whole {
    /// What the view draws.
    pub shown: Parts,
    /// The design at its own size, if what is shown is coarser and there was time for both.
    exact: Option<Parts>,
    /// How the view differs from the export.
    pub note: Option<Message>,
    pub wall: Option<Wall>,
}

/// What one job makes.
pub struct Parts {
    pub job: Job,
    pub report: Report,
    /// Each thing to draw, as it stands among the others.
    pub list: Vec<Made>,
    /// The absentees that it leaves open, as voxels.
    pub holes: Option<Made>,
}

impl Whole {
    /// `is_draft` puts speed before detail.
    pub fn make(
        sketch: &Sketch,
        command: &'static Command,
        is_draft: bool,
    ) -> Result<Self, Refusal> {
        let design = sketch.design(command);
        let job = sketch.job(&design)?;
        let across = Across::of(&design, &job)?;
        // Steps count in voxels, so coarser ones would show another model.
        let coarser = across.coarser(&design, &job, is_draft).filter(|_| !job.steps.reshapes());
        let Some(coarser) = coarser else {
            let shown = Parts::make(job)?;
            return Ok(Self { wall: shown.wall(), shown, exact: None, note: None });
        };
        let coarse = sketch.job(&coarser.design)?;
        let note = Some(coarser.note);
        if is_draft && let Some(quick) = Self::of_one_pot(&coarse) {
            return Ok(Self { note, ..quick });
        }
        let has_time = across.is_quick() || !is_draft;
        let exact = has_time.then(|| Parts::make(job)).transpose()?;
        let shown = Parts::make(coarse)?;
        Ok(Self { wall: shown.wall(), shown, exact, note })
    }

    /// A pot of voxels in a hurry: its smooth pot gives the wall, the figures and the voxels alike.
    fn of_one_pot(job: &Job) -> Option<Self> {
        if !is_pot(job) || job.smooth || job.steps.reshapes() {
            return None;
        }
        let mut shown = Parts::make(job.clone().with_smooth(true)).ok()?;
        let wall = profile::wall(&shown);
        shown.job.smooth = false;
        Some(Self { shown, wall, exact: None, note: None })
    }

    /// The wall of a design's pot. A mould's design has one too, even if the mould fails.
    pub fn wall_of_pot(sketch: &Sketch, is_draft: bool) -> Option<Wall> {
        Self::make(sketch, revolve(), is_draft).ok()?.wall
    }

    /// What the report and the layers are of.
    pub fn exact(&self) -> &Parts {
        self.exact.as_ref().unwrap_or(&self.shown)
    }
}

impl Parts {
    pub fn make(job: Job) -> Result<Self, Fault> {
        let made = job.try_make_with(&())?;
        let report = made.report().clone();
        // A mould is one exploded view already.
        let has_several =
            job.mould.is_none() && job.part.is_none() && made.part_names().count() > 1;
        let list = match has_several {
            true => made.part_names().map(|name| made.try_part(name)).collect::<Result<_, _>>()?,
            false => vec![made],
        };
        let holes = holes(&job, &report).map(|job| job.try_make_with(&())).transpose()?;
        Ok(Self { job, report, list, holes })
    }

    /// Whether its surface is shown, and not its voxels.
    pub fn is_smooth(&self) -> bool {
        self.job.smooth || self.job.mould.is_some()
    }

    /// The box around the voxels of every part.
    pub fn bounds(&self) -> Bounds {
        let boxes = self.list.iter().map(|part| part.volume().bounds());
        let boxes = boxes.filter(|bounds| bounds.size[0] > 0);
        let around = |a: Bounds, b: Bounds| {
            let least = [0, 1, 2].map(|axis| a.origin[axis].min(b.origin[axis]));
            let most = [0, 1, 2].map(|axis| a.range(axis).end.max(b.range(axis).end) - 1);
            Bounds::between(least, most)
        };
        boxes.reduce(around).unwrap_or_default()
    }

    /// A pot's wall is cut from its smooth surface, so that is made even when voxels are shown.
    fn wall(&self) -> Option<Wall> {
        if !is_pot(&self.job) {
            return None;
        }
        if self.job.smooth && !self.job.steps.reshapes() {
            return profile::wall(self);
        }
        let mut smooth = self.job.clone().with_smooth(true).with_steps(Default::default());
        smooth.selection =
            smooth.selection.with_fix(crate::Classes::ALL).with_only_absentees(false);
        profile::wall(&Self::make(smooth).ok()?)
    }
}

fn is_pot(job: &Job) -> bool {
    matches!(job.source, Source::Profile(..)) && job.mould.is_none()
}

/// The job for the absentees that a job leaves open, if it leaves any.
fn holes(job: &Job, report: &Report) -> Option<Job> {
    let open = || Class::ABSENTEES.iter().copied().filter(|&class| report.unfixed[class] > 0);
    // Absentees alone have a box of their own, so steps would put them elsewhere.
    open().next().filter(|_| !job.steps.reshapes())?;
    let selection = job.selection.clone().with_fix(open().collect()).with_only_absentees(true);
    Some(job.clone().with_selection(selection))
}
