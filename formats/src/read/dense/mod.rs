//! A box with one value for each cell, as NRRD and NumPy store it. 0 is empty.

mod channels;
mod values;

use std::io::Read;

pub(crate) use channels::{Channels, Stack};
use values::Labeller;
pub(crate) use values::label_of;
use voxlathe_text::message::{Message, message, option};

use super::{
    check_count,
    input::{cut_short, overlong},
    number::{Endian, Scalar},
    turn::Turn,
};
use crate::{Bounds, Fault, VoxelSet, memory::grow, voxel_set::Builder};

/// The cells to read at once, few enough to stay in the cache.
const BLOCK_CELLS: u64 = 1 << 18;
/// Where x is not the file's fastest axis, a block cuts the spans, so it had better be thick.
const TRANSPOSED_BLOCK_CELLS: u64 = 1 << 24;

/// The layout of the values.
pub(crate) struct Dense {
    /// From the fastest axis to the slowest. None is 0.
    pub sizes: [u64; 3],
    pub scalar: Scalar,
    pub endian: Endian,
    /// Takes a cell's indices, in the order of `sizes`, to a step in the volume.
    pub turn: Turn,
    /// The position of the first cell.
    pub origin: [i64; 3],
}

/// Cells that follow each other in the file: some rows of one slice, or some slices.
struct Block {
    start: [u64; 3],
    sizes: [u64; 3],
}

/// The cells of a block that make one row of the volume.
struct CellRow {
    /// The position of its first voxel.
    start: [i64; 3],
    /// The place of that cell in the block, and the step to the next.
    first: i64,
    stride: i64,
    length: i64,
}

impl CellRow {
    /// The place of each cell in the block.
    fn cells(&self) -> impl Iterator<Item = usize> {
        (0..self.length).map(|x| (self.first + x * self.stride) as usize)
    }
}

impl Dense {
    /// The length of the data. Fails for a side that no volume can have.
    pub fn bytes(&self) -> Result<u128, Fault> {
        let longest = 2 * Bounds::LIMIT as u64 + 1;
        if let Some(side) = self.sizes.iter().find(|&&side| side > longest) {
            return Err(Fault::input(format!(
                "a side of {side} voxels is past the limit of 2,000,001; crop or resample it"
            )));
        }
        Ok(self.sizes.map(u128::from).iter().product::<u128>() * self.scalar.width() as u128)
    }

    /// Reads exactly the data, and fails if more follows. The labels are the values, or with a
    /// `threshold` 1 for each value that reaches it.
    pub fn read(
        mut self,
        data: &mut dyn Read,
        threshold: Option<f64>,
        warnings: &mut Vec<Message>,
    ) -> Result<VoxelSet, Fault> {
        self.move_within_limit(warnings);
        let mut builder = Builder::default();
        let mut bytes = Vec::new();
        let mut labeller = Labeller::new(self.scalar, threshold);
        for block in self.blocks() {
            let cells = block.sizes.iter().product::<u64>() as usize;
            let length = cells * self.scalar.width();
            let missing = length.saturating_sub(bytes.len());
            grow(&mut bytes, missing)?;
            bytes.resize(length, 0);
            data.read_exact(&mut bytes).map_err(cut_short)?;
            labeller.narrow(&self, &mut bytes)?;
            self.place(&block, &bytes[..cells], &mut builder)?;
        }
        expect_end(data)?;
        if labeller.has_wrapped {
            warnings.push(message![
                "every value but 0 is a voxel, and those outside 1 to 255 share the 255 \
                     colours; if it is a scan, give the least value of a voxel with ",
                option("threshold"),
            ]);
        }
        builder.finish()
    }

