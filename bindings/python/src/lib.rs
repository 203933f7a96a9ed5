//! The native module under the Python package. It takes options as names and text, and leaves
//! keywords and warnings to the package.

mod arrays;
mod errors;
mod interrupt;
mod made;
mod scenes;
mod table;

use std::{collections::BTreeMap, ffi::OsString, path::PathBuf};

use pyo3::{prelude::*, pybacked::PyBackedBytes};
use voxlathe::{Fault, Job, formats::Scene, options::Command};

use arrays::{GivenMesh, Mesh};
use made::Made;

/// The name and the text of each option, once for each value.
type Given = Vec<(String, OsString)>;
/// The contents of inputs that are not on the disk, by the paths that the options give them.
type Files = BTreeMap<PathBuf, PyBackedBytes>;
/// The same for meshes that are arrays.
type Meshes<'py> = BTreeMap<PathBuf, GivenMesh<'py>>;
/// The same for the results of earlier calls.
type Results<'py> = BTreeMap<PathBuf, Bound<'py, Made>>;

/// One call of a command, in a form that another thread can take.
struct Call {
    given: Given,
    files: Files,
    meshes: Vec<(PathBuf, Mesh)>,
    scenes: Vec<(PathBuf, Scene)>,
}

impl Call {
    fn new(given: Given, files: Files, meshes: Meshes, results: Results) -> PyResult<Self> {
        let meshes = meshes.into_iter().map(|(path, mesh)| Ok((path, Mesh::new(&mesh)?)));
        let scenes = results.into_iter().map(|(path, made)| (path, made.get().subject().clone()));
        Ok(Self {
            given,
            files,
            meshes: meshes.collect::<PyResult<_>>()?,
            scenes: scenes.collect(),
        })
    }

    fn into_job(self, command: &Command) -> Result<Job, Fault> {
        let mut job = command.try_job(self.given)?;
        for (path, contents) in &self.files {
            job.try_supply(path, contents)?;
        }
        for (path, mesh) in self.meshes {
            let import = mesh.import(&job.reading)?;
            job.supply_mesh(&path, import);
        }
        for (path, scene) in self.scenes {
            job.supply_scene(&path, scene);
        }
        Ok(job)
    }
}

/// Makes the parts of a command, and writes only its template.
#[pyfunction]
fn make(
    py: Python,
    command: &str,
    given: Given,
    files: Files,
    meshes: Meshes,
    results: Results,
) -> PyResult<Made> {
    let command = Command::try_named(command).map_err(errors::to_python)?;
    let call = Call::new(given, files, meshes, results)?;
    let made = interrupt::run_or_leave(py, move |progress| {
        let job = call.into_job(command)?;
        Ok((job.try_make_with(progress)?, job.template))
    })?;
    let (made, template) = made.map_err(errors::to_python)?;
    if let Some((path, drawing)) = template.zip(made.template()) {
        voxlathe::try_save(&path, drawing.as_bytes()).map_err(errors::to_python)?;
    }
    Ok(Made::new(made))
}

/// The report of `inspect` and its warnings, each as JSON.
#[pyfunction]
fn inspect(
    py: Python,
    given: Given,
    files: Files,
    meshes: Meshes,
    results: Results,
) -> PyResult<(String, String)> {
    let call = Call::new(given, files, meshes, results)?;
    let found = interrupt::run_or_leave(py, move |progress| {
        call.into_job(Command::inspect())?.try_inspect(progress)
    })?;
    let found = found.map_err(errors::to_python)?;
    Ok((errors::report_json(&found, &found.messages), errors::to_json(&found.messages)))
}

/// Runs the command line, and gives its exit code.
#[pyfunction]
fn run_command_line(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| voxlathe::run_command_line(arguments))
}

#[pymodule(name = "voxlathe")]
fn native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Made>()?;
    module.add_function(wrap_pyfunction!(make, module)?)?;
    module.add_function(wrap_pyfunction!(inspect, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::weld, module)?)?;
    module.add_function(wrap_pyfunction!(scenes::_has_parts, module)?)?;
    module.add_function(wrap_pyfunction!(scenes::_knows_voxel_size, module)?)?;
    module.add_function(wrap_pyfunction!(scenes::_save_pieces, module)?)?;
    module.add_function(wrap_pyfunction!(run_command_line, module)?)?;
    module.add_function(wrap_pyfunction!(table::table, module)?)
}
