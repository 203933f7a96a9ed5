//! The `batch` command: checks a whole file, then runs its jobs in parallel.

mod clashes;
mod expand;
mod file;
mod sweep;
mod template;

use std::process::ExitCode;

use indicatif::DecimalBytes;
use serde::Serialize;
use voxlathe::{
    Error, Job, Report,
    formats::{Progress, for_each_parallel},
};

use crate::{args::BatchArgs, console, progress::Bar, report};

/// A job, and where it came from.
pub struct Entry {
    /// Its place among all the jobs of the file, from 1.
    number: usize,
    line: usize,
    job: Job,
}

impl Entry {
    fn name(&self) -> String {
        let output = self
            .job
            .outputs
            .first()
            .map_or(String::new(), |output| format!(", {}", output.path().display()));
        format!("job {} (line {}{output})", self.number, self.line)
    }

    fn is_done(&self) -> bool {
        let files: Vec<_> = self.job.outputs.iter().map(voxlathe::Output::files).collect();
        !files.is_empty()
            && files
                .iter()
                .all(|files| !files.is_empty() && files.iter().all(|file| file.is_file()))
    }
}

#[derive(Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
enum Status {
    Done(Report),
    Planned(Report),
    Skipped,
    Failed { error: String },
}

#[derive(Serialize)]
struct Outcome {
    job: usize,
    line: usize,
    #[serde(skip)]
    name: String,
    #[serde(flatten)]
    status: Status,
}

impl Outcome {
    fn report(&self) -> Option<&Report> {
        match &self.status {
            Status::Done(report) | Status::Planned(report) => Some(report),
            _ => None,
        }
    }
}

#[derive(Default, Serialize)]
struct Summary {
    done: usize,
    planned: usize,
    skipped: usize,
    failed: usize,
    bytes: u64,
    jobs: Vec<Outcome>,
}

pub fn run(args: &BatchArgs) -> Result<ExitCode, Error> {
    let (shard, shards) = args.shard;
    let entries: Vec<_> =
        expand::jobs(&args.file)?.into_iter().skip(shard - 1).step_by(shards).collect();
    let mut summary = Summary { jobs: run_all(entries, args), ..Summary::default() };
    for outcome in &summary.jobs {
        match &outcome.status {
            Status::Done(_) => summary.done += 1,
            Status::Planned(_) => summary.planned += 1,
            Status::Skipped => summary.skipped += 1,
            Status::Failed { error } => {
                summary.failed += 1;
                console::note("error", &format_args!("{} failed: {error}", outcome.name));
            }
        }
        for report in outcome.report().iter() {
            summary.bytes = report
                .outputs
                .iter()
                .fold(summary.bytes, |bytes, output| bytes.saturating_add(output.bytes));
            report.warnings.iter().for_each(|warning| {
                console::note("warning", &format_args!("{}: {warning}", outcome.name))
            });
        }
    }
    if args.console.json {
        console::print(&console::json(&summary))?;
    } else if !args.console.quiet {
        console::print(&describe(&summary, args.dry_run))?;
    }
    Ok(if summary.failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn run_all(entries: Vec<Entry>, args: &BatchArgs) -> Vec<Outcome> {
    let threads = match args.console.threads() {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };
    // Few jobs share the cores out; many take one each.
    let threads_each = (threads / entries.len().max(1)).max(1);
    let bar = Bar::new(args.console.quiet);
    bar.begin("jobs", entries.len() as u64);
    let outcomes =
        for_each_parallel(entries.into_iter(), threads, |outcomes: &mut Vec<_>, mut entry| {
            if entry.job.options.threads == 0 {
                entry.job.options.threads = threads_each;
            }
            let status = match (args.skip_existing && entry.is_done(), args.dry_run) {
                (true, _) => Ok(Status::Skipped),
                (_, true) => entry.job.plan(&()).map(Status::Planned),
                _ => entry.job.run(&()).map(Status::Done),
            };
            let status = status.unwrap_or_else(|error| Status::Failed { error: error.to_string() });
            outcomes.push(Outcome {
                job: entry.number,
                line: entry.line,
                name: entry.name(),
                status,
            });
            bar.advance(1);
        });
    let mut outcomes: Vec<_> = outcomes.into_iter().flatten().collect();
    outcomes.sort_unstable_by_key(|outcome| outcome.job);
    outcomes
}

fn describe(summary: &Summary, dry_run: bool) -> String {
    let Summary { done, planned, skipped, failed, bytes, jobs } = summary;
    let reports = || jobs.iter().filter_map(Outcome::report);
    // A job without files has only its report to show.
    let mut text: String = reports()
        .filter(|report| report.outputs.is_empty())
        .map(|report| report::job(report, Default::default()))
        .collect();
    let (files, bytes) = (reports().flat_map(|report| &report.outputs), DecimalBytes(*bytes));
    text += &if dry_run {
        format!(
            "{}jobs: {planned} planned, {skipped} skipped, {failed} failed; about {bytes} to write\n",
            report::outputs(files, "would write ")
        )
    } else {
        format!(
            "jobs: {done} done, {skipped} skipped, {failed} failed; {bytes} written to {} outputs\n",
            files.count()
        )
    };
    let failures = jobs.iter().filter(|outcome| matches!(outcome.status, Status::Failed { .. }));
    text.extend(
        failures.map(|outcome| format!("  failed: {}\n", console::one_line(&outcome.name))),
    );
    text
}
