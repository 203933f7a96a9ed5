//! Settles a table's dialect and header from the head of its text.

use std::borrow::Cow;

use crate::message::{Message, message, option, quoted};
use crate::{
    Fault, Heading, NotedUnit, Row, RowReader, Vocabulary,
    cells::{DELIMITERS, Splitter, comment, numbers},
    header::{Line, Search},
    millimetres,
    rows::Layout,
    unit::noted,
};

/// The most lines of text, other than comments, that may stand above the numbers.
const MAX_PREAMBLE: usize = 200;
/// The most comments that are searched for a header or a unit.
const MAX_COMMENTS: usize = 1000;

/// A table of numbers, separated by tabs, semicolons, bars, commas or spaces.
///
/// ```text
/// Bowl 12            titles and comments (#, // or %)
/// radius;height      a header, which may be a comment
/// cm;cm              its units
/// 2                  a count of the rows
/// 4;0                the body
/// 7,5;2
/// ```
///
/// All but the body is optional.
#[derive(Debug)]
pub struct Table<'a> {
    body: &'a str,
    layout: Layout,
    first_row: Vec<Cow<'a, str>>,
    /// The titles and comments above the body.
    notes: Vec<Note<'a>>,
    count: Option<Count>,
    doubtful_title: Option<usize>,
}

/// A title or a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note<'a> {
    /// Its line.
    pub line: usize,
    /// What it says.
    pub text: &'a str,
}

/// A lone whole number above the rows, by which some programs say how many follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// Its line.
    pub line: usize,
    /// The number.
    pub rows: u64,
}

impl<'a> Table<'a> {
    /// Finds the dialect and the header of a table with at least `columns` columns of numbers.
    /// A header differs from a title by having that many headings that `vocabulary` knows.
    ///
    /// `text` may be only the first whole lines of a file: see [`reader`](Self::reader).
    pub fn try_new<R: Copy, Q: Copy>(
        text: &'a str,
        columns: usize,
        vocabulary: &Vocabulary<R, Q>,
    ) -> Result<Self, Fault> {
        let (mut table, mut above) = Self::split(text, columns)?;
        table.count = take_count(&mut above);
        table.read_first_row()?;
        table.pass_numbered_header()?;
        let search = Search {
            delimiter: table.layout.delimiter,
            width: table.first_row.len(),
            columns,
            known: &|headings| vocabulary.columns(headings).len(),
        };
        let header = search.find(&above)?;
        above.retain(|line| !header.lines.contains(&line.number));
        table.notes =
            above.iter().map(|line| Note { line: line.number, text: line.text }).collect();
        table.doubtful_title = header.doubtful_title;
        table.layout.headings = header.headings;
        table.measure_columns()?;
        Ok(table)
    }

    /// Parts the text at its first row of numbers.
    fn split(text: &'a str, columns: usize) -> Result<(Self, Vec<Line<'a>>), Fault> {
        let mut splitters = DELIMITERS.map(Splitter::new);
        let mut layout = Layout { delimiter: b',', ..Layout::default() };
        let mut body = "";
        let mut above = Vec::new();
        let mut titles = 0;
        let mut offset = 0;
        for (number, content) in (1..).zip(text.split_inclusive('\n')) {
            if let Some(remark) = comment(content) {
                if above.len() == titles + MAX_COMMENTS {
                    above.pop_if(|line: &mut Line| line.is_comment);
                }
                above.push(Line { number, text: remark.trim_end(), is_comment: true });
            } else if let Some(delimiter) = numeric_row(content, columns, &mut splitters) {
                body = &text[offset..];
                layout.delimiter = delimiter;
                layout.first_line = number;
                break;
            } else if titles == MAX_PREAMBLE {
                break;
            } else if says_something(content) {
                above.push(Line {
                    number,
                    text: content.trim_end_matches('\n'),
                    is_comment: false,
                });
                titles += 1;
            }
            offset += content.len();
        }
        if body.is_empty() {
            let mut lines = above.iter().filter(|line| !line.is_comment);
            let has_digit = |line: &&Line| line.text.contains(|c: char| c.is_ascii_digit());
            if let Some(line) = lines.clone().find(has_digit).or(lines.next_back()) {
                return Err(line.not_a_row(columns));
            }
        }
        let table = Self {
            body,
            layout,
            first_row: Vec::new(),
            notes: Vec::new(),
            count: None,
            doubtful_title: None,
        };
        Ok((table, above))
    }

    fn read_first_row(&mut self) -> Result<(), Fault> {
        let mut splitter = Splitter::new(self.layout.delimiter);
        splitter.row(self.body, self.layout.first_line, &mut self.first_row).map(drop)
    }

