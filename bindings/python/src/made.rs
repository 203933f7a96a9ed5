//! What a command made, and the ways to get it out.

use std::io::{self, Write};

use numpy::{IntoPyArray, PyArray1, PyReadwriteArray3};
use pyo3::{
    exceptions::{PyMemoryError, PyValueError},
    prelude::*,
};
use voxlathe::{
    Error, Job, Report,
    formats::{self, Format, Progress},
};

use crate::{Given, errors, interrupt};

#[pyclass(frozen, module = "voxlathe.voxlathe")]
pub struct Made {
    made: voxlathe::Made,
}

impl Made {
    pub fn new(made: voxlathe::Made) -> Self {
        Self { made }
    }
}

/// A job that holds the outputs and the options of formats in `given`. Every command has those.
fn files_job(mut given: Given) -> PyResult<Job> {
    given.push(("radius".into(), "0".into()));
    Job::from_options("ball", given).map_err(errors::to_python)
}

fn to_json(mut report: Report) -> String {
    errors::with_keywords(&mut report.warnings);
    serde_json::json!(report).to_string()
}

/// In the methods, `given` has only options that are about files.
#[pymethods]
impl Made {
    /// The report, as JSON.
    fn report(&self) -> String {
        to_json(self.made.report().clone())
    }

    fn part_names(&self) -> Vec<&str> {
        self.made.part_names().collect()
    }

    fn part(&self, py: Python, name: String) -> PyResult<Self> {
        let made = self.made.clone();
        interrupt::run_or_leave(py, move |_| made.part(&name)).map(Self::new)
    }

    /// Writes the outputs, and gives the report with them as JSON.
    fn write(&self, py: Python, given: Given) -> PyResult<String> {
        let job = files_job(given)?;
        let write = |progress: &dyn Progress| self.made.write(job.outputs, &job.options, progress);
        interrupt::run(py, write).map(to_json)
    }

    /// The bytes of a file, and the warnings about it.
    fn encode<'py>(
        &self,
        py: Python<'py>,
        extension: &str,
        given: Given,
    ) -> PyResult<(Bound<'py, PyArray1<u8>>, Vec<String>)> {
        let format = Format::from_extension(extension).ok_or_else(|| {
            let known: Vec<_> = Format::ALL.iter().map(|format| format.extension()).collect();
            let known = known.join(", ");
            PyValueError::new_err(format!("`format` cannot be '{extension}'; use one of {known}"))
        })?;
        let options = files_job(given)?.options;
        let mut file = Memory::default();
        let warnings = interrupt::run(py, |progress| {
            let mut export = self.made.export(format, &options)?;
            file.reserve(export.expected().bytes).map_err(formats::Error::Io)?;
            export.write(&mut file, progress)?;
            Ok::<_, Error>(export.warnings())
        });
        if file.is_exhausted {
            let message = format!("the .{format} data does not fit in memory; use save()");
            return Err(PyMemoryError::new_err(message));
        }
        let mut warnings = warnings?;
        errors::with_keywords(&mut warnings);
        Ok((file.bytes.into_pyarray(py), warnings))
    }

    /// The shape of the array for [`fill`](Self::fill).
    fn array_shape(&self, given: Given) -> PyResult<[u32; 3]> {
        let [x, y, z] = files_job(given)?.options.up.bounds(self.made.volume().bounds()).size;
        // As in a file, no voxels are one empty voxel.
        Ok([z, y, x].map(|length| length.max(1)))
    }

    /// Writes a byte for each voxel straight into an array of zeros, and gives the warnings about it.
    fn fill(
        &self,
        py: Python,
        mut array: PyReadwriteArray3<u8>,
        given: Given,
    ) -> PyResult<Vec<String>> {
        let options = files_job(given)?.options;
        let zeros = array.as_slice_mut()?;
        let mut warnings = interrupt::run(py, |progress| {
            let mut export = self.made.export(Format::Raw, &options)?;
            export.fill(zeros, progress)?;
            Ok(export.warnings())
        })?;
        errors::with_keywords(&mut warnings);
        Ok(warnings)
    }
}

/// A file in memory that fails, and does not abort, when memory runs out.
#[derive(Default)]
struct Memory {
    bytes: Vec<u8>,
    is_exhausted: bool,
}

impl Memory {
    fn reserve(&mut self, more: u64) -> io::Result<()> {
        let more = usize::try_from(more).unwrap_or(usize::MAX);
        self.is_exhausted = self.bytes.try_reserve(more).is_err();
        if self.is_exhausted { Err(io::ErrorKind::OutOfMemory.into()) } else { Ok(()) }
    }
}

impl Write for Memory {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.reserve(bytes.len() as u64)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
