//! Tables of numbers with a title, a header and comments, in any common dialect.

use std::borrow::Cow;

use super::{
    Heading,
    cells::{DELIMITERS, Splitter, comment},
    heading::millimetres,
    number::{self, Marks},
    quote,
};
use crate::Error;

/// The most lines of text that may stand above the numbers.
const MAX_PREAMBLE: usize = 200;

/// A table of numbers, separated by tabs, semicolons, bars, commas or spaces.
///
/// Comments (`#`, `//` or `%`), empty rows and a title are passed over. No other row
/// is: each gives its numbers, or an error that names its line.
#[derive(Debug)]
pub struct Table<'a> {
    /// From the first row of numbers on.
    body: &'a str,
    first_line: usize,
    delimiter: u8,
    /// The empty columns at the left of a table without a header.
    margin: usize,
    /// The cells of the first row that hold numbers.
    numeric: Vec<usize>,
    width: usize,
    headings: Vec<Heading>,
    titles: Vec<usize>,
}

impl<'a> Table<'a> {
    /// Finds the dialect and the header of a table with at least `columns` columns of numbers.
    /// `known` tells the headings that the caller understands, by which a header differs from a title.
    pub fn new(
        text: &'a str,
        columns: usize,
        known: impl Fn(&Heading) -> bool,
    ) -> Result<Self, Error> {
        let mut table = Self {
            body: "",
            first_line: 0,
            delimiter: b',',
            margin: 0,
            numeric: Vec::new(),
            width: 0,
            headings: Vec::new(),
            titles: Vec::new(),
        };
        let mut splitters = DELIMITERS.map(Splitter::new);
        let (mut above, mut last_comment, mut offset) = (Vec::new(), None, 0);
        for (line, content) in (1..).zip(text.split_inclusive('\n')) {
            let start = offset;
            offset += content.len();
            if let Some(remark) = comment(content) {
                last_comment = Some(remark);
            } else if let Some(delimiter) = numeric_row(content, columns, &mut splitters) {
                (table.body, table.first_line, table.delimiter) = (&text[start..], line, delimiter);
                break;
            } else if above.len() == MAX_PREAMBLE {
                break;
            } else if content.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c))
                && !content.trim_start_matches('"').starts_with("sep=")
            {
                above.push((line, content.trim_end_matches('\n')));
            }
        }
        if table.body.is_empty()
            && let Some(&(line, content)) = above
                .iter()
                .find(|(_, content)| content.contains(|c: char| c.is_ascii_digit()))
                .or(above.last())
        {
            return Err(not_a_row(line, content, columns));
        }
        table.find_header(&above, last_comment, columns, known)?;
        Ok(table)
    }

    fn find_header(
        &mut self,
        above: &[(usize, &str)],
        remark: Option<&str>,
        columns: usize,
        known: impl Fn(&Heading) -> bool,
    ) -> Result<(), Error> {
        let first_row = |delimiter| {
            let mut cells = Vec::new();
            Splitter::new(delimiter).row(self.body, self.first_line, &mut cells).map(|_| cells)
        };
        let (mut first, mut splitter) = (first_row(self.delimiter)?, Splitter::new(self.delimiter));
        let width = first.len();
        let header = |line: &str| {
            DELIMITERS
                .into_iter()
                .filter(|&other| other != self.delimiter)
                .chain([self.delimiter])
                .rev()
                .find_map(|delimiter| {
                    let headings = headings(line, delimiter);
                    // Words between spaces are a sentence unless there is one for each column.
                    let fits = headings.len() == width
                        || (delimiter == self.delimiter
                            && (delimiter != b' ' || headings.len() == width + 1));
                    (fits && headings.iter().filter(|heading| known(heading)).count() >= columns)
                        .then_some(headings)
                })
        };
        let (mut titles, mut under_header) = (above, &above[..0]);
        if let Some((at, found)) =
            above.iter().enumerate().rev().find_map(|(at, (_, line))| Some((at, header(line)?)))
        {
            (self.headings, titles, under_header) = (found, &[], &above[at + 1..]);
        } else if let Some(found) = remark.and_then(header) {
            self.headings = found;
        } else if let [rest @ .., (_, last)] = above
            && headings(last, self.delimiter).len() >= width
            && (self.delimiter != b' ' || headings(last, b' ').len() == width)
            && numbers(&splitter.cells(last)).next().is_none()
        {
            (self.headings, titles) = (headings(last, self.delimiter), rest);
        }
        for &(line, content) in
            under_header.iter().filter(|(_, content)| content.contains(char::is_alphanumeric))
        {
            let cells = splitter.cells(content);
            if cells.iter().all(|cell| millimetres(cell).is_none())
                || numbers(&cells).next().is_some()
            {
                return Err(not_a_row(line, content, columns));
            }
            self.headings
                .iter_mut()
                .zip(&cells)
                .for_each(|(heading, cell)| heading.unit = millimetres(cell).or(heading.unit));
        }
        for &(line, content) in titles {
            let cells = splitter.cells(content);
            if cells.len() <= width && numbers(&cells).next().is_some() {
                return Err(not_a_row(line, content, columns));
            }
            self.titles.push(line);
        }
        if self.headings.is_empty() {
            // Tabs that only line the numbers up are white space.
            if self.delimiter == b'\t' && first.iter().any(|cell| cell.is_empty()) {
                (first, self.delimiter) = (first_row(b' ')?, b' ');
            }
            self.margin = first.iter().take_while(|cell| cell.is_empty()).count();
        }
        self.numeric = numbers(&first[self.margin..]).collect();
        self.width = self.headings.len().max(first.len() - self.margin);
        Ok(())
    }

    /// The heading of each column, or none if the table has no header.
    pub fn headings(&self) -> &[Heading] {
        &self.headings
    }

    /// The columns in which the first row has a number. There are none in a table without rows.
    pub fn numeric_columns(&self) -> &[usize] {
        &self.numeric
    }

    /// Says which lines were taken for a title without a header to confirm it.
    pub fn warning(&self) -> Option<String> {
        self.titles
            .first()
            .map(|line| format!("line {line} holds no row of numbers and was read as a title"))
    }

    /// Calls `each` with the line number of every row and its finite numbers in `columns`.
    pub fn rows(
        &self,
        columns: &[usize],
        mut each: impl FnMut(usize, &[f64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (mut splitter, mut marks) = (Splitter::new(self.delimiter), Marks::default());
        let (mut cells, mut values) = (Vec::new(), Vec::new());
        let (mut rest, mut line) = (self.body, self.first_line);
        while !rest.is_empty() {
            let first_line = rest.split_inclusive('\n').next().unwrap_or(rest);
            let mut length = first_line.len();
            if comment(first_line).is_none() {
                length = splitter.row(rest, line, &mut cells)?;
                if !cells.is_empty() || first_line.contains('#') {
                    let cells = self.aligned(&cells, line)?;
                    values.clear();
                    for &column in columns {
                        let cell = cells.get(column).map_or("", |cell| cell);
                        values.push(
                            number::parse(cell)
                                .filter(|value| value.is_finite())
                                .ok_or_else(|| self.bad_cell(line, column, cell))?,
                        );
                        marks.see(line, cell);
                    }
                    each(line, &values)?;
                }
            }
            line += if length == first_line.len() { 1 } else { rest[..length].lines().count() };
            rest = &rest[length..];
        }
        marks.check(self.delimiter == b',')
    }

    /// The cells of a row, if they stand under the same columns as those of the first row.
    fn aligned<'c>(
        &self,
        cells: &'c [Cow<'a, str>],
        line: usize,
    ) -> Result<&'c [Cow<'a, str>], Error> {
        let (margin, cells) = cells.split_at(self.margin.min(cells.len()));
        if margin.iter().any(|cell| !cell.is_empty()) {
            return Err(Error::input(format!(
                "line {}: column 1 is empty; fill it in or delete the row",
                self.first_line
            )));
        }
        let too_many = cells.len() > self.width && numbers(&cells[self.width..]).next().is_some();
        let too_few =
            self.delimiter == b' ' && self.numeric.last().is_some_and(|&last| cells.len() <= last);
        if too_many || too_few {
            let hint =
                if self.delimiter == b',' { ", and write decimals with a point" } else { "" };
            return Err(Error::input(format!(
                "line {line}: the row has {} of {} cells; give every row the same columns{hint}",
                cells.len(),
                self.width
            )));
        }
        Ok(cells)
    }

    fn bad_cell(&self, line: usize, column: usize, cell: &str) -> Error {
        let name = self
            .headings
            .get(column)
            .map_or_else(|| (self.margin + column + 1).to_string(), |heading| quote(&heading.text));
        Error::input(match cell {
            "" => format!("line {line}: column {name} is empty; fill it in or delete the row"),
            _ => format!(
                "line {line}: {} in column {name} is not a finite number; correct it, or start the line with # to skip it",
                quote(cell)
            ),
        })
    }
}

