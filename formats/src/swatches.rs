//! Reads the colours of a palette from a file: a list, GIMP's `.gpl`, a picture or a `.vox`.

use rustc_hash::FxHashSet;
use voxlathe_text::{
    EMPTY_FILE, decode, is_blank,
    message::{message, quoted},
    parse_hex,
};

use crate::{
    Fault, Format, ReadOptions, Reading, Rgb, Step, read::mesh::pictures::decode_swatches,
};

const GIMP_SIGNATURE: &str = "GIMP Palette";
/// MagicaVoxel saves its palette as one row of this many pixels. The last is for no voxel.
const MAGICAVOXEL_PIXELS: usize = 256;

/// The colours of a palette file, in order. Its first bytes tell its format.
///
/// Fails for a damaged file, and for one with no colour or more than [`Step::MAX_COLORS`].
pub fn read_palette(bytes: &[u8]) -> Result<Vec<Rgb>, Fault> {
    if is_blank(bytes) {
        return Err(Fault::input(EMPTY_FILE));
    }
    let colors = if bytes.starts_with(b"VOX ") {
        of_vox(bytes)?
    } else if let Some(picture) = decode_swatches(bytes)? {
        of_picture(picture.as_chunks().0, picture.height())
    } else {
        of_text(&decode(bytes))?
    };
    if colors.is_empty() {
        return Err(Fault::input("it holds no colour; list one as RRGGBB on each line"));
    }
    if colors.len() > Step::MAX_COLORS as usize {
        return Err(Fault::input(
            "it holds more than the limit of 1024 colours; give a palette, and no photograph",
        ));
    }
    Ok(colors)
}

fn of_vox(bytes: &[u8]) -> Result<Vec<Rgb>, Fault> {
    let options = ReadOptions::default();
    let mut reading = Reading::of_bytes(bytes, Format::Vox.extension(), &[], &options, &())?;
    Ok(reading.scene(&options, &())?.palette().colors().into())
}

/// Each colour once, in reading order, without what is transparent.
fn of_picture(pixels: &[[u8; 4]], height: u32) -> Vec<Rgb> {
    let color = |&[r, g, b, _]: &[u8; 4]| [r, g, b];
    if height == 1 && pixels.len() == MAGICAVOXEL_PIXELS {
        return pixels[..MAGICAVOXEL_PIXELS - 1].iter().map(color).collect();
    }
    let mut seen = FxHashSet::default();
    let opaque = pixels.iter().filter(|[.., alpha]| *alpha > 0).map(color);
    opaque.filter(|&color| seen.insert(color)).take(Step::MAX_COLORS as usize + 1).collect()
}

fn of_text(text: &str) -> Result<Vec<Rgb>, Fault> {
    let text = text.replace("\r\n", "\n");
    let lines = text.split(['\n', '\r']).map(str::trim).zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty()).peekable();
    let is_gimp = lines.next_if(|(line, _)| line.eq_ignore_ascii_case(GIMP_SIGNATURE)).is_some();
    let mut colors = Vec::new();
    for (line, number) in lines {
        let found = if is_gimp { gimp_line(line) } else { hex_line(line) };
        colors.extend(found.ok_or_else(|| {
            let example = if is_gimp { "181 101 29" } else { "B5651D" };
            Fault::input(message![
                "line {number}: ",
                quoted(line),
                " is not a colour; write one on each line, as in {example}",
            ])
        })?);
        if colors.len() > Step::MAX_COLORS as usize {
            break;
        }
    }
    Ok(colors)
}

/// Three channels and a name, or else a comment or a field of the header.
fn gimp_line(line: &str) -> Option<Vec<Rgb>> {
    let is_field =
        line.split_once(':').is_some_and(|(key, _)| key.chars().all(char::is_alphabetic));
    if is_field || line.starts_with('#') {
        return Some(Vec::new());
    }
    let mut channels = line.split_whitespace().map(|word| word.parse().ok());
    Some(vec![[channels.next()??, channels.next()??, channels.next()??]])
}

/// One or more colours, or else a comment.
fn hex_line(line: &str) -> Option<Vec<Rgb>> {
    let is_between = |mark: char| mark.is_whitespace() || [',', ';', '"'].contains(&mark);
    let words = line.split(is_between).filter(|word| !word.is_empty());
    let colors: Option<Vec<_>> = words.map(parse_hex).collect();
    let is_comment = line.starts_with("# ") || line.starts_with("//") || line == "#";
    if line.starts_with(';') || is_comment { Some(Vec::new()) } else { colors }
}
