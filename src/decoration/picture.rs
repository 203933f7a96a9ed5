//! PNG and JPEG pictures, read as a viewer shows them.

use std::{
    fmt,
    fs::File,
    io::{Cursor, Read},
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, metadata::Orientation,
};

use crate::Error;

const MAX_BYTES: u64 = 64 << 20;
/// Enough for a phone's photograph at its full size.
const MAX_PIXELS: u64 = 64_000_000;
/// A pot shows at most this many samples of a picture across, and as many up.
pub(super) const MAX_SIDE: usize = 2048;

/// Red, green and blue in sRGB, and opacity.
pub(crate) type Rgba = [u8; 4];

/// A PNG or JPEG for a relief or for paint. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(Source);

#[derive(Clone, Debug, PartialEq)]
enum Source {
    File(PathBuf),
    Decoded(Arc<Pixels>),
}

impl Picture {
    /// A file to read when the pot is made.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Source::File(path.into()))
    }

    /// Decodes the contents of a file, in any colour type and depth, and turns it as its EXIF says.
    ///
    /// Fails for a damaged picture, for another format, and for more than 64 MiB or 64 million pixels.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self(Source::Decoded(Arc::new(decode(bytes)?))))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0 {
            Source::File(path) => Some(path),
            Source::Decoded(_) => None,
        }
    }

    pub(crate) fn pixels(&self) -> Result<Arc<Pixels>, Error> {
        match &self.0 {
            Source::Decoded(pixels) => Ok(Arc::clone(pixels)),
            Source::File(path) => read(path).map(Arc::new).map_err(|e| e.in_file(path.display())),
        }
    }
}

fn read(path: &Path) -> Result<Pixels, Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(voxlathe_formats::Error::Io)?;
    decode(&bytes)
}

fn decode(bytes: &[u8]) -> Result<Pixels, Error> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::input("the picture is larger than the limit of 64 MiB; scale it down"));
    }
    let format = match image::guess_format(bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ => return Err(Error::input("it is not a PNG or JPEG picture; save it as one of those")),
    };
    if format == ImageFormat::Jpeg && is_cut_short(bytes) {
        return Err(damaged("it is cut short"));
    }
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::default();
    // Sixteen bits for each of four channels.
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(too_large());
    }
    // The decoder would abort if it could not have its buffer.
    if Vec::<u8>::new().try_reserve_exact(2 * decoder.total_bytes() as usize).is_err() {
        return Err(Error::input("there is not enough memory to read the picture; scale it down"));
    }
    // A viewer ignores EXIF that it cannot read.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(explain)?;
    picture.apply_orientation(orientation);
    let picture = picture.into_rgba8();
    let size = [picture.width() as usize, picture.height() as usize];
    Ok(shrink(picture.as_raw().as_chunks().0, size, [MAX_SIDE; 2]))
}

/// Whether a JPEG's last scan has no end. The decoder would fill the rest with grey.
fn is_cut_short(jpeg: &[u8]) -> bool {
    const START_OF_SCAN: [u8; 2] = [0xFF, 0xDA];
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    // Segments are skipped by their lengths, since one may hold a whole thumbnail.
    let mut rest = &jpeg[2..];
    while let [0xFF, marker, high, low, ..] = *rest
        && [0xFF, marker] != START_OF_SCAN
    {
        let length =
            if marker == 0xFF { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest = rest.get(length..).unwrap_or_default();
    }
    !rest.windows(2).any(|pair| pair == END_OF_IMAGE)
}

fn damaged(cause: impl fmt::Display) -> Error {
    let cause = cause.to_string();
    let cause = cause.lines().next().unwrap_or_default();
    Error::input(format!("the picture is damaged ({cause}); save or copy it again"))
}

fn too_large() -> Error {
    Error::input("the picture has more than the limit of 64 million pixels; scale it down")
}

fn explain(error: ImageError) -> Error {
    match error {
        ImageError::Limits(_) => too_large(),
        other => damaged(other),
    }
}

/// A picture in memory, in rows from the top.
#[derive(Clone, PartialEq)]
pub(crate) struct Pixels {
    pub width: usize,
    pub height: usize,
    pub colors: Vec<Rgba>,
}

impl fmt::Debug for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} × {} pixels", self.width, self.height)
    }
}

impl Pixels {
    /// The picture with at most this many pixels across and up.
    pub fn shrunk(&self, most: [usize; 2]) -> Self {
        shrink(&self.colors, [self.width, self.height], most)
    }

    /// Whether `smaller` has averaged most of this picture's contrast away.
    pub fn is_lost_in(&self, smaller: &Self) -> bool {
        /// Less is a picture of one colour, which has nothing to lose.
        const FAINT: f64 = 1e-3;
        let own = self.variance();
        own > FAINT && smaller.variance() < own / 4.0
    }

    fn variance(&self) -> f64 {
        let values = || self.colors.iter().map(|&color| f64::from(darkness(color)));
        let count = self.colors.len() as f64;
        values().map(|value| value * value).sum::<f64>() / count
            - (values().sum::<f64>() / count).powi(2)
    }
}

/// 1 for black, and 0 for white or transparent.
pub(super) fn darkness(color: Rgba) -> f32 {
    let [red, green, blue, opacity] = color.map(|channel| f32::from(channel) / 255.0);
    // The weights are those of Rec. 709.
    let brightness = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    (1.0 - brightness).max(0.0) * opacity
}

/// Makes each new pixel the mean of those that it covers.
fn shrink(colors: &[Rgba], size: [usize; 2], most: [usize; 2]) -> Pixels {
    let [width, height] = [0, 1].map(|axis| size[axis].min(most[axis]).max(1));
    let covered = |at: usize, new: usize, old: usize| -> Range<usize> {
        (at * old + new / 2) / new..((at + 1) * old + new / 2) / new
    };
    let mut shrunk = Vec::with_capacity(width * height);
    for row in 0..height {
        for column in 0..width {
            let columns = covered(column, width, size[0]);
            let rows = covered(row, height, size[1]);
            shrunk.push(mean(rows.flat_map(|row| &colors[row * size[0]..][columns.clone()])));
        }
    }
    Pixels { width, height, colors: shrunk }
}

/// Colours count by their opacity, so that what cannot be seen does not tint its neighbours.
fn mean<'a>(colors: impl Iterator<Item = &'a Rgba>) -> Rgba {
    let mut sums = [0u64; 3];
    let mut opacity = 0;
    let mut count = 0;
    for color in colors {
        let weight = u64::from(color[3]);
        (0..3).for_each(|channel| sums[channel] += u64::from(color[channel]) * weight);
        opacity += weight;
        count += 1;
    }
    let rounded = |sum: u64, by: u64| (sum + by / 2).checked_div(by).unwrap_or(0) as u8;
    let [red, green, blue] = sums.map(|sum| rounded(sum, opacity));
    [red, green, blue, rounded(opacity, count)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_transparent_pixel_does_not_tint_its_neighbour() {
        let colors = vec![[200, 0, 0, 255], [0, 255, 0, 0], [10, 20, 30, 255], [30, 40, 50, 255]];
        let shrunk = Pixels { width: 4, height: 1, colors }.shrunk([2, 5]);
        assert_eq!(shrunk.colors, [[200, 0, 0, 128], [20, 30, 40, 255]]);
    }
}