    /// Centres a box that reaches past the limit.
    fn move_within_limit(&mut self, warnings: &mut Vec<Message>) {
        let reach = self.turn.apply(self.sizes.map(|size| size as i64 - 1));
        let fits = |i: i64| i.unsigned_abs() <= Bounds::LIMIT as u64;
        if !(0..3).all(|axis| fits(self.origin[axis]) && fits(self.origin[axis] + reach[axis])) {
            let [x, y, z] = self.origin;
            self.origin = reach.map(|reach| -reach / 2);
            let [new_x, new_y, new_z] = self.origin;
            warnings.push(message![
                "it lay past the limit of 1,000,000 voxels from the origin, so its first cell \
                     was moved from voxel ({x}, {y}, {z}) to ({new_x}, {new_y}, {new_z})"
            ]);
        }
    }

    fn blocks(&self) -> impl Iterator<Item = Block> {
        let [width, rows, slices] = self.sizes;
        let cells = if self.turn.0[0].axis == 0 { BLOCK_CELLS } else { TRANSPOSED_BLOCK_CELLS };
        let row_step = (cells / width).clamp(1, rows);
        let slice_step = (cells / (width * rows)).max(1);
        (0..slices).step_by(slice_step as usize).flat_map(move |slice| {
            (0..rows).step_by(row_step as usize).map(move |row| Block {
                start: [0, row, slice],
                sizes: [width, row_step.min(rows - row), slice_step.min(slices - slice)],
            })
        })
    }

    /// Adds the cells of a block that are not 0.
    fn place(&self, block: &Block, cells: &[u8], builder: &mut Builder) -> Result<(), Fault> {
        let mut gathered = Vec::new();
        for row in self.rows(block) {
            let labels = if row.stride == 1 {
                &cells[row.first as usize..][..row.length as usize]
            } else {
                gathered.clear();
                gathered.extend(row.cells().map(|cell| cells[cell]));
                &gathered
            };
            push_filled(row.start, labels, builder)?;
        }
        Ok(())
    }

    /// The rows of a block, in the reading order of the volume.
    fn rows(&self, block: &Block) -> impl Iterator<Item = CellRow> + use<> {
        let sizes = block.sizes.map(|size| size as i64);
        let sides = self.turn.sides(sizes);
        let strides = self.turn.apply([1, sizes[0], sizes[0] * sizes[1]]);
        // The least corner in the volume is at the far end of each reversed axis.
        let mut corner = self.turn.apply(block.start.map(|index| index as i64));
        let mut corner_cell = 0;
        for axis in 0..3 {
            corner[axis] += self.origin[axis];
            if self.turn.0[axis].is_reversed {
                corner[axis] -= sides[axis] - 1;
                corner_cell -= (sides[axis] - 1) * strides[axis];
            }
        }
        (0..sides[2]).flat_map(move |z| {
            (0..sides[1]).map(move |y| CellRow {
                start: [corner[0], corner[1] + y, corner[2] + z],
                first: corner_cell + y * strides[1] + z * strides[2],
                stride: strides[0],
                length: sides[0],
            })
        })
    }
}

fn expect_end(data: &mut dyn Read) -> Result<(), Fault> {
    if data.read(&mut [0]).map_err(cut_short)? > 0 { Err(overlong()) } else { Ok(()) }
}

/// Adds the cells of a row that are not 0.
fn push_filled([x, y, z]: [i64; 3], row: &[u8], builder: &mut Builder) -> Result<(), Fault> {
    let mut at = leading(row, |cell| cell == 0);
    while at < row.len() {
        let filled = &row[at..][..leading(&row[at..], |cell| cell != 0)];
        check_count(builder.count() + filled.len() as u64)?;
        builder.push_row([x + at as i64, y, z], filled.iter().copied())?;
        at += filled.len();
        at += leading(&row[at..], |cell| cell == 0);
    }
    Ok(())
}

/// How many cells at the start pass a test. Whole groups are tested with vector instructions.
fn leading(cells: &[u8], passes: impl Fn(u8) -> bool) -> usize {
    const GROUP: usize = 16;
    let all_pass = |group: &&[u8; GROUP]| group.iter().fold(true, |all, &cell| all & passes(cell));
    let grouped = GROUP * cells.as_chunks().0.iter().take_while(all_pass).count();
    grouped + cells[grouped..].iter().take_while(|&&cell| passes(cell)).count()
}
