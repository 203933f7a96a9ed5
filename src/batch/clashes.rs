//! Finds jobs that would write over each other, or over what the batch reads.

use std::{collections::HashMap, path::Path};

use voxlathe_text::verbatim;

use super::{Entry, file::Fault};

pub fn check(entries: &[Entry], batch_file: &Path) -> Result<(), Fault> {
    let mut writers = HashMap::new();
    for entry in entries {
        for output in &entry.files {
            let other = output.keys().into_iter().find_map(|file| writers.insert(file, entry));
            if let Some(other) = other {
                let message = format!(
                    "job {} writes {}, the same output as job {} of line {}; give each job its own output, with a placeholder such as {{radius}}",
                    entry.number,
                    verbatim(output.path().display()),
                    other.number,
                    other.line
                );
                return Err(Fault::new(entry.line, message));
            }
        }
    }
    let inputs = entries.iter().flat_map(|entry| entry.job.inputs());
    for input in inputs.chain([batch_file]) {
        if let Some(writer) = input.canonicalize().ok().and_then(|file| writers.get(&file)) {
            let message = format!(
                "job {} would replace the input {}; write to another name",
                writer.number,
                verbatim(input.display())
            );
            return Err(Fault::new(writer.line, message));
        }
    }
    Ok(())
}
