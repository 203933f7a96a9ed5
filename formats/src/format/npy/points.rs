//! An array with a point in each row. It is spelled as a table and read as one, so that its grid
//! is found, and its colours are told from normals, by the same rules.

use std::{io::Write, ops::RangeInclusive};

use super::{header::Header, read::Array};
use crate::{
    AxisOrder, Fault, ReadOptions,
    format::xyz,
    memory::grow,
    read::{Input, Painted, input::read_whole, number::Scalar},
};

/// A position, and perhaps a class, a colour and a normal.
const COLUMNS: RangeInclusive<u64> = 3..=10;
/// The longest number in the table, with the space after it.
const NUMBER_BYTES: usize = 32;

pub(super) struct List {
    points: usize,
    columns: usize,
    /// Whether each point is a column of the array.
    is_transposed: bool,
}

impl List {
    /// The list that an array is, unless it is a grid.
    pub fn of(header: &Header, options: &ReadOptions) -> Option<Self> {
        let [rows, columns] = header.shape[..] else { return None };
        let list = |points: u64, columns: u64, is_transposed| {
            Some(Self { points: points as usize, columns: columns as usize, is_transposed })
        };
        if header.is_mask || options.threshold.is_some() {
            None
        } else if COLUMNS.contains(&columns) {
            list(rows, columns, false)
        } else if rows == 3 {
            list(columns, rows, true)
        } else if options.read_columns.is_some() {
            list(rows, columns, false)
        } else {
            None
        }
    }

    pub fn read(&self, array: Array, header: &Header) -> Result<Painted, Fault> {
        let bytes = read_whole(array.data, (array.length - header.bytes).into())?;
        let table = self.spell(&bytes, header, array.options.read_axes)?;
        drop(bytes);
        let mut input = Input::of_bytes(&table, "xyz", array.options, &());
        let painted = xyz::read(&mut input)?;
        array.warnings.append(&mut input.warnings);
        Ok(painted)
    }

    fn spell(
        &self,
        bytes: &[u8],
        header: &Header,
        order: Option<AxisOrder>,
    ) -> Result<Vec<u8>, Fault> {
        let is_by_column = self.is_transposed != header.is_fortran_order;
        let index = |point: usize, column: usize| {
            let column =
                if order == Some(AxisOrder::Zyx) && column < 3 { 2 - column } else { column };
            if is_by_column { column * self.points + point } else { point * self.columns + column }
        };
        let mut table = Vec::new();
        let mut result = Ok(());
        for point in 0..self.points {
            grow(&mut table, self.columns * NUMBER_BYTES)?;
            let field = |column| (&bytes[index(point, column) * header.scalar.width()..], ());
            header.scalar.decode(header.endian, (0..self.columns).map(field), |value, ()| {
                // A short float is spelled short, so that 0.1 does not become 0.10000000149.
                result = match header.scalar {
                    Scalar::F16 | Scalar::F32 => write!(table, "{:?} ", value as f32),
                    Scalar::F64 => write!(table, "{value:?} "),
                    _ => write!(table, "{value} "),
                };
            });
            table.push(b'\n');
        }
        result?;
        Ok(table)
    }
}
