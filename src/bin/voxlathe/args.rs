//! The flags. Help, completions and the keys of batch files all come from here.

use std::{ops::RangeInclusive, path::PathBuf};

use clap::{Args, Parser, Subcommand, builder::PossibleValuesParser};
use voxlathe::{
    Class, Classes, ColorBy, Plane,
    formats::{Columns, Format, Rgb, Up},
    paper::Table,
    pottery::{Axis, Profile},
};

use crate::values::{self, Radii, choice, whole};

/// Exact voxel spheres, solids and pots, for MagicaVoxel, Blender and 3D printers.
#[derive(Debug, Parser)]
#[command(name = "voxlathe", version, propagate_version = true, max_term_width = 100)]
#[command(after_help = "Examples:
  voxlathe ball -r 40 --cutaway -o ball.vox -o ball.png
  voxlathe revolve --preset vase --wall 3 --smooth -o vase.3mf
  voxlathe help sphere")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Job(Box<JobCommand>),

    /// Report the size, colours, parts and cavities of a voxel file
    #[command(after_help = "Examples:
  voxlathe inspect sphere.vox
  voxlathe inspect scan.ply --voxel-size 0.5 --json")]
    Inspect(InspectArgs),

    /// Run the jobs of a TOML file
    #[command(after_help = "Examples:
  voxlathe batch jobs.toml --dry-run
  voxlathe batch jobs.toml --skip-existing --shard 2/8

A batch file:
  [[job]]
  shape = \"ball\"
  radius = [10, 20, 40]
  output = [\"out/ball-{radius}.vox\", \"out/ball-{radius}.ply\"]")]
    Batch(BatchArgs),

    /// Tabulate or plot voxel counts against the radius
    #[command(after_help = "Examples:
  voxlathe table sphere --radii 0..10,20..100:10 --plot counts.svg
  voxlathe table ball --radii 0..10,800 --published --csv")]
    Table(TableArgs),

    /// Say where one voxel stands in a ball and a sphere
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe classify -r 10 2 4 9
  voxlathe classify -r 10 -1 -1 0 --json"
    )]
    Classify(ClassifyArgs),

    /// Print a completion script for a shell
    #[command(after_help = "Examples:
  source <(voxlathe completions bash)
  voxlathe completions fish > ~/.config/fish/completions/voxlathe.fish")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// The commands that resolve to one job.
#[derive(Debug, Subcommand)]
pub enum JobCommand {
    /// Make a hollow sphere, or a thick shell
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe sphere -r 20 -o sphere.vox
  voxlathe sphere -r 20 --fix none -o holes.png
  voxlathe sphere -r 60 --thickness 4 --half -o dome.stl"
    )]
    Sphere {
        #[command(flatten)]
        size: Radius,
        /// Nest this many spheres and fill between them; radius + 1 gives the ball
        #[arg(long, value_name = "VOXELS", default_value = "1", value_parser = whole(1..=u32::MAX))]
        thickness: u32,
        /// Put each absentee in the layer of the outer ring beside it, or of the inner one (thickness 1 only)
        #[arg(long, default_value = "outer", ignore_case = true, value_parser = choice(&[("outer", Plane::Outer), ("inner", Plane::Inner)]))]
        plane: Plane,
        #[command(flatten)]
        shape: ShapeArgs,
    },

    /// Make a solid sphere
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe ball -r 40 --cutaway -o ball.ply -o ball.png
  voxlathe ball -r 40 --fix surface,line,circle -o strays-missing.vox
  voxlathe ball -r 800 --json"
    )]
    Ball {
        #[command(flatten)]
        size: Radius,
        #[command(flatten)]
        shape: ShapeArgs,
    },

    /// Make a flat disc
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe disc -r 30 -o - --format xyz
  voxlathe disc -r 80 --color family -o parabolas.png"
    )]
    Disc {
        #[command(flatten)]
        size: Radius,
        #[command(flatten)]
        shape: ShapeArgs,
    },

    /// Revolve a profile into a pot
    #[command(
        allow_negative_numbers = true,
        after_help = "Examples:
  voxlathe revolve --preset amphora --wall 4 -o amphora.vox
  voxlathe revolve vase.svg --height 180 --wall 3 --voxel-size 0.5 -o vase.3mf
  voxlathe revolve jar.csv --spline --wall 5 --shrinkage 12 --smooth -o jar.stl"
    )]
    Revolve {
        #[command(flatten)]
        pot: PotArgs,
        #[command(flatten)]
        shape: ShapeArgs,
    },

    /// Write a voxel file in other formats
    #[command(allow_negative_numbers = true, mut_arg("output", |output| output.required(true)), after_help = "Examples:
  voxlathe convert painted.vox -o painted.stl -o painted.png
  voxlathe convert scan.xyz --voxel-size 0.5 -o scan.vox")]
    Convert {
        /// A .vox, .ply, .xyz, or .raw with its .nhdr
        input: PathBuf,
        /// The edge of a voxel, to which points are snapped [default: from the file]
        #[arg(long, value_name = "MM", value_parser = values::length)]
        voxel_size: Option<f64>,
        #[command(flatten)]
        export: ExportArgs,
    },
}

