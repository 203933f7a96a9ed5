//! Turns the tables of a batch file into jobs.

use std::path::Path;

use super::{
    Entry,
    choices::{self, Choices},
    clashes,
    file::{BatchFile, LineFault, unknown_key},
    key_of,
    sweep::{MAX_JOBS, Sweep, choose, combinations, sweeps},
};
use crate::{
    Fault, Output,
    message::{self, message, quoted},
    options::Command,
};

/// Every job of a batch file, checked.
pub fn jobs(path: &Path) -> Result<Vec<Entry>, Fault> {
    let file = BatchFile::read(path)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let checked = entries(&file, folder).and_then(|entries| {
        clashes::check(&entries, path)?;
        Ok(entries)
    });
    checked.map_err(|fault| fault.in_file(path))
}

/// The choices of every job, in order. An absurd sweep is refused before any is listed.
pub fn expand(file: &BatchFile) -> Result<impl Iterator<Item = Choices> + '_, LineFault> {
    check_keys(file)?;
    if file.jobs.is_empty() {
        return Err(LineFault::new(1, "the file has no jobs; start each with [[job]]"));
    }
    let mut total = 0usize;
    let mut tables: Vec<Vec<Sweep>> = Vec::new();
    for table in &file.jobs {
        let sweeps = sweeps(&file.defaults, table)?;
        total = total.saturating_add(combinations(&sweeps));
        if total > MAX_JOBS {
            let message = format!(
                "this makes {total} jobs, more than the limit of {MAX_JOBS}; shorten the sweeps or split the file"
            );
            return Err(LineFault::new(table.line, message));
        }
        tables.push(sweeps);
    }
    Ok(file.jobs.iter().zip(tables).flat_map(|(table, sweeps)| {
        (0..combinations(&sweeps))
            .map(move |n| Choices { line: table.line, keys: choose(&sweeps, n) })
    }))
}

fn entries(file: &BatchFile, folder: &Path) -> Result<Vec<Entry>, LineFault> {
    let mut entries = Vec::new();
    for choices in expand(file)? {
        let design = choices::design(&choices)?;
        let mut job = design.job(folder, &file.files).map_err(|refusal| choices.fault(refusal))?;
        // A default is there for the jobs that have a use for it.
        job.idle_options.retain(|idle| !choices.is_default(&key_of(idle.name)));
        if job.outputs.iter().any(Output::is_stdout) {
            let message =
                "jobs run side by side and cannot share standard output; give a file name";
            return Err(LineFault::new(choices.line, message));
        }
        job.create_folders = true;
        // A job that cannot name its files says why when it runs.
        let files = job.try_files().unwrap_or_else(|_| job.outputs.clone());
        entries.push(Entry { number: entries.len() + 1, line: choices.line, job, files });
    }
    Ok(entries)
}

/// Fails for a key that no shape has.
fn check_keys(file: &BatchFile) -> Result<(), LineFault> {
    let options = Command::all().iter().flat_map(Command::options);
    let keys: Vec<_> = options.map(|option| key_of(option.name())).collect();
    let mut known: Vec<_> = keys.iter().map(String::as_str).chain(["shape"]).collect();
    known.sort_unstable();
    known.dedup();
    let tables = [&file.defaults].into_iter().chain(&file.jobs);
    for (key, setting) in tables.flat_map(|table| &table.keys) {
        if matches!(key.as_str(), "json" | "quiet") {
            let message = message![
                quoted(key),
                " is for the whole batch; remove it, and run batch with ",
                message::option(key.clone()),
            ];
            return Err(LineFault::new(setting.line, message));
        }
        if !known.contains(&key.as_str()) {
            return Err(LineFault::new(setting.line, unknown_key(key, &known)));
        }
    }
    Ok(())
}
