//! The first rows of a table, column by column, for guessing what the columns hold.

use voxlathe_text::{Table, parse_hex};

use crate::{Fault, Palette};

/// Enough to tell an intensity from a colour.
const ROWS: usize = 2000;
/// No table of points has its coordinates and colours further right.
const MAX_COLUMNS: usize = 256;
/// The greatest channel, of 16 bits.
pub(super) const MAX_CHANNEL: f64 = 65535.0;
/// How far the squared length of a unit vector may be from 1, when rounded to two decimals.
pub(super) const UNIT_TOLERANCE: f64 = 0.03;

#[derive(Clone, Default)]
pub(super) struct Column {
    cells: Vec<String>,
    /// NaN for a cell that holds no number.
    pub values: Vec<f64>,
}

impl Column {
    pub fn has_numbers(&self) -> bool {
        self.values.iter().any(|value| !value.is_nan())
    }

    pub fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    pub fn is_within(&self, least: f64, greatest: f64) -> bool {
        self.values.iter().all(|value| (least..=greatest).contains(value))
    }

    /// From each row to the next.
    pub fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub fn varies(&self) -> bool {
        self.steps().any(|step| step != 0.0)
    }

    /// How differently two columns change.
    pub fn discord(&self, other: &Self) -> f64 {
        self.steps().zip(other.steps()).map(|(own, other)| (own - other).abs()).sum()
    }

    pub fn holds_classes(&self, known: &Palette) -> bool {
        self.is_whole() && self.is_within(1.0, known.classes().into())
    }

    /// Whether every cell can be read as `RRGGBB`.
    pub fn may_be_hex(&self) -> bool {
        self.cells.iter().all(|cell| parse_hex(cell).is_some())
    }

    /// Whether some of those cells are no ordinary numbers of six digits.
    pub fn is_surely_hex(&self) -> bool {
        let is_odd = |cell: &String| cell.starts_with('0') || cell.parse::<u32>().is_err();
        self.may_be_hex() && self.cells.iter().any(is_odd)
    }

    fn has_decimals_after_first(&self) -> bool {
        self.cells[1..].iter().all(|cell| cell.contains(['.', ',']))
    }
}

pub(super) struct Sample {
    pub columns: Vec<Column>,
}

/// How sure it is that a first row of `0,1,2` is the header that pandas gives unnamed columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbered {
    No,
    Likely,
    Surely,
}

impl Sample {
    /// `body` is that of the table.
    pub fn of(table: &Table, body: &str) -> Result<Self, Fault> {
        let mut columns = vec![Column::default(); table.width().min(MAX_COLUMNS)];
        let mut rows = 0;
        table.reader().try_feed(body, table.first_line(), |row| {
            rows += 1;
            for (index, column) in columns.iter_mut().enumerate().take_while(|_| rows <= ROWS) {
                column.cells.push(row.cell(index).into());
                column
                    .values
                    .push(row.try_measure(index).map_or(f64::NAN, |measure| measure.value));
            }
            Ok::<(), Fault>(())
        })?;
        Ok(Self { columns })
    }

    /// Whether three columns hold whole channels or fractions, and no unit vectors.
    pub fn holds_colors(&self, channels: [usize; 3]) -> bool {
        let [r, g, b] = channels.map(|index| &self.columns[index]);
        let is_unit = |row: usize| {
            let length: f64 = [r, g, b].iter().map(|column| column.values[row].powi(2)).sum();
            (length - 1.0).abs() <= UNIT_TOLERANCE
        };
        let are_whole = [r, g, b].iter().all(|c| c.is_whole() && c.is_within(0.0, MAX_CHANNEL));
        let are_fractions = [r, g, b].iter().all(|column| column.is_within(0.0, 1.0));
        (are_whole || are_fractions) && !(0..r.values.len()).all(is_unit)
    }

    /// Judges a first row that counts from 0. It is a header unless it fits in as a point.
    pub fn numbered_header(&self) -> Numbered {
        let counts = |(column, place): (&Column, usize)| {
            column.cells.len() > 1 && column.cells[0] == place.to_string()
        };
        let [x, y, z, rest @ ..] = &self.columns[..] else { return Numbered::No };
        if !self.columns.iter().zip(0..).all(counts) {
            return Numbered::No;
        }
        // The point (0, 1, 2) of class 3 is plausible, but not one of the colour (3, 4, 5).
        if rest.len() > 1 || [x, y, z].iter().any(|column| column.has_decimals_after_first()) {
            return Numbered::Surely;
        }
        let rows = 0..x.values.len();
        let points: Vec<_> = rows.map(|row| [x, y, z].map(|column| column.values[row])).collect();
        if is_odd_one_out(&points) { Numbered::Likely } else { Numbered::No }
    }

    pub fn drop_first_row(&mut self) {
        for column in &mut self.columns {
            column.cells.remove(0);
            column.values.remove(0);
        }
    }
}

/// Whether the first of two or more points occurs again, or alone breaks the order of the list,
/// or is isolated where the second is not.
fn is_odd_one_out(points: &[[f64; 3]]) -> bool {
    let others = &points[1..];
    let is_sorted =
        |points: &[[f64; 3]]| points.is_sorted() || points.is_sorted_by_key(|&[x, y, z]| [z, y, x]);
    let has_neighbour = |points: &[[f64; 3]]| {
        let touches = |other: &[f64; 3]| (0..3).all(|a| (other[a] - points[0][a]).abs() <= 1.0);
        points[1..].iter().any(touches)
    };
    others.contains(&points[0])
        || (others.len() > 2 && is_sorted(others) && !is_sorted(points))
        || (has_neighbour(others) && !has_neighbour(points))
}
