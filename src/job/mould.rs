//! A mould as a scene: its forms side by side, and hidden among them its plaster and its cast.

use std::{path::Path, sync::Arc};

use voxlathe_formats::{Geometry, Object, Options, Palette, Placement, Progress, SharedVolume};

use super::{
    Job, Report,
    outcome::{Outcome, in_scene},
};
use crate::{
    Fault, Selection, Source,
    message::{message, option},
    mould::{Mould, Moulding, Pose},
    pottery::{Pottery, Profile},
};

/// The millimetres between two forms.
const GAP: f64 = 10.0;

impl Job {
    pub(super) fn check_mould(&self) -> Result<(), Fault> {
        let Some(moulding) = &self.mould else { return Ok(()) };
        moulding.check()?;
        if matches!(self.source, Source::Shape(_)) {
            return Err(Fault::usage(
                "a mould needs a profile, a mesh or a voxel file; give one as the job's source",
            ));
        }
        if self.selection != Selection::default() {
            return Err(Fault::usage(message![
                "a mould is made whole; choose a piece of it with ",
                option("part"),
            ]));
        }
        self.cast_size.check()
    }
}

impl Outcome {
    pub(super) fn of_moulded_pot(
        job: &Job,
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
    ) -> Result<Self, Fault> {
        let Options { voxel_size, threads, .. } = job.options;
        Self::of_mould(job, Mould::with_threads(profile, pottery, moulding, voxel_size, threads)?)
    }

    pub(super) fn of_moulded_file(
        job: &Job,
        path: &Path,
        moulding: &Moulding,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        let Options { voxel_size, threads, .. } = job.options;
        let file = job.model_file(path);
        let mut reading = file.read(progress)?;
        let body = file.body(&mut reading, job.cast_size.sets_size(), progress)?;
        let mould = (job.cast_size.wet(&body))
            .and_then(|body| Mould::of_body(&body, moulding, voxel_size, threads))
            .map_err(|fault| file.blame(fault))?;
        let mut outcome = Self::of_mould(job, mould)?;
        outcome.report.messages.splice(..0, reading.messages);
        Ok(Self { files_read: reading.files, ..outcome })
    }

    fn of_mould(job: &Job, mould: Mould) -> Result<Self, Fault> {
        let mould = Arc::new(mould);
        let mut objects = Vec::new();
        let mut left_edge = 0.0;
        for form in mould.forms() {
            let [width, ..] = form.size_mm();
            let middle = ((left_edge + width / 2.0) / job.options.voxel_size).round() as i32;
            objects.push(object(&mould, form.name()).with_placement(Placement::at([middle, 0, 0])));
            left_edge += width + GAP;
        }
        for name in mould.parts().map(|part| part.name()).chain(job.chosen_part()) {
            if objects.iter().all(|object| object.name() != name) {
                objects.push(object(&mould, mould.try_part(name)?.name()).hidden());
            }
        }
        let report = Report {
            shape: "mould",
            mould: Some(mould.report().clone()),
            messages: mould.messages().to_vec(),
            ..Report::default()
        };
        // What is sampled for a voxel file is counted exactly.
        let has_voxel_file = job.outputs.iter().any(|it| !it.format().takes_mesh(&job.options));
        Ok(Self {
            estimate: (!has_voxel_file).then(|| mould.estimate(job.chosen_part())).flatten(),
            overview: Some(job.scene_of([overview(mould)])?),
            ..Self::new(job.scene_of(objects)?, report)
        })
    }
}

/// A part of a mould lies ready to print in every format.
fn object(mould: &Arc<Mould>, name: &'static str) -> Object {
    let (for_voxels, for_surface) = (Arc::clone(mould), Arc::clone(mould));
    let voxels = move || for_voxels.try_part(name)?.sampled(Pose::Printed);
    let surface = move || for_surface.try_part(name)?.try_mesh(Pose::Printed);
    let geometry = Geometry::lazy(
        move || Ok(SharedVolume::of(voxels().map_err(in_scene)?.into())),
        Palette::from_entries([mould.entry(name)]),
    );
    Object::new(name, geometry.with_surface(move || surface().map(Some).map_err(in_scene)))
}

/// Its voxels are the plaster, and its surface is the exploded view.
fn overview(mould: Arc<Mould>) -> Object {
    let for_voxels = Arc::clone(&mould);
    let voxels =
        move || Ok(SharedVolume::of(for_voxels.plaster_voxels().map_err(in_scene)?.into()));
    let geometry = Geometry::lazy(voxels, mould.exploded_palette());
    let surface = move || Ok(Some(mould.try_exploded().map_err(in_scene)?.0));
    Object::new("mould", geometry.with_surface(surface))
}
