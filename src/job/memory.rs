//! The files of a job, written to memory and not to a disk.

use super::{Job, Made, Output, Report, delivery::Failure, remedy::Checks, write::deliver};
use crate::{ErrorKind, Fault};

/// A file, under the last part of its path.
pub(crate) struct MemoryFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl MemoryFile {
    fn of(output: &Output, bytes: Vec<u8>) -> Self {
        let name = output.path().file_name().unwrap_or_default().to_string_lossy().into();
        Self { name, bytes }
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
                let mut bytes = Vec::with_capacity(parcel.export.expected().bytes as usize);
                let written = parcel.export.try_write(&mut bytes, &());
                results.push(Some(
                    written.map_err(|error| Failure::Format(parcel.output.clone(), error))?,
                ));
                let file = MemoryFile::of(&parcel.output, bytes);
                let header = parcel.export.detached_header(&file.name).map(|text| {
                    let stem = parcel.output.path().file_stem().unwrap_or_default();
                    MemoryFile { name: format!("{}.nhdr", stem.display()), bytes: text.into() }
                });
                files.extend([file].into_iter().chain(header));
            }
            Ok(results)
        })?;
        if let Some((output, drawing)) = self.template_output()?.zip(made.template()) {
            files.push(MemoryFile::of(&output, drawing.into()));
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
