//! Sponge schematics of version 2, which Minecraft's WorldEdit pastes.
//!
//! Minecraft's y is up and its z points south, so the voxel (x, y, z) is the block (x, z, −y).

mod blocks;
mod materials;
mod nbt;

use std::io;

use blocks::Blocks;
use nbt::Nbt;
use voxlathe_text::message::{Message, message};

use crate::{
    Bounds, Fault, Format, Progress, Up, Written,
    volume::labelled,
    write::{Encoder, Planned, Sink, VoxelInput, gzip},
};

const VERSION: i32 = 2;
/// Minecraft 1.16.5. Later versions of the game upgrade its blocks.
const DATA_VERSION: i32 = 2586;
/// Sides are 16-bit numbers, and some readers take them as signed.
const MAX_SIDE: u64 = i16::MAX as u64;
/// The blocks are one array of NBT, whose length is a signed 32-bit number.
const MAX_BLOCKS: u64 = i32::MAX as u64;
/// From bedrock to the sky, since Minecraft 1.18.
const WORLD_HEIGHT: u32 = 384;
/// The y just above the highest block.
const WORLD_TOP: i32 = 320;
/// From y = 63, the first layer above the sea, to the last at 319.
const HEIGHT_ABOVE_SEA: u32 = 257;
/// The blocks to compress at once.
const BAND_BLOCKS: usize = 1 << 18;

pub(super) fn write(input: VoxelInput) -> Planned {
    let mut blocks = Blocks::choose(input.palette, &input.options)?;
    if input.volume.last_label().is_none_or(|last| last as usize > input.palette.len()) {
        blocks.allow_strays();
    }
    let file = Schematic { bounds: input.volume.bounds().or_unit(), input, blocks };
    let longest = file.bounds.size.into_iter().max().unwrap_or(0);
    Fault::check_limit(Format::Schem, "blocks along one side", longest.into(), MAX_SIDE)?;
    Fault::check_limit(Format::Schem, "blocks with air", file.cells(), MAX_BLOCKS)?;
    Ok(Box::new(file))
}

struct Schematic<'a> {
    input: VoxelInput<'a>,
    bounds: Bounds,
    blocks: Blocks,
}

impl Schematic<'_> {
    fn cells(&self) -> u64 {
        self.bounds.size.map(u64::from).iter().product()
    }

    /// Everything before the first block.
    fn head(&self) -> Vec<u8> {
        let Bounds { origin: [west, _, north], size: [width, height, length] } =
            Up::Y.bounds(self.bounds);
        let mut nbt = Nbt::default();
        nbt.begin_compound("Schematic");
        nbt.int("Version", VERSION);
        nbt.int("DataVersion", DATA_VERSION);
        nbt.short("Width", width as i16);
        nbt.short("Height", height as i16);
        nbt.short("Length", length as i16);
        nbt.int_array("Offset", &[0; 3]);
        // A paste puts the axis where the player stands, and the lowest layer at their feet.
        nbt.begin_compound("Metadata");
        nbt.int("WEOffsetX", west);
        nbt.int("WEOffsetY", 0);
        nbt.int("WEOffsetZ", north);
        nbt.end_compound();
        nbt.int("PaletteMax", self.blocks.ids.len() as i32);
        nbt.begin_compound("Palette");
        self.blocks.ids.iter().zip(0..).for_each(|(id, index)| nbt.int(id, index));
        nbt.end_compound();
        nbt.empty_list_of_compounds("BlockEntities");
        nbt.begin_byte_array("BlockData", self.cells() as i32);
        nbt.bytes
    }

    /// Layers go upwards, and the rows of each from north to south.
    fn write_blocks(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let window = self.bounds.window();
        let width = self.bounds.size[0] as usize;
        let band_rows = BAND_BLOCKS / width;
        let index_of = self.blocks.indices.getter();
        let mut spans = Vec::new();
        let mut labels = Vec::new();
        for z in self.bounds.range(2) {
            for top in self.bounds.range(1).rev().step_by(band_rows) {
                let rows = window.y0.max(top + 1 - band_rows as i32)..top + 1;
                let mut band = vec![blocks::AIR; rows.len() * width];
                spans.clear();
                labels.clear();
                self.input.volume.spans(z, window.with_rows(rows), &mut spans);
                self.input.volume.labels(z, &spans, &mut labels);
                for (span, labels) in labelled(&spans, &labels) {
                    let start = (top - span.y) as usize * width + (span.x0 - window.x0) as usize;
                    let cells = band[start..].iter_mut().zip(labels);
                    cells.for_each(|(cell, &label)| *cell = index_of(label));
                }
                out.write_all(&band)?;
                progress.advance(band.len() as u64);
                progress.check()?;
            }
        }
        Ok(())
    }
}

impl Encoder for Schematic<'_> {
    fn expected(&self) -> Written {
        let data = gzip::estimate(self.cells(), self.input.volume.count());
        Written { bytes: self.head().len() as u64 + data, ..Written::default() }
    }

    fn warnings(&self) -> Vec<Message> {
        let height = self.bounds.size[2];
        let mut warnings = self.blocks.warnings.clone();
        if height > WORLD_HEIGHT {
            warnings.push(message![
                "it is {height} blocks high and Minecraft's world {WORLD_HEIGHT}, \
                 so its top will be lost; make the shape smaller"
            ]);
        } else if height > HEIGHT_ABOVE_SEA {
            warnings.push(
                format!(
                    "it is {height} blocks high and only {HEIGHT_ABOVE_SEA} fit above sea level; \
                 paste it at y = {} or lower, or make the shape smaller",
                    WORLD_TOP - height as i32
                )
                .into(),
            );
        }
        warnings
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.cells());
        gzip::compress(out, |out| {
            out.write_all(&self.head())?;
            self.write_blocks(out, progress)?;
            out.write_all(&[nbt::END])
        })
    }
}
