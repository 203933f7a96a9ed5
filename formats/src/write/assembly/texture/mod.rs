//! The pictures that colour a mesh: that of a palette, and the atlas of a baked mesh.
//!
//! Their sides are powers of two, so every edge of a pixel is an exact float.

mod atlas;
mod charts;
mod tile;

use std::io;

pub(super) use atlas::{Atlas, Packed, Patch};

use crate::{Label, Palette, Rgb, memory, write::png};

/// As in MagicaVoxel's own picture of a palette.
const PALETTE_WIDTH: usize = 256;

pub(crate) struct Texture {
    pub size: [u32; 2],
    /// Row by row from the top.
    pixels: Vec<Rgb>,
}

impl Texture {
    fn black(size: [u32; 2]) -> io::Result<Self> {
        let pixels = memory::filled(size[0] as usize * size[1] as usize, Rgb::default)?;
        Ok(Self { size, pixels })
    }

    /// A pixel for each label from 1. The last pixel is spare, and black like a label that the
    /// palette lacks.
    pub fn of_palette(palette: &Palette) -> io::Result<Self> {
        let count = (palette.len() + 1).next_power_of_two();
        let width = count.isqrt().next_power_of_two().max(PALETTE_WIDTH);
        let mut texture = Self::black([width as u32, count.div_ceil(width) as u32])?;
        texture.pixels[..palette.len()].copy_from_slice(palette.colors());
        Ok(texture)
    }

    /// The column and the row of a label in the picture [of its palette](Self::of_palette).
    #[inline]
    pub fn pixel_of_label(&self, label: Label) -> [i32; 2] {
        let place = label.wrapping_sub(1).min(self.pixels.len() as u32 - 1);
        [place % self.size[0], place / self.size[0]].map(|at| at as i32)
    }

    /// With each pixel repeated, for programs that blend neighbouring pixels. They then blur only
    /// the very edge of a voxel.
    pub fn enlarged(self) -> io::Result<Self> {
        const MAX_FACTOR: u32 = 8;
        const MAX_SIDE: u32 = 2048;
        let [width, height] = self.size;
        let factor = (MAX_SIDE / width.max(height)).clamp(1, MAX_FACTOR);
        if factor == 1 {
            return Ok(self);
        }
        let mut large = Self::black([width * factor, height * factor])?;
        let (width, factor) = (width as usize, factor as usize);
        for (y, row) in large.pixels.chunks_mut(width * factor).enumerate() {
            let small_row = &self.pixels[y / factor * width..];
            row.chunks_mut(factor).zip(small_row).for_each(|(run, &pixel)| run.fill(pixel));
        }
        Ok(large)
    }

    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        // Few colours repeat exactly, which a filter would only hide.
        let filter = ::png::Filter::NoFilter;
        png::encode(self.pixels.as_flattened(), self.size, ::png::ColorType::Rgb, filter)
    }
}
