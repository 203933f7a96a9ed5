//! A pot, its lid and its saucer as the parts of a job.

use std::sync::Arc;

use voxlathe_formats::{Label, Mesh, Palette, Volume};

use super::{
    Job, PartReport,
    part::{Part, Role, Voxels},
    sources::Parts,
};
use crate::{
    Fault, Model, Selection, Shape,
    body::adapters::{Assembled, Shared},
    message::{message, option},
    mould::Pose,
    pottery::{Pot, Pottery},
};

const POT: &str = "pot";
const LID: &str = "lid";
const SAUCER: &str = "saucer";

/// The name and the role of each part that a pot will have.
pub(super) fn roles(pottery: &Pottery) -> Vec<(String, Role)> {
    let others = [(LID, pottery.lid), (SAUCER, pottery.saucer)].into_iter();
    let others = others.filter(|(_, is_wanted)| *is_wanted).map(|(name, _)| (name, Role::Beside));
    [(POT, Role::Main)].into_iter().chain(others).map(|(name, role)| (name.into(), role)).collect()
}

/// A shape as a job selects and colours it.
#[derive(Clone)]
pub(super) struct Selected {
    pub model: Arc<Model>,
    palette: Palette,
    /// Makes the smooth mesh, if there is one.
    mesh: Arc<dyn Fn() -> Result<Option<Mesh>, Fault> + Send + Sync>,
}

impl Selected {
    pub fn new(job: &Job, shape: Shape) -> Result<Self, Fault> {
        let by = job.colors.by;
        let selection = job.selection.clone();
        let model = Model::with_threads(&shape, &selection, job.options.threads)?.colored_by(by);
        let is_smooth = job.smooth && model.count() > 0;
        let mesh = move || is_smooth.then(|| shape.mesh_colored_by(&selection, by)).transpose();
        Ok(Self {
            palette: model.palette(&job.colors),
            model: Arc::new(model),
            mesh: Arc::new(mesh),
        })
    }

    /// The part that it is. `printed` is the same as it lies on a printer, if that differs.
    pub fn part(&self, name: &str, role: Role, printed: Option<Self>) -> Part {
        let has_poses = printed.is_some();
        let assembled = self.clone();
        let posed = Arc::new(move |pose| match &printed {
            Some(printed) if pose == Pose::Printed => printed.clone(),
            _ => assembled.clone(),
        });
        let for_voxels = Arc::clone(&posed);
        Part::new(
            name,
            role,
            self.palette.clone(),
            move |pose| Ok(for_voxels(pose).model as Voxels),
        )
        .with_surface(move |pose| (posed(pose).mesh)())
        .with_poses(has_poses)
    }

    /// What each of its labels is in a palette that has all its colours.
    fn labels_in(&self, other: &Palette) -> Vec<Label> {
        let look = |palette: &Palette, label| (palette.color(label), palette.class(label));
        let same = |label: Label| {
            let mut candidates = [label].into_iter().chain(1..=other.len() as Label);
            candidates.find(|&found| look(other, found) == look(&self.palette, label)).unwrap_or(1)
        };
        (0..=self.palette.len() as Label).map(same).collect()
    }
}

impl Job {
    /// Fails if it asks for a lid or a saucer alone, and makes none.
    pub(super) fn check_part_of_pot(&self) -> Result<(), Fault> {
        let Some(pottery) = self.pottery().filter(|_| self.mould.is_none()) else { return Ok(()) };
        match self.part.as_deref() {
            Some(name @ (LID | SAUCER)) if roles(pottery).iter().all(|(made, _)| made != name) => {
                Err(Fault::usage(message![
                    "there is no {name} to write alone; add ",
                    option(name.to_owned()),
                ]))
            }
            _ => Ok(()),
        }
    }
}

impl Parts {
    pub(super) fn of_pot(job: &Job, pot: &Pot) -> Result<Self, Fault> {
        let main = Selected::new(job, pot.shape())?;
        let mut parts = Self::of_selected(&pot.shape(), &main, POT);
        let vessel = pot.measure_model(&job.selection, &main.model)?;
        let warnings = pot.messages().iter().cloned().chain(vessel.warnings());
        parts.report.messages.splice(..0, warnings);
        parts.report.vessel = Some(vessel);

        let mut others = Vec::new();
        let mut reports = vec![PartReport::new(POT, &main.model, vessel)];
        for (name, other) in [(LID, pot.lid()), (SAUCER, pot.saucer())] {
            let Some(other) = other else { continue };
            let selected = Selected::new(job, other.shape())?;
            // Layers and a cutaway are those of the assembled pot.
            let printed = other.upturned_shape().filter(|_| job.selection == Selection::default());
            let printed = printed.map(|shape| Selected::new(job, shape)).transpose()?;
            parts.list.push(selected.part(name, Role::Beside, printed));
            let vessel = other.measure_model(&job.selection, &selected.model)?;
            reports.push(PartReport::new(name, &selected.model, vessel));
            if selected.model.count() > 0 {
                others.push(selected);
            }
        }
        if reports.len() > 1 {
            parts.report.parts = reports;
            parts.overview = Some(overview(main, others));
        }
        Ok(parts)
    }
}

/// The pot with its other parts in their places.
fn overview(main: Selected, others: Vec<Selected>) -> Part {
    let labelled = others.into_iter().map(|other| (other.labels_in(&main.palette), other));
    let others: Arc<[_]> = labelled.collect();
    let voxels = {
        let (model, others) = (Arc::clone(&main.model), Arc::clone(&others));
        move |_| {
            let mut all: Shared = model.clone();
            for (labels, other) in others.iter() {
                all = Arc::new(Assembled::new(all, other.model.clone(), labels.clone()));
            }
            Ok(all as Voxels)
        }
    };
    Part::new(POT, Role::OnRequest, main.palette, voxels).with_surface(move |_| {
        let mut all = (main.mesh)()?;
        for (labels, other) in others.iter() {
            if let Some(mesh) = (other.mesh)()? {
                all = Some(joined(&all.unwrap_or_default(), &mesh, labels)?);
            }
        }
        Ok(all)
    })
}

/// Two meshes as one. `relabelled` has the new label for each label of the second.
fn joined(first: &Mesh, second: &Mesh, relabelled: &[Label]) -> Result<Mesh, Fault> {
    let offset = first.vertices().len() as u32;
    let moved = second.triangles().iter().map(|triangle| triangle.map(|vertex| offset + vertex));
    let triangles = first.triangles().iter().copied().chain(moved).collect();
    let labels = second.labels().iter().map(|&label| relabelled[label as usize]);
    let labels = first.labels().iter().copied().chain(labels).collect();
    Ok(Mesh::try_new([first.vertices(), second.vertices()].concat(), triangles)?
        .try_with_labels(labels)?)
}