impl JobCommand {
    pub fn export(&self) -> &ExportArgs {
        match self {
            Self::Sphere { shape, .. }
            | Self::Ball { shape, .. }
            | Self::Disc { shape, .. }
            | Self::Revolve { shape, .. } => &shape.export,
            Self::Convert { export, .. } => export,
        }
    }
}

#[derive(Debug, Args)]
pub struct Radius {
    /// The radius in voxels, from 0 to 100000
    #[arg(short, long, value_name = "VOXELS", value_parser = values::radius)]
    pub radius: u32,
}

#[derive(Debug, Args)]
pub struct PotArgs {
    /// An SVG drawing, or a table of radius and height in mm; - reads standard input
    #[arg(required_unless_present = "preset")]
    pub profile: Option<PathBuf>,
    /// Use a built-in profile
    #[arg(long, value_name = "NAME", conflicts_with_all = ["profile", "axis", "path"], ignore_case = true, value_parser = PossibleValuesParser::new(Profile::presets()))]
    pub preset: Option<String>,
    /// Where the axis is: left, right, or an x in the drawing's units [default: left for a drawing, 0 for a table]
    #[arg(long, value_name = "WHERE", value_parser = values::axis)]
    pub axis: Option<Axis>,
    /// Which shape of the drawing to use, where several are visible
    #[arg(long, value_name = "ID")]
    pub path: Option<String>,
    /// Pass a smooth curve through the points, without overshoot
    #[arg(long)]
    pub spline: bool,
    /// Make the profile the outside of a wall this thick
    #[arg(long, value_name = "MM", value_parser = values::length)]
    pub wall: Option<f64>,
    /// The thickness of the floor [default: the wall]
    #[arg(long, value_name = "MM", value_parser = values::length)]
    pub base: Option<f64>,
    /// Fill the profile to the axis, for vase mode and mould masters
    #[arg(long)]
    pub solid: bool,
    /// Scale the profile in proportion to this height
    #[arg(long, value_name = "MM", value_parser = values::length)]
    pub height: Option<f64>,
    /// Enlarge the model so that clay with this shrinkage fires to the stated size
    #[arg(long, value_name = "PERCENT", value_parser = values::percent)]
    pub shrinkage: Option<f64>,
    /// Bore a hole of this diameter in the floor
    #[arg(long, value_name = "MM", value_parser = values::length)]
    pub drain: Option<f64>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Voxels")]
pub struct ShapeArgs {
    /// The absentees to fill: all, none, or a list of surface, line, circle and stray
    #[arg(long, value_name = "CLASSES", default_value = "all")]
    pub fix: Classes,
    /// Leave out the swept voxels
    #[arg(long)]
    pub only_absentees: bool,
    /// Keep z >= 0 (sphere and ball only)
    #[arg(long)]
    pub half: bool,
    /// Remove the quarter x > 0, y < 0, to show the inside
    #[arg(long)]
    pub cutaway: bool,
    /// Keep these z layers, both ends included
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, value_parser = values::layers)]
    pub layers: Option<RangeInclusive<i32>>,
    /// What colours show
    #[arg(long, value_name = "BY", default_value = "class", ignore_case = true)]
    #[arg(value_parser = choice(&[("class", ColorBy::Class), ("family", ColorBy::Family), ("plain", ColorBy::Plain)]))]
    pub color: ColorBy,
    /// Replace the colours of classes, as in swept=B5651D,stray=FF00FF
    #[arg(long, value_name = "CLASS=RRGGBB", value_delimiter = ',', value_parser = values::palette_entry)]
    pub palette: Vec<(Class, Rgb)>,
    /// The edge of a voxel
    #[arg(long, value_name = "MM", default_value = "1", value_parser = values::length)]
    pub voxel_size: f64,
    /// Give meshes a smooth surface in place of stair steps
    #[arg(long)]
    pub smooth: bool,
    #[command(flatten)]
    pub export: ExportArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Files")]
