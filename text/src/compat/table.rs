//! The released ways to read a table, and their error.

use super::to_stored;
use crate::{Fault, Measure, Row, RowReader, Table, Vocabulary};

/// A failure, as one line that names the cause and the remedy. It leaves the file's name to the caller.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The table is damaged or ambiguous.
    #[error("{0}")]
    Table(String),
    /// The names given to [`Table::rename`](crate::Table::rename) do not suit the table.
    #[error("{0}")]
    Names(String),
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Table(message) => Self::Table(to_stored(&message)),
            Fault::Names(message) => Self::Names(to_stored(&message)),
        }
    }
}

/// A caller's own type of error, which can be made from an [`Error`] but not from a [`Fault`].
struct Callers<E>(E);

impl<E: From<Error>> From<Fault> for Callers<E> {
    fn from(fault: Fault) -> Self {
        Self(Error::from(fault).into())
    }
}

impl<'a> Table<'a> {
    /// Finds the dialect and the header of a table with at least `columns` columns of numbers.
    /// A header differs from a title by having that many headings that `vocabulary` knows.
    ///
    /// `text` may be only the first whole lines of a file: see [`reader`](Self::reader).
    pub fn new<R: Copy, Q: Copy>(
        text: &'a str,
        columns: usize,
        vocabulary: &Vocabulary<R, Q>,
    ) -> Result<Self, Error> {
        Ok(Self::try_new(text, columns, vocabulary)?)
    }

    /// Replaces the headings with the user's `read_columns`, such as `-,diameter cm,height`.
    ///
    /// There is a name for each column from the left, and `-` or nothing for one to pass over. A
    /// name without a unit keeps the unit of the heading that it replaces.
    pub fn rename<R: Copy, Q: Copy>(
        &mut self,
        names: &str,
        vocabulary: &Vocabulary<R, Q>,
    ) -> Result<(), Error> {
        Ok(self.try_rename(names, vocabulary)?)
    }

    /// Says which line was taken for a title without a header to confirm it.
    pub fn warning(&self) -> Option<String> {
        self.message().as_ref().map(to_stored)
    }

    /// Calls `each` for every row of the body.
    pub fn for_each_row<E: From<Error>>(
        &self,
        mut each: impl FnMut(&mut Row) -> Result<(), E>,
    ) -> Result<(), E> {
        self.try_for_each_row(|row| each(row).map_err(Callers)).map_err(|Callers(error)| error)
    }
}

impl RowReader {
    /// Calls `each` for every row of `text`, which is whole lines from the one numbered `line` on.
    /// Comments and empty rows are passed over. Returns the number of the line after the text.
    pub fn feed<E: From<Error>>(
        &mut self,
        text: &str,
        line: usize,
        mut each: impl FnMut(&mut Row) -> Result<(), E>,
    ) -> Result<usize, E> {
        self.try_feed(text, line, |row| each(row).map_err(Callers)).map_err(|Callers(error)| error)
    }

    /// Fails if the numbers that were read leave it open whether `1,234` is about one or a thousand.
    pub fn finish(self) -> Result<(), Error> {
        Ok(self.try_finish()?)
    }
}

impl Row<'_> {
    /// The finite number in a cell that has no unit.
    #[inline]
    pub fn number(&mut self, column: usize) -> Result<f64, Error> {
        Ok(self.try_number(column)?)
    }

    /// The finite number in a cell, and its unit if it has one.
    #[inline]
    pub fn measure(&mut self, column: usize) -> Result<Measure, Error> {
        Ok(self.try_measure(column)?)
    }
}
