//! Runs a command that is one job, such as `sphere` or `convert`.

use std::io::{IsTerminal, stdout};

use voxlathe::{Error, Job, formats::Format};

use crate::{console, jobs::JobCommand, progress::Bar, report, wording};

pub fn run(command: &JobCommand) -> Result<(), Error> {
    let job = command.job()?;
    let running = &command.export().running;
    let piped = job.outputs.iter().find(|output| output.is_stdout());
    if let Some(output) = piped {
        spare_the_terminal(&job, output.format())?;
    }
    let mut report = job.run(&Bar::new(running.quiet))?;
    if report.outputs.iter().any(|output| output.closed) {
        return Ok(());
    }
    wording::all_with_flags(&mut report.warnings);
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

fn spare_the_terminal(job: &Job, format: Format) -> Result<(), Error> {
    let is_text = format == Format::Xyz || (format == Format::Ply && job.options.ascii);
    if is_text || !stdout().is_terminal() {
        return Ok(());
    }
    Err(Error::Usage(format!(
        ".{format} data would garble the terminal; redirect standard output, or give -o a file name"
    )))
}
