//! Reads one array as a grid of numbers, a grid of colours or a list of points.

use std::{cmp::Ordering, io::Read};

use voxlathe_text::message::{Message, message, option};

use super::{header::Header, points};
use crate::{
    AxisOrder, Fault, ReadOptions,
    read::{
        Painted,
        dense::{Channels, Dense, Stack},
        input::{overlong, truncated},
        paint::{Paint, default_color},
        turn::Turn,
    },
};

/// A `.npy` file, alone or in an archive.
pub(super) struct Array<'a> {
    pub data: &'a mut dyn Read,
    /// The bytes in `data`.
    pub length: u64,
    pub options: &'a ReadOptions,
    pub warnings: &'a mut Vec<Message>,
}

impl Array<'_> {
    pub fn read(self) -> Result<Painted, Fault> {
        let header = Header::read(self.data)?;
        let expected = header.values()?.saturating_mul(header.scalar.width() as u128);
        match expected.cmp(&self.length.saturating_sub(header.bytes).into()) {
            Ordering::Greater => return Err(truncated()),
            Ordering::Less => return Err(overlong()),
            Ordering::Equal => {}
        }
        if let Some(list) = points::List::of(&header, self.options) {
            return list.read(self, &header);
        }
        if self.options.read_columns.is_some() {
            return Err(Fault::Options(message![
                option("read_columns"),
                " is for lists of points, and this array is a grid; leave it out"
            ]));
        }
        self.read_grid(&header)
    }

    fn read_grid(self, header: &Header) -> Result<Painted, Fault> {
        let Self { data, options, warnings, .. } = self;
        let order = options.read_axes.unwrap_or(AxisOrder::Zyx);
        let Grid { mut sides, channels } = Grid::of(header, order)?;
        if !header.is_fortran_order {
            sides.reverse();
        }
        let is_x_fastest = header.is_fortran_order == (order == AxisOrder::Xyz);
        let dense = Dense {
            sizes: sides,
            scalar: header.scalar,
            endian: header.endian,
            turn: if is_x_fastest { Turn::NONE } else { Turn::new([2, 1, 0], [false; 3]) },
            origin: [0; 3],
        };
        let voxel_size = options.voxel_size;
        if let Some(channels) = channels {
            let stack = Stack::read(dense, channels, data)?;
            let (voxels, paints) = stack.colored(options.threshold, warnings)?;
            return Ok(Painted { voxels, paints, voxel_size });
        }
        let voxels = dense.read(data, options.threshold, warnings)?;

        // As in the fourth column of a table, numbers are classes if they all can be.
        let known = &options.classes;
        let is_mask = header.is_mask || options.threshold.is_some();
        let has_classes = !is_mask && voxels.tally()?.len() <= usize::from(known.classes()) + 1;
        let paint = |value| match has_classes {
            true => Paint::of_class(value, known),
            false => Paint { class: 0, color: default_color(value) },
        };
        Ok(Painted { voxels, paints: (0..=u8::MAX).map(paint).collect(), voxel_size })
    }
}

/// The meaning of an array's shape.
struct Grid {
    /// The sides in space, in the order of the indices.
    sides: [u64; 3],
    channels: Option<Channels>,
}

impl Grid {
    fn of(header: &Header, order: AxisOrder) -> Result<Self, Fault> {
        let channels = |count: u64, is_last: bool| {
            let is_fastest = is_last != header.is_fortran_order;
            Some(Channels { count: count as usize, place: if is_fastest { 0 } else { 3 } })
        };
        // Spare axes of length 1, for a batch or a channel, are dropped.
        let mut shape = &header.shape[..];
        while shape.len() > 3
            && let [1, rest @ ..] | [rest @ .., 1] = shape
        {
            shape = rest;
        }
        let (sides, channels) = match *shape {
            [y, x] if order == AxisOrder::Zyx => ([1, y, x], None),
            [x, y] => ([x, y, 1], None),
            [a, b, c] => ([a, b, c], None),
            [a, b, c, n] if Channels::fit_a_color(n) => ([a, b, c], channels(n, true)),
            [n, a, b, c] if Channels::fit_a_color(n) => ([a, b, c], channels(n, false)),
            _ => return Err(header.no_volume()),
        };
        Ok(Self { sides, channels })
    }
}
