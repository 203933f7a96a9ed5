//! A job's source, made into voxels.

use voxlathe_formats::{Import, Mesh, Options, Palette, Progress, Up, Volume, hex};

use super::{Job, Report, Source, convert, mould::FormFile};
use crate::{
    Class, Error, Model, Shape, inspect,
    pottery::{Pot, Pottery, Profile, Vessel, template},
};

/// What a job writes, and its report without the outputs.
pub(super) struct Subject {
    pub volume: Box<dyn Volume>,
    pub palette: Palette,
    pub smooth: Option<Mesh>,
    pub options: Options,
    pub report: Report,
    /// The forms of a mould, where each goes to a file of its own.
    pub forms: Vec<FormFile>,
    /// The SVG text of a throwing template.
    pub template: Option<String>,
}

impl Subject {
    /// A subject with the job's options and an empty report.
    pub fn new(job: &Job, volume: Box<dyn Volume>, palette: Palette, smooth: Option<Mesh>) -> Self {
        let options = job.options.clone();
        Self {
            volume,
            palette,
            smooth,
            options,
            report: Report::default(),
            forms: Vec::new(),
            template: None,
        }
    }

    pub fn of(job: &Job, progress: &dyn Progress) -> Result<Self, Error> {
        let mut subject = match &job.source {
            Source::Shape(shape) => Self::generate(job, shape, None)?,
            Source::Profile(profile, pottery) => Self::revolve(job, profile, pottery)?,
            Source::ProfileFile(path, options, pottery) => {
                Self::revolve(job, &Profile::read(path, options)?, pottery)
                    .map_err(|error| error.in_file(Profile::source_name(path)))?
            }
            Source::VoxelFile(path, voxel_size) => {
                Self::convert(job, convert::read(job, path, *voxel_size, progress)?)
            }
        };
        subject.describe(job);
        Ok(subject)
    }

    fn revolve(job: &Job, profile: &Profile, pottery: &Pottery) -> Result<Self, Error> {
        let Options { voxel_size, threads, .. } = job.options;
        let mut subject = match &job.mould {
            Some(moulding) => Self::of_mould(job, profile, pottery, moulding)?,
            None => {
                let pot = Pot::with_threads(profile, pottery, voxel_size, threads)?;
                Self::generate(job, &pot.shape(), Some(&pot))?
            }
        };
        if job.template.is_some() {
            subject.template = Some(template(profile, pottery, voxel_size)?);
        }
        Ok(subject)
    }

    /// Fills in the part of the report that every source has.
    fn describe(&mut self, job: &Job) {
        let Self { volume, palette, options, report, .. } = self;
        let turned =
            job.outputs.is_empty() || job.outputs.iter().any(|output| output.format().follows_up());
        if !turned && options.up != Up::Z {
            report.warnings.push(
                "`up` turns only .ply, .raw and .xyz; the other formats always stand upright"
                    .into(),
            );
        }
        let bounds = if turned { options.up.bounds(volume.bounds()) } else { volume.bounds() };
        report.size = bounds.size;
        report.origin = bounds.origin;
        report.total = volume.count();
        report.voxel_size = options.voxel_size;
        let classes = Class::ALL.iter().take(palette.classes().into());
        report.colors = classes.map(|&class| (class, hex(palette.color(class as u32)))).collect();
    }

    fn generate(job: &Job, shape: &Shape, pot: Option<&Pot>) -> Result<Self, Error> {
        let model = Model::with_threads(shape, &job.selection, job.options.threads)?
            .colored_by(job.colors.by);
        let mut report = Report {
            shape: shape.name().as_str(),
            radius: shape.radius().filter(|_| !shape.is_even()),
            diameter: shape.diameter(),
            counts: model.counts(),
            unfixed: model.unfixed(),
            vessel: pot.map(|pot| pot.measure_model(&job.selection, &model)),
            warnings: pot.map(|pot| pot.warnings().to_vec()).unwrap_or_default(),
            ..Report::default()
        };
        report.warnings.extend(report.vessel.iter().flat_map(Vessel::warnings));
        if model.count() == 0 {
            report.warnings.push("the selection holds no voxels, so the result is empty; check `layers`, `fix` and `only_absentees`".into());
        }
        let needs_mesh = job.smooth && !job.outputs.is_empty() && model.count() > 0;
        let smooth =
            needs_mesh.then(|| shape.mesh_colored_by(&job.selection, job.colors.by)).transpose()?;
        let palette = model.palette(&job.colors);
        Ok(Self { report, ..Self::new(job, Box::new(model), palette, smooth) })
    }

    fn convert(job: &Job, import: Import) -> Self {
        let counts = inspect::class_counts(&import).unwrap_or_default();
        let mut options = job.options.clone();
        options.voxel_size = import.voxel_size;
        let report =
            Report { shape: "convert", counts, warnings: import.warnings, ..Report::default() };
        Self { options, report, ..Self::new(job, Box::new(import.voxels), import.palette, None) }
    }
}
