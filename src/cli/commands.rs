//! The commands: those of the table of options, and the tools that make no job.

use clap::{Arg, ArgAction, Args, Subcommand};

use super::{
    batch::{BatchArgs, BatchFlags},
    classify::ClassifyArgs,
    flags,
    running::ReportingArgs,
    several,
    table::TableArgs,
};
use crate::options::Command;

const ABOUT: &str =
    "Exact voxel spheres, solids and pots, for MagicaVoxel, Blender and 3D printers";
const EXAMPLES: &str = "Examples:
  voxlathe ball -r 40 --cutaway -o ball.vox -o ball.png
  voxlathe revolve --preset vase --wall 3 --smooth -o vase.3mf
  voxlathe help sphere";

pub fn parser() -> clap::Command {
    let of_table = Command::all().iter().chain([Command::inspect()]);
    let subcommands =
        of_table.map(|command| ReportingArgs::augment_args(flags::subcommand(command)));
    let parser = clap::Command::new("voxlathe")
        .bin_name("voxlathe")
        .version(env!("CARGO_PKG_VERSION"))
        .propagate_version(true)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(subcommands)
        .mut_subcommand(several::COMMAND, for_several_files);
    Tool::augment_subcommands(parser).about(ABOUT).after_help(EXAMPLES)
}

fn for_several_files(convert: clap::Command) -> clap::Command {
    let take_several = |flag: Arg| {
        let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
        let help = format!("{help}. Several files, or wildcards, run as a batch");
        flag.action(ArgAction::Append).num_args(1..).help(help)
    };
    BatchFlags::augment_args(convert.next_help_heading("Running"))
        .mut_arg(several::FILES, take_several)
        // `inspect` is the way to only report on a file.
        .mut_arg("output", |flag| flag.required(true))
}

#[derive(Debug, Subcommand)]
pub enum Tool {
    /// Shape a pot or a sphere by hand, in a browser
    #[cfg(feature = "studio")]
    #[command(after_help = "Examples:
  voxlathe studio
  voxlathe studio vase.svg --port 8080 --no-open")]
    Studio(super::studio::StudioArgs),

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
