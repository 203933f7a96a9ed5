//! Standard output and standard error.

use std::{
    fmt::Display,
    io::{self, Write},
    process::ExitCode,
};

use clap::error::{ContextKind, ErrorKind};
use serde::Serialize;
use voxlathe::Error;

/// Prints to standard output. A reader that has seen enough is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::Output(format!(
            "cannot write to standard output: {error}; redirect it elsewhere"
        ))),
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

/// Shows the help or the version if that is what was asked for, or else fails in one line.
pub fn help_or_usage(error: &clap::Error) -> Result<ExitCode, Error> {
    if !error.use_stderr() || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
        // Help that nobody reads is no failure.
        let _ = error.print();
        return Ok(ExitCode::from(error.exit_code() as u8));
    }
    Err(Error::Usage(usage(error)))
}

/// clap's message and its tip, without the usage text.
pub fn usage(error: &clap::Error) -> String {
    let rendered = error.to_string();
    let paragraphs = rendered
        .split("\n\n")
        .take_while(|text| !text.starts_with("Usage:") && !text.starts_with("For more"));
    let parts: Vec<_> =
        paragraphs.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let has_remedy = parts.len() > 1
        || error.kind() == ErrorKind::ValueValidation
        || error.get(ContextKind::ValidValue).is_some();
    parts.join("; ").trim_start_matches("error: ").replace("; tip: ", "; ")
        + if has_remedy { "" } else { "; see --help" }
}
