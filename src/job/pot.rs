//! A shape, or a pot with its lid and its saucer, as a scene.

use std::sync::Arc;

use voxlathe_formats::{Geometry, Object, SharedVolume, Volume};

use super::{
    Job, PartReport, Report,
    outcome::{Outcome, in_scene},
};
use crate::{
    Fault, Model, Selection, Shape,
    message::{message, option},
    pottery::{Pot, Pottery},
    shape::Name,
};

pub(super) const POT: &str = "pot";
const LID: &str = "lid";
const SAUCER: &str = "saucer";

/// The names of the objects that a pot will have.
pub(super) fn names(pottery: &Pottery) -> Vec<&'static str> {
    let all = [(POT, true), (LID, pottery.lid), (SAUCER, pottery.saucer)];
    all.into_iter().filter(|&(_, is_wanted)| is_wanted).map(|(name, _)| name).collect()
}

/// A shape as a job selects and colours it.
struct Selected {
    model: Arc<Model>,
    geometry: Geometry,
}

impl Selected {
    fn new(job: &Job, shape: Shape) -> Result<Self, Fault> {
        let by = job.colors.by;
        let selection = job.selection.clone();
        let model = Model::with_threads(&shape, &selection, job.options.threads)?.colored_by(by);
        let model = Arc::new(model);
        let mut geometry =
            Geometry::new(SharedVolume::of(model.clone()), model.palette(&job.colors));
        if shape.name() == Name::Revolve && selection == Selection::default() {
            let placed = shape.placed();
            geometry = geometry.with_solid(move |map, threads| Ok(placed.sampled(map, threads)));
        }
        if job.smooth && model.count() > 0 {
            let surface = move || shape.mesh_colored_by(&selection, by).map(Some).map_err(in_scene);
            geometry = geometry.with_surface(surface);
        }
        Ok(Self { model, geometry })
    }
}

impl Job {
    /// Fails if it asks for a lid or a saucer alone, and makes none.
    pub(super) fn check_part_of_pot(&self) -> Result<(), Fault> {
        let Some(pottery) = self.pottery().filter(|_| self.mould.is_none()) else { return Ok(()) };
        match self.part.as_deref() {
            Some(name @ (LID | SAUCER)) if !names(pottery).contains(&name) => {
                Err(Fault::usage(message![
                    "there is no {name} to write alone; add ",
                    option(name.to_owned()),
                ]))
            }
            _ => Ok(()),
        }
    }
}

impl Outcome {
    pub(super) fn of_shape(job: &Job, shape: &Shape) -> Result<Self, Fault> {
        let Selected { model, geometry } = Selected::new(job, shape.clone())?;
        let scene = job.scene_of([Object::new(shape.name().as_str(), geometry)])?;
        Ok(Self::new(scene, report_of(shape, &model)))
    }

    pub(super) fn of_pot(job: &Job, pot: &Pot) -> Result<Self, Fault> {
        let Selected { model, geometry } = Selected::new(job, pot.shape())?;
        let mut report = report_of(&pot.shape(), &model);
        let vessel = pot.measure_model(&job.selection, &model)?;
        report.messages.splice(..0, pot.messages().iter().cloned().chain(vessel.warnings()));
        report.vessel = Some(vessel);

        let mut objects = vec![Object::new(POT, geometry)];
        let mut parts = vec![PartReport::new(POT, &model, vessel)];
        for (name, other) in [(LID, pot.lid()), (SAUCER, pot.saucer())] {
            let Some(other) = other else { continue };
            let Selected { model, mut geometry } = Selected::new(job, other.shape())?;
            // Layers and a cutaway are those of the assembled pot.
            let upturned = other.upturned_shape().filter(|_| job.selection == Selection::default());
            if let Some(shape) = upturned {
                geometry = geometry.with_printed(Selected::new(job, shape)?.geometry);
            }
            objects.push(Object::new(name, geometry));
            parts.push(PartReport::new(name, &model, other.measure_model(&job.selection, &model)?));
        }
        if parts.len() > 1 {
            report.parts = parts;
        }
        Ok(Self::new(job.scene_of(objects)?, report))
    }
}

fn report_of(shape: &Shape, model: &Model) -> Report {
    let mut report = Report {
        shape: shape.name().as_str(),
        radius: shape.radius().filter(|_| !shape.is_even()),
        diameter: shape.diameter(),
        counts: model.counts(),
        unfixed: model.unfixed(),
        ..Report::default()
    };
    if model.count() == 0 {
        report.messages.push(message![
            "the selection holds no voxels, so the result is empty; check ",
            option("layers"),
            ", ",
            option("fix"),
            " and ",
            option("only_absentees"),
        ]);
    }
    report
}
