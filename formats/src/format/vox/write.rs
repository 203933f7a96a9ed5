//! MagicaVoxel files: one model for each tile, placed by a scene graph.

use std::io;

use rustc_hash::FxHashMap;

use super::note::{IndexClasses, VoxNote};
use crate::{
    Bounds, Error, Format, Label, Progress, Span, Written, for_each_parallel,
    palette::BytePalette,
    volume::{labelled, pieces},
    write::{
        Encoder, Scene, Sink,
        ordered::{BLOCK_BYTES, Buffer, write_in_order},
    },
};

/// Chunk sizes are signed 32-bit numbers.
const MAX_BYTES: u64 = i32::MAX as u64;
const MAX_TILES: u64 = 1 << 18;
/// The file's signature and version, and the header of its MAIN chunk.
const HEAD_BYTES: u64 = 8 + 12;
/// A SIZE chunk, and an XYZI chunk up to its first voxel.
const MODEL_BYTES: u64 = 24 + 16;

struct Tile {
    bounds: Bounds,
    voxels: u64,
}

pub(crate) struct VoxFile<'a> {
    scene: Scene<'a>,
    bounds: Bounds,
    colors: BytePalette,
    tiles: Vec<Tile>,
    /// The scene graph and the palette, which follow the models.
    tail: Vec<u8>,
}

impl<'a> VoxFile<'a> {
    pub fn new(scene: Scene<'a>) -> Result<Self, Error> {
        let (bounds, colors) =
            (scene.volume.bounds().or_unit(), BytePalette::by_color(scene.palette));
        let file = Self { scene, bounds, colors, tiles: Vec::new(), tail: Vec::new() };
        Error::check_limit(Format::Vox, "bytes", file.expected().bytes, MAX_BYTES)?;
        Ok(file)
    }

    /// The tiles that hold voxels, in the order of z, y and x.
    fn count_tiles(&self, progress: &dyn Progress) -> Result<Vec<Tile>, Error> {
        let (volume, edge, origin) =
            (self.scene.volume, self.scene.options.tile_size as i32, self.bounds.origin);
        if self.bounds.size.iter().all(|&side| side <= edge as u32) {
            return Ok(vec![Tile { bounds: self.bounds, voxels: volume.count() }]);
        }
        progress.begin("counting", volume.count());
        type Tally = (FxHashMap<[i32; 3], u64>, Vec<Span>);
        let tallies = for_each_parallel(
            pieces(volume, 1 << 18),
            self.scene.threads(),
            |(tiles, spans): &mut Tally, (z, piece)| {
                if tiles.len() as u64 > MAX_TILES {
                    return;
                }
                spans.clear();
                volume.spans(z, piece.window, spans);
                for span in &*spans {
                    let (x0, x1) = (span.x0 - origin[0], span.x1 - origin[0]);
                    for column in x0 / edge..=(x1 - 1) / edge {
                        let key = [(z - origin[2]) / edge, (span.y - origin[1]) / edge, column];
                        *tiles.entry(key).or_default() +=
                            (x1.min((column + 1) * edge) - x0.max(column * edge)) as u64;
                    }
                }
                progress.advance(spans.iter().map(|span| span.width() as u64).sum());
            },
        );
        let mut counts = std::collections::BTreeMap::<[i32; 3], u64>::new();
        for (key, voxels) in tallies.into_iter().flat_map(|(tiles, _)| tiles) {
            *counts.entry(key).or_default() += voxels;
        }
        // A count that stopped early is scaled up to the whole volume.
        let share = counts.values().sum::<u64>() as f64 / volume.count() as f64;
        Error::check_limit(Format::Vox, "tiles", (counts.len() as f64 / share) as u64, MAX_TILES)?;
        let tile = |([z, y, x], voxels): ([i32; 3], u64)| {
            let min = [origin[0] + x * edge, origin[1] + y * edge, origin[2] + z * edge];
            let max = [0, 1, 2].map(|axis| self.bounds.range(axis).end.min(min[axis] + edge) - 1);
            Tile { bounds: Bounds::between(min, max), voxels }
        };
        Ok(counts.into_iter().map(tile).collect())
    }