pub struct ExportArgs {
    /// Write this file, in the format of its extension; may repeat; - is standard output
    #[arg(short, long, value_name = "PATH")]
    pub output: Vec<PathBuf>,
    /// The format of -o -, or of a path without a known extension
    #[arg(long, ignore_case = true, value_parser = values::format())]
    pub format: Option<Format>,
    /// The axis of revolution in .ply, .raw and .xyz
    #[arg(long, value_name = "AXIS", default_value = "z", ignore_case = true, value_parser = choice(&[("z", Up::Z), ("y", Up::Y)]))]
    pub up: Up,
    /// Write .ply as text
    #[arg(long)]
    pub ascii: bool,
    /// Write .ply as a coloured mesh, not as points
    #[arg(long)]
    pub mesh: bool,
    /// The columns of .xyz; c is the class
    #[arg(long, default_value = "xyzrgb", ignore_case = true)]
    #[arg(value_parser = choice(&[("xyzrgb", Columns::XyzRgb), ("xyz", Columns::Xyz), ("xyzc", Columns::XyzClass)]))]
    pub columns: Columns,
    /// The largest edge of a model in .vox
    #[arg(long, value_name = "VOXELS", default_value = "256", value_parser = whole(1..=256))]
    pub tile_size: u32,
    /// The size of .png: N or WIDTHxHEIGHT
    #[arg(long, value_name = "PIXELS", default_value = "1024", value_parser = values::image_size)]
    pub image_size: [u32; 2],
    #[command(flatten)]
    pub console: Console,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Running")]
pub struct Console {
    /// Report as JSON
    #[arg(long)]
    pub json: bool,
    /// Show no progress, and no report unless --json asks for one
    #[arg(short, long)]
    pub quiet: bool,
    /// The number of worker threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = whole(1..=1024))]
    threads: Option<u32>,
}

impl Console {
    /// As the library takes it, with 0 for every core.
    pub fn threads(&self) -> usize {
        self.threads.unwrap_or(0) as usize
    }
}

#[derive(Debug, Args)]
pub struct InspectArgs {
    /// A .vox, .ply, .xyz, or .raw with its .nhdr
    pub file: PathBuf,
    /// The edge of a voxel, to which points are snapped [default: from the file]
    #[arg(long, value_name = "MM", allow_negative_numbers = true, value_parser = values::length)]
    pub voxel_size: Option<f64>,
    /// Report as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct BatchArgs {
    /// The batch file; its paths are relative to its own folder
    pub file: PathBuf,
    /// List the files and their sizes, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Skip each job whose files all exist, to resume
    #[arg(long)]
    pub skip_existing: bool,
    /// Run only every Nth job, starting at job I
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = values::shard)]
    pub shard: (usize, usize),
    #[command(flatten)]
    pub console: Console,
}

#[derive(Debug, Args)]
pub struct TableArgs {
    /// What to count
    #[arg(ignore_case = true, value_parser = choice(&[("disc", Table::Disc), ("sphere", Table::Sphere), ("ball", Table::Ball)]))]
    pub shape: Table,
    /// Radii and ranges with both ends included, as in 0..10,20..100:10,800
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = values::radii)]
    pub radii: Radii,
    /// Use the paper's columns and its way of counting
    #[arg(long)]
    pub published: bool,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Also draw the counts and the share against the radius
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub console: Console,
}

#[derive(Debug, Args)]
pub struct ClassifyArgs {
    /// The radius of the ball and the sphere
    #[arg(short, long, value_name = "VOXELS", value_parser = values::radius)]
    pub radius: u32,
    /// The voxel's x
    #[arg(value_parser = values::coordinate)]
    pub x: i32,
    /// Its y
    #[arg(value_parser = values::coordinate)]
    pub y: i32,
    /// Its z, along the axis of revolution
    #[arg(value_parser = values::coordinate)]
    pub z: i32,
    /// Report as JSON
    #[arg(long)]
    pub json: bool,
}
