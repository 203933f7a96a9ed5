//! Finds jobs that would write over each other, or over what the batch reads.

use std::{collections::HashMap, path::Path};

use voxlathe::Source;

use super::{Entry, file::Fault};

pub fn check(entries: &[Entry], batch_file: &Path) -> Result<(), Fault> {
    let mut writers = HashMap::new();
    for entry in entries {
        for output in &entry.job.outputs {
            if let Some(other) =
                output.files().into_iter().find_map(|file| writers.insert(file, entry))
            {
                let (number, path) = (entry.number, output.path().display());
                let message = format!(
                    "job {number} writes {path}, the same output as job {} of line {}; give each job its own output, with a placeholder such as {{radius}}",
                    other.number, other.line
                );
                return Err(Fault(entry.line, message));
            }
        }
    }
    let profiles = entries.iter().filter_map(|entry| match &entry.job.source {
        Source::ProfileFile(path, ..) => Some(path.as_path()),
        _ => None,
    });
    for input in profiles.chain([batch_file]) {
        if let Some(Entry { number, line, .. }) =
            input.canonicalize().ok().and_then(|file| writers.get(&file))
        {
            let message = format!(
                "job {number} would replace the input {}; write to another name",
                input.display()
            );
            return Err(Fault(*line, message));
        }
    }
    Ok(())
}
