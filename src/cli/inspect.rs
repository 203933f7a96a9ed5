//! The `inspect` command.

use clap::{ArgMatches, FromArgMatches};

use super::{console, flags, progress::Bar, report, running::ReportingArgs, usage, wording};
use crate::{Fault, options::Command};

pub fn run(given: &ArgMatches) -> Result<(), Fault> {
    let reporting = ReportingArgs::from_arg_matches(given).map_err(|error| usage::error(&error))?;
    let mut found =
        flags::job(Command::inspect(), given)?.try_inspect(&Bar::new(reporting.quiet))?;
    found.warnings = wording::all_with_flags(&found.messages);
    console::warn(&found.warnings);
    match reporting {
        ReportingArgs { json: true, .. } => console::print(&console::json(&found)),
        ReportingArgs { quiet: true, .. } => Ok(()),
        _ => console::print(&report::inspection(&found)),
    }
}