fn not_a_row(line: usize, content: &str, columns: usize) -> Error {
    Error::input(format!(
        "line {line}: {} is not a row of {columns} numbers; correct it, or start the line with # to skip it",
        quote(content)
    ))
}

/// The places of the cells that hold numbers.
fn numbers(cells: &[Cow<str>]) -> impl Iterator<Item = usize> {
    (0..cells.len()).filter(|&at| number::parse(&cells[at]).is_some())
}

/// The delimiter that makes the most numbers of a line, if that makes it a row.
fn numeric_row(line: &str, columns: usize, splitters: &mut [Splitter]) -> Option<u8> {
    let scores = splitters.iter_mut().zip(DELIMITERS).map(|(splitter, delimiter)| {
        let mut cells = splitter.cells(line);
        if cells.is_empty() {
            // A quoted note may run on into the next line.
            cells = splitter.cells(line.rsplit_once('"').map_or("", |(before, _)| before));
        }
        let count = numbers(&cells).count();
        let sentence = delimiter == b' '
            && 2 * count <= cells.len()
            && !numbers(&cells).take(columns).eq(0..columns);
        (if sentence { 0 } else { count }, delimiter)
    });
    scores
        .rev()
        .max_by_key(|&(count, _)| count)
        .filter(|&(count, _)| count >= columns)
        .map(|(_, delimiter)| delimiter)
}

fn headings(line: &str, delimiter: u8) -> Vec<Heading> {
    let mut texts: Vec<String> = Vec::new();
    for cell in Splitter::new(delimiter).cells(line) {
        match texts.last_mut() {
            // Between spaces, a unit belongs to the name before it.
            Some(name)
                if delimiter == b' '
                    && (cell.starts_with(['(', '[']) || millimetres(&cell).is_some()) =>
            {
                *name += &format!(" {cell}")
            }
            _ => texts.push(cell.into()),
        }
    }
    texts.iter().map(|text| Heading::new(text)).collect()
}
