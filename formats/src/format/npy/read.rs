//! Reads one array as a grid of numbers, a grid of colours or a list of points.

use std::{cmp::Ordering, io::Read};

use glam::{DMat3, DVec3};
use voxlathe_text::message::{Message, message, option};

use super::{header::Header, points};
use crate::{
    AxisOrder, Fault, ReadOptions, Rgb, VoxelSet,
    read::{
        Painted,
        dense::{Channels, Dense, Stack},
        input::{overlong, truncated},
        paint::{Paint, default_color},
        turn::Turn,
    },
    steps::Lattice,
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
            self.warnings.extend(self.options.idle_without_grid());
            return list.read(self, &header);
        }
        if self.options.read_columns.is_some() {
            return Err(Fault::Options(message![
                option("read_columns"),
                " is for lists of points, and this array is a grid; leave it out"
            ]));
        }
        let Self { data, length, options, warnings } = self;
        let cells = Array { data, length, options, warnings }.read_grid(&header)?;
        as_cubes(cells, options, warnings)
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
            origin: options.read_origin.unwrap_or_default().map(i64::from),
        };
        let voxel_size = options.voxel_size;
        if let Some(channels) = channels {
            if !options.read_palette.is_empty() {
                warnings.push(message![
                    option("read_palette"),
                    " has no effect, because the array holds colours"
                ]);
            }
            let stack = Stack::read(dense, channels, data)?;
            let (voxels, paints) = stack.colored(options.threshold, warnings)?;
            return Ok(Painted { voxels, paints, voxel_size });
        }
        let voxels = dense.read(data, options.threshold, warnings)?;
        if !options.read_palette.is_empty() {
            let paints = given_paints(&voxels, &options.read_palette)?;
            return Ok(Painted { voxels, paints, voxel_size });
        }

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

/// The paint of each value from 0. Fails if a voxel has a value past the last colour.
fn given_paints(voxels: &VoxelSet, colors: &[Rgb]) -> Result<Vec<Paint>, Fault> {
    let greatest = voxels.tally()?.len().saturating_sub(1);
    let count = colors.len();
    if greatest > count {
        return Err(Fault::Options(message![
            "the array has the value {greatest}, and its palette ends at {count}; give ",
            option("read_palette"),
            " a colour for each value",
        ]));
    }
    Ok([&[0; 3]].into_iter().chain(colors).map(|&color| Paint { class: 0, color }).collect())
}

/// Resamples cells whose edges the options give. The corner of the cell (0, 0, 0) stays in its place.
fn as_cubes(
    mut cells: Painted,
    options: &ReadOptions,
    warnings: &mut Vec<Message>,
) -> Result<Painted, Fault> {
    let Some(edges) = options.read_spacing.map(DVec3::from) else { return Ok(cells) };
    let voxel_size = options.voxel_size.unwrap_or(edges.min_element());
    let factors = edges / voxel_size;
    if factors != DVec3::ONE {
        let lattice =
            Lattice { steps: DMat3::from_diagonal(factors), origin: (factors - 1.0) / 2.0 };
        cells.voxels = lattice.resample(cells.voxels, warnings)?;
    }
    Ok(Painted { voxel_size: Some(voxel_size), ..cells })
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
