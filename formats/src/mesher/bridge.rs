//! Adds voxels where others touch only along an edge or at a corner.
//!
//! A boundary is a 2-manifold exactly when no block of 2 × 2 × 2 voxels has a face that
//! is filled like a chessboard, or just two opposite corners filled, or just two empty.
//! (Such a set is called well-composed.) Each of these can be mended in the block's upper
//! layer, so layers are mended from the bottom up and never visited again. A bridge never
//! leaves the bounding box.

use rustc_hash::FxHashMap;

use super::{
    blocks::{Block, Event, ROW_BITS},
    layer::LayerEnds,
};

/// For each [`Block`], the voxels of which one must be added.
const REMEDIES: [u8; 256] = {
    let mut table = [0; 256];
    let mut block = 0;
    while block < 256 {
        table[block] = remedy(block as u8);
        block += 1;
    }
    table
};

/// The bit of the first voxel of a block's upper layer.
const UPPER_BIT: i32 = 4;

const fn remedy(block: Block) -> Block {
    const UPPER: Block = 0b1111_0000;
    // The diagonals of the four sides and of the top. The sides leave no choice, so they come first.
    const FACES: [[Block; 2]; 5] =
        [[0x21, 0x12], [0x84, 0x48], [0x41, 0x14], [0x82, 0x28], [0x90, 0x60]];
    let mut place = 0;
    while place < FACES.len() {
        let [one, other] = FACES[place];
        let face = block & (one | other);
        if face == one || face == other {
            return (one | other) & !block & UPPER;
        }
        place += 1;
    }
    if is_opposite_corners(block) {
        // The voxel above the lower corner.
        block << UPPER_BIT
    } else if is_opposite_corners(!block) {
        !block & UPPER
    } else {
        0
    }
}

const fn is_opposite_corners(block: Block) -> bool {
    block.count_ones() == 2 && block == block.reverse_bits()
}

#[inline]
pub(super) fn is_faulty(block: Block) -> bool {
    REMEDIES[usize::from(block)] != 0
}

/// A voxel of the upper layer, or the block of which it is the greatest voxel.
#[derive(Clone, Copy)]
struct Place {
    x: i32,
    y: i32,
}

impl Place {
    /// The four blocks that hold this voxel.
    fn blocks(self) -> [Self; 4] {
        [[0, 0], [1, 0], [0, 1], [1, 1]].map(|[dx, dy]| Self { x: self.x + dx, y: self.y + dy })
    }

    /// The voxels of this block's upper layer that are in `set`.
    fn voxels(self, set: Block) -> impl Iterator<Item = Self> {
        let bits = (0..4).filter(move |bit| set >> (UPPER_BIT + bit) & 1 == 1);
        bits.map(move |bit| Self { x: self.x - 1 + bit % 2, y: self.y - 1 + bit / 2 })
    }
}

/// Mends `upper`, given the events between it and `lower`. Returns the number of voxels added.
pub(super) fn mend(lower: &LayerEnds, upper: &mut LayerEnds, events: &[Event]) -> u64 {
    let mut repair = Repair { lower, upper, changed: FxHashMap::default() };
    let mut forced = faults(events);
    let mut open = Vec::new();
    let mut added = 0;
    // Forced voxels come first, because they often settle a choice for free.
    loop {
        let may_choose = forced.is_empty();
        let Some(block) = forced.pop().or_else(|| open.pop()) else { break };
        let remedy = REMEDIES[usize::from(repair.block(block))];
        if remedy.count_ones() > 1 && !may_choose {
            open.push(block);
            continue;
        }
        let cost = |&voxel: &Place| if may_choose { repair.faults_with(voxel) } else { 0 };
        if let Some(voxel) = block.voxels(remedy).min_by_key(cost) {
            repair.add(voxel);
            added += 1;
            forced.extend(voxel.blocks());
        }
    }
    *upper = repair.finish();
    added
}

/// The faulty blocks, once for each row that changes there. Their order decides between equally
/// good bridges, so changing it changes the files.
fn faults(events: &[Event]) -> Vec<Place> {
    let faulty: Vec<_> = events.iter().filter(|event| is_faulty(event.block)).collect();
    let mut faults = Vec::new();
    for line in faulty.chunk_by(|a, b| a.y == b.y) {
        for bit in ROW_BITS {
            let changing =
                line.iter().filter(|event| (event.block ^ event.block >> 1) >> bit & 1 == 1);
            faults.extend(changing.map(|event| Place { x: event.x, y: event.y }));
        }
    }
    faults
}

struct Repair<'a> {
    lower: &'a LayerEnds,
    upper: &'a LayerEnds,
    /// The rows of the upper layer that have gained a voxel.
    changed: FxHashMap<i32, Vec<i32>>,
}

impl Repair<'_> {
    /// The four rows that meet along lattice line `y`.
    #[inline]
    fn rows(&self, y: i32) -> [&[i32]; 4] {
        let upper = |y| self.changed.get(&y).map_or_else(|| self.upper.ends_of(y), Vec::as_slice);
        [self.lower.ends_of(y - 1), self.lower.ends_of(y), upper(y - 1), upper(y)]
    }

    fn block(&self, Place { x, y }: Place) -> Block {
        let mut block = 0;
        for (ends, bit) in self.rows(y).into_iter().zip(ROW_BITS) {
            // A voxel is filled when an odd number of ends lie at or before it.
            let before = ends.partition_point(|&end| end < x);
            let left = before as u8 & 1;
            let right = left ^ u8::from(ends[before] == x);
            block |= (left | right << 1) << bit;
        }
        block
    }

    /// How many blocks around a voxel would be faulty with it added.
    fn faults_with(&self, voxel: Place) -> usize {
        // It is the last voxel of the first block, and the first upper voxel of the last.
        let blocks = voxel.blocks().into_iter().zip((UPPER_BIT..8).rev());
        blocks.filter(|&(block, bit)| is_faulty(self.block(block) | 1 << bit)).count()
    }

    fn add(&mut self, Place { x, y }: Place) {
        let ends = self.changed.entry(y).or_insert_with(|| self.upper.ends_of(y).to_vec());
        for end in [x, x + 1] {
            match ends.binary_search(&end) {
                Ok(at) => drop(ends.remove(at)),
                Err(at) => ends.insert(at, end),
            }
        }
    }

    fn finish(self) -> LayerEnds {
        let mut layer = LayerEnds::default();
        let mut changed: Vec<_> = self.changed.iter().collect();
        changed.sort_unstable_by_key(|(y, _)| **y);
        let mut changed = changed.into_iter().peekable();
        for (place, row) in self.upper.rows.iter().enumerate() {
            while let Some((&y, ends)) = changed.next_if(|(y, _)| **y <= row.y) {
                layer.push(y, ends);
            }
            if layer.rows.last().is_none_or(|last| last.y < row.y) {
                layer.push(row.y, self.upper.ends_at(place));
            }
        }
        changed.for_each(|(&y, ends)| layer.push(y, ends));
        layer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contact_along_an_edge_is_filled_in_the_upper_layer() {
        // Voxels (0, 0, 0) and (1, 0, 1) get (0, 0, 1).
        assert_eq!(remedy(0b0010_0001), 0b0001_0000);
        // Two upper voxels on a diagonal get either of the other two.
        assert_eq!(remedy(0b1001_0000), 0b0110_0000);
        assert_eq!(remedy(0b0011_0011), 0);
    }
}