    /// pandas heads unnamed columns `,0,1,2`, and starts each row with its label.
    fn pass_numbered_header(&mut self) -> Result<(), Fault> {
        let Some((corner, names)) = self.first_row.split_first() else { return Ok(()) };
        let Some((_, rest)) = self.body.split_once('\n') else { return Ok(()) };
        let is_numbered = names.iter().zip(0..).all(|(name, place)| name.parse() == Ok(place));
        if corner.is_empty() && is_numbered && rest.starts_with(char::is_alphanumeric) {
            self.body = rest;
            self.layout.first_line += 1;
            self.layout.margin = 1;
            self.layout.labelled = true;
            self.read_first_row()?;
        }
        Ok(())
    }

    fn measure_columns(&mut self) -> Result<(), Fault> {
        if self.layout.headings.is_empty() && !self.layout.labelled {
            // Tabs that only line the numbers up are white space.
            if self.layout.delimiter == b'\t' && self.first_row.iter().any(|cell| cell.is_empty()) {
                self.layout.delimiter = b' ';
                self.read_first_row()?;
            }
            self.layout.margin = self.first_row.iter().take_while(|cell| cell.is_empty()).count();
        }
        self.first_row.drain(..self.layout.margin.min(self.first_row.len()));
        self.layout.numeric = numbers(&self.first_row).collect();
        self.layout.width = self.layout.headings.len().max(self.first_row.len());
        Ok(())
    }

    /// Replaces the headings with the user's `read_columns`, such as `-,diameter cm,height`.
    ///
    /// There is a name for each column from the left, and `-` or nothing for one to pass over. A
    /// name without a unit keeps the unit of the heading that it replaces.
    pub fn try_rename<R: Copy, Q: Copy>(
        &mut self,
        names: &str,
        vocabulary: &Vocabulary<R, Q>,
    ) -> Result<(), Fault> {
        let mut headings: Vec<_> = names.split(',').map(|name| Heading::new(name.trim())).collect();
        let known = vocabulary.columns(&headings);
        let is_known = |at| known.iter().any(|column| column.index == at && column.is_whole());
        for (at, heading) in headings.iter_mut().enumerate() {
            if !heading.words.is_empty() && !is_known(at) {
                return Err(Fault::Names(message![
                    option("read_columns"),
                    " has the unknown name ",
                    quoted(&heading.text),
                    format!("; use {}, or - to skip a column", vocabulary.examples().join(", "))
                ]));
            }
            heading.unit = heading.unit.or(self.headings().get(at).and_then(|old| old.unit));
        }
        if headings.len() > self.width() && !self.body.is_empty() {
            return Err(Fault::Names(message![
                option("read_columns"),
                format!(
                    " names {} columns, and the table has {}; name them from the left",
                    headings.len(),
                    self.width()
                )
            ]));
        }
        self.layout.headings = headings;
        Ok(())
    }

    /// The heading of each column, or none if the table has no header.
    pub fn headings(&self) -> &[Heading] {
        &self.layout.headings
    }

    /// The cells of the first row, after the margin.
    pub fn first_row(&self) -> &[Cow<'a, str>] {
        &self.first_row
    }

    /// The columns in which the first row has a number. There are none in a table without rows.
    pub fn numeric_columns(&self) -> &[usize] {
        &self.layout.numeric
    }

    /// The byte between cells. A space stands for any run of white space.
    pub fn delimiter(&self) -> u8 {
        self.layout.delimiter
    }

    /// The cells at the left of each row that are not columns: empty ones, or pandas' row labels.
    pub fn margin(&self) -> usize {
        self.layout.margin
    }

    /// The number of columns after the margin.
    pub fn width(&self) -> usize {
        self.layout.width
    }

    /// The text from the first row of numbers on.
    pub fn body(&self) -> &'a str {
        self.body
    }

    /// The line at which the body starts, from 1.
    pub fn first_line(&self) -> usize {
        self.layout.first_line
    }

    /// The count above the rows, if there is one.
    pub fn count(&self) -> Option<Count> {
        self.count
    }

    /// The titles and comments, in order. A header that is a comment is not among them.
    pub fn notes(&self) -> impl Iterator<Item = Note<'a>> {
        let lines = (self.first_line()..).zip(self.body.lines());
        let in_body = lines.filter_map(|(line, content)| {
            let text = comment(content).or(content.split_once('#').map(|(_, remark)| remark))?;
            Some(Note { line, text })
        });
        self.notes.iter().copied().chain(in_body.take(MAX_COMMENTS))
    }

    /// The units that are named apart from the columns: in titles, in comments, at the end of the
    /// header, or in a cell of their own in the first row.
    pub fn noted_units(&self) -> Vec<NotedUnit> {
        let mut units: Vec<_> = self.notes().flat_map(|note| noted(note.line, note.text)).collect();
        let line = self.first_line();
        for heading in self.headings().iter().skip(self.first_row.len()) {
            units.extend(noted(line.saturating_sub(1), &heading.text));
        }
        let in_cells = self.first_row.iter().filter_map(|cell| millimetres(cell));
        units.extend(in_cells.map(|millimetres| NotedUnit { line, millimetres, declared: true }));
        units
    }

    /// Says which line was taken for a title without a header to confirm it.
    pub fn message(&self) -> Option<Message> {
        let line = self.doubtful_title?;
        Some(message!["line {line} holds no row of numbers and was read as a title"])
    }

    /// A reader for the [`body`](Self::body) and for any text that follows it in the file.
    pub fn reader(&self) -> RowReader {
        RowReader::new(self.layout.clone())
    }

    /// Calls `each` for every row of the body.
    pub fn try_for_each_row<E: From<Fault>>(
        &self,
        each: impl FnMut(&mut Row) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut reader = self.reader();
        reader.try_feed(self.body, self.first_line(), each)?;
        Ok(reader.try_finish()?)
    }
}

