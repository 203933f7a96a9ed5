//! Pixels as a PNG file.

use std::io;

/// Higher levels take several times as long, and save a few percent.
const COMPRESSION_LEVEL: u8 = 3;

/// `channels` has the bytes of each pixel, row by row from the top.
pub(crate) fn encode(
    channels: &[u8],
    [width, height]: [u32; 2],
    color: png::ColorType,
    filter: png::Filter,
) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(color);
    encoder.set_deflate_compression(png::DeflateCompression::Level(COMPRESSION_LEVEL));
    encoder.set_filter(filter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(channels)?;
    writer.finish()?;
    Ok(file)
}
