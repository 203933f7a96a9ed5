//! Everything that options can set, and the job that it makes.

use std::path::PathBuf;

use voxlathe_formats::{Format, Rgb};

use super::syntax::{ClassOrColor, Coloring, Swatch};
use crate::{
    Class, ColorBy, Fault, Job, Output, Plane, Source,
    message::{message, option},
    mould::Moulding,
    pottery::{Pottery, Profile, ProfileOptions},
};

/// The fields that rows name. Most are those of the job itself. The others are gathered here,
/// because it takes several of them to make the job's source or its outputs.
pub(crate) struct Fields {
    pub job: Job,
    pub pottery: Pottery,
    pub moulding: Moulding,
    pub profile_options: ProfileOptions,

    pub radius: Option<u32>,
    pub diameter: Option<u32>,
    pub thickness: u32,
    pub plane: Plane,
    pub size: Option<[u32; 3]>,
    /// The thickness of a shape that is solid without one.
    pub hollow: Option<u32>,

    pub profile: Option<PathBuf>,
    pub preset: Option<&'static str>,
    pub points: Option<Profile>,
    pub file: Option<PathBuf>,

    pub voxel_size: Option<f64>,
    pub coloring: Coloring,
    /// The one colour of a file.
    pub color: Option<Rgb>,
    pub palette: Vec<Swatch>,
    pub blocks: Vec<(ClassOrColor, String)>,
    pub output: Vec<PathBuf>,
    pub format: Option<Format>,
    /// For a switch that is accepted and has no effect.
    pub ignored: bool,
}

impl Default for Fields {
    fn default() -> Self {
        Self {
            // The command replaces the source.
            job: Job::new(Source::VoxelFile(PathBuf::new(), None)),
            pottery: Pottery::default(),
            moulding: Moulding::default(),
            profile_options: ProfileOptions::default(),
            radius: None,
            diameter: None,
            thickness: 1,
            plane: Plane::Outer,
            size: None,
            hollow: None,
            profile: None,
            preset: None,
            points: None,
            file: None,
            voxel_size: None,
            coloring: Coloring::By(ColorBy::Class),
            color: None,
            palette: Vec::new(),
            blocks: Vec::new(),
            output: Vec::new(),
            format: None,
            ignored: false,
        }
    }
}

impl Fields {
    pub fn into_job(self, source: Source) -> Result<Job, Fault> {
        let outputs = self.outputs()?;
        let mut job = self.job;
        // A file that is converted takes its voxel size with it, since it may have its own.
        if let Some(size) = self.voxel_size.filter(|_| !matches!(source, Source::VoxelFile(..))) {
            job = job.with_voxel_size(size);
        }
        job.source = source;
        job.outputs = outputs;
        match self.coloring {
            Coloring::By(by) => job.colors.by = by,
            Coloring::All(color) => {
                job.colors = job.colors.with_by(ColorBy::Plain).with_class(Class::Swept, color)
            }
        }
        job.steps.palette.extend(self.color);
        self.palette.into_iter().try_for_each(|swatch| add_swatch(&mut job, swatch))?;
        for (key, id) in self.blocks {
            match key {
                ClassOrColor::Class(class) => job.options.blocks.insert(class as u8, id),
                ClassOrColor::Color(color) => job.options.color_blocks.insert(color, id),
            };
        }
        Ok(job)
    }

    fn outputs(&self) -> Result<Vec<Output>, Fault> {
        let outputs = self.output.iter().map(|path| Output::try_new(path, self.format));
        let outputs = outputs.collect::<Result<Vec<_>, _>>()?;
        let is_unused = |format: &Format| outputs.iter().all(|output| output.format() != *format);
        match self.format.filter(is_unused) {
            Some(format) => Err(Fault::usage(message![
                option("format"),
                " {format} applies to no output, because an extension picks its own format; add ",
                option("output"),
                " - or leave ",
                option("format"),
                " out",
            ])),
            None => Ok(outputs),
        }
    }
}

fn add_swatch(job: &mut Job, swatch: Swatch) -> Result<(), Fault> {
    match swatch {
        Swatch::OfClass(class, color) if job.converts() => {
            job.steps.class_colors.push((class, color))
        }
        Swatch::OfClass(class, color) => job.colors.set(class, color),
        Swatch::Color(color) => job.steps.palette.push(color),
        Swatch::File(_) if job.steps.palette_file.is_some() => {
            return Err(Fault::usage(message![option("palette"), " names two files; give one"]));
        }
        Swatch::File(path) => job.steps.palette_file = Some(path),
    }
    Ok(())
}
