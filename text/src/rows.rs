//! Reads a table's rows, in as many blocks of text as the caller likes.

use std::borrow::Cow;

use crate::message::{Message, message, quoted};
use crate::{
    Fault, Heading, Measure,
    cells::{Splitter, comment, numbers},
    number::{self, Marks},
};

/// What every row of a table has in common.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub delimiter: u8,
    /// The line of the first row.
    pub first_line: usize,
    /// The cells at the left that are not columns.
    pub margin: usize,
    /// Whether the margin holds row labels. If not, it is empty.
    pub labelled: bool,
    /// The columns after the margin.
    pub width: usize,
    /// The columns in which the first row has a number.
    pub numeric: Vec<usize>,
    pub headings: Vec<Heading>,
}

impl Layout {
    /// The cells after the margin, if they stand under the same columns as those of the first row.
    fn align<'r, 'a>(
        &self,
        cells: &'r [Cow<'a, str>],
        line: usize,
    ) -> Result<&'r [Cow<'a, str>], Fault> {
        let (margin, cells) = cells.split_at(self.margin.min(cells.len()));
        if !self.labelled && margin.iter().any(|cell| !cell.is_empty()) {
            let message = "column 1 is empty; fill it in or delete the row";
            return Err(Fault::at(self.first_line, message));
        }
        let count = cells.len();
        let too_many = count > self.width && numbers(&cells[self.width..]).next().is_some();
        // Between spaces, a missing cell moves the later ones to the left.
        let too_few =
            self.delimiter == b' ' && self.numeric.last().is_some_and(|&last| count <= last);
        if too_many || too_few {
            let width = self.width;
            let hint =
                if self.delimiter == b',' { ", and write decimals with a point" } else { "" };
            let remedy = format!("give every row the same columns{hint}");
            return Err(Fault::at(line, format!("the row has {count} of {width} cells; {remedy}")));
        }
        Ok(cells)
    }
}

/// Reads rows. It comes from [`Table::reader`](crate::Table::reader), and borrows no text.
#[derive(Debug)]
pub struct RowReader {
    layout: Layout,
    splitter: Splitter,
    marks: Marks,
}

impl RowReader {
    pub(crate) fn new(layout: Layout) -> Self {
        Self { splitter: Splitter::new(layout.delimiter), layout, marks: Marks::default() }
    }

    /// Calls `each` for every row of `text`, which is whole lines from the one numbered `line` on.
    /// Comments and empty rows are passed over. Returns the number of the line after the text.
    pub fn try_feed<E: From<Fault>>(
        &mut self,
        mut text: &str,
        mut line: usize,
        mut each: impl FnMut(&mut Row) -> Result<(), E>,
    ) -> Result<usize, E> {
        let mut cells = Vec::new();
        while let Some(content) = text.split_inclusive('\n').next() {
            let mut length = content.len();
            if comment(content).is_none() {
                length = self.splitter.row(text, line, &mut cells)?;
                // A failed formula between spaces leaves no cells, but it is a row.
                if !cells.is_empty() || content.contains('#') {
                    let cells = self.layout.align(&cells, line)?;
                    each(&mut Row { line, cells, layout: &self.layout, marks: &mut self.marks })?;
                }
            }
            line += if length == content.len() { 1 } else { text[..length].lines().count() };
            text = &text[length..];
        }
        Ok(line)
    }

    /// Fails if the numbers that were read leave it open whether `1,234` is about one or a thousand.
    pub fn try_finish(self) -> Result<(), Fault> {
        self.marks.check(self.layout.delimiter == b',')
    }
}

/// One row of a table. Its columns are counted from 0, after the [margin](crate::Table::margin).
#[derive(Debug)]
pub struct Row<'a> {
    /// Its line in the file, from 1.
    pub line: usize,
    cells: &'a [Cow<'a, str>],
    layout: &'a Layout,
    marks: &'a mut Marks,
}

impl<'a> Row<'a> {
    /// The text of a cell, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The finite number in a cell that has no unit.
    #[inline]
    pub fn try_number(&mut self, column: usize) -> Result<f64, Fault> {
        let measure = self.try_measure(column)?;
        if measure.unit.is_some() { Err(self.bad_cell(column)) } else { Ok(measure.value) }
    }

    /// The finite number in a cell, and its unit if it has one.
    #[inline]
    pub fn try_measure(&mut self, column: usize) -> Result<Measure, Fault> {
        let cell = self.cell(column);
        self.marks.see(self.line, cell);
        let measure = number::parse(cell).filter(|measure| measure.value.is_finite());
        measure.ok_or_else(|| self.bad_cell(column))
    }

    #[cold]
    fn bad_cell(&self, column: usize) -> Fault {
        let name: Message = match self.layout.headings.get(column) {
            Some(heading) => quoted(&heading.text).into(),
            None => (self.layout.margin + column + 1).to_string().into(),
        };
        let message = match self.cell(column) {
            "" => message!["column ", name, " is empty; fill it in or delete the row"],
            cell => message![
                quoted(cell),
                " in column ",
                name,
                " is not a finite number; correct it, or start the line with # to skip it"
            ],
        };
        Fault::at(self.line, message)
    }
}
