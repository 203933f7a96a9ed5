//! Cuts text into rows and cells.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use crate::Error;

/// In order of preference. A space stands for any run of white space.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;| ,";

/// The text of a comment line, after its mark. A spreadsheet's `#N/A` or `###` is a cell, not a comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', '"']);
    if !line.starts_with(['#', '/', '%']) {
        return None;
    }
    let (first, rest) = line.split_once([',', ';', '\t', ' ']).unwrap_or((line, ""));
    let shouts =
        first.len() > 3 && first.ends_with(['!', '?']) && !first.contains(char::is_lowercase);
    let overflows = first.len() > 2
        && first.bytes().all(|byte| byte == b'#')
        && rest.trim().parse::<f64>().is_ok();
    if matches!(first, "#N/A" | "#NV") || shouts || overflows {
        return None;
    }
    ["#", "//", "%"].iter().find_map(|mark| line.strip_prefix(mark))
}

pub(super) struct Splitter {
    delimiter: u8,
    /// For rows with quotes. It is slow to build, so it waits for the first one.
    quoted: Option<Reader>,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self { delimiter, quoted: None }
    }

    /// The cells of one line. A line whose quotes do not close has none.
    pub fn cells<'a>(&mut self, line: &'a str) -> Vec<Cow<'a, str>> {
        let mut cells = Vec::new();
        if self.row(line, 0, &mut cells).is_err() {
            cells.clear();
        }
        cells
    }

    /// Splits the row that starts `text`, which is at `line`, and returns its length with its
    /// line end. Cells are trimmed, and empty ones at the end are dropped.
    pub fn row<'a>(
        &mut self,
        text: &'a str,
        line: usize,
        cells: &mut Vec<Cow<'a, str>>,
    ) -> Result<usize, Error> {
        cells.clear();
        let first_line = text.split_inclusive('\n').next().unwrap_or("");
        let mut length = first_line.len();
        // A spreadsheet that holds each line in one cell may save empty columns after it.
        let first_line = match self.delimiter {
            b' ' => first_line.trim_end_matches([',', ';', ' ', '\n']),
            _ => first_line,
        };
        if first_line.contains('"') {
            length = self.quoted_row(text, cells).ok_or_else(|| {
                Error::input(format!(
                    "line {line}: a quotation mark is never closed; close or remove it"
                ))
            })?;
        } else if self.delimiter != b' ' {
            cells.extend(
                first_line.split(char::from(self.delimiter)).map(|cell| cell.trim().into()),
            );
        } else if first_line.is_ascii() {
            cells.extend(first_line.split_ascii_whitespace().map(Cow::from));
        } else {
            cells.extend(first_line.split_whitespace().map(Cow::from));
        }
        if self.delimiter == b' ' {
            cells.retain(|cell| !cell.is_empty());
            cells.truncate(
                cells
                    .iter()
                    .position(|cell| cell.starts_with('#') || cell.starts_with("//"))
                    .unwrap_or(cells.len()),
            );
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(length)
    }

    fn quoted_row(&mut self, text: &str, cells: &mut Vec<Cow<str>>) -> Option<usize> {
        let reader = self.quoted.get_or_insert_with(|| {
            ReaderBuilder::new()
                .delimiter(self.delimiter)
                .terminator(Terminator::Any(b'\n'))
                .build()
        });
        reader.reset();
        let (mut cell, mut part, mut at) = (Vec::new(), [0; 64], 0);
        loop {
            // A line end after the text ends the last row, unless a quote is still open.
            let input = if at == text.len() { b"\n" } else { text.as_bytes().get(at..)? };
            let (result, read, written) = reader.read_field(input, &mut part);
            at += read;
            cell.extend_from_slice(&part[..written]);
            if let ReadFieldResult::Field { record_end } = result {
                cells.push(String::from_utf8_lossy(&cell).trim().to_owned().into());
                cell.clear();
                if record_end {
                    return Some(at.min(text.len()));
                }
            }
        }
    }
}