/// False for an empty row, and for Excel's `sep=;`.
fn says_something(line: &str) -> bool {
    line.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c))
        && !line.trim_start_matches('"').starts_with("sep=")
}

fn take_count(above: &mut Vec<Line>) -> Option<Count> {
    let at = above.iter().rposition(|line| !line.is_comment)?;
    let rows = above[at].text.trim().parse().ok()?;
    Some(Count { line: above.remove(at).number, rows })
}

/// The delimiter that makes the most numbers of a line, if that makes it a row.
fn numeric_row(line: &str, columns: usize, splitters: &mut [Splitter]) -> Option<u8> {
    let mut most = columns.saturating_sub(1);
    let mut best = None;
    for splitter in splitters {
        let mut cells = splitter.cells(line);
        if cells.is_empty() {
            // A quoted note may run on into the next line.
            cells = splitter.cells(line.rsplit_once('"').map_or("", |(before, _)| before));
        }
        let count = numbers(&cells).count();
        let is_sentence = splitter.delimiter == b' '
            && 2 * count <= cells.len()
            && !numbers(&cells).take(columns).eq(0..columns);
        if count > most && !is_sentence {
            most = count;
            best = Some(splitter.delimiter);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Term;

    const XY: Vocabulary<usize> =
        Vocabulary { roles: &[Term::new(0, &["x"]), Term::new(1, &["y"])], qualifiers: &[] };

    fn rows(table: &Table) -> Vec<[f64; 2]> {
        let mut rows = Vec::new();
        let read = table.try_for_each_row(|row| {
            rows.push([row.try_number(0)?, row.try_number(1)?]);
            Ok::<(), Fault>(())
        });
        read.map(|()| rows).unwrap()
    }

    #[test]
    fn the_head_of_a_table_is_told_from_its_rows() {
        for (text, headings) in [
            ("3 4\n5 6\n", ""),
            ("2\n3 4\n5 6\n", ""),
            (",0,1\n0,3,4\n1,5,6\n", ""),
            (",,3,4\n,,5,6\n", ""),
            ("# x and y in cm\n3 4\n5 6\n", ""),
            ("//X Y\n2\n3 4\n5 6\n", "X|Y"),
            ("# x y\n# by hand\n3 4\n5 6\n", "x|y"),
            ("Jar 3\nx, y\n-----\n3\t4\n\n5\t6\n", "x|y"),
            ("left;right\ncm;cm\n3;4\n5;6\n", "left|right"),
        ] {
            let table = Table::try_new(text, 2, &XY).unwrap();
            let found: Vec<_> = table.headings().iter().map(|heading| &heading.text[..]).collect();
            assert_eq!(found.join("|"), headings, "{text}");
            assert_eq!(rows(&table), [[3.0, 4.0], [5.0, 6.0]], "{text}");
        }
    }

    #[test]
    fn a_reader_remembers_decimal_marks_between_blocks() {
        let table = Table::try_new("1.5;2\n", 2, &XY).unwrap();
        let mut reader = table.reader();
        let first_cell = |row: &mut Row| row.try_number(0).map(drop);
        let line = reader.try_feed(table.body(), table.first_line(), first_cell).unwrap();
        reader.try_feed("1,500;2\n", line, first_cell).unwrap();
        assert!(reader.try_finish().unwrap_err().to_string().starts_with("line 2: '1,500'"));
    }

    #[test]
    fn names_given_by_hand_are_checked_and_keep_units() {
        let mut table = Table::try_new("a,b (cm),c\n1,2,3\n", 2, &XY).unwrap();
        assert!(table.try_rename("x,q", &XY).unwrap_err().to_string().contains("'q'"));
        assert!(table.try_rename("-,-,x,y", &XY).unwrap_err().to_string().contains("has 3"));
        table.try_rename("-,y,x in", &XY).unwrap();
        let units: Vec<_> = table.headings().iter().map(|heading| heading.unit).collect();
        assert_eq!(units, [None, Some(10.0), Some(25.4)]);
    }
}
