//! Adds voxels where others touch only along an edge or at a corner.
//!
//! A boundary is a 2-manifold exactly when no block of 2 × 2 × 2 voxels has a face that
//! is filled like a chessboard, or just two opposite corners filled, or just two empty.
//! (Such a set is called well-composed.) Each of these can be mended in the block's upper
//! layer, so layers are mended from the bottom up and never visited again. A bridge never
//! leaves the bounding box.

use rustc_hash::FxHashMap;

use crate::Span;

/// For each block, the voxels of which one must be added. Voxel `(dx, dy, dz)` is bit `dx + 2 dy + 4 dz`.
const REMEDIES: [u8; 256] = {
    let mut table = [0; 256];
    let mut block = 0;
    while block < 256 {
        table[block] = remedy(block as u8);
        block += 1;
    }
    table
};

const fn remedy(block: u8) -> u8 {
    const UPPER: u8 = 0xF0;
    // The diagonals of the four sides and of the top. The sides leave no choice, so they come first.
    const FACES: [(u8, u8); 5] =
        [(0x21, 0x12), (0x84, 0x48), (0x41, 0x14), (0x82, 0x28), (0x90, 0x60)];
    let mut i = 0;
    while i < FACES.len() {
        let (one, other) = FACES[i];
        let face = block & (one | other);
        if face == one || face == other {
            return (one | other) & !block & UPPER;
        }
        i += 1;
    }
    match (block, !block) {
        (0x81 | 0x42 | 0x24 | 0x18, _) => block << 4,
        (_, 0x81 | 0x42 | 0x24 | 0x18) => !block & UPPER,
        _ => 0,
    }
}

/// For each row, the x at which its spans start and end, in ascending order.
type Rows = FxHashMap<i32, Vec<i32>>;

#[derive(Default)]
pub(super) struct Bridger {
    lower: Rows,
    upper: Rows,
    pub added: u64,
}

impl Bridger {
    /// Mends the layer above the last one given.
    pub fn mend(&mut self, layer: &mut Vec<Span>) {
        let rows = layer
            .chunk_by(|a, b| a.y == b.y)
            .map(|row| (row[0].y, row.iter().flat_map(|span| [span.x0, span.x1]).collect()));
        self.lower = std::mem::replace(&mut self.upper, rows.collect());
        let before = self.added;
        let (mut forced, mut open) = (self.faulty_blocks(layer), Vec::new());
        // Forced voxels come first, because they often settle a choice for free.
        loop {
            let may_choose = forced.is_empty();
            let Some((x, y)) = forced.pop().or_else(|| open.pop()) else { break };
            let remedy = REMEDIES[usize::from(self.block(x, y))];
            if remedy.count_ones() > 1 && !may_choose {
                open.push((x, y));
                continue;
            }
            let candidates = (0..4)
                .filter(|bit| remedy >> (4 + bit) & 1 == 1)
                .map(|bit| (x - 1 + bit % 2, y - 1 + bit / 2));
            if let Some((x, y)) = candidates
                .min_by_key(|&(x, y)| if may_choose { self.faults_after(x, y) } else { 0 })
            {
                self.add(x, y);
                forced.extend([(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)]);
            }
        }
        if self.added > before {
            layer.clear();
            let mut rows: Vec<_> = self.upper.iter().collect();
            rows.sort_unstable_by_key(|(y, _)| **y);
            for (&y, ends) in rows {
                layer.extend(ends.as_chunks().0.iter().map(|&[x0, x1]| Span { y, x0, x1 }));
            }
        }
    }

    /// The four rows that meet along lattice line `y`, each with the bit of its left voxel.
    fn rows(&self, y: i32) -> [(&[i32], u8); 4] {
        [(&self.lower, y - 1, 0), (&self.lower, y, 2), (&self.upper, y - 1, 4), (&self.upper, y, 6)]
            .map(|(rows, y, bit)| (rows.get(&y).map_or(&[][..], Vec::as_slice), bit))
    }

    /// The block whose greatest voxel is `(x, y)` of the upper layer.
    fn block(&self, x: i32, y: i32) -> u8 {
        block_at(&self.rows(y), x)
    }

    /// A fault shows wherever it begins, so only the ends of spans need a look.
    fn faulty_blocks(&self, layer: &[Span]) -> Vec<(i32, i32)> {
        let mut lines: Vec<i32> =
            layer.chunk_by(|a, b| a.y == b.y).flat_map(|row| [row[0].y, row[0].y + 1]).collect();
        lines.dedup();
        let mut faults = Vec::new();
        for y in lines {
            let rows = self.rows(y);
            let ends = rows.iter().flat_map(|(ends, _)| ends.iter());
            faults.extend(
                ends.filter(|&&x| REMEDIES[usize::from(block_at(&rows, x))] != 0).map(|&x| (x, y)),
            );
        }
        faults
    }

    /// How many blocks around `(x, y)` would be faulty with that voxel added.
    fn faults_after(&self, x: i32, y: i32) -> usize {
        (0..4)
            .filter(|bit| {
                REMEDIES[usize::from(self.block(x + 1 - bit % 2, y + 1 - bit / 2) | 16 << bit)] != 0
            })
            .count()
    }

    fn add(&mut self, x: i32, y: i32) {
        let ends = self.upper.entry(y).or_default();
        for end in [x, x + 1] {
            match ends.binary_search(&end) {
                Ok(at) => drop(ends.remove(at)),
                Err(at) => ends.insert(at, end),
            }
        }
        self.added += 1;
    }
}

fn block_at(rows: &[(&[i32], u8); 4], x: i32) -> u8 {
    rows.iter().fold(0, |block, &(ends, bit)| {
        // A voxel is filled when an odd number of ends lie at or before it.
        let before = ends.partition_point(|&end| end < x);
        let left = before as u8 & 1;
        let right = left ^ u8::from(ends.get(before) == Some(&x));
        block | (left | right << 1) << bit
    })
}
