//! Finds jobs that would write over each other, or over what the batch reads.

use std::{collections::HashMap, path::Path};

use super::{Entry, file::LineFault};
use crate::message::{self, message};

pub fn check(entries: &[Entry], batch_file: &Path) -> Result<(), LineFault> {
    let mut writers = HashMap::new();
    for entry in entries {
        for output in &entry.files {
            let other = output.keys().into_iter().find_map(|file| writers.insert(file, entry));
            if let Some(other) = other {
                let message = message![
                    format!("job {} writes ", entry.number),
                    message::path(output.path().display()),
                    format!(
                        ", the same output as job {} of line {}; give each job its own output, with a placeholder such as {{radius}}",
                        other.number, other.line
                    ),
                ];
                return Err(LineFault::new(entry.line, message));
            }
        }
    }
    let inputs = entries.iter().flat_map(|entry| entry.job.inputs());
    for input in inputs.chain([batch_file]) {
        if let Some(writer) = input.canonicalize().ok().and_then(|file| writers.get(&file)) {
            let message = message![
                format!("job {} would replace the input ", writer.number),
                message::path(input.display()),
                "; write to another name",
            ];
            return Err(LineFault::new(writer.line, message));
        }
    }
    Ok(())
}
