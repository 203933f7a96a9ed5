//! The row of swatches and names under the picture, in a built-in font.

use std::collections::BTreeSet;

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use voxlathe_text::SortFew;

use super::{Picture, Pixel};
use crate::{Label, Options, Palette, Rgb, palette::hex};

const WEIGHT: FontWeight = FontWeight::Regular;
const SIZE: RasterHeight = RasterHeight::Size32;
const GLYPH_WIDTH: usize = get_raster_width(WEIGHT, SIZE);
const GLYPH_HEIGHT: usize = SIZE.val();
const DARK_INK: u8 = 40;
const LIGHT_INK: u8 = 230;
/// Around a swatch, so that white shows too.
const FRAME: Rgb = [130; 3];
/// More entries than this would be too small to read, so they are only counted.
const MAX_ENTRIES: usize = 10;

// In the pixels of the font.
const SWATCH: usize = 20;
const AFTER_SWATCH: usize = 9;
const BETWEEN_ENTRIES: usize = 26;

// As shares of the footer.
const TEXT_HEIGHT: f64 = 0.62;
const TEXT_WIDTH: f64 = 0.96;
const TOP_MARGIN: f64 = 0.1;

/// One column of the legend at the size of the font.
type Column = [Pixel; GLYPH_HEIGHT];
const BLANK: Column = [[0; 4]; GLYPH_HEIGHT];

/// The rows to keep for a legend.
pub(super) fn height(options: &Options) -> usize {
    const THUMBNAIL: usize = 128;
    const LEGIBLE: usize = 22;
    const SHARE: usize = 14;
    let [width, height] = options.image_size;
    let side = width.min(height) as usize;
    if options.no_legend || side < THUMBNAIL { 0 } else { (side / SHARE).max(LEGIBLE) }
}

#[derive(PartialEq)]
pub(super) struct Entry {
    swatch: Option<Rgb>,
    name: String,
}

/// An entry for each of these labels. One without a name is called by its colour.
pub(super) fn entries(palette: &Palette, labels: impl Iterator<Item = Label>) -> Vec<Entry> {
    let labels: BTreeSet<_> = labels.collect();
    let mut entries = Vec::new();
    for &label in &labels {
        let color = palette.color(label);
        let name = palette.name(label).map_or_else(|| hex(color), String::from);
        let entry = Entry { swatch: Some(color), name };
        if !entries.contains(&entry) {
            entries.push(entry);
        }
        if entries.len() > MAX_ENTRIES {
            return vec![Entry { swatch: None, name: format!("{} colours", labels.len()) }];
        }
    }
    // Plain names keep the palette's order, and numbered ones follow in their own.
    let is_numbered = |name: &str| name.contains(|c: char| c.is_ascii_digit());
    entries.sort_few_by_key(|entry| is_numbered(&entry.name).then(|| entry.name.clone()));
    entries
}

/// Draws the entries in the middle of the picture's footer.
pub(super) fn draw(entries: &[Entry], picture: &mut Picture) {
    /// A pixel is the mean of this many points each way, so that text shrinks without breaking up.
    const POINTS: u32 = 4;
    let line = typeset(entries, ink_on(picture.ground));
    let width = picture.width;
    let footer = picture.footer();
    let height = (footer.len() / width) as f64;
    let length = line.len() as f64;
    let scale =
        (TEXT_HEIGHT * height / GLYPH_HEIGHT as f64).min(TEXT_WIDTH * width as f64 / length);
    let left = (width as f64 - scale * length) / 2.0;
    let color_at = |x: f64, y: f64| {
        let x = (x - left) / scale;
        let y = (y - TOP_MARGIN * height) / scale;
        let color = line.get(x as usize).and_then(|column| column.get(y as usize));
        color.filter(|_| x >= 0.0 && y >= 0.0).copied().unwrap_or_default()
    };
    let within =
        |pixel: usize, point: u32| pixel as f64 + (f64::from(point) + 0.5) / f64::from(POINTS);
    for (at, pixel) in footer.iter_mut().enumerate() {
        let point_color = |point: u32| {
            color_at(within(at % width, point % POINTS), within(at / width, point / POINTS))
        };
        *pixel = laid_over((0..POINTS * POINTS).map(point_color), *pixel);
    }
}

/// The mean of some points, each of which covers the ground as far as it is opaque.
fn laid_over(points: impl ExactSizeIterator<Item = Pixel>, ground: Pixel) -> Pixel {
    const OPAQUE: u32 = u8::MAX as u32;
    let count = points.len() as u32;
    let mut sums = [0; 3];
    let mut opacity = 0;
    for point in points {
        let own = u32::from(point[3]);
        let of_ground = (OPAQUE - own) * u32::from(ground[3]) / OPAQUE;
        let both = own + of_ground;
        for (channel, sum) in sums.iter_mut().enumerate() {
            let mixed = own * u32::from(point[channel]) + of_ground * u32::from(ground[channel]);
            *sum += both * mixed.div_ceil(both.max(1));
        }
        opacity += both;
    }
    let [r, g, b] = sums.map(|sum| (sum / opacity.max(1)) as u8);
    [r, g, b, (opacity / count) as u8]
}

/// The grey of the text.
fn ink_on(ground: Option<Rgb>) -> u8 {
    const MIDDLE_GREY: u32 = 128;
    // Green counts for most of the brightness, and blue for least.
    let brightness = |[r, g, b]: [u32; 3]| (3 * r + 6 * g + b) / 10;
    let is_dark = ground.is_some_and(|color| brightness(color.map(u32::from)) < MIDDLE_GREY);
    if is_dark { LIGHT_INK } else { DARK_INK }
}

fn typeset(entries: &[Entry], ink: u8) -> Vec<Column> {
    let mut line = Vec::new();
    for entry in entries {
        if !line.is_empty() {
            line.extend([BLANK; BETWEEN_ENTRIES]);
        }
        if let Some(color) = entry.swatch {
            line.extend(swatch(color));
            line.extend([BLANK; AFTER_SWATCH]);
        }
        let blend = |cover: u8| [ink, ink, ink, cover];
        for glyph in entry.name.chars().filter_map(|c| get_raster(c, WEIGHT, SIZE)) {
            let column = |x| std::array::from_fn(|y| blend(glyph.pixel(x, y).unwrap_or(0)));
            line.extend((0..GLYPH_WIDTH).map(column));
        }
    }
    line
}

fn swatch(color: Rgb) -> impl Iterator<Item = Column> {
    const TOP: usize = (GLYPH_HEIGHT - SWATCH) / 2;
    let opaque = |[r, g, b]: Rgb| [r, g, b, u8::MAX];
    let mut edge = BLANK;
    edge[TOP - 1..TOP + SWATCH + 1].fill(opaque(FRAME));
    let mut inside = edge;
    inside[TOP..TOP + SWATCH].fill(opaque(color));
    [edge].into_iter().chain([inside; SWATCH]).chain([edge])
}
