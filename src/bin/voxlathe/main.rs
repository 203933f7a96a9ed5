//! The voxlathe command line: flags in, a job run, a report out.

mod cli;
mod commands;
mod console;
mod design;
mod flags;
mod jobs;
mod progress;
mod report;
#[cfg(feature = "studio")]
mod scratch;
mod signals;
mod wording;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use voxlathe::Error;

use cli::{Cli, Command};

/// The exit code for a request that is wrong in itself. Other failures give 1.
const USAGE: u8 = 2;

fn main() -> ExitCode {
    signals::clean_up_on_interrupt();
    let result = match Cli::try_parse() {
        Ok(cli) => run(cli.command),
        Err(error) => console::help_or_usage(&error),
    };
    result.unwrap_or_else(|error| {
        console::note("error", &wording::with_flags(&error));
        if matches!(error, Error::Usage(_)) { ExitCode::from(USAGE) } else { ExitCode::FAILURE }
    })
}

fn run(command: Command) -> Result<ExitCode, Error> {
    match command {
        Command::Job(command) => commands::make::run(&command)?,
        Command::Batch(args) => return commands::batch::run(&args),
        #[cfg(feature = "studio")]
        Command::Studio(args) => commands::studio::run(&args)?,
        Command::Table(args) => commands::table::run(&args)?,
        Command::Classify(args) => commands::classify::run(&args)?,
        Command::Inspect(args) => commands::inspect::run(&args)?,
        Command::Completions { shell } => commands::completions::run(shell, Cli::command())?,
    }
    Ok(ExitCode::SUCCESS)
}
