//! The commands that resolve to one [`Job`]. The command line, batch files and the studio
//! all come through here.

mod convert;
mod mould;
mod revolve;
mod round;

use clap::Subcommand;
use voxlathe::{Error, Job};

use crate::flags::export::ExportArgs;
use convert::ConvertArgs;
use mould::MouldArgs;
use revolve::RevolveArgs;
use round::{BallArgs, DiscArgs, SphereArgs};

/// The commands that resolve to one job.
#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "one exists at a time, and briefly")]
pub enum JobCommand {
    /// Make a hollow sphere, or a thick shell
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe sphere -r 20 -o sphere.vox
  voxlathe sphere -r 20 --fix none -o holes.png
  voxlathe sphere -r 60 --thickness 4 --half -o dome.stl"
    )]
    Sphere(SphereArgs),

    /// Make a solid sphere
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe ball -r 40 --cutaway -o ball.ply -o ball.png
  voxlathe ball -r 40 --fix surface,line,circle -o strays-missing.vox
  voxlathe ball -r 800 --json"
    )]
    Ball(BallArgs),

    /// Make a flat disc
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe disc -r 30 -o - --format xyz
  voxlathe disc -r 80 --color family -o parabolas.png"
    )]
    Disc(DiscArgs),

    /// Revolve a profile into a pot
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe revolve --preset amphora --wall 4 -o amphora.vox
  voxlathe revolve vase.svg --height 180 --wall 3 --voxel-size 0.5 -o vase.3mf
  voxlathe revolve jar.csv --spline --wall 5 --shrinkage 12 --smooth -o jar.stl"
    )]
    Revolve(RevolveArgs),

    /// Make the printable forms for a plaster slip-casting mould
    #[command(
        visible_alias = "mold",
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe mould --preset cup --shrinkage 13 -o cup.stl -o cup.png
  voxlathe mould vase.svg --height 180 --shrinkage 12 --bed 250x210x220 -o vase.3mf
  voxlathe mould --preset bowl --part plaster -o plaster.glb"
    )]
    Mould(MouldArgs),

    /// Write a voxel file in other formats
    #[command(allow_negative_numbers = true, mut_arg("output", |output| output.required(true)), after_help = "Examples:
  voxlathe convert painted.vox -o painted.stl -o painted.png
  voxlathe convert scan.xyz --voxel-size 0.5 -o scan.vox")]
    Convert(ConvertArgs),
}

impl JobCommand {
    /// The job that the flags describe. No input is read yet.
    pub fn job(&self) -> Result<Job, Error> {
        let mut job = match self {
            Self::Sphere(args) => args.job()?,
            Self::Ball(args) => args.job()?,
            Self::Disc(args) => args.job()?,
            Self::Revolve(args) => args.job()?,
            Self::Mould(args) => args.job()?,
            Self::Convert(args) => args.job(),
        };
        self.export().apply(&mut job)?;
        Ok(job)
    }

    pub fn export(&self) -> &ExportArgs {
        match self {
            Self::Sphere(args) => &args.export,
            Self::Ball(args) => &args.export,
            Self::Disc(args) => &args.export,
            Self::Revolve(args) => &args.export,
            Self::Mould(args) => &args.export,
            Self::Convert(args) => &args.export,
        }
    }
}
