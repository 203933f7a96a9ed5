//! The command line: flags in, a job run, a report out.

mod batch;
mod classify;
mod commands;
mod completions;
mod console;
mod flags;
mod inspect;
mod make;
mod progress;
mod report;
mod running;
mod several;
mod signals;
#[cfg(feature = "studio")]
mod studio;
mod table;
mod usage;
mod wording;

use std::ffi::OsString;

use clap::{ArgMatches, FromArgMatches};

use crate::{ErrorKind, Fault, options::Command};
use commands::Tool;

const SUCCESS: u8 = 0;
const FAILURE: u8 = 1;
/// The exit code for a request that is wrong in itself.
const USAGE: u8 = 2;

/// Runs the `voxlathe` command with these arguments, of which the first is the program's name, and
/// gives its exit code. It takes over the signals that end a process, so call it only as a `main`.
pub fn run_command_line(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    signals::clean_up_on_interrupt();
    let result = match commands::parser().try_get_matches_from(arguments) {
        Ok(matches) => run(&matches),
        Err(error) => usage::help_or_error(&error),
    };
    result.unwrap_or_else(|error| {
        console::note("error", &wording::with_flags(error.message()));
        if error.kind() == ErrorKind::InvalidOption { USAGE } else { FAILURE }
    })
}

fn run(matches: &ArgMatches) -> Result<u8, Fault> {
    if let Some((name, flags)) = matches.subcommand() {
        if name == Command::inspect().name() {
            return inspect::run(flags).map(|()| SUCCESS);
        }
        if let Ok(command) = Command::try_named(name) {
            if name == several::COMMAND && several::is_asked_for(flags)? {
                return several::run(command, flags);
            }
            return make::run(command, flags).map(|()| SUCCESS);
        }
    }
    match Tool::from_arg_matches(matches).map_err(|error| usage::error(&error))? {
        Tool::Batch(args) => return batch::run(&args),
        #[cfg(feature = "studio")]
        Tool::Studio(args) => studio::run(&args)?,
        Tool::Table(args) => table::run(&args)?,
        Tool::Classify(args) => classify::run(&args)?,
        Tool::Completions { shell } => completions::run(shell, commands::parser())?,
    }
    Ok(SUCCESS)
}
