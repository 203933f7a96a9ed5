//! Standard output and standard error.

use std::{
    fmt::Display,
    io::{self, Write},
};

use crate::Fault;
use serde::Serialize;

/// Prints to standard output. A reader that has seen enough is no error.
pub fn print(text: &str) -> Result<(), Fault> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Fault::writing_to("to standard output", &error))
        }
        _ => Ok(()),
    }
}

/// Prints to standard error. If that fails, there is nowhere left to say so.
pub fn print_aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Prints an error or a warning as one line.
pub fn note(kind: &str, message: &dyn Display) {
    print_aside(&format!("{kind}: {}\n", one_line(message)));
}

/// Prints a line for each warning.
pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| note("warning", warning));
}

/// Escapes the control characters that a file name or a cell may bring into a message.
pub fn one_line(text: &dyn Display) -> String {
    text.to_string()
        .chars()
        .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
        .collect()
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("reports have only text and numbers as keys") + "\n"
}
