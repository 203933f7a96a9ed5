//! Cuts text into rows and cells.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use crate::{Fault, fraction, millimetres, number, parse_hex};

/// In order of preference. A space stands for any run of white space.
pub(crate) const DELIMITERS: [u8; 5] = *b"\t;| ,";

/// The text of a comment line, after its mark.
pub(crate) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', '"']);
    let remark = ["#", "//", "%"].iter().find_map(|mark| line.strip_prefix(mark))?;
    (!starts_with_failed_formula(line)).then_some(remark)
}

/// A spreadsheet's `#N/A`, `#DIV/0!` or `###` is a cell, not a comment.
fn starts_with_failed_formula(line: &str) -> bool {
    let (first, rest) = line.split_once([',', ';', '\t', ' ']).unwrap_or((line, ""));
    let first = first.trim_end_matches('"');
    let shouts =
        first.len() > 3 && first.ends_with(['!', '?']) && !first.contains(char::is_lowercase);
    let overflows = first.len() > 2
        && first.bytes().all(|byte| byte == b'#')
        && rest.trim().parse::<f64>().is_ok();
    matches!(first, "#N/A" | "#NV") || shouts || overflows
}

/// The places of the cells that hold numbers.
pub(crate) fn numbers(cells: &[Cow<str>]) -> impl Iterator<Item = usize> {
    (0..cells.len()).filter(|&at| number::parse(&cells[at]).is_some())
}

#[derive(Debug)]
pub(crate) struct Splitter {
    pub delimiter: u8,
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
    ) -> Result<usize, Fault> {
        cells.clear();
        let mut content = text.split_inclusive('\n').next().unwrap_or("");
        let mut length = content.len();
        if self.delimiter == b' ' {
            // A spreadsheet that holds each line in one cell may save empty columns after it.
            content = content.trim_end_matches([',', ';', ' ', '\n']);
        }
        if content.contains('"') {
            length = self.quoted_row(text, cells).ok_or_else(|| {
                Fault::at(line, "a quotation mark is never closed; close or remove it")
            })?;
        } else if self.delimiter != b' ' {
            cells.extend(content.split(char::from(self.delimiter)).map(|cell| cell.trim().into()));
        } else if content.is_ascii() {
            cells.extend(content.split_ascii_whitespace().map(Cow::from));
        } else {
            cells.extend(content.split_whitespace().map(Cow::from));
        }
        if self.delimiter == b' ' {
            tidy_words(cells);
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
        let mut cell = Vec::new();
        let mut part = [0; 64];
        let mut at = 0;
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

/// Makes cells of the words between spaces: a comment is dropped, and a fraction or a unit joins
/// its number.
fn tidy_words(words: &mut Vec<Cow<str>>) {
    words.retain(|word| !word.is_empty());
    let starts_comment = |word: &Cow<str>| {
        word.starts_with("//") || (word.starts_with('#') && parse_hex(word).is_none())
    };
    words.truncate(words.iter().position(starts_comment).unwrap_or(words.len()));
    words.dedup_by(|word, before| {
        let continues = continues_number(before, word);
        if continues {
            *before = format!("{before} {word}").into();
        }
        continues
    });
}

/// Whether `word` belongs to the number before it, as in `4 cm` and `4 1/2`.
fn continues_number(before: &str, word: &str) -> bool {
    if !before.ends_with(char::is_numeric) {
        return false;
    }
    if word.starts_with(char::is_alphabetic) {
        return millimetres(word).is_some();
    }
    // Nobody writes three quarters as `0 3/4`, and no number has two fractions.
    fraction::starts_word(word) && before != "0" && fraction::parse(before).is_none()
}
