//! The row of swatches and names under the picture, in a built-in font.

use std::collections::BTreeSet;

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use super::BACKGROUND;
use crate::{Label, Palette, Rgb, text::hex};

const WEIGHT: FontWeight = FontWeight::Regular;
const SIZE: RasterHeight = RasterHeight::Size32;
const GLYPH: [usize; 2] = [get_raster_width(WEIGHT, SIZE), SIZE.val()];
const INK: Rgb = [40; 3];
/// Around a swatch, so that white shows too.
const FRAME: Rgb = [130; 3];
const MAX_ENTRIES: usize = 10;

pub(super) struct Legend {
    width: usize,
    /// In pixels. A thumbnail has no room for a legend.
    pub height: usize,
}

impl Legend {
    pub fn new(width: usize, height: usize) -> Self {
        let side = width.min(height);
        Self { width, height: if side < 128 { 0 } else { (side / 14).max(22) } }
    }

    /// Draws an entry for each visible colour, centred in `pixels`.
    pub fn draw(&self, palette: &Palette, visible: &BTreeSet<Label>, pixels: &mut [Rgb]) {
        let line = typeset(&entries(palette, visible));
        if line.is_empty() || self.height == 0 {
            return;
        }
        let scale = (0.62 * self.height as f64 / GLYPH[1] as f64)
            .min(0.96 * self.width as f64 / line.len() as f64);
        let left = (self.width as f64 - scale * line.len() as f64) / 2.0;
        for (at, pixel) in pixels.iter_mut().enumerate() {
            // The mean of 4 × 4 points, so that text shrinks without breaking up.
            let mut sum = [0; 3];
            for point in 0..16 {
                let x =
                    ((at % self.width) as f64 + (f64::from(point % 4) + 0.5) / 4.0 - left) / scale;
                let y = ((at / self.width) as f64 + (f64::from(point / 4) + 0.5) / 4.0
                    - 0.1 * self.height as f64)
                    / scale;
                let color = line
                    .get(x as usize)
                    .and_then(|column| column.get(y as usize))
                    .filter(|_| x >= 0.0 && y >= 0.0);
                (0..3).for_each(|channel| {
                    sum[channel] += u32::from(color.map_or(BACKGROUND, |color| color[channel]))
                });
            }
            *pixel = sum.map(|total| (total / 16) as u8);
        }
    }
}

fn entries(palette: &Palette, visible: &BTreeSet<Label>) -> Vec<(Option<Rgb>, String)> {
    let mut entries = Vec::new();
    for &label in visible {
        let color = palette.color(label);
        let entry = (Some(color), palette.name(label).map_or_else(|| hex(color), String::from));
        if entries.len() == MAX_ENTRIES && !entries.contains(&entry) {
            return vec![(None, format!("{} colours", visible.len()))];
        } else if !entries.contains(&entry) {
            entries.push(entry);
        }
    }
    // Plain names keep the palette's order, and numbered ones follow in their own.
    entries
        .sort_by_key(|(_, name)| name.contains(|c: char| c.is_ascii_digit()).then(|| name.clone()));
    entries
}

/// The legend at the size of the font, column by column.
fn typeset(entries: &[(Option<Rgb>, String)]) -> Vec<[Rgb; GLYPH[1]]> {
    const BLANK: [Rgb; GLYPH[1]] = [[BACKGROUND; 3]; GLYPH[1]];
    let mut line = Vec::new();
    for (swatch, name) in entries {
        if !line.is_empty() {
            line.extend([BLANK; 26]);
        }
        if let Some(color) = swatch {
            let mut frame = BLANK;
            frame[5..27].fill(FRAME);
            let mut column = frame;
            column[6..26].fill(*color);
            line.extend([frame].into_iter().chain([column; 20]).chain([frame]));
            line.extend([BLANK; 9]);
        }
        for glyph in name.chars().filter_map(|c| get_raster(c, WEIGHT, SIZE)) {
            let blend = |cover: u8| {
                INK.map(|ink| {
                    BACKGROUND - (u16::from(BACKGROUND - ink) * u16::from(cover) / 255) as u8
                })
            };
            line.extend(
                (0..GLYPH[0])
                    .map(|x| std::array::from_fn(|y| blend(glyph.pixel(x, y).unwrap_or(0)))),
            );
        }
    }
    line
}
