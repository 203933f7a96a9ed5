//! What a command made, and the ways to get it out.

use std::io::{self, Write};

use numpy::{IntoPyArray, PyArray1, PyReadwriteArray3, PyReadwriteArray4};
use pyo3::{exceptions::PyMemoryError, prelude::*};
use voxlathe::{
    Fault, Job,
    formats::{
        self, Format, Options, Scene,
        arrays::{MeshArrays, PointArrays, colors_of_bytes, fill_colors},
    },
    message::{message, option, quoted},
};

use crate::{
    Given,
    arrays::{Rows, to_rows, to_triangles},
    errors, interrupt,
};

/// An array of the shape (n,).
type Bytes<'py> = Bound<'py, PyArray1<u8>>;

#[pyclass(frozen, module = "voxlathe.voxlathe")]
pub struct Made {
    made: voxlathe::Made,
}

impl Made {
    pub fn new(made: voxlathe::Made) -> Self {
        Self { made }
    }

    pub fn scene(&self) -> &Scene {
        self.made.scene()
    }

    pub fn subject(&self) -> &Scene {
        self.made.subject()
    }

    /// The options in `given`, with its own voxel size.
    fn options(&self, given: Given) -> PyResult<Options> {
        Ok(files_job(given)?.options.with_voxel_size(self.made.report().voxel_size))
    }
}

/// A job that holds the outputs and the options of formats in `given`. Every command has those.
fn files_job(mut given: Given) -> PyResult<Job> {
    given.push(("radius".into(), "0".into()));
    Job::try_from_options("ball", given).map_err(errors::to_python)
}

/// In the methods, `given` has only options that are about files. Reports and warnings are JSON.
#[pymethods]
impl Made {
    fn report(&self) -> String {
        errors::report_json(self.made.report(), &self.made.report().messages)
    }

    /// The warnings of the report.
    fn messages(&self) -> String {
        errors::to_json(&self.made.report().messages)
    }

    fn part_names(&self) -> Vec<&str> {
        self.made.part_names().collect()
    }

    fn part(&self, py: Python, name: String) -> PyResult<Self> {
        let made = self.made.clone();
        let part = interrupt::run_or_leave(py, move |_| made.try_part(&name))?;
        part.map(Self::new).map_err(errors::to_python)
    }

    /// Writes the outputs, and gives the report with them and its warnings.
    fn write(&self, py: Python, given: Given) -> PyResult<(String, String)> {
        let job = files_job(given)?;
        let written = interrupt::run(py, |progress| {
            self.made.try_write(job.outputs, &job.options, progress)
        })?;
        let report = written.map_err(errors::to_python)?;
        Ok((errors::report_json(&report, &report.messages), errors::to_json(&report.messages)))
    }

    /// The bytes of a file, and the warnings about it.
    fn encode<'py>(
        &self,
        py: Python<'py>,
        extension: &str,
        given: Given,
    ) -> PyResult<(Bytes<'py>, String)> {
        let format = Format::from_extension(extension).ok_or_else(|| {
            let known: Vec<_> = Format::ALL.iter().map(|format| format.extension()).collect();
            let known = known.join(", ");
            let refused = message![option("format"), " cannot be ", quoted(extension)];
            errors::bad_value(&message![refused, "; use one of {known}"])
        })?;
        let options = self.options(given)?;
        let mut file = Memory::default();
        let warnings = interrupt::run(py, |progress| {
            let mut export = self.made.try_export(format, &options)?;
            file.reserve(export.expected().bytes).map_err(formats::Fault::Io)?;
            export.try_write(&mut file, progress)?;
            Ok::<_, Fault>(export.messages())
        })?;
        if file.is_exhausted {
            let message = format!("the .{format} data does not fit in memory; use save()");
            return Err(PyMemoryError::new_err(message));
        }
        let warnings = warnings.map_err(errors::to_python)?;
        Ok((file.bytes.into_pyarray(py), errors::to_json(&warnings)))
    }

    /// The shape of the array for [`fill`](Self::fill).
    fn array_shape(&self, given: Given) -> PyResult<[u32; 3]> {
        let [x, y, z] = self.options(given)?.up.bounds(self.made.volume().bounds()).size;
        // As in a file, no voxels are one empty voxel.
        Ok([z, y, x].map(|length| length.max(1)))
    }

    /// Writes a byte for each voxel straight into an array of zeros, and gives the warnings about it.
    fn fill(&self, py: Python, mut array: PyReadwriteArray3<u8>, given: Given) -> PyResult<String> {
        let options = self.options(given)?;
        let zeros = array.as_slice_mut()?;
        let warnings = interrupt::run(py, |progress| {
            let mut export = self.made.try_export(Format::Raw, &options)?;
            export.try_fill(zeros, progress)?;
            Ok(export.messages())
        })?;
        Ok(errors::to_json(&warnings.map_err(errors::to_python)?))
    }

    /// The colour of each byte of that array, from 1.
    fn palette<'py>(&self, py: Python<'py>) -> PyResult<Rows<'py, u8>> {
        to_rows(py, colors_of_bytes(self.made.palette()))
    }

    /// Writes red, green, blue and opacity for each voxel straight into an array of zeros.
    fn fill_colors(
        &self,
        py: Python,
        mut array: PyReadwriteArray4<u8>,
        given: Given,
    ) -> PyResult<()> {
        let options = self.options(given)?;
        let zeros = array.as_slice_mut()?.as_chunks_mut().0;
        let filled = interrupt::run(py, |progress| {
            fill_colors(self.made.volume(), self.made.palette(), &options, zeros, progress)
        })?;
        filled.map_err(errors::of_arrays)
    }

    /// The position, the colour and the class of each voxel.
    fn points<'py>(
        &self,
        py: Python<'py>,
        given: Given,
    ) -> PyResult<(Rows<'py, f32>, Rows<'py, u8>, Bytes<'py>)> {
        let options = self.options(given)?;
        let points = interrupt::run(py, |progress| {
            PointArrays::of_volume(self.made.volume(), self.made.palette(), &options, progress)
        })?;
        let PointArrays { positions, colors, classes } = points.map_err(errors::of_arrays)?;
        Ok((to_rows(py, positions)?, to_rows(py, colors)?, classes.into_pyarray(py)))
    }

    /// The vertices, the triangles and the colours of the smooth surface, or else of the voxels.
    fn mesh<'py>(
        &self,
        py: Python<'py>,
        given: Given,
    ) -> PyResult<(Rows<'py, f32>, Rows<'py, i32>, Rows<'py, u8>)> {
        let options = self.options(given)?;
        let palette = self.made.palette();
        let mesh = interrupt::run(py, |progress| match self.made.smooth_mesh() {
            Some(mesh) => MeshArrays::of_mesh(mesh, palette, &options),
            None => MeshArrays::of_volume(self.made.volume(), palette, &options, progress),
        })?;
        let MeshArrays { vertices, triangles, colors } = mesh.map_err(errors::of_arrays)?;
        Ok((to_rows(py, vertices)?, to_triangles(py, triangles)?, to_rows(py, colors)?))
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
