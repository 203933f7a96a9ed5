//! A box with several numbers for each cell: the channels of a colour, or layers of segments.
//!
//! The numbers of one cell may lie far apart in the file, so such a box is read whole.

use std::io::Read;

use voxlathe_text::message::Message;

use super::{Block, Dense, expect_end};
use crate::{
    Fault, Label, VoxelSet,
    read::{
        check_count,
        input::read_whole,
        paint::{Paint, Paints},
    },
    voxel_set::Builder,
};

/// Red, green and blue. A fourth channel is opacity.
const RGB: usize = 3;

/// The axis of a box along which the numbers of one cell lie.
#[derive(Clone, Copy)]
pub(crate) struct Channels {
    /// The numbers for each cell.
    pub count: usize,
    /// How many of the box's three other axes are faster.
    pub place: usize,
}

impl Channels {
    /// Whether there are as many as a colour has, with or without opacity.
    pub fn fit_a_color(count: u64) -> bool {
        (RGB as u64..=RGB as u64 + 1).contains(&count)
    }
}

/// A whole box in memory.
pub(crate) struct Stack {
    dense: Dense,
    channels: Channels,
    bytes: Vec<u8>,
}

impl Stack {
    /// Reads exactly the data, and fails if more follows.
    pub fn read(dense: Dense, channels: Channels, data: &mut dyn Read) -> Result<Self, Fault> {
        let bytes = read_whole(data, dense.bytes()? * channels.count as u128)?;
        expect_end(data)?;
        Ok(Self { dense, channels, bytes })
    }

    /// Takes the channels as colours, and gives the paint of each label. A cell is empty if it is
    /// transparent or, where there is no opacity, black. `threshold` is the least opacity or
    /// brightest channel of a voxel.
    pub fn colored(
        self,
        threshold: Option<f64>,
        warnings: &mut Vec<Message>,
    ) -> Result<(VoxelSet, Vec<Paint>), Fault> {
        let scale = self.color_scale();
        let threshold = threshold.map(|level| self.dense.scalar.rounded(level));
        let mut paints = Paints::default();
        let paint_cell = |numbers: &[f64]| {
            let brightest = numbers[..RGB].iter().copied().fold(0.0, f64::max);
            let strength = numbers.get(RGB).copied().unwrap_or(brightest);
            if !threshold.map_or(strength > 0.0, |level| strength >= level) {
                return Ok(None);
            }
            let color = [0, 1, 2].map(|channel| (numbers[channel] * scale).round() as u8);
            paints.label(Paint { class: 0, color }).map(Some)
        };
        let voxels = self.labelled(paint_cell, warnings)?;
        Ok((voxels, paints.into_list()))
    }

    /// The factor that takes the colours to 0…255, judged by the greatest.
    fn color_scale(&self) -> f64 {
        let mut greatest = 0.0;
        let fields = self.bytes.chunks_exact(self.dense.scalar.width()).zip(0..);
        let stride = self.stride();
        self.dense.scalar.decode(self.dense.endian, fields, |value, index: usize| {
            if value > greatest && index / stride % self.channels.count < RGB {
                greatest = value;
            }
        });
        match greatest {
            ..=1.0 => 255.0,
            ..=255.0 => 1.0,
            _ => 255.0 / 65535.0,
        }
    }

    /// The values from one channel of a cell to its next.
    fn stride(&self) -> usize {
        self.dense.sizes[..self.channels.place].iter().product::<u64>() as usize
    }

    /// Makes a voxel of each cell for whose numbers `label` has a label.
    pub fn labelled(
        mut self,
        mut label: impl FnMut(&[f64]) -> Result<Option<Label>, Fault>,
        warnings: &mut Vec<Message>,
    ) -> Result<VoxelSet, Fault> {
        self.dense.move_within_limit(warnings);
        let Dense { scalar, endian, sizes, .. } = self.dense;
        let stride = self.stride();
        let mut builder = Builder::default();
        let mut numbers = vec![0.0; self.channels.count];
        for row in self.dense.rows(&Block { start: [0; 3], sizes }) {
            let [start, y, z] = row.start;
            for (x, cell) in (start..).zip(row.cells()) {
                let first = cell / stride * stride * self.channels.count + cell % stride;
                let fields = numbers.iter_mut().enumerate().map(|(channel, number)| {
                    (&self.bytes[(first + channel * stride) * scalar.width()..], number)
                });
                scalar.decode(endian, fields, |value, number| *number = value);
                if let Some(label) = label(&numbers)? {
                    check_count(builder.count() + 1)?;
                    builder.push([x, y, z], label)?;
                }
            }
        }
        builder.finish()
    }
}
