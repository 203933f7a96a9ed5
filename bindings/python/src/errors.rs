//! Faults as Python's exceptions, and warnings as JSON for the package to issue.

use std::io;

use pyo3::{
    exceptions::{PyMemoryError, PyOSError, PyValueError},
    prelude::*,
};
use serde::Serialize;
use serde_json::json;
use voxlathe::{ErrorKind, Fault, formats, message::Message};

/// The pieces of each message.
pub fn to_json(messages: &[Message]) -> String {
    json!(messages).to_string()
}

/// A report whose `warnings` are the text of these messages.
pub fn report_json(report: &impl Serialize, messages: &[Message]) -> String {
    let mut report = json!(report);
    report["warnings"] = messages.iter().map(Message::to_text).collect();
    report.to_string()
}

/// The built-in exception for a fault's kind, with its `pieces`.
pub fn to_python(fault: Fault) -> PyErr {
    let text = fault.message().to_text();
    let error = match fault.kind() {
        ErrorKind::NoSpace => no_space(text),
        ErrorKind::Unreadable | ErrorKind::Unwritable => PyOSError::new_err(text),
        _ => PyValueError::new_err(text),
    };
    with_pieces(error, fault.message())
}

/// The same for a fault in making arrays, where running out of memory is no fault of a file.
pub fn of_arrays(fault: formats::Fault) -> PyErr {
    match fault {
        formats::Fault::Io(error) if error.kind() == io::ErrorKind::OutOfMemory => {
            PyMemoryError::new_err("the arrays do not fit in memory; use save()")
        }
        other => to_python(other.into()),
    }
}

/// A `ValueError` that says this.
pub fn bad_value(message: &Message) -> PyErr {
    with_pieces(PyValueError::new_err(message.to_text()), message)
}

fn no_space(text: String) -> PyErr {
    let number = Python::attach(|py| py.import("errno")?.getattr("ENOSPC")?.extract::<i32>());
    number.map_or_else(|failure| failure, |number| PyOSError::new_err((number, text)))
}

fn with_pieces(error: PyErr, message: &Message) -> PyErr {
    Python::attach(|py| {
        let messages = py.import("voxlathe._messages")?;
        let pieces = messages.call_method1("parse", (json!(message).to_string(),))?;
        error.value(py).setattr("pieces", pieces)
    })
    .map_or_else(|failure| failure, |()| error)
}
