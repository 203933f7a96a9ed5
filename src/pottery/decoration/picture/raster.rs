//! Decodes pictures of pixels, as a viewer shows them.

use std::{fmt, io::Cursor};

use image::{
    DynamicImage, GenericImageView, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
    RgbaImage, metadata::Orientation,
};

use super::{Image, MAX_SIDE, Pixels, pixels::shrink};
use crate::Fault;

/// Enough for a phone's photograph of 200 megapixels.
const MAX_PIXELS: u64 = 256_000_000;
/// The limit for the decoded pixels: four bytes for each.
const MAX_DECODED_BYTES: u64 = 4 * MAX_PIXELS;

/// The picture, turned as its EXIF says, with at most [`MAX_SIDE`] pixels along each side.
pub(super) fn decode(bytes: &[u8]) -> Result<Image, Fault> {
    let format = image::guess_format(bytes).ok().filter(ImageFormat::reading_enabled);
    let format = format.ok_or_else(|| unknown(bytes))?;
    if format == ImageFormat::Jpeg && is_cut_short(bytes) {
        return Err(damaged("it is cut short"));
    }
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_DECODED_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS
        || decoder.total_bytes() > MAX_DECODED_BYTES
    {
        return Err(too_large());
    }
    // The decoder would abort if it could not have its buffer.
    if Vec::<u8>::new().try_reserve_exact(2 * decoder.total_bytes() as usize).is_err() {
        return Err(Fault::input("there is not enough memory to read the picture; scale it down"));
    }
    // A viewer ignores EXIF that it cannot read.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let picture = DynamicImage::from_decoder(decoder).map_err(explain)?;
    let size = [width as usize, height as usize];
    // Shrinking comes first, so that a photograph is never held twice.
    let pixels = match picture.as_rgb8() {
        Some(photograph) => {
            let colors = photograph.as_raw().as_chunks().0;
            let opaque = |[red, green, blue]: [u8; 3]| [red, green, blue, u8::MAX];
            shrink(|x, y| opaque(colors[y * size[0] + x]), size, [MAX_SIDE; 2])
        }
        None => shrink(|x, y| picture.get_pixel(x as u32, y as u32).0, size, [MAX_SIDE; 2]),
    };
    let is_on_its_side = matches!(
        orientation,
        Orientation::Rotate90
            | Orientation::Rotate270
            | Orientation::Rotate90FlipH
            | Orientation::Rotate270FlipH
    );
    let [across, up] = if is_on_its_side { [height, width] } else { [width, height] };
    Ok(Image {
        pixels: turned(&pixels, orientation).into(),
        aspect: f64::from(across) / f64::from(up),
    })
}

fn turned(pixels: &Pixels, orientation: Orientation) -> Pixels {
    let color = |x: u32, y: u32| pixels.colors[y as usize * pixels.width + x as usize].into();
    let picture = RgbaImage::from_fn(pixels.width as u32, pixels.height as u32, color);
    let mut picture = DynamicImage::from(picture);
    picture.apply_orientation(orientation);
    Pixels {
        width: picture.width() as usize,
        height: picture.height() as usize,
        colors: picture.as_bytes().as_chunks().0.to_vec(),
    }
}

/// The refusal of a format that is not read, by name where phones save it.
fn unknown(bytes: &[u8]) -> Fault {
    // These are boxes of ISO media, whose first names the brand after its own length.
    let name = match bytes.get(4..12).and_then(|head| head.strip_prefix(b"ftyp")) {
        Some(b"avif" | b"avis") => "an AVIF",
        Some([b'h', b'e', ..] | b"mif1" | b"msf1") => "a HEIC",
        _ => {
            return Fault::input(
                "it is not a PNG, JPEG, WebP, BMP, GIF, TIFF or SVG picture; save it as one of those",
            );
        }
    };
    Fault::input(format!("it is {name} picture, which cannot be read; export it as JPEG or PNG"))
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

fn damaged(cause: impl fmt::Display) -> Fault {
    let cause = cause.to_string();
    let cause = cause.lines().next().unwrap_or_default();
    Fault::input(format!("the picture is damaged ({cause}); save or copy it again"))
}

fn too_large() -> Fault {
    Fault::input("the picture has more than the limit of 256 million pixels or 1 GB; scale it down")
}

fn explain(error: ImageError) -> Fault {
    match error {
        ImageError::Limits(_) => too_large(),
        ImageError::Unsupported(_) => {
            Fault::input("the picture is of a rare kind that cannot be read; save it as PNG")
        }
        other => damaged(other),
    }
}