    fn scene_graph(&self) -> Vec<u8> {
        let (origin, size, palette) = (self.bounds.origin, self.bounds.size, &self.colors.palette);
        let note = VoxNote {
            voxel_size: self.scene.options.voxel_size,
            shift: [origin[0] + size[0] as i32 / 2, origin[1] + size[1] as i32 / 2, origin[2]],
            classes: IndexClasses::of_palette(palette),
        };
        let (name, none) = (dictionary("_name", &note.to_string()), ints([0]));
        let count = self.tiles.len() as i32;
        let mut out = chunk(b"nTRN", &[&ints([0]), &none, &ints([1, -1, -1, 1]), &none]);
        out.extend(chunk(
            b"nGRP",
            &[&ints([1]), &none, &ints([count]), &ints((0..count).map(|model| 2 + 2 * model))],
        ));
        for (model, Tile { bounds, .. }) in (0..).zip(&self.tiles) {
            let [x, y, z] = [0, 1, 2]
                .map(|axis| bounds.origin[axis] - note.shift[axis] + bounds.size[axis] as i32 / 2);
            let (node, frame) = (2 + 2 * model, dictionary("_t", &format!("{x} {y} {z}")));
            out.extend(chunk(
                b"nTRN",
                &[&ints([node]), &name, &ints([node + 1, -1, 0, 1]), &frame],
            ));
            out.extend(chunk(b"nSHP", &[&ints([node + 1]), &none, &ints([1, model]), &none]));
        }
        out.extend(chunk(b"LAYR", &[&ints([0]), &none, &ints([-1])]));
        // Spare entries get MagicaVoxel's own colours, so that there is something to paint with.
        let spare =
            dot_vox::DEFAULT_PALETTE.iter().map(|c| [c.r, c.g, c.b]).skip(palette.colors().len());
        let rgba: Vec<u8> = palette
            .colors()
            .iter()
            .copied()
            .chain(spare)
            .flat_map(|[r, g, b]| [r, g, b, 255])
            .collect();
        out.extend(chunk(b"RGBA", &[&rgba]));
        out
    }

    fn encode(&self, origin: [i32; 3], z: i32, spans: &[Span], labels: &[Label], out: &mut Buffer) {
        let (verbatim, index_of) = (self.colors.bytes.is_verbatim(), self.colors.bytes.getter());
        out.fill(4 * labels.len(), |room| {
            let mut rest = room.as_chunks_mut::<4>().0;
            for (span, labels) in labelled(spans, labels) {
                let start = ((span.x0 - origin[0])
                    | (span.y - origin[1]) << 8
                    | (z - origin[2]) << 16) as u32;
                let records;
                (records, rest) = rest.split_at_mut(labels.len());
                for (step, (record, &label)) in records.iter_mut().zip(labels).enumerate() {
                    let index = if verbatim { label } else { index_of(label).into() };
                    *record = ((start + step as u32) | index << 24).to_le_bytes();
                }
            }
            4 * labels.len()
        });
    }
}

impl Encoder for VoxFile<'_> {
    fn expected(&self) -> Written {
        let overhead = HEAD_BYTES + MODEL_BYTES * self.tiles.len() as u64 + self.tail.len() as u64;
        Written { bytes: 4 * self.scene.volume.count() + overhead, ..Written::default() }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Error> {
        self.tiles = self.count_tiles(progress)?;
        self.tail = self.scene_graph();
        Error::check_limit(Format::Vox, "bytes", self.expected().bytes, MAX_BYTES)
    }

    fn warnings(&self) -> Vec<String> {
        let [x, y, z] = self.bounds.size;
        let clipped = (x > 2000 || y > 2000 || z > 1000).then(|| {
            format!("{x} × {y} × {z} voxels leave MagicaVoxel's world of 2000 × 2000 × 1000, so it will clip them; make the shape smaller or keep fewer layers")
        });
        clipped.into_iter().chain(self.colors.warning.clone()).collect()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let volume = self.scene.volume;
        progress.begin("writing", volume.count());
        let children = (self.expected().bytes - HEAD_BYTES) as i32;
        out.write_all(&[&b"VOX "[..], &ints([150]), b"MAIN", &ints([0, children])].concat())?;
        let slabs = self.tiles.iter().flat_map(|tile| {
            let layers = tile.bounds.range(2);
            let step =
                (BLOCK_BYTES * layers.len() as u64 / (4 * tile.voxels + 1)).clamp(1, 256) as i32;
            layers.clone().step_by(step as usize).map(move |z| (tile, z..layers.end.min(z + step)))
        });
        write_in_order(
            out,
            slabs,
            self.scene.threads(),
            |(Tile { bounds, voxels }, layers), block| {
                if layers.start == bounds.origin[2] {
                    let count = *voxels as i32;
                    block
                        .buffer()
                        .push(&chunk(b"SIZE", &[&ints(bounds.size.map(|side| side as i32))]));
                    block.buffer().push(&[&b"XYZI"[..], &ints([4 + 4 * count, 0, count])].concat());
                }
                for z in layers {
                    let encode = |spans: &_, labels: &_, out: &mut _| {
                        self.encode(bounds.origin, z, spans, labels, out)
                    };
                    progress.advance(block.encode(volume, z, bounds.window(), encode));
                }
            },
        )?;
        out.write_all(&self.tail)
    }
}

fn ints(values: impl IntoIterator<Item = i32>) -> Vec<u8> {
    values.into_iter().flat_map(i32::to_le_bytes).collect()
}

fn dictionary(key: &str, value: &str) -> Vec<u8> {
    [&ints([1, key.len() as i32]), key.as_bytes(), &ints([value.len() as i32]), value.as_bytes()]
        .concat()
}

fn chunk(id: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    [&id[..], &ints([content.len() as i32, 0]), &content].concat()
}
