//! Writes one model for each tile, then the palette, then the scene graph that places the models.
//!
//! The palette comes before the graph because some importers stop reading at the first node.

use std::{
    io,
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use byteorder::{ByteOrder, LittleEndian};
use voxlathe_text::message::Message;

use super::{
    encode::{self, HEAD_BYTES, MODEL_BYTES, PALETTE_BYTES, VOXEL_BYTES},
    note::{IndexClasses, VoxNote},
    tiles::{self, Tile},
};
use crate::{
    Bounds, Fault, Format, Label, Progress, Rgb, Span, Written,
    palette::BytePalette,
    volume::{LayerReader, labelled, pieces},
    workers::Workers,
    write::{
        Encoder, Sink, VoxelInput, no_room_for_strays,
        ordered::{BLOCK_BYTES, Block, Buffer, write_in_order},
    },
};

/// Chunk sizes are signed 32-bit numbers.
const MAX_BYTES: u64 = i32::MAX as u64;
/// What MagicaVoxel shows along x, y and z.
const WORLD: [u32; 3] = [2000, 2000, 1000];
/// The voxels whose labels are counted at once.
const TALLY_VOXELS: u64 = 1 << 18;

pub(super) struct VoxFile<'a> {
    input: VoxelInput<'a>,
    bounds: Bounds,
    colors: BytePalette,
    tiles: Vec<Tile>,
    graph: Vec<u8>,
    /// Whether a label turned up that the palette lacks.
    met_stray: AtomicBool,
}

impl<'a> VoxFile<'a> {
    pub fn new(input: VoxelInput<'a>) -> Result<Self, Fault> {
        let file = Self {
            bounds: input.volume.bounds().or_unit(),
            colors: BytePalette::by_color(input.palette),
            tiles: Vec::new(),
            graph: Vec::new(),
            met_stray: AtomicBool::new(false),
            input,
        };
        file.check_length()?;
        Ok(file)
    }

    fn check_length(&self) -> Result<(), Fault> {
        Fault::check_limit(Format::Vox, "bytes", self.expected().bytes, MAX_BYTES)
    }

    /// Reduces the colours again, knowing how many voxels have each.
    fn fit_colors(&mut self, workers: &Workers, progress: &dyn Progress) {
        #[derive(Default)]
        struct Tally {
            reader: LayerReader,
            voxels: Vec<u32>,
        }
        let VoxelInput { volume, palette, .. } = self.input;
        progress.begin("choosing colours", volume.count());
        let tallies =
            workers.fold(pieces(volume, TALLY_VOXELS), |tally: &mut Tally, (z, piece)| {
                tally.voxels.resize(palette.len() + 1, 0);
                let counted = tally.reader.read(volume, z, piece.window, |_, labels| {
                    for &label in labels {
                        if let Some(voxels) = tally.voxels.get_mut(label as usize) {
                            *voxels += 1;
                        }
                    }
                });
                progress.advance(counted);
            });
        self.colors = BytePalette::by_use(palette, |label| {
            let counts = tallies.iter().filter_map(|tally| tally.voxels.get(label as usize));
            counts.copied().map(u64::from).sum()
        });
    }

    /// The volume is centred on x and y, and stands on z = 0.
    fn note(&self) -> VoxNote {
        let Bounds { origin, size } = self.bounds;
        VoxNote {
            voxel_size: self.input.options.voxel_size,
            shift: [origin[0] + size[0] as i32 / 2, origin[1] + size[1] as i32 / 2, origin[2]],
            classes: IndexClasses::of_palette(&self.colors.palette),
        }
    }

    /// All 256 colours, once the voxels are written.
    fn all_colors(&self) -> io::Result<impl Iterator<Item = Rgb>> {
        let met_stray = self.met_stray.load(Relaxed);
        if met_stray && self.colors.is_full() {
            return Err(no_room_for_strays());
        }
        let own = self.colors.palette.colors();
        // Spare entries get MagicaVoxel's own colours, so that there is something to paint with.
        let spare = dot_vox::DEFAULT_PALETTE.iter().skip(own.len());
        let spare = spare.map(move |c| if met_stray { [0; 3] } else { [c.r, c.g, c.b] });
        Ok(own.iter().copied().chain(spare))
    }

