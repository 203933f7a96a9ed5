//! The jobs of a batch, each with files that no other job writes or reads.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use voxlathe_formats::threads;

use super::file::LineFault;
use crate::{
    Job, Output, Source,
    message::{self, message},
};

/// A job, and where it came from.
pub(crate) struct Entry {
    /// Its place among all the jobs of the batch, from 1.
    pub number: usize,
    /// The line of its table, if it is from a batch file.
    pub line: Option<usize>,
    pub job: Job,
    /// Everything that it writes, with its parts and a template.
    pub files: Vec<Output>,
    /// The [keys](Output::keys) of each of those.
    keys: Vec<Vec<PathBuf>>,
}

impl Entry {
    /// The file that it converts.
    pub fn source(&self) -> Option<&Path> {
        match &self.job.source {
            Source::VoxelFile(path, _) if self.job.converts() => Some(path),
            _ => None,
        }
    }

    fn find_files(&mut self) {
        // A job that cannot name all its files says why when it runs.
        let files = self.job.try_files().or_else(|_| self.job.foreseen_files());
        self.files = files.unwrap_or_default();
        self.keys = self.files.iter().map(Output::keys).collect();
    }
}

/// Numbers the jobs, each of which comes with its line, and finds their files on `threads`.
///
/// Fails if two would write one file, or if one would replace an input or the batch file.
pub(crate) fn entries(
    jobs: Vec<(Option<usize>, Job)>,
    batch_file: Option<&Path>,
    threads: usize,
) -> Result<Vec<Entry>, LineFault> {
    let mut entries = threads::map(jobs.into_iter().zip(1..), threads, |((line, job), number)| {
        let mut entry = Entry { number, line, job, files: Vec::new(), keys: Vec::new() };
        entry.job.create_folders = true;
        entry.find_files();
        entry
    });
    let mut writers = Writers::default();
    for place in 0..entries.len() {
        let (earlier, rest) = entries.split_at_mut(place);
        writers.add(&mut rest[0], earlier)?;
    }
    let inputs = entries.iter().flat_map(|entry| entry.job.inputs());
    for input in inputs.chain(batch_file) {
        if let Some(&place) = input.canonicalize().ok().and_then(|file| writers.of_key.get(&file)) {
            let message = message![
                format!("job {} would replace the input ", entries[place].number),
                message::path(input.display()),
                "; write to another name",
            ];
            return Err(LineFault::at(entries[place].line, message));
        }
    }
    Ok(entries)
}

/// Which job writes each file.
#[derive(Default)]
struct Writers {
    /// The place of the job in the list.
    of_key: HashMap<PathBuf, usize>,
    /// For a file that several jobs wanted, the last number that one of them got.
    last_numbers: HashMap<PathBuf, u32>,
}

/// A file that an earlier job writes too.
struct Clash {
    key: PathBuf,
    /// Its place among the files of the later job.
    file: usize,
    /// The place of the earlier job.
    writer: usize,
}

impl Writers {
    /// Where two sources have one name, or objects of one name, the later gets a number in its
    /// files. Nobody chose those names. Any other clash is a mistake.
    fn add(&mut self, entry: &mut Entry, earlier: &[Entry]) -> Result<(), LineFault> {
        let mut clash = self.clash_of(entry);
        let wanted = clash.as_ref().map(|clash| clash.key.clone()).unwrap_or_default();
        while let Some(Clash { key, file, writer }) = clash {
            let other = &earlier[writer];
            if entry.source().zip(other.source()).is_none_or(|(own, other)| own == other) {
                return Err(same_output(entry, file, other));
            }
            let number = self.last_numbers.entry(wanted.clone()).or_insert(1);
            *number += 1;
            entry.job.namesake_number = Some(*number);
            entry.find_files();
            clash = self.clash_of(entry);
            // A path without a placeholder gets no number.
            if let Some(same) = clash.as_ref().filter(|clash| clash.key == key) {
                return Err(same_output(entry, same.file, other));
            }
        }
        let keys = std::mem::take(&mut entry.keys).into_iter().flatten();
        self.of_key.extend(keys.map(|key| (key, earlier.len())));
        Ok(())
    }

    fn clash_of(&self, entry: &Entry) -> Option<Clash> {
        entry.keys.iter().enumerate().find_map(|(file, keys)| {
            let (key, &writer) = keys.iter().find_map(|key| self.of_key.get_key_value(key))?;
            Some(Clash { key: key.clone(), file, writer })
        })
    }
}

fn same_output(entry: &Entry, file: usize, other: &Entry) -> LineFault {
    let of_line = other.line.map_or(String::new(), |line| format!(" of line {line}"));
    let example = if entry.source() == other.source() { "{radius}" } else { "{file}" };
    let message = message![
        format!("job {} writes ", entry.number),
        message::path(entry.files[file].path().display()),
        format!(", the same output as job {}{of_line}; ", other.number),
        "give each job its own output, with a placeholder such as {example}",
    ];
    LineFault::at(entry.line, message)
}
