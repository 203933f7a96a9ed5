//! Batch files: jobs as TOML tables of options, with sweeps and carried files.
//!
//! ```text
//! file ─► table + defaults ─► sweeps ─► one choice for each key ─► design ─► job
//! ```

mod carried;
pub(crate) mod choices;
mod design;
mod entries;
pub(crate) mod expand;
pub(crate) mod file;
mod sources;
mod sweep;
mod template;
pub(crate) mod wildcards;

pub(crate) use carried::{Carried, Files};
pub(crate) use design::{Design, Refusal, Setting, key_of, option_named};
pub(crate) use entries::{Entry, entries};
#[cfg(feature = "cli")]
pub(crate) use sweep::{MAX_JOBS, numbers};

use crate::Fault;

pub(crate) const NO_STANDARD_OUTPUT: &str =
    "jobs run side by side and cannot share standard output; give a file name";

/// Reads a batch file as far as the options of each table's first and last job. It is the entry
/// point for fuzzing, and runs nothing.
pub(crate) fn check_without_disk(bytes: &[u8]) -> Result<(), Fault> {
    let parse = || {
        let file = file::BatchFile::parse(bytes)?;
        for table in &file.jobs {
            let sweeps = sweep::sweeps(&file.defaults, table)?;
            let count = sweep::combinations(&sweeps);
            for number in [0, count - 1].into_iter().filter(|_| count <= sweep::MAX_JOBS) {
                let keys = sweep::choose(&sweeps, number);
                let choices = choices::Choices { line: table.line, keys };
                choices::design(&choices)?
                    .job("".as_ref(), &Files::new())
                    .map_err(|refusal| choices.fault(refusal))?;
            }
        }
        Ok(())
    };
    parse().map_err(|fault: file::LineFault| Fault::from(fault))
}