    fn encode_slab(&self, tile: &Tile, layers: Range<i32>, block: &mut Block) -> u64 {
        let Tile { bounds, .. } = tile;
        if layers.start == bounds.origin[2] {
            block.buffer().push(&encode::model_head(tile));
        }
        let encode_layer = |z| {
            block.encode(self.input.volume, z, bounds.window(), |spans, labels, out| {
                self.encode_voxels(bounds.origin, z, spans, labels, out)
            })
        };
        layers.map(encode_layer).sum()
    }

    /// Each voxel is four bytes: x, y and z within its tile, and its colour index.
    fn encode_voxels(
        &self,
        origin: [i32; 3],
        z: i32,
        spans: &[Span],
        labels: &[Label],
        out: &mut Buffer,
    ) {
        let has_stray = !self.input.palette.covers(labels);
        if has_stray {
            self.met_stray.store(true, Relaxed);
        }
        let verbatim = self.colors.bytes.is_verbatim() && !has_stray;
        let index_of = self.colors.bytes.getter();
        let length = VOXEL_BYTES as usize * labels.len();
        out.fill(length, |room| {
            let mut rest = room.as_chunks_mut::<{ VOXEL_BYTES as usize }>().0;
            for (span, labels) in labelled(spans, labels) {
                let x = span.x0 - origin[0];
                let y = span.y - origin[1];
                let start = (x | y << 8 | (z - origin[2]) << 16) as u32;
                let records;
                (records, rest) = rest.split_at_mut(labels.len());
                for (step, (record, &label)) in records.iter_mut().zip(labels).enumerate() {
                    let index = if verbatim { label } else { index_of(label).into() };
                    LittleEndian::write_u32(record, (start + step as u32) | index << 24);
                }
            }
            length
        });
    }
}

/// Cuts a tile into groups of layers that fill about one block each.
fn slabs(tile: &Tile) -> impl Iterator<Item = Range<i32>> {
    let layers = tile.bounds.range(2);
    let height = layers.len() as u64;
    let step = (BLOCK_BYTES * height / (VOXEL_BYTES * tile.voxels + 1)).clamp(1, height) as i32;
    layers.clone().step_by(step as usize).map(move |z| z..layers.end.min(z + step))
}

impl Encoder for VoxFile<'_> {
    fn expected(&self) -> Written {
        let models = MODEL_BYTES * self.tiles.len() as u64;
        let overhead = HEAD_BYTES + models + PALETTE_BYTES + self.graph.len() as u64;
        let voxels = VOXEL_BYTES.saturating_mul(self.input.volume.count());
        Written { bytes: voxels.saturating_add(overhead), ..Written::default() }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let workers = Workers::new(self.input.threads());
        self.tiles = tiles::count(&self.input, self.bounds, &workers, progress)?;
        if self.colors.warning.is_some() {
            self.fit_colors(&workers, progress);
        }
        self.graph = encode::scene_graph(&self.tiles, &self.note());
        self.check_length()
    }

    fn warnings(&self) -> Vec<Message> {
        let [x, y, z] = self.bounds.size;
        let clipped = (0..3).any(|axis| self.bounds.size[axis] > WORLD[axis]).then(|| {
            format!("{x} × {y} × {z} voxels leave MagicaVoxel's world of 2000 × 2000 × 1000, so it will clip them; make the shape smaller or keep fewer layers")
        });
        clipped.map(Message::from).into_iter().chain(self.colors.warning.clone()).collect()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.input.volume.count());
        out.write_all(&encode::head(self.input.options.vox_version, self.expected().bytes))?;
        let slabs = self.tiles.iter().flat_map(|tile| slabs(tile).map(move |slab| (tile, slab)));
        write_in_order(out, slabs, self.input.threads(), |(tile, layers), block| {
            progress.advance(self.encode_slab(tile, layers, block));
        })?;
        out.write_all(&[&encode::palette(self.all_colors()?)[..], &self.graph].concat())
    }
}
