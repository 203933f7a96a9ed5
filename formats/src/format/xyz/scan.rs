//! One pass over the rows of a table whose columns are known.

use std::borrow::Cow;

use voxlathe_text::message::{Message, message, option, quoted};
use voxlathe_text::{Row, RowReader, Table, parse_hex};

use super::{
    layout::{Color, Field, Layout, Values},
    plain::{PIECES, Piece, PlainRows},
};
use crate::{
    Fault,
    read::{
        Input,
        blocks::{BLOCK_BYTES, Blocks},
        points::{Batch, Consumer},
    },
    threads::Workers,
};

pub(super) fn color_remedy() -> Message {
    message!["use 0 to 255 or 0 to 1, or set the columns with ", option("read_columns")]
}

/// What the first block of a file has shown.
pub(super) struct Rows<'a> {
    pub table: Table<'a>,
    pub layout: Layout,
    /// The rest of that block, from the first point on.
    pub body: &'a str,
    /// The line at which the body starts.
    pub first_line: usize,
    /// Whether further counts may stand between the rows, one before each scan.
    pub has_scans: bool,
}

/// Hands over every point, and returns the warnings.
pub(super) fn scan(
    input: &mut Input,
    rows: &Rows,
    consume: Consumer,
) -> Result<Vec<Message>, Fault> {
    let Rows { table, layout, .. } = rows;
    let mut scan = Scan {
        rows,
        fields: layout.fields(),
        reader: table.reader(),
        batch: Batch::new(consume),
        line: rows.first_line,
        announced: table.count().map_or(0, |count| count.rows),
    };
    let plain = PlainRows::new(layout, table.delimiter(), table.margin(), table.width());
    let mut pieces = <[Piece; PIECES]>::default();
    let is_long = input.length > BLOCK_BYTES as u64;
    let workers = Workers::new(if is_long { input.options.threads } else { 1 });
    let mut blocks = Blocks::new(input)?;
    // The general reader takes all of the first block, and so learns its decimal marks.
    blocks.next()?;
    scan.general(rows.body)?;
    while let Some(block) = blocks.next()? {
        if rows.body.is_empty() && table.width() == 0 {
            return Err(Fault::input(
                "no row of numbers starts in its first 1 MB; shorten its comments",
            ));
        }
        plain.parse_block(block.as_bytes(), &mut pieces, &workers);
        scan.merge(&block, &pieces)?;
    }
    scan.finish()
}

struct Scan<'a> {
    rows: &'a Rows<'a>,
    fields: Vec<Field>,
    reader: RowReader,
    batch: Batch<'a>,
    /// The number of the next line.
    line: usize,
    /// The sum of the counts so far.
    announced: u64,
}

impl Scan<'_> {
    /// Takes the plain rows of each piece, and reads the rest of the block if any piece has others.
    fn merge(&mut self, block: &str, pieces: &[Piece]) -> Result<(), Fault> {
        for piece in pieces {
            self.batch.extend(&piece.points)?;
            self.line += piece.points.len();
            if !piece.rest.is_empty() {
                return self.general(&block[piece.rest.start..]);
            }
        }
        Ok(())
    }

    fn general(&mut self, text: &str) -> Result<(), Fault> {
        let text = without_counts(text, self.rows.has_scans, &mut self.announced);
        self.line = self.reader.try_feed(&text, self.line, |row| {
            let values = read_values(row, &self.fields, self.rows.layout.color)?;
            self.batch.push(values.point().ok_or_else(|| {
                Fault::input(message![
                    format!("line {}: a colour is out of range; ", row.line),
                    color_remedy()
                ])
            })?)
        })?;
        Ok(())
    }

    fn finish(self) -> Result<Vec<Message>, Fault> {
        self.reader.try_finish()?;
        let found = self.batch.finish()?;
        let unmet = self.rows.table.count().filter(|_| self.announced != found).map(|count| {
            format!(
                "line {} announces {} points and the file has {found}; check that it is complete",
                count.line, self.announced
            )
        });
        Ok(Vec::from_iter(unmet.map(Message::from)))
    }
}

fn read_values(row: &mut Row, fields: &[Field], color: Color) -> Result<Values, Fault> {
    let mut values = Values::default();
    for &Field { column, slot, unit } in fields {
        values.0[slot] = match unit {
            Some(unit) => {
                row.try_measure(column).map(|cell| cell.value * cell.unit.unwrap_or(unit))?
            }
            None => row.try_number(column)?,
        };
    }
    if let Color::Hex(column) = color {
        let cell = row.cell(column);
        values.set_color(parse_hex(cell).ok_or_else(|| {
            let line = row.line;
            Fault::input(message![
                "line {line}: ",
                quoted(cell),
                " is not a colour; write it as RRGGBB"
            ])
        })?);
    }
    Ok(values)
}

/// Empties the lines that hold only a count, and adds those to `total`.
pub(super) fn without_counts<'a>(text: &'a str, has_scans: bool, total: &mut u64) -> Cow<'a, str> {
    if !has_scans {
        return text.into();
    }
    let blanked = text.split_inclusive('\n').map(|line| match line.trim().parse() {
        Ok(count) => {
            *total = total.saturating_add(count);
            "\n"
        }
        Err(_) => line,
    });
    blanked.collect::<String>().into()
}
