//! The commands. Help, completions, the keys of batch files and the studio's controls all
//! come from their flags.

use clap::{Parser, Subcommand};

use crate::{
    commands::{batch::BatchArgs, classify::ClassifyArgs, inspect::InspectArgs, table::TableArgs},
    jobs::JobCommand,
};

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

    /// Shape a pot or a sphere by hand, in a browser
    #[cfg(feature = "studio")]
    #[command(after_help = "Examples:
  voxlathe studio
  voxlathe studio vase.svg --port 8080 --no-open")]
    Studio(crate::commands::studio::StudioArgs),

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
