//! Tells a header from the titles and comments above a table's numbers.

use crate::message::{message, quoted};
use crate::{
    Fault, Heading,
    cells::{DELIMITERS, Splitter, numbers},
    millimetres,
};

/// A line above the numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub number: usize,
    /// Without the mark of a comment.
    pub text: &'a str,
    pub is_comment: bool,
}

impl Line<'_> {
    pub fn not_a_row(self, columns: usize) -> Fault {
        let text = quoted(self.text);
        let remedy = "correct it, or start the line with # to skip it";
        Fault::at(self.number, message![text, " is not a row of {columns} numbers; {remedy}"])
    }
}

/// What the lines above the numbers turned out to be.
#[derive(Debug, Default)]
pub(crate) struct Header {
    pub headings: Vec<Heading>,
    /// The lines of the headings and of their units.
    pub lines: Vec<usize>,
    /// The first line that was taken for a title with no known header to confirm it.
    pub doubtful_title: Option<usize>,
}

/// What a header has to fit.
pub(crate) struct Search<'a> {
    pub delimiter: u8,
    /// The cells in the first row of numbers.
    pub width: usize,
    /// The fewest columns that the reader needs.
    pub columns: usize,
    /// How many of some headings the reader's vocabulary knows.
    pub known: &'a dyn Fn(&[Heading]) -> usize,
}

impl Search<'_> {
    /// The header is the first of these that there is:
    ///
    /// 1. the lowest line of known headings;
    /// 2. the lowest comment of known headings;
    /// 3. the lowest line, if it has a name for every column.
    pub fn find(&self, above: &[Line]) -> Result<Header, Fault> {
        let (comments, lines): (Vec<Line>, Vec<Line>) =
            above.iter().partition(|line| line.is_comment);
        let lowest_known =
            |lines: &[Line]| lines.iter().rev().find_map(|&line| self.known_header(line));
        if let Some(header) = lowest_known(&lines) {
            return self.with_units(header, &lines);
        }
        let mut header = match lowest_known(&comments) {
            Some(header) => header,
            None => self.unknown_header(&lines)?,
        };
        for title in lines.iter().filter(|line| !header.lines.contains(&line.number)) {
            // A number in something as narrow as a row is more likely a row with a slip in it.
            let cells = Splitter::new(self.delimiter).cells(title.text);
            if cells.len() <= self.width && numbers(&cells).next().is_some() {
                return Err(title.not_a_row(self.columns));
            }
            header.doubtful_title.get_or_insert(title.number);
        }
        Ok(header)
    }

    fn known_header(&self, line: Line) -> Option<Header> {
        // People type a header with commas over numbers with spaces, and the other way round.
        let others = DELIMITERS.into_iter().rev().filter(|&other| other != self.delimiter);
        let headings = [self.delimiter].into_iter().chain(others).find_map(|delimiter| {
            let headings = split(line.text, delimiter);
            let knows_enough = |headings| (self.known)(headings) >= self.columns;
            let fits = match delimiter {
                _ if headings.len() == self.width => true,
                _ if delimiter != self.delimiter => false,
                // Words between spaces are a sentence, unless one more heads a column of notes.
                b' ' => headings.len() == self.width + 1 && knows_enough(&headings[..self.width]),
                _ => true,
            };
            (fits && knows_enough(&headings)).then_some(headings)
        })?;
        Some(Header { headings, lines: vec![line.number], doubtful_title: None })
    }

    fn unknown_header(&self, lines: &[Line]) -> Result<Header, Fault> {
        let Some(line) = lines.iter().rfind(|line| self.units(line).is_none()) else {
            return Ok(Header::default());
        };
        let headings = split(line.text, self.delimiter);
        let fits = match self.delimiter {
            b' ' => headings.len() == self.width,
            _ => headings.len() >= self.width,
        };
        if !fits || numbers(&Splitter::new(self.delimiter).cells(line.text)).next().is_some() {
            return Ok(Header::default());
        }
        self.with_units(Header { headings, lines: vec![line.number], doubtful_title: None }, lines)
    }

    /// Reads the lines under a header, which may only give units or rule it off.
    fn with_units(&self, mut header: Header, lines: &[Line]) -> Result<Header, Fault> {
        let start = header.lines[0];
        for line in lines.iter().filter(|line| line.number > start) {
            let units = self.units(line).ok_or_else(|| line.not_a_row(self.columns))?;
            for (heading, unit) in header.headings.iter_mut().zip(units) {
                heading.unit = unit.or(heading.unit);
            }
            header.lines.push(line.number);
        }
        Ok(header)
    }

    /// The unit in each cell, if this is a row of units or a rule.
    fn units(&self, line: &Line) -> Option<Vec<Option<f64>>> {
        let cells = Splitter::new(self.delimiter).cells(line.text);
        let units: Vec<_> = cells.iter().map(|cell| millimetres(cell)).collect();
        let is_rule = !line.text.contains(char::is_alphanumeric);
        let has_units = units.iter().any(Option::is_some) && numbers(&cells).next().is_none();
        (is_rule || has_units).then_some(units)
    }
}

fn split(line: &str, delimiter: u8) -> Vec<Heading> {
    let mut texts: Vec<String> = Vec::new();
    for cell in Splitter::new(delimiter).cells(line) {
        // Between spaces, a unit belongs to the name before it.
        let is_unit = cell.starts_with(['(', '[']) || millimetres(&cell).is_some();
        match texts.last_mut() {
            Some(name) if delimiter == b' ' && is_unit => *name += &format!(" {cell}"),
            _ => texts.push(cell.into()),
        }
    }
    texts.iter().map(|text| Heading::new(text)).collect()
}
