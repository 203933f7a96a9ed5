//! Turns the tables of a batch file into jobs.

use std::path::Path;

use super::{
    Entry, NO_STANDARD_OUTPUT,
    choices::{self, Choices},
    entries,
    file::{BatchFile, LineFault, Table, Value, unknown_key},
    key_of,
    sweep::{MAX_JOBS, Sweep, choose, combinations, sweeps},
    wildcards,
};
use crate::{
    Fault, Job, Output,
    message::{self, message, quoted},
    options::Command,
};

/// Every job of a batch file, checked. Their files are found on `threads`.
pub fn jobs(path: &Path, threads: usize) -> Result<Vec<Entry>, Fault> {
    let mut file = BatchFile::read(path)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    expand_wildcards(&mut file, folder);
    let checked = listed_jobs(&file, folder).and_then(|jobs| entries(jobs, Some(path), threads));
    checked.map_err(|fault| fault.in_file(path))
}

/// A `file` with wildcards becomes the list of the files that it finds.
fn expand_wildcards(file: &mut BatchFile, folder: &Path) {
    let found = |value: &Value| match value {
        Value::Text(pattern) if !file.files.contains_key(pattern) => {
            let paths = wildcards::files(folder, pattern.as_ref(), MAX_JOBS);
            paths.iter().map(|path| Value::Text(path.to_string_lossy().into())).collect()
        }
        _ => vec![value.clone()],
    };
    let tables = [&mut file.defaults].into_iter().chain(&mut file.jobs);
    for setting in tables.filter_map(|table| table.keys.get_mut("file")) {
        setting.values = setting.values.iter().flat_map(found).collect();
    }
}

/// The choices of every job, in order. An absurd sweep is refused before any is listed.
pub fn expand<'a>(file: &'a BatchFile) -> Result<impl Iterator<Item = Choices> + 'a, LineFault> {
    check_keys([&file.defaults].into_iter().chain(&file.jobs))?;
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
    let all_of = |(table, sweeps): (&Table, Vec<Sweep<'a>>)| {
        let line = table.line;
        (0..combinations(&sweeps)).map(move |n| Choices { line, keys: choose(&sweeps, n) })
    };
    let has_default_height = file.defaults.keys.contains_key("height");
    let all = || file.jobs.iter().zip(tables.clone()).flat_map(all_of);
    let has_pots = has_default_height && all().any(|choices| choices.has_height_of_its_own());
    Ok(all().map(move |choices| choices.without_defaults_of_others(has_pots)))
}

/// Each job, after its line.
fn listed_jobs(file: &BatchFile, folder: &Path) -> Result<Vec<(Option<usize>, Job)>, LineFault> {
    let mut jobs = Vec::new();
    for choices in expand(file)? {
        let design = choices::design(&choices)?;
        let mut job = design.job(folder, &file.files).map_err(|refusal| choices.fault(refusal))?;
        // A default is there for the jobs that have a use for it.
        job.idle_options.retain(|idle| !choices.is_default(&key_of(idle.name)));
        if job.outputs.iter().any(Output::is_stdout) {
            return Err(LineFault::new(choices.line, NO_STANDARD_OUTPUT));
        }
        jobs.push((Some(choices.line), job));
    }
    Ok(jobs)
}

/// Fails for a key that no shape has.
pub(super) fn check_keys<'a>(tables: impl IntoIterator<Item = &'a Table>) -> Result<(), LineFault> {
    let options = Command::all().iter().flat_map(Command::options);
    let keys: Vec<_> = options.map(|option| key_of(option.name())).collect();
    let mut known: Vec<_> = keys.iter().map(String::as_str).chain(["shape"]).collect();
    known.sort_unstable();
    known.dedup();
    for (key, setting) in tables.into_iter().flat_map(|table| &table.keys) {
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
