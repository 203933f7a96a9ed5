//! From flags to a job. The command line and batch files both come through here.

use voxlathe::{
    Error, Job, Output, Plane, Shape, Source,
    pottery::{Pottery, Profile, ProfileOptions},
};

use crate::args::{ExportArgs, JobCommand, PotArgs, ShapeArgs};

pub fn job(command: &JobCommand) -> Result<Job, Error> {
    let (source, shape) = match command {
        JobCommand::Sphere { size, thickness, plane, shape } => {
            (Source::Shape(sphere(size.radius, *thickness, *plane)?), Some(shape))
        }
        JobCommand::Ball { size, shape } => (Source::Shape(Shape::ball(size.radius)?), Some(shape)),
        JobCommand::Disc { size, shape } => (Source::Shape(Shape::disc(size.radius)?), Some(shape)),
        JobCommand::Revolve { pot, shape } => (profile(pot)?, Some(shape)),
        JobCommand::Convert { input, voxel_size, .. } => {
            (Source::VoxelFile(input.clone(), *voxel_size), None)
        }
    };
    let mut job = Job::new(source);
    if let Some(shape) = shape {
        select(shape, &mut job);
    }
    export(command.export(), &mut job)?;
    Ok(job)
}

fn sphere(radius: u32, thickness: u32, plane: Plane) -> Result<Shape, Error> {
    match (thickness, plane) {
        (1, _) => Shape::sphere_on(radius, plane),
        (_, Plane::Outer) => Shape::shell(radius, thickness),
        _ => Err(Error::Usage(format!(
            "--plane inner is defined for thickness 1, not {thickness}; leave out one of the two"
        ))),
    }
}

fn profile(args: &PotArgs) -> Result<Source, Error> {
    let mut pottery = Pottery::default();
    (pottery.wall, pottery.base, pottery.solid, pottery.spline) =
        (args.wall, args.base, args.solid, args.spline);
    (pottery.height, pottery.shrinkage, pottery.drain) = (args.height, args.shrinkage, args.drain);
    let mut options = ProfileOptions::default();
    (options.axis, options.path) = (args.axis, args.path.clone());
    Ok(match &args.profile {
        Some(path) => Source::ProfileFile(path.clone(), options, pottery),
        None => {
            Source::Profile(Profile::preset(args.preset.as_deref().unwrap_or_default())?, pottery)
        }
    })
}

fn select(args: &ShapeArgs, job: &mut Job) {
    let selection = &mut job.selection;
    (selection.fix, selection.only_absentees) = (args.fix, args.only_absentees);
    (selection.half, selection.cutaway, selection.layers) =
        (args.half, args.cutaway, args.layers.clone());
    job.colors.by = args.color;
    args.palette.iter().for_each(|&(class, color)| job.colors.set(class, color));
    (job.options.voxel_size, job.smooth) = (args.voxel_size, args.smooth);
}

fn export(args: &ExportArgs, job: &mut Job) -> Result<(), Error> {
    let options = &mut job.options;
    (options.up, options.ascii, options.mesh, options.columns) =
        (args.up, args.ascii, args.mesh, args.columns);
    (options.tile_size, options.image_size, options.threads) =
        (args.tile_size, args.image_size, args.console.threads());
    job.outputs =
        args.output.iter().map(|path| Output::new(path, args.format)).collect::<Result<_, _>>()?;
    match args.format.filter(|&format| job.outputs.iter().all(|output| output.format() != format)) {
        Some(format) => Err(Error::Usage(format!(
            "--format {format} applies to no output, because an extension picks its own format; add '-o -' or leave --format out"
        ))),
        None => Ok(()),
    }
}
