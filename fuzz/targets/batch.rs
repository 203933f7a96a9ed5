//! Batch files, up to the design of each table's first and last job. Nothing is run.
//!
//! Their parser is part of the binary, so its modules are compiled in here.

#![no_main]
#![allow(dead_code, unused_imports, unexpected_cfgs)]

#[path = "../../src/bin/voxlathe"]
mod binary {
    pub mod console;
    pub mod design;
    pub mod flags;
    pub mod jobs;
    pub mod wording;
}

#[path = "../../src/bin/voxlathe/commands/batch"]
mod batch {
    pub mod choices;
    pub mod file;
    pub mod sweep;
    pub mod template;
}

use batch::{
    choices::{self, Choices},
    file::{BatchFile, Fault},
    sweep::{MAX_JOBS, choose, combinations, sweeps},
};
use binary::{console, design, flags, jobs, wording};

fn expand(bytes: &[u8]) -> Result<(), Fault> {
    let file = BatchFile::parse(bytes)?;
    for table in &file.jobs {
        let sweeps = sweeps(&file.defaults, table)?;
        let count = combinations(&sweeps);
        if (1..=MAX_JOBS).contains(&count) {
            for number in [0, count - 1] {
                choices::design(&Choices { line: table.line, keys: choose(&sweeps, number) })?;
            }
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(expand(bytes)));
