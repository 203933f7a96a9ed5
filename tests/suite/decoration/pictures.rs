//! Pictures as people save them.

use png::{BitDepth, ColorType};
use voxlathe::pottery::Picture;

use super::png as rgba;
use crate::support::Sandbox;

fn encoded(
    size: [u32; 2],
    color: ColorType,
    depth: BitDepth,
    data: &[u8],
    extra: impl FnOnce(&mut png::Info),
) -> Vec<u8> {
    let mut info = png::Info::with_size(size[0], size[1]);
    info.color_type = color;
    info.bit_depth = depth;
    extra(&mut info);
    let mut file = Vec::new();
    let encoder = png::Encoder::with_info(&mut file, info).unwrap();
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    file
}

/// EXIF with nothing but an orientation.
fn exif(orientation: u8) -> Vec<u8> {
    [&b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"[..], &[orientation, 0, 0, 0, 0, 0, 0, 0]]
        .concat()
}

#[test]
fn every_kind_of_png_gives_the_same_picture() {
    let read = |file: Vec<u8>| Picture::from_bytes(&file).unwrap();
    let [black, grey, white] = [0, 85, 255].map(|value| [value, value, value, 255]);
    let expected = read(rgba(2, &[black, grey, white, black]));
    let plain = |color, depth, data: &[u8]| read(encoded([2, 2], color, depth, data, |_| ()));
    assert_eq!(plain(ColorType::Grayscale, BitDepth::Eight, &[0, 85, 255, 0]), expected);
    assert_eq!(plain(ColorType::Grayscale, BitDepth::Two, &[0b0001_0000, 0b1100_0000]), expected);
    assert_eq!(
        plain(ColorType::Grayscale, BitDepth::Sixteen, &[0, 0, 85, 85, 255, 255, 0, 0]),
        expected
    );
    assert_eq!(
        plain(ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 255, 85, 255, 255, 255, 0, 255]),
        expected
    );
    assert_ne!(plain(ColorType::Grayscale, BitDepth::Eight, &[0, 255, 85, 0]), expected);
    let indexed = |opacity: Vec<u8>| {
        read(encoded([2, 2], ColorType::Indexed, BitDepth::Eight, &[2, 1, 0, 2], |info| {
            info.palette = Some(vec![255, 255, 255, 85, 85, 85, 0, 0, 0].into());
            info.trns = Some(opacity.into());
        }))
    };
    assert_eq!(indexed(vec![255]), expected);
    assert_eq!(indexed(vec![0]), read(rgba(2, &[black, grey, [0; 4], black])));
    // Orientation 6 is stored a quarter turn anticlockwise of how it is seen.
    let turned = encoded([2, 2], ColorType::Grayscale, BitDepth::Eight, &[85, 0, 0, 255], |info| {
        info.exif_metadata = Some(exif(6).into());
    });
    assert_eq!(read(turned), expected);
}

/// A grey JPEG of 32 by 32 pixels that is black where `is_black` says.
fn jpeg(is_black: fn(u32, u32) -> bool, orientation: u8) -> Vec<u8> {
    let pixels: Vec<_> =
        (0..32 * 32).map(|at| if is_black(at % 32, at / 32) { 0 } else { 255 }).collect();
    let mut file = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new_with_quality(&mut file, 100);
    encoder.encode(&pixels, 32, 32, image::ExtendedColorType::L8).unwrap();
    let segment = [&b"Exif\0\0"[..], &exif(orientation)].concat();
    [&file[..2], &[0xFF, 0xE1, 0, segment.len() as u8 + 2], &segment, &file[2..]].concat()
}

#[test]
fn a_jpeg_is_turned_as_its_exif_says() {
    let upright = Picture::from_bytes(&jpeg(|x, y| x < 16 && y < 8, 1)).unwrap();
    assert_eq!(Picture::from_bytes(&jpeg(|x, y| x < 8 && y >= 16, 6)).unwrap(), upright);
    assert_eq!(Picture::from_bytes(&jpeg(|x, y| x >= 16 && y >= 24, 3)).unwrap(), upright);
    assert_ne!(Picture::from_bytes(&jpeg(|x, y| x < 8 && y >= 16, 1)).unwrap(), upright);
}

#[test]
fn a_transparent_relief_cuts_nothing() {
    let sandbox = Sandbox::new();
    let clay = |pixel| {
        sandbox.write("a.png", rgba(1, &[pixel]));
        sandbox.json("revolve --preset cup --solid --relief a.png --relief-depth 3")["total"]
            .as_u64()
    };
    assert_eq!(clay([0, 0, 0, 0]), clay([255; 4]));
    assert!(clay([0, 0, 0, 255]) < clay([0, 0, 0, 128]) && clay([0, 0, 0, 128]) < clay([255; 4]));
}

#[test]
fn a_picture_that_cannot_be_used_is_refused_by_name() {
    let sandbox = Sandbox::new();
    let whole = rgba(
        64,
        &Vec::from_iter((0..4096u32).map(|at| at.wrapping_mul(2_654_435_761).to_le_bytes())),
    );
    let photo = jpeg(|x, y| (x * y) % 3 == 0, 1);
    // A header alone, which must be refused before the pixels are asked for.
    let mut huge = Vec::new();
    let mut writer = png::Encoder::new(&mut huge, 60_000, 60_000).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0x78, 0x9C]).unwrap();
    drop(writer);
    for (contents, cause) in [
        (&whole[..whole.len() / 2], "damaged"),
        (&photo[..photo.len() - 200], "damaged"),
        (&huge[..], "256 million pixels"),
        (b"GIF89a", "damaged"),
        (b"\0\0\0\x18ftypheic\0\0\0\0", "HEIC"),
        (b"<svg", "malformed"),
        (b"no picture", "not a PNG, JPEG"),
        (b"", "is empty"),
    ] {
        sandbox.write("bad.png", contents);
        for flag in ["--relief", "--paint"] {
            sandbox.refuses(
                &format!("revolve --preset cup {flag} bad.png -o a.vox"),
                1,
                &["bad.png", cause],
            );
        }
    }
    sandbox.refuses("revolve --preset cup --paint none.png", 1, &["none.png", "cannot be read"]);
    sandbox.write("tiles.png", whole);
    sandbox.refuses(
        "revolve --preset cup --paint tiles.png -o tiles.png",
        2,
        &["replace the input"],
    );
}
