//! Runs a command that is one job, such as `sphere` or `convert`.

use std::io::{IsTerminal, stdout};

use clap::{ArgMatches, FromArgMatches};
use voxlathe_formats::Format;

use super::{console, flags, progress::Bar, report, running::ReportingArgs, usage, wording};
use crate::{Fault, Job, options::Command};

pub fn run(command: &Command, given: &ArgMatches) -> Result<(), Fault> {
    let job = flags::job(command, given)?;
    let running = ReportingArgs::from_arg_matches(given).map_err(|error| usage::error(&error))?;
    let piped = job.outputs.iter().find(|output| output.is_stdout());
    if let Some(output) = piped {
        spare_the_terminal(&job, output.format())?;
    }
    let mut report = job.try_run(&Bar::new(running.quiet))?;
    if report.outputs.iter().any(|output| output.closed) {
        return Ok(());
    }
    report.warnings = wording::all_with_flags(&report.messages);
    console::warn(&report.warnings);
    let text = if running.json {
        console::json(&report)
    } else if running.quiet {
        return Ok(());
    } else {
        report::job(&report, job.colors.by)
    };
    if piped.is_some() {
        console::print_aside(&text);
        return Ok(());
    }
    console::print(&text)
}

fn spare_the_terminal(job: &Job, format: Format) -> Result<(), Fault> {
    let is_text = format == Format::Xyz || (format == Format::Ply && job.options.ascii);
    if is_text || !stdout().is_terminal() {
        return Ok(());
    }
    Err(Fault::usage(format!(
        ".{format} data would garble the terminal; redirect standard output, or give -o a file name"
    )))
}
