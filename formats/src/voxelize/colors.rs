//! Numbers the colours of the surface, and spreads them to the inside.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{finishes::Finishes, skin::Shade, slab::SampledLayer};
use crate::{Bounds, Label, Palette, PaletteEntry, palette::UNPAINTED, threads::Workers};

const WORD_BITS: usize = u64::BITS as usize;
/// The core has at most this many cells, so that it does not grow with the volume.
const MAX_CELLS: usize = 1 << 21;

/// Replaces each shade of the skins with its label. The palette has the paints and then each
/// material, all in the order of `RRGGBB`.
pub(super) fn number(layers: &mut [SampledLayer], finishes: &Finishes, threads: usize) -> Palette {
    let place = |shade: u32| (shade as usize / WORD_BITS, 1 << (shade as usize % WORD_BITS));
    let words = finishes.count() * Shade::COLORS / WORD_BITS;
    let used: Vec<_> = (0..words).map(|_| AtomicU64::new(0)).collect();
    let workers = Workers::new(threads);
    workers.for_each(layers.iter(), |layer| {
        for alike in layer.skin.chunk_by(|a, b| a.value == b.value) {
            let (word, bit) = place(alike[0].value);
            // Most are known already, and reading is far cheaper than sharing a write.
            if used[word].load(Relaxed) & bit == 0 {
                used[word].fetch_or(bit, Relaxed);
            }
        }
    });
    let used: Vec<_> = used.into_iter().map(AtomicU64::into_inner).collect();
    let mut palette = Palette::default();
    let mut first_labels = Vec::with_capacity(used.len());
    for (word, &bits) in used.iter().enumerate() {
        first_labels.push(palette.len() as Label + 1);
        let set =
            (0..WORD_BITS).take_while(|bit| bits >> bit != 0).filter(|bit| bits >> bit & 1 == 1);
        for bit in set {
            let Shade { color, finish } = Shade::of_number((word * WORD_BITS + bit) as u32);
            palette.push(PaletteEntry {
                color,
                material: finishes.material(finish),
                ..PaletteEntry::default()
            });
        }
    }
    workers.for_each(layers.iter_mut(), |layer| {
        for alike in layer.skin.chunk_by_mut(|a, b| a.value == b.value) {
            let (word, bit) = place(alike[0].value);
            let label = first_labels[word] + (used[word] & (bit - 1)).count_ones();
            alike.iter_mut().for_each(|voxel| voxel.value = label);
        }
    });
    // A mesh may be so coarse that no voxel is at its surface, and the inside still needs a colour.
    if palette.is_empty() { Palette::new([UNPAINTED]) } else { palette }
}

/// The colours of the inside: a coarse grid in which each cell has the label of a voxel at the
/// surface that is nearest to it, in steps along the axes.
#[derive(Debug)]
pub(super) struct Core {
    /// A cell is 2 to this power voxels wide.
    shift: u32,
    size: [usize; 3],
    labels: Vec<Label>,
}

impl Core {
    pub fn new(layers: &[SampledLayer], grid: Bounds, threads: usize) -> Self {
        /// While labels spread, a cell has its distance in the upper half and its label in the lower.
        const STEP: u64 = 1 << Label::BITS;
        const UNREACHED: u64 = u64::MAX / 2 / STEP * STEP + 1;
        let size_at = |shift: u32| grid.size.map(|side| side.div_ceil(1 << shift) as usize);
        let fits = |&shift: &u32| {
            size_at(shift).iter().map(|&side| side as u64).product::<u64>() <= MAX_CELLS as u64
        };
        let shift = (0..u16::BITS).find(fits).unwrap_or(u16::BITS);
        let size @ [width, depth, height] = size_at(shift);

        let mut cells = vec![UNREACHED; width * depth * height];
        let spread = |cells: &mut [u64], stride: usize| {
            for at in stride..cells.len() {
                cells[at] = cells[at].min(cells[at - stride] + STEP);
            }
            for at in (stride..cells.len()).rev() {
                cells[at - stride] = cells[at - stride].min(cells[at] + STEP);
            }
        };
        // Along x and y within each level of cells, and then along z.
        let levels = cells.chunks_exact_mut(width * depth).zip(layers.chunks(1 << shift));
        Workers::new(threads).for_each(levels, |(level, layers)| {
            for voxel in layers.iter().flat_map(|layer| &layer.skin) {
                let [x, y] = [voxel.x, voxel.y].map(|at| usize::from(at) >> shift);
                level[y * width + x] = voxel.value.into();
            }
            level.chunks_exact_mut(width).for_each(|row| spread(row, 1));
            spread(level, width);
        });
        spread(&mut cells, width * depth);
        Self { shift, size, labels: cells.into_iter().map(|cell| cell as Label).collect() }
    }

    /// Gives `out` the labels along x from a voxel, which is counted from the corner of the grid.
    #[inline]
    pub fn fill(&self, [x, y, z]: [usize; 3], out: &mut [Label]) {
        let [width, depth, _] = self.size;
        let row = &self.labels[((z >> self.shift) * depth + (y >> self.shift)) * width..][..width];
        for (label, x) in out.iter_mut().zip(x..) {
            *label = row[x >> self.shift];
        }
    }
}
