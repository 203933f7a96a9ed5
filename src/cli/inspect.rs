//! The `inspect` command.

use clap::{ArgMatches, FromArgMatches};

use super::{console, flags, progress::Bar, report, running::ReportingArgs, usage, wording};
use crate::{Error, options::Command};

pub fn run(given: &ArgMatches) -> Result<(), Error> {
    let reporting = ReportingArgs::from_arg_matches(given).map_err(|error| usage::error(&error))?;
    let mut found = flags::job(Command::inspect(), given)?.inspect(&Bar::new(reporting.quiet))?;
    wording::all_with_flags(&mut found.warnings);
    console::warn(&found.warnings);
    match reporting {
        ReportingArgs { json: true, .. } => console::print(&console::json(&found)),
        ReportingArgs { quiet: true, .. } => Ok(()),
        _ => console::print(&report::inspection(&found)),
    }
}
