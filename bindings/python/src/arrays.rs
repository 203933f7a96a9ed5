//! NumPy's arrays as the library's lists, and back.

use numpy::{
    Element, IntoPyArray, PyArray2, PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods,
};
use pyo3::{exceptions::PyValueError, prelude::*};
use voxlathe::formats::{self, ColoredMesh, ReadOptions, Rgb};

use crate::errors;

/// An array of the shape (n, 3).
pub type Rows<'py, T> = Bound<'py, PyArray2<T>>;

/// A list as an array, without a copy.
pub fn to_rows<T: Element>(py: Python<'_>, list: Vec<[T; 3]>) -> PyResult<Rows<'_, T>> {
    let count = list.len();
    list.into_flattened().into_pyarray(py).reshape([count, 3])
}

/// Triangles as an array. Their corners have a sign, as NumPy's own indices do.
pub fn to_triangles(py: Python<'_>, triangles: Vec<[u32; 3]>) -> PyResult<Rows<'_, i32>> {
    to_rows(py, triangles.into_iter().map(|corners| corners.map(u32::cast_signed)).collect())
}

/// A copy of an array, which other threads cannot change while the work runs.
fn to_list<T: Element + Copy>(array: &PyReadonlyArray2<T>) -> PyResult<Vec<[T; 3]>> {
    if array.shape()[1] != 3 {
        return Err(PyValueError::new_err("give an array of the shape (n, 3)"));
    }
    Ok(array.as_slice()?.as_chunks().0.to_vec())
}

/// Vertices, triangles and perhaps colours, as the package passes them.
pub type GivenMesh<'py> =
    (PyReadonlyArray2<'py, f64>, PyReadonlyArray2<'py, u32>, Option<PyReadonlyArray2<'py, u8>>);

/// A mesh that is the input of a job.
pub struct Mesh {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    colors: Option<Vec<Rgb>>,
}

impl Mesh {
    pub fn new((vertices, triangles, colors): &GivenMesh) -> PyResult<Self> {
        Ok(Self {
            vertices: to_list(vertices)?,
            triangles: to_list(triangles)?,
            colors: colors.as_ref().map(to_list).transpose()?,
        })
    }

    pub fn import(self, options: &ReadOptions) -> Result<ColoredMesh, formats::Fault> {
        formats::arrays::import(&self.vertices, &self.triangles, self.colors.as_deref(), options)
    }
}

/// The vertices and the triangles of a mesh, with one vertex for each position.
#[pyfunction]
pub fn weld<'py>(
    py: Python<'py>,
    vertices: PyReadonlyArray2<f32>,
    triangles: PyReadonlyArray2<u32>,
) -> PyResult<(Rows<'py, f32>, Rows<'py, i32>)> {
    let vertices = to_list(&vertices)?;
    let mut triangles = to_list(&triangles)?;
    let kept = py.detach(|| formats::arrays::weld(&vertices, &mut triangles));
    Ok((to_rows(py, kept.map_err(errors::of_arrays)?)?, to_triangles(py, triangles)?))
}
