//! A `convert` of several files, which runs as a batch.

use std::{
    collections::HashSet,
    ffi::OsString,
    path::{Path, PathBuf},
};

use clap::{ArgMatches, FromArgMatches};

use super::{
    batch::{self, BatchFlags},
    flags,
    running::ReportingArgs,
    usage,
};
use crate::{
    Fault, Job, Output,
    batch::{MAX_JOBS, NO_STANDARD_OUTPUT, entries, wildcards},
    job::Placeholder,
    message::{self, message, option},
    options::Command,
};

/// The command that takes several files, and the option that names them.
pub const COMMAND: &str = "convert";
pub const FILES: &str = "file";

fn patterns(given: &ArgMatches) -> impl Iterator<Item = &Path> {
    given.get_many::<OsString>(FILES).into_iter().flatten().map(Path::new)
}

fn is_pattern(path: &Path) -> bool {
    wildcards::is_pattern(Path::new(""), path)
}

fn batch_flags(given: &ArgMatches) -> Result<BatchFlags, Fault> {
    BatchFlags::from_arg_matches(given).map_err(|error| usage::error(&error))
}

/// Whether the call is a batch. One with a wildcard is, however many files that finds. One with a
/// folder is meant to be.
pub fn is_asked_for(given: &ArgMatches) -> Result<bool, Fault> {
    Ok(patterns(given).count() > 1
        || patterns(given).any(Path::is_dir)
        || patterns(given).any(is_pattern)
        || batch_flags(given)?.is_any_given())
}

pub fn run(command: &Command, given: &ArgMatches) -> Result<u8, Fault> {
    let files = files(given)?;
    let mut jobs = Vec::new();
    let mut threads = 0;
    for file in &files {
        let mut job = flags::job_for_file(command, given, file)?;
        check_outputs(&job, files.len())?;
        job.try_check()?;
        // They are the threads of the whole batch.
        threads = std::mem::take(&mut job.options.threads);
        // Each job would say the same.
        if !jobs.is_empty() {
            job.idle_options.clear();
        }
        jobs.push((None, job));
    }
    let reporting = ReportingArgs::from_arg_matches(given).map_err(|error| usage::error(&error))?;
    batch::run_entries(entries(jobs, None, threads)?, &batch_flags(given)?, &reporting, threads)
}

/// Each once, in the order of the call.
fn files(given: &ArgMatches) -> Result<Vec<PathBuf>, Fault> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    for pattern in patterns(given) {
        let found = wildcards::files(Path::new(""), pattern, MAX_JOBS);
        files.extend(found.into_iter().filter(|file| seen.insert(file.clone())));
        if files.len() > MAX_JOBS {
            return Err(Fault::usage(format!(
                "there are more than the limit of {MAX_JOBS} files; convert fewer at a time"
            )));
        }
    }
    match &files[..] {
        [only] if is_pattern(only) => Err(Fault::input(message![
            "no file matches ",
            message::path(only.display()),
            "; check the folder and the extension",
        ])),
        [only] if only.is_dir() => Err(Fault::usage(message![
            message::path(only.display()),
            " is a folder; name the files in it, as in '",
            message::path(only.join("*.vox").display()),
            "'",
        ])),
        _ => Ok(files),
    }
}

fn check_outputs(job: &Job, files: usize) -> Result<(), Fault> {
    if job.outputs.iter().any(Output::is_stdout) {
        return Err(Fault::usage(NO_STANDARD_OUTPUT));
    }
    let is_shared = |it: &&Output| !it.has(Placeholder::File) && !it.has(Placeholder::Object);
    let Some(shared) = job.outputs.iter().find(is_shared).filter(|_| files > 1) else {
        return Ok(());
    };
    Err(Fault::usage(message![
        "all {files} files would be written to ",
        message::path(shared.path().display()),
        "; put {{file}} in ",
        option("output"),
        format!(", as in 'out/{{file}}.{}'", shared.format()),
    ]))
}
