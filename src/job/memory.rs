//! The files of a job, written to memory and not to a disk.

use std::path::Path;

use super::{
    Job, Made, Report,
    delivery::{Failure, file_name},
    remedy::Checks,
    write::deliver,
};
use crate::{ErrorKind, Fault};

/// A file, under the last part of its path.
pub(crate) struct MemoryFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl MemoryFile {
    fn of(path: &Path, bytes: Vec<u8>) -> Self {
        Self { name: file_name(path), bytes }
    }
}

impl Job {
    /// The report and the files of [`run`](Self::run). Fails before writing if they would take more
    /// than `max_megabytes` in all.
    pub(crate) fn run_in_memory(
        &self,
        max_megabytes: u64,
    ) -> Result<(Report, Vec<MemoryFile>), Fault> {
        self.try_check()?;
        let made = Made::of(self, &())?;
        let mut files = Vec::new();
        let report = deliver(self, &made, Checks::Limits, |delivery| {
            delivery.prepare(&())?;
            let sizes = delivery.parcels.iter().map(|parcel| parcel.export.expected().bytes);
            check_size(sizes.sum(), max_megabytes)?;
            let mut results = Vec::new();
            for parcel in &mut delivery.parcels {
                let output = parcel.output.clone();
                let failed = |error| Failure::Format(output.clone(), error);
                let sides = parcel.side_files(&()).map_err(failed)?;
                let mut bytes = Vec::with_capacity(parcel.export.expected().bytes as usize);
                results.push(Some(parcel.export.try_write(&mut bytes, &()).map_err(failed)?));
                files.push(MemoryFile::of(output.path(), bytes));
                let sides = output.side_files().iter().zip(sides);
                files.extend(sides.map(|(path, bytes)| MemoryFile::of(path, bytes)));
            }
            Ok(results)
        })?;
        if let Some((output, drawing)) = self.template_output()?.zip(made.template()) {
            files.push(MemoryFile::of(output.path(), drawing.into()));
        }
        Ok((report, files))
    }
}

fn check_size(bytes: u64, max_megabytes: u64) -> Result<(), Fault> {
    let megabytes = bytes.div_ceil(1_000_000);
    if megabytes <= max_megabytes {
        return Ok(());
    }
    let message = format!(
        "it would take {megabytes} MB, past the studio's limit of {max_megabytes} MB; run the command instead"
    );
    Err(Fault::new(ErrorKind::TooLarge, message))
}
