//! A quick parser for rows as programs write them: no quotes, comments, units or decimal commas.
//!
//! It never reports an error. A row that it does not take goes to the general reader.

use std::ops::Range;

use voxlathe_text::parse_hex;

use super::layout::{Color, Field, Layout, Values};
use crate::{
    read::{number::take_number, points::Point},
    threads::Workers,
};

/// A block is shared between threads in this many pieces.
pub(super) const PIECES: usize = 8;

/// Some lines of a block.
#[derive(Default)]
pub(super) struct Piece {
    /// One for each plain row at its start.
    pub points: Vec<Point>,
    /// Where its other lines are in the block.
    pub rest: Range<usize>,
}

/// What to do with one cell.
#[derive(Clone, Copy)]
enum Cell {
    Number { slot: usize, factor: f64 },
    Hex,
    Skip,
}

pub(super) struct PlainRows {
    cells: Vec<Cell>,
    /// A space stands for any run of spaces and tabs.
    delimiter: u8,
}

impl PlainRows {
    /// A row has `margin` cells that are not columns, and then `width` columns.
    pub fn new(layout: &Layout, delimiter: u8, margin: usize, width: usize) -> Self {
        let mut cells = vec![Cell::Skip; margin + width];
        // A table may be narrower than its layout. Its rows are then refused here too.
        let mut set = |column: usize, cell| {
            cells.resize(cells.len().max(margin + column + 1), Cell::Skip);
            cells[margin + column] = cell;
        };
        for Field { column, slot, unit } in layout.fields() {
            set(column, Cell::Number { slot, factor: unit.unwrap_or(1.0) });
        }
        if let Color::Hex(column) = layout.color {
            set(column, Cell::Hex);
        }
        Self { cells, delimiter }
    }

    /// Cuts a block into pieces, and parses each as far as its rows are plain.
    pub fn parse_block(&self, block: &[u8], pieces: &mut [Piece; PIECES], workers: &Workers) {
        let mut start = 0;
        for (piece, number) in pieces.iter_mut().zip(1..) {
            let aim = (block.len() * number / PIECES).max(start);
            let end = memchr::memchr(b'\n', &block[aim..]).map_or(block.len(), |at| aim + at + 1);
            piece.rest = start..end;
            start = end;
        }
        workers.for_each(pieces.iter_mut(), |piece| {
            // Pieces share cache lines, so the list is filled away from them.
            let mut points = std::mem::take(&mut piece.points);
            points.clear();
            let mut values = Values::default();
            let mut text = &block[piece.rest.clone()];
            while let Some(rest) = self.parse(text, &mut values)
                && let Some(point) = values.point()
            {
                points.push(point);
                text = rest;
            }
            *piece = Piece { points, rest: piece.rest.end - text.len()..piece.rest.end };
        });
    }

    /// Parses the row with which `text` starts, and returns what follows its line end.
    #[inline]
    fn parse<'a>(&self, mut text: &'a [u8], values: &mut Values) -> Option<&'a [u8]> {
        self.skip_blanks(&mut text);
        for (index, &cell) in self.cells.iter().enumerate() {
            if index > 0 {
                self.take_delimiter(&mut text)?;
            }
            match cell {
                Cell::Number { slot, factor } => values.0[slot] = take_number(&mut text)? * factor,
                Cell::Hex => {
                    let word = str::from_utf8(self.take_word(&mut text, b"\"")?).ok()?;
                    values.set_color(parse_hex(word).filter(|_| index > 0 || word.len() == 6)?);
                }
                Cell::Skip => drop(self.take_word(&mut text, b"\"#/%")?),
            }
        }
        self.skip_blanks(&mut text);
        text.strip_prefix(b"\n")
    }

    #[inline]
    fn is_blank(&self, byte: u8) -> bool {
        byte == b' ' || (byte == b'\t' && self.delimiter == b' ')
    }

    #[inline]
    fn skip_blanks(&self, text: &mut &[u8]) {
        while let [first, rest @ ..] = *text
            && self.is_blank(*first)
        {
            *text = rest;
        }
    }

    #[inline(always)]
    fn take_delimiter(&self, text: &mut &[u8]) -> Option<()> {
        let (&first, rest) = text.split_first()?;
        if first != self.delimiter && !(self.delimiter == b' ' && first == b'\t') {
            return None;
        }
        *text = rest;
        self.skip_blanks(text);
        Some(())
    }

    /// Takes a cell that has none of the `marks` that would give it another meaning.
    #[inline(always)]
    fn take_word<'a>(&self, text: &mut &'a [u8], marks: &[u8]) -> Option<&'a [u8]> {
        let ends = |byte: u8| byte == self.delimiter || byte == b'\n' || byte == b'\t';
        let word = text.split_off(..text.iter().position(|&byte| ends(byte))?)?;
        let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) && !marks.contains(byte);
        let is_missing = word.is_empty() && self.delimiter == b' ';
        (word.iter().all(is_plain) && !is_missing).then_some(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(delimiter: u8, row: &str) -> Option<[f64; 6]> {
        let layout = Layout { color: Color::Hex(4), units: [10.0; 3], ..Layout::new([1, 2, 3]) };
        let mut values = Values::default();
        PlainRows::new(&layout, delimiter, 0, 5).parse(row.as_bytes(), &mut values)?;
        values.0.first_chunk().copied()
    }

    #[test]
    fn plain_rows_are_taken() {
        let expected = Some([10.0, -25.0, 30.0, 255.0, 0.0, 16.0]);
        assert_eq!(parse(b' ', "  P1 1\t-2.5   3e0 #ff0010 \n"), expected);
        assert_eq!(parse(b',', ",1, -2.5,3,FF0010\n"), expected);
    }

    #[test]
    fn every_other_row_is_left_to_the_general_reader() {
        for row in [
            "# 1 2 3 ff0010\n",
            "\"a 1 2 3 ff0010\n",
            "a 1 2,5 3 ff0010\n",
            "a 1 2 3cm ff0010\n",
            "a 1 2-3 ff0010\n",
            "a 1 2 3\n",
            "a 1 2 3 ff0010 9\n",
            "a 1 2 3 ff0010",
        ] {
            assert_eq!(parse(b' ', row), None, "{row}");
        }
    }
}
