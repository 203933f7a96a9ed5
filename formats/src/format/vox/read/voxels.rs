//! Reads the voxels of models.

use byteorder::{ByteOrder, LittleEndian};

use super::chunks::Model;
use crate::{
    Fault, VoxelSet, format::vox::VOXEL_BYTES, memory::grow, read::Input, voxel_set::Builder,
};

/// The voxels to read at once, few enough to stay in the cache.
const BLOCK_VOXELS: u64 = 1 << 16;
/// A model that is not in reading order is sorted whole. It has at most 256³ places.
const SORTED_BLOCK_VOXELS: u64 = 1 << 24;

/// x, y, z and the colour index.
type Record = [u8; VOXEL_BYTES];

/// The voxels of some models, each moved so that its voxel (0, 0, 0) is at the place given. Their
/// labels are their colour indices.
pub(super) fn read<'a>(
    models: impl IntoIterator<Item = (&'a Model, [i64; 3])>,
    input: &mut Input,
) -> Result<VoxelSet, Fault> {
    let mut builder = Builder::default();
    let mut buffer = Vec::<Record>::new();
    for (model, origin) in models {
        let mut block_voxels = BLOCK_VOXELS;
        let mut done = 0;
        while done < model.count {
            let count = block_voxels.min(model.count - done) as usize;
            let missing = count.saturating_sub(buffer.len());
            grow(&mut buffer, missing)?;
            buffer.resize(buffer.len() + missing, Record::default());
            let records = &mut buffer[..count];
            input.read_at(model.start + done * VOXEL_BYTES as u64, records.as_flattened_mut())?;
            done += count as u64;

            check_inside(records, model.size)?;
            if !is_ascending(records) {
                sort_keeping_last(records)?;
                block_voxels = SORTED_BLOCK_VOXELS;
            }
            push_rows(records, origin, &mut builder)?;
        }
    }
    drop(buffer);
    builder.finish()
}

/// A record's position as one number that sorts by z, y and x.
#[inline]
fn place_of(record: Record) -> u32 {
    LittleEndian::read_u32(&record) & 0x00FF_FFFF
}

// The loops over whole blocks never stop early, which lets them use vector instructions.

fn check_inside(records: &[Record], size: [u32; 3]) -> Result<(), Fault> {
    let is_inside = |&[x, y, z, _]: &Record| {
        (u32::from(x) < size[0]) & (u32::from(y) < size[1]) & (u32::from(z) < size[2])
    };
    if records.iter().fold(true, |all, record| all & is_inside(record)) {
        return Ok(());
    }
    let [x, y, z, _] =
        records.iter().copied().find(|record| !is_inside(record)).unwrap_or_default();
    Err(Fault::damaged(format!(
        "the voxel [{x}, {y}, {z}] lies outside its model of size {size:?}"
    )))
}

fn is_ascending(records: &[Record]) -> bool {
    let pairs = records.iter().zip(&records[1..]);
    pairs.fold(true, |all, (&a, &b)| all & (place_of(a) < place_of(b)))
}

/// Sorts by x, then y, then z, each by counting. That is stable, so the last of two voxels
/// in one place stays last, and unlike the library's stable sort it can fail without aborting.
fn sort_keeping_last(records: &mut [Record]) -> Result<(), Fault> {
    let mut unsorted = Vec::new();
    grow(&mut unsorted, records.len())?;
    for axis in 0..3 {
        unsorted.clear();
        unsorted.extend_from_slice(records);
        let mut starts = [0; 257];
        unsorted.iter().for_each(|record| starts[usize::from(record[axis]) + 1] += 1);
        (1..starts.len()).for_each(|value| starts[value] += starts[value - 1]);
        for &record in &unsorted {
            let next = &mut starts[usize::from(record[axis])];
            records[*next] = record;
            *next += 1;
        }
    }
    Ok(())
}

fn push_rows(mut records: &[Record], origin: [i64; 3], builder: &mut Builder) -> Result<(), Fault> {
    while let Some(first) = records.first() {
        let row;
        (row, records) = records.split_at(row_length(records));
        let start = [0, 1, 2].map(|axis| origin[axis] + i64::from(first[axis]));
        builder.push_row(
            start,
            row.iter().map(|record| (LittleEndian::read_u32(record) >> 24) as u8),
        )?;
    }
    Ok(())
}

/// How many records at the start stand side by side along x.
fn row_length(records: &[Record]) -> usize {
    const GROUP: usize = 8;
    let first = place_of(records[0]);
    let room = usize::from(u8::MAX - records[0][0]) + 1;
    let records = &records[..records.len().min(room)];
    let follows = |index: usize, record: Record| place_of(record) == first + index as u32;
    let mut length = 0;
    for group in records.as_chunks::<GROUP>().0 {
        if !(0..GROUP).fold(true, |all, step| all & follows(length + step, group[step])) {
            break;
        }
        length += GROUP;
    }
    (length..records.len()).find(|&index| !follows(index, records[index])).unwrap_or(records.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_ends_at_a_gap_and_at_the_edge_of_the_model() {
        let mut records: Vec<Record> = (236..=255).map(|x| [x, 0, 0, x]).collect();
        records.push([0, 1, 0, 1]);
        assert_eq!(row_length(&records), 20);
        records.remove(11);
        assert_eq!(row_length(&records), 11);
    }

    #[test]
    fn sorting_keeps_the_order_of_voxels_in_one_place() {
        let mut records = [[1, 0, 1, 9], [2, 1, 0, 8], [1, 0, 1, 7], [3, 0, 0, 6]];
        sort_keeping_last(&mut records).unwrap();
        assert_eq!(records, [[3, 0, 0, 6], [2, 1, 0, 8], [1, 0, 1, 9], [1, 0, 1, 7]]);
    }
}
