//! A mould as the parts of a job: a file for each form, and the exploded view for a picture.

use std::{path::Path, sync::Arc};

use glam::{DAffine3, DVec3};
use voxlathe_formats::{Options, Palette, Progress};

use super::{
    Job, Report, Source,
    part::{Part, Role},
    sources::Parts,
};
use crate::{
    Fault, Selection,
    body::Body,
    message::{message, option},
    model_file::Enclosed,
    mould::{Mould, Moulding, Pose},
    pottery::{Pottery, Profile},
};

/// A file with one of these extensions is moulded as a mesh, and any other is a profile.
const MESHES: [&str; 6] = ["stl", "3mf", "obj", "ply", "glb", "gltf"];

impl Job {
    pub(super) fn check_mould(&self) -> Result<(), Fault> {
        let Some(moulding) = &self.mould else { return Ok(()) };
        moulding.check()?;
        if !matches!(self.source, Source::Profile(..) | Source::ProfileFile(..)) {
            return Err(Fault::usage(
                "a mould needs a profile or a mesh file; give one as the job's source",
            ));
        }
        if self.selection != Selection::default() {
            return Err(Fault::usage(message![
                "a mould is made whole; choose a piece of it with ",
                option("part"),
            ]));
        }
        let Some((_, pottery)) = self.mesh_to_mould() else { return Ok(()) };
        let Pottery { height, capacity, shrinkage, .. } = *pottery;
        if *pottery != (Pottery { height, capacity, shrinkage, ..Pottery::default() }) {
            return Err(Fault::usage(message![
                "a mesh is moulded as it is, and only ",
                option("height"),
                ", ",
                option("capacity"),
                " and ",
                option("shrinkage"),
                " change it; leave out the other options of a pot",
            ]));
        }
        Ok(())
    }

    /// The file that it moulds, if that is a mesh, and the options that scale it.
    pub(super) fn mesh_to_mould(&self) -> Option<(&Path, &Pottery)> {
        let Source::ProfileFile(path, _, pottery) = &self.source else { return None };
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        (self.mould.is_some() && MESHES.contains(&extension.as_str())).then_some((path, pottery))
    }

    /// The mould of a mesh file, and what reading that gave besides.
    fn mould_of_mesh(
        &self,
        (path, pottery): (&Path, &Pottery),
        moulding: &Moulding,
        progress: &dyn Progress,
    ) -> Result<(Mould, Parts), Fault> {
        let file = self.model_file(path);
        let (Enclosed { body, warnings, .. }, files_read) = file.body(progress)?;
        let Options { voxel_size, threads, .. } = self.options;
        let mould = wet(&body, pottery)
            .and_then(|body| Mould::of_body(&body, moulding, voxel_size, threads))
            .map_err(|error| file.blame(error))?;
        let report = Report { messages: warnings, ..Report::default() };
        Ok((mould, Parts { report, files_read, ..Parts::default() }))
    }

    /// The forms depend on the shape, so the mould is made.
    pub(super) fn form_names(&self, moulding: &Moulding) -> Result<Vec<String>, Fault> {
        let mould = match &self.source {
            Source::Profile(profile, pottery) => self.mould_of_pot(profile, pottery, moulding)?,
            Source::ProfileFile(path, options, pottery) => match self.mesh_to_mould() {
                Some(mesh) => self.mould_of_mesh(mesh, moulding, &())?.0,
                None => self.mould_of_pot(&Profile::try_read(path, options)?, pottery, moulding)?,
            },
            _ => return Ok(Vec::new()),
        };
        Ok(mould.forms().iter().map(|form| form.name().into()).collect())
    }

    fn mould_of_pot(
        &self,
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
    ) -> Result<Mould, Fault> {
        Mould::with_threads(
            profile,
            pottery,
            moulding,
            self.options.voxel_size,
            self.options.threads,
        )
    }
}

impl Parts {
    pub(super) fn of_mould(
        job: &Job,
        profile: &Profile,
        pottery: &Pottery,
        moulding: &Moulding,
    ) -> Result<Self, Fault> {
        Self::from_mould(job, job.mould_of_pot(profile, pottery, moulding)?)
    }

    /// `None` if the job is not the mould of a mesh file.
    pub(super) fn of_mesh_mould(job: &Job, progress: &dyn Progress) -> Option<Result<Self, Fault>> {
        let made = job.mould_of_mesh(job.mesh_to_mould()?, job.mould.as_ref()?, progress);
        Some(made.and_then(|(mould, read)| {
            let mut parts = Self::from_mould(job, mould)?;
            parts.report.messages.splice(..0, read.report.messages);
            Ok(Self { files_read: read.files_read, ..parts })
        }))
    }

    fn from_mould(job: &Job, mould: Mould) -> Result<Self, Fault> {
        let mould = Arc::new(mould);
        let forms = mould.forms().iter().map(|form| part(&mould, form.name(), Role::Beside));
        let mut list: Vec<_> = forms.collect();
        let others = mould.parts().map(|part| part.name());
        for name in others.chain(job.chosen_part()) {
            if list.iter().all(|part| part.name != name) {
                list.push(part(&mould, mould.try_part(name)?.name(), Role::OnRequest));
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
        let estimate = (!has_voxel_file).then(|| mould.estimate(job.chosen_part())).flatten();
        let for_voxels = Arc::clone(&mould);
        let mut overview =
            Part::new("mould", Role::OnRequest, mould.exploded_palette(), move |_| {
                for_voxels.plaster_voxels().map(Arc::from)
            })
            .with_surface(move |_| Ok(Some(mould.try_exploded()?.0)));
        let subject = list.iter_mut().find(|part| Some(part.name.as_str()) == job.chosen_part());
        subject.unwrap_or(&mut overview).estimate = estimate;
        Ok(Self { list, overview: Some(overview), report, ..Self::default() })
    }
}

/// A fired body at the size that is asked for, as large as it is while the clay is wet.
fn wet(body: &Body, pottery: &Pottery) -> Result<Body, Fault> {
    let scale = match (pottery.height, pottery.capacity) {
        (Some(height), _) => height / body.bounds().size().z,
        (_, Some(millilitres)) => libm::cbrt(1000.0 * millilitres / body.contents().held),
        _ => 1.0,
    };
    if scale.is_infinite() {
        return Err(Fault::usage(message![
            "the mesh holds no water, so it has no ",
            option("capacity"),
            "; scale it with ",
            option("height"),
        ]));
    }
    Ok(body.transformed(DAffine3::from_scale(DVec3::splat(scale / pottery.firing()))))
}

/// A part of a mould lies ready to print in every format.
fn part(mould: &Arc<Mould>, name: &'static str, role: Role) -> Part {
    let palette = Palette::from_entries([mould.entry(name)]);
    let (for_voxels, for_surface) = (Arc::clone(mould), Arc::clone(mould));
    Part::new(name, role, palette, move |_| {
        for_voxels.try_part(name)?.sampled(Pose::Printed).map(Arc::from)
    })
    .with_surface(move |_| for_surface.try_part(name)?.try_mesh(Pose::Printed).map(Some))
}
