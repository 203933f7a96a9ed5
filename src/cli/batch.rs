//! The `batch` command: checks a whole file, then runs its jobs in parallel.

use std::path::PathBuf;

use clap::Args;
use indicatif::DecimalBytes;

use serde::Serialize;
use voxlathe_formats::{
    Progress,
    threads::{Workers, thread_count},
};

use super::{
    FAILURE, SUCCESS, console,
    progress::Bar,
    report,
    running::{ReportingArgs, RunningArgs},
    wording,
};
use crate::{
    Fault, Output, Report,
    batch::{Entry, expand},
};

#[derive(Debug, Args)]
pub struct BatchArgs {
    /// The batch file; its paths are relative to its own folder
    file: PathBuf,
    #[command(flatten)]
    flags: BatchFlags,
    #[command(flatten)]
    running: RunningArgs,
}

// The flags of a batch file, and of a `convert` of several files. A doc comment would become help.
#[derive(Debug, Args)]
pub struct BatchFlags {
    /// List the files and their sizes, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Skip each job whose files all exist, to resume
    #[arg(long)]
    skip_existing: bool,
    /// Run only every Nth job, starting at job I
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: Shard,
}

impl BatchFlags {
    pub fn is_any_given(&self) -> bool {
        self.dry_run || self.skip_existing || self.shard.count > 1
    }
}

/// One of several equal parts of a batch.
#[derive(Clone, Copy, Debug)]
struct Shard {
    /// From 1.
    index: usize,
    count: usize,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let shard = text.split_once('/').and_then(|(index, count)| {
        Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? })
    });
    shard
        .filter(|shard| (1..=shard.count).contains(&shard.index))
        .ok_or("use I/N with I from 1 to N, as in 2/8")
}

impl Entry {
    fn name(&self) -> String {
        let line = self.line.map(|line| format!("line {line}"));
        let path = self
            .source()
            .filter(|_| line.is_none())
            .or_else(|| self.files.first().or(self.job.outputs.first()).map(Output::path));
        let clues: Vec<_> =
            line.into_iter().chain(path.map(|it| it.display().to_string())).collect();
        format!("job {} ({})", self.number, clues.join(", "))
    }

    fn is_done(&self) -> bool {
        let exists = |output: &Output| {
            let files = output.files();
            !files.is_empty() && files.iter().all(|file| file.is_file())
        };
        !self.files.is_empty() && self.files.iter().all(exists)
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
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    /// The file that it converts.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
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

pub fn run(args: &BatchArgs) -> Result<u8, Fault> {
    let threads = args.running.threads();
    run_entries(expand::jobs(&args.file, threads)?, &args.flags, &args.running.reporting, threads)
}

/// Runs jobs that have been checked, reports on them, and gives the exit code.
pub fn run_entries(
    entries: Vec<Entry>,
    flags: &BatchFlags,
    reporting: &ReportingArgs,
    threads: usize,
) -> Result<u8, Fault> {
    let entries = entries.into_iter().skip(flags.shard.index - 1).step_by(flags.shard.count);
    let jobs = run_all(entries.collect(), flags, &Bar::new(reporting.quiet), threads);
    let mut summary = Summary { jobs, ..Summary::default() };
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
    if reporting.json {
        console::print(&console::json(&summary))?;
    } else if !reporting.quiet {
        console::print(&describe(&summary, flags.dry_run))?;
    }
    Ok(if summary.failed == 0 { SUCCESS } else { FAILURE })
}

fn run_all(entries: Vec<Entry>, flags: &BatchFlags, bar: &Bar, threads: usize) -> Vec<Outcome> {
    let threads = thread_count(threads);
    // Few jobs share the cores out; many take one each.
    let threads_each = (threads / entries.len().max(1)).max(1);

    bar.begin("jobs", entries.len() as u64);
    let run = |mut entry: Entry| {
        if entry.job.options.threads == 0 {
            entry.job.options.threads = threads_each;
        }
        let status = run_one(&entry, flags)
            .unwrap_or_else(|error| Status::Failed { error: wording::with_flags(error.message()) });
        bar.advance(1);
        let file = entry.source().map(|path| path.display().to_string());
        Outcome { job: entry.number, line: entry.line, file, name: entry.name(), status }
    };
    // Jobs differ widely in size, so a free thread takes the next one rather than a fixed share.
    let shares = Workers::new(threads)
        .fold(entries.into_iter(), |done: &mut Vec<_>, entry| done.push(run(entry)));
    let mut outcomes: Vec<_> = shares.into_iter().flatten().collect();
    outcomes.sort_unstable_by_key(|outcome| outcome.job);
    outcomes
}

fn run_one(entry: &Entry, flags: &BatchFlags) -> Result<Status, Fault> {
    if flags.skip_existing && entry.is_done() {
        return Ok(Status::Skipped);
    }
    let mut report =
        if flags.dry_run { entry.job.try_plan(&())? } else { entry.job.try_run(&())? };
    report.warnings = wording::all_with_flags(&report.messages);
    Ok(if flags.dry_run { Status::Planned(report) } else { Status::Done(report) })
}

fn describe(summary: &Summary, dry_run: bool) -> String {
    let Summary { done, planned, skipped, failed, bytes, jobs } = summary;
    let reports = || jobs.iter().filter_map(Outcome::report);
    // A job without files has only its report to show.
    let mut text: String = reports()
        .filter(|report| report.outputs.is_empty())
        .map(|report| report::job(report, Default::default()))
        .collect();
    let files = reports().flat_map(|report| &report.outputs);
    let bytes = DecimalBytes(*bytes);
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
