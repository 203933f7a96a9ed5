//! Each source, made into named parts.

use std::path::PathBuf;

use voxlathe_formats::{Progress, Volume};

use super::{
    Job, Report, Source,
    part::{Part, Role},
    pot::{self, Selected},
};
use crate::{
    Fault, Shape,
    message::{message, option},
    pottery::{Pot, Pottery, Profile, try_template},
};

/// What a source gives.
#[derive(Default)]
pub(super) struct Parts {
    pub list: Vec<Part>,
    /// All the parts in one, for a picture. A lone part needs none.
    pub overview: Option<Part>,
    /// The report, without the figures of voxels and files that every source has.
    pub report: Report,
    /// The SVG text of a throwing template.
    pub template: Option<String>,
    /// The voxel size, if it comes from a file and not from the job.
    pub voxel_size: Option<f64>,
    /// Whether that size is 1 mm only because nothing told it.
    pub is_voxel_size_assumed: bool,
    /// Every file that was read, with those that the source names in turn.
    pub files_read: Vec<PathBuf>,
}

impl Parts {
    pub fn of(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        if let Some(parts) = Self::of_mesh_mould(job, progress) {
            return parts;
        }
        match &job.source {
            Source::Shape(shape) => {
                let selected = Selected::new(job, shape.clone())?;
                Ok(Self::of_selected(shape, &selected, shape.name().as_str()))
            }
            Source::Profile(profile, pottery) => Self::of_profile(job, profile, pottery),
            Source::ProfileFile(path, options, pottery) => {
                Self::of_profile(job, &Profile::try_read(path, options)?, pottery)
                    .map_err(|error| error.in_file(Profile::source_name(path)))
            }
            Source::VoxelFile(path, _) => Self::of_file(job, path, progress),
        }
    }

    fn of_profile(job: &Job, profile: &Profile, pottery: &Pottery) -> Result<Self, Fault> {
        let voxel_size = job.options.voxel_size;
        let mut parts = match &job.mould {
            Some(moulding) => Self::of_mould(job, profile, pottery, moulding)?,
            None => {
                let pot =
                    Pot::build(profile, pottery, voxel_size, job.smooth, job.options.threads)?;
                Self::of_pot(job, &pot)?
            }
        };
        if job.template.is_some() {
            parts.template = Some(try_template(profile, pottery, voxel_size)?);
        }
        Ok(parts)
    }

    /// One shape as the main part.
    pub fn of_selected(shape: &Shape, selected: &Selected, name: &str) -> Self {
        let model = &selected.model;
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
        Self { list: vec![selected.part(name, Role::Main, None)], report, ..Self::default() }
    }

    /// The name and the role of each part.
    pub fn roles(&self) -> Vec<(String, Role)> {
        self.list.iter().map(|part| (part.name.clone(), part.role)).collect()
    }
}

impl Job {
    /// Whether it writes several parts, each to a file of its own.
    pub(super) fn has_several_parts(&self) -> bool {
        self.mould.is_some() || self.pottery().is_some_and(|pottery| pot::roles(pottery).len() > 1)
    }

    /// What it makes of its profile, if it has one.
    pub(super) fn pottery(&self) -> Option<&Pottery> {
        match &self.source {
            Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) => Some(pottery),
            _ => None,
        }
    }

    /// The [roles](Parts::roles) of the parts that it would write, found without making them.
    pub(super) fn part_roles(&self) -> Result<Vec<(String, Role)>, Fault> {
        let Some(moulding) = &self.mould else {
            return Ok(self
                .pottery()
                .map_or_else(|| vec![(String::new(), Role::Main)], pot::roles));
        };
        let forms = self.form_names(moulding)?;
        Ok(forms.into_iter().map(|name| (name, Role::Beside)).collect())
    }
}
