//! The native module under the Python package. It takes options as names and text, and leaves
//! keywords, arrays and warnings to the package.

mod errors;
mod interrupt;
mod made;
mod table;

use std::{collections::BTreeMap, ffi::OsString, path::PathBuf};

use pyo3::{prelude::*, pybacked::PyBackedBytes};
use voxlathe::{Error, Job, options::Command};

use made::Made;

/// The name and the text of each option, once for each value.
type Given = Vec<(String, OsString)>;
/// The contents of inputs that are not on the disk, by the paths that the options give them.
type Files = BTreeMap<PathBuf, PyBackedBytes>;

fn job(command: &Command, given: Given, files: &Files) -> Result<Job, Error> {
    let mut job = command.job(given)?;
    files.iter().try_for_each(|(path, contents)| job.supply(path, contents))?;
    Ok(job)
}

/// Makes the parts of a command, and writes only its template.
#[pyfunction]
fn make(py: Python, command: &str, given: Given, files: Files) -> PyResult<Made> {
    let command = Command::named(command).map_err(errors::to_python)?;
    let (made, template) = interrupt::run_or_leave(py, move |progress| {
        let job = job(command, given, &files)?;
        Ok((job.make_with(progress)?, job.template))
    })?;
    if let Some((path, drawing)) = template.zip(made.template()) {
        voxlathe::save(&path, drawing.as_bytes()).map_err(errors::to_python)?;
    }
    Ok(Made::new(made))
}

/// The report of `inspect`, as JSON.
#[pyfunction]
fn inspect(py: Python, given: Given, files: Files) -> PyResult<String> {
    let mut found = interrupt::run_or_leave(py, move |progress| {
        job(Command::inspect(), given, &files)?.inspect(progress)
    })?;
    errors::with_keywords(&mut found.warnings);
    Ok(serde_json::json!(found).to_string())
}

/// Runs the command line, and gives its exit code.
#[pyfunction]
fn run_command_line(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| voxlathe::run_command_line(arguments))
}

#[pymodule(name = "voxlathe")]
fn native(module: &Bound<PyModule>) -> PyResult<()> {
    interrupt::keep_quiet();
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Made>()?;
    module.add_function(wrap_pyfunction!(make, module)?)?;
    module.add_function(wrap_pyfunction!(inspect, module)?)?;
    module.add_function(wrap_pyfunction!(run_command_line, module)?)?;
    module.add_function(wrap_pyfunction!(table::table, module)?)
}
