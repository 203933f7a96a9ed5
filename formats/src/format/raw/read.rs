//! Reads the data that a NRRD header describes.

use std::{
    io::{self, BufRead, BufReader, Read},
    path::PathBuf,
};

use flate2::bufread::MultiGzDecoder;
use voxlathe_text::{decode, parse_hex};

use super::{
    header::{CLASSES_KEY, COLORS_KEY, Header, MAX_HEADER_BYTES},
    space::Space,
};
use crate::{
    Error, VoxelSet,
    read::{
        Input, Painted,
        dense::Dense,
        input::cut_short,
        paint::{Paint, default_color},
    },
};

/// The most that a gzip stream may hold. Inflating it takes about a minute.
const MAX_INFLATED_BYTES: u128 = 100_000_000_000;
/// Some tools end attached data with a line end.
const LINE_END_BYTES: u64 = 2;

/// Reads a pair of files, given either of them.
pub(crate) fn read(input: &mut Input) -> Result<Painted, Error> {
    if input.extension == "nhdr" {
        let header = read_header(input)?;
        return read_detached(input, &header);
    }
    // The file that the user names is the one that is read, even after it was renamed.
    let data = named_file(input)?;
    let mut candidates = ["nhdr", "NHDR"].into_iter().map(|ending| data.with_extension(ending));
    let header_file = candidates.find(|file| file.exists()).ok_or_else(|| {
        Error::input(format!(
            "a raw volume does not record its size; put its header {} beside it",
            data.with_extension("nhdr").display()
        ))
    })?;
    input.open(&header_file)?;
    let header = read_header(input)?;
    input.open(&data)?;
    read_data(input, &header, 0)
}

fn named_file(input: &Input) -> Result<PathBuf, Error> {
    input.files.first().cloned().ok_or_else(|| {
        Error::input("its header and its data are two files; save them as one .nrrd")
    })
}

fn read_header(input: &mut Input) -> Result<Header, Error> {
    let header = Header::parse(&decode(&input.head(MAX_HEADER_BYTES)?))?;
    if input.length > MAX_HEADER_BYTES as u64 {
        return Err(Error::input("its header is past the limit of 1 MB; remove its comments"));
    }
    Ok(header)
}

/// Reads the data file that a header names.
pub(crate) fn read_detached(input: &mut Input, header: &Header) -> Result<Painted, Error> {
    let data = named_file(input)?.with_file_name(header.required("data file")?);
    // A device or a pipe that only the header names could block or never end.
    let opened = match data.metadata() {
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not an ordinary file")),
        _ => input.open(&data),
    };
    opened.map_err(|error| {
        Error::input(format!(
            "its data file {} cannot be read: {error}; put it beside the header",
            data.display()
        ))
    })?;
    read_data(input, header, 0)
}

/// Reads the data, which is at `start` or after the header's skips from there.
pub(crate) fn read_data(input: &mut Input, header: &Header, start: u64) -> Result<Painted, Error> {
    let sizes = header.sizes()?;
    header.check_kinds()?;
    let space = Space::of(header, input.options.voxel_size, &mut input.warnings)?;
    let dense = Dense {
        sizes: [0, 1, 2].map(|axis| sizes.get(axis).copied().unwrap_or(1)),
        scalar: header.scalar()?,
        endian: header.endian()?,
        turn: space.turn,
        origin: space.origin,
    };
    let slack = if start == 0 { 0 } else { LINE_END_BYTES };
    let start = skip_lines(input, start, header.skip("line skip")?)?;
    let mut warnings = Vec::new();
    let voxels = if header.is_gzip()? {
        input.start_at(start)?;
        inflate(input, header.skip("byte skip")?, dense, &mut warnings)?
    } else {
        let expected = dense.bytes()?;
        let start = match header.field("byte skip") {
            // −1 puts the data at the end of the file.
            Some("-1") => start.max(u128::from(input.length).saturating_sub(expected) as u64),
            _ => start.saturating_add(header.skip("byte skip")?),
        };
        check_length(expected, input.length.saturating_sub(start), slack)?;
        input.start_at(start)?;
        dense.read(&mut input.take(expected as u64), &mut warnings)?
    };
    input.warnings.append(&mut warnings);
    Ok(Painted { voxels, paints: paints(header), voxel_size: space.voxel_size })
}

/// Where the file goes on after this many lines.
fn skip_lines(input: &mut Input, start: u64, lines: u64) -> io::Result<u64> {
    input.start_at(start)?;
    let mut text = BufReader::new(input);
    let mut position = start;
    for _ in 0..lines {
        match text.skip_until(b'\n')? {
            0 => break,
            length => position += length as u64,
        }
    }
    Ok(position)
}

fn check_length(expected: u128, found: u64, slack: u64) -> Result<(), Error> {
    let cause = match u128::from(found).checked_sub(expected) {
        Some(extra) if extra <= slack.into() => return Ok(()),
        Some(_) => "belongs to another header",
        None => "is truncated",
    };
    Err(Error::damaged(format!(
        "the header claims {expected} bytes and the data has {found}, so it {cause}"
    )))
}

/// Inflates no more than the header declares. `skip` counts inflated bytes.
fn inflate(
    input: &mut Input,
    skip: u64,
    dense: Dense,
    warnings: &mut Vec<String>,
) -> Result<VoxelSet, Error> {
    if dense.bytes()? + u128::from(skip) > MAX_INFLATED_BYTES {
        return Err(Error::input(
            "its data would inflate past the limit of 100 GB; crop or resample it",
        ));
    }
    let mut data = MultiGzDecoder::new(BufReader::with_capacity(1 << 16, input));
    io::copy(&mut data.by_ref().take(skip), &mut io::sink()).map_err(cut_short)?;
    dense.read(&mut data, warnings)
}

/// The paint of each value. Those that the header does not explain get MagicaVoxel's colours.
fn paints(header: &Header) -> Vec<Paint> {
    let words = header.key(COLORS_KEY).unwrap_or("").split_whitespace();
    let colors: Vec<_> = words.map_while(parse_hex).collect();
    let classes = header.key(CLASSES_KEY).and_then(|count| count.parse().ok()).unwrap_or(0);
    let paint = |value: u8| {
        let own = colors.get(usize::from(value).wrapping_sub(1)).copied();
        // Past voxlathe's own colours lie labels that its palette lacked, which are black.
        let own = own.or((!colors.is_empty()).then_some([0; 3]));
        Paint {
            class: if value <= classes { value } else { 0 },
            color: own.unwrap_or(default_color(value)),
        }
    };
    (0..=u8::MAX).map(paint).collect()
}
