//! The voxlathe command line: flags in, a job run, a report out.

mod args;
mod batch;
mod console;
mod plot;
mod progress;
mod report;
mod resolve;
mod signals;
mod table;
mod values;

use std::{io::IsTerminal, process::ExitCode};

use clap::{CommandFactory, Parser};
use voxlathe::{Error, Job, formats::Format};

use args::{Cli, Command, Console, JobCommand};
use progress::Bar;

fn main() -> ExitCode {
    signals::clean_up_on_interrupt();
    let result = match Cli::try_parse() {
        Ok(cli) => run(cli.command),
        Err(error) => console::help_or_usage(&error),
    };
    result.unwrap_or_else(|error| {
        console::note("error", &error);
        ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
    })
}

fn run(command: Command) -> Result<ExitCode, Error> {
    match command {
        Command::Job(command) => run_job(&resolve::job(&command)?, &command)?,
        Command::Batch(args) => return batch::run(&args),
        Command::Table(args) => table::run(&args)?,
        Command::Classify(args) => {
            let found = voxlathe::paper::classify(args.radius, [args.x, args.y, args.z])?;
            console::print(&if args.json {
                console::json(&found)
            } else {
                report::classification(&found)
            })?;
        }
        Command::Inspect(args) => {
            let found = voxlathe::inspect(&args.file, args.voxel_size)?;
            found.warnings.iter().for_each(|warning| console::note("warning", warning));
            console::print(&if args.json {
                console::json(&found)
            } else {
                report::inspection(&found)
            })?;
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "voxlathe", &mut script);
            console::print(&String::from_utf8_lossy(&script))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn run_job(job: &Job, command: &JobCommand) -> Result<(), Error> {
    let &Console { json, quiet, .. } = &command.export().console;
    let piped = job.outputs.iter().find(|output| output.is_stdout()).map(|output| output.format());
    let is_text = |format| format == Format::Xyz || (format == Format::Ply && job.options.ascii);
    if let Some(format) =
        piped.filter(|&format| !is_text(format) && std::io::stdout().is_terminal())
    {
        return Err(Error::Usage(format!(
            ".{format} data would garble the terminal; redirect standard output, or give -o a file name"
        )));
    }
    let report = job.run(&Bar::new(quiet))?;
    if report.outputs.iter().any(|output| output.closed) {
        return Ok(());
    }
    report.warnings.iter().for_each(|warning| console::note("warning", warning));
    let text = match (json, quiet) {
        (true, _) => console::json(&report),
        (_, false) => report::job(&report, job.colors.by),
        _ => return Ok(()),
    };
    if piped.is_some() {
        console::print_aside(&text);
        return Ok(());
    }
    console::print(&text)
}
