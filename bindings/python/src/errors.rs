//! Errors and warnings in Python's words.

use pyo3::{
    PyErr, Python,
    exceptions::{PyOSError, PyValueError},
    prelude::*,
};
use voxlathe::{Error, ErrorKind};

/// An option's name is its keyword.
pub fn keyword(option: &str) -> String {
    format!("`{option}`")
}

pub fn with_keywords(messages: &mut [String]) {
    for message in messages {
        *message = voxlathe::reword(message, keyword);
    }
}

pub fn to_python(error: Error) -> PyErr {
    let message = error.reworded(keyword);
    match error.kind() {
        ErrorKind::NoSpace => Python::attach(|py| {
            match py.import("errno").and_then(|errno| errno.getattr("ENOSPC")?.extract::<i32>()) {
                Ok(number) => PyOSError::new_err((number, message)),
                Err(error) => error,
            }
        }),
        ErrorKind::Unreadable | ErrorKind::Unwritable => PyOSError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
