//! Reads the data that a NRRD header describes.

use std::{
    io::{self, BufRead, BufReader, Read},
    path::PathBuf,
};

use rustc_hash::FxHashMap;
use voxlathe_text::decode;
use voxlathe_text::message::{Message, message, path};

use super::{
    axes::{Axes, too_many_numbers},
    colors::{Segment, paints, segments},
    gzip::Members,
    header::{Header, MAX_HEADER_BYTES},
    space::Space,
};
use crate::{
    Fault, Label, VoxelSet,
    read::{
        Input, MAX_INFLATED_BYTES, Painted,
        dense::{Channels, Dense, Stack},
        input::cut_short,
        paint::{Paint, default_color},
    },
};

/// Some tools end attached data with a line end.
const LINE_END_BYTES: u64 = 2;

/// Reads a pair of files, given either of them.
pub(crate) fn read(input: &mut Input) -> Result<Painted, Fault> {
    if input.extension == "nhdr" {
        let header = read_header(input)?;
        return read_detached(input, &header);
    }
    // The file that the user names is the one that is read, even after it was renamed.
    let data = named_file(input)?;
    let mut candidates = ["nhdr", "NHDR"].into_iter().map(|ending| data.with_extension(ending));
    let header_file = candidates.find(|file| file.exists()).ok_or_else(|| {
        Fault::input(format!(
            "a raw volume does not record its size; put its header {} beside it",
            data.with_extension("nhdr").display()
        ))
    })?;
    input.open(&header_file)?;
    let header = read_header(input)?;
    input.open(&data)?;
    read_data(input, &header, 0)
}

fn named_file(input: &Input) -> Result<PathBuf, Fault> {
    input.files.first().cloned().ok_or_else(|| {
        Fault::input("its header and its data are two files; save them as one .nrrd")
    })
}

fn read_header(input: &mut Input) -> Result<Header, Fault> {
    let header = Header::parse(&decode(&input.head(MAX_HEADER_BYTES)?))?;
    if input.length > MAX_HEADER_BYTES as u64 {
        return Err(Fault::input("its header is past the limit of 1 MB; remove its comments"));
    }
    Ok(header)
}

/// Reads the data file that a header names.
pub(crate) fn read_detached(input: &mut Input, header: &Header) -> Result<Painted, Fault> {
    let data = named_file(input)?.with_file_name(header.required("data file")?);
    // A device or a pipe that only the header names could block or never end.
    let opened = match data.metadata() {
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not an ordinary file")),
        _ => input.open(&data),
    };
    opened.map_err(|error| {
        Fault::input(message![
            "its data file ",
            path(data.display()),
            " cannot be read: {error}; put it beside the header"
        ])
    })?;
    read_data(input, header, 0)
}

/// Reads the data, which is at `start` or after the header's skips from there.
pub(crate) fn read_data(input: &mut Input, header: &Header, start: u64) -> Result<Painted, Fault> {
    let axes = Axes::of(header)?;
    let threshold = input.options.threshold;
    let mut warnings = Vec::new();
    let space = Space::of(header, &axes, input.options.voxel_size, &mut warnings)?;
    let dense = Dense {
        sizes: axes.box_sizes(),
        scalar: header.scalar()?,
        endian: header.endian()?,
        turn: space.turn,
        origin: space.origin,
    };
    let segments = segments(header);
    let numbers = axes.channels.map_or(1, |channels| channels.count);
    if numbers > 1 && segments.is_empty() && !Channels::fit_a_color(numbers as u64) {
        return Err(too_many_numbers(header));
    }

    let mut data = open_data(input, header, start, dense.bytes()? * numbers as u128)?;
    let (mut voxels, paints) = match axes.channels {
        None if threshold.is_some() => {
            let plain = Paint { class: 0, color: default_color(1) };
            (dense.read(&mut data, threshold, &mut warnings)?, vec![plain; 2])
        }
        None => (dense.read(&mut data, None, &mut warnings)?, paints(header)),
        Some(channels) if segments.is_empty() => {
            Stack::read(dense, channels, &mut data)?.colored(threshold, &mut warnings)?
        }
        Some(channels) => {
            flatten(Stack::read(dense, channels, &mut data)?, &segments, &mut warnings)?
        }
    };
    drop(data);
    if let Some(lattice) = space.resampling {
        voxels = lattice.resample(voxels, &mut warnings)?;
    }
    input.warnings.append(&mut warnings);
    Ok(Painted { voxels, paints, voxel_size: space.voxel_size })
}

/// Makes one volume of layers of segments. Where they overlap, the later segment stays.
fn flatten(
    layers: Stack,
    segments: &[Segment],
    warnings: &mut Vec<Message>,
) -> Result<(VoxelSet, Vec<Paint>), Fault> {
    let places = segments.iter().map(|segment| (segment.layer, segment.value));
    let labels: FxHashMap<_, Label> = places.zip(0..).collect();
    let last_segment = |values: &[f64]| {
        let filled = values.iter().enumerate().filter(|&(_, &value)| value != 0.0);
        Ok(filled.filter_map(|(layer, &value)| labels.get(&(layer, value as i64))).max().copied())
    };
    let paints = segments.iter().map(|segment| Paint { class: 0, color: segment.color });
    Ok((layers.labelled(last_segment, warnings)?, paints.collect()))
}

/// The `length` bytes of the cells, past every skip.
fn open_data<'a>(
    input: &'a mut Input,
    header: &Header,
    start: u64,
    length: u128,
) -> Result<Box<dyn Read + 'a>, Fault> {
    let slack = if start == 0 { 0 } else { LINE_END_BYTES };
    let start = skip_lines(input, start, header.skip("line skip")?)?;
    // −1 puts the data at the end.
    let is_at_end = header.field("byte skip") == Some("-1");
    let skip_before = |end: u64| match is_at_end {
        true => Ok(u128::from(end).saturating_sub(length) as u64),
        false => header.skip("byte skip"),
    };
    if !header.is_gzip()? {
        let start = start.saturating_add(skip_before(input.length.saturating_sub(start))?);
        check_length(length, input.length.saturating_sub(start), slack)?;
        input.start_at(start)?;
        return Ok(Box::new(input.take(length as u64)));
    }
    // Bytes are skipped after inflating, so finding the end takes a pass of its own.
    let end = if is_at_end {
        discard(&mut inflate(input, start)?, MAX_INFLATED_BYTES as u64 + 1)?
    } else {
        0
    };
    let skip = skip_before(end)?;
    if length + u128::from(skip) > MAX_INFLATED_BYTES {
        return Err(Fault::input(
            "its data would inflate past the limit of 100 GB; crop or resample it",
        ));
    }
    let mut data = inflate(input, start)?;
    discard(&mut data, skip)?;
    Ok(data)
}

fn inflate<'a>(input: &'a mut Input, start: u64) -> io::Result<Box<dyn Read + 'a>> {
    input.start_at(start)?;
    Ok(Box::new(Members::new(BufReader::with_capacity(1 << 16, input))))
}

/// Passes over up to `most` bytes, and counts them.
fn discard(data: &mut dyn Read, most: u64) -> Result<u64, Fault> {
    io::copy(&mut data.take(most), &mut io::sink()).map_err(cut_short)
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

fn check_length(expected: u128, found: u64, slack: u64) -> Result<(), Fault> {
    let cause = match u128::from(found).checked_sub(expected) {
        Some(extra) if extra <= slack.into() => return Ok(()),
        Some(_) => "belongs to another header",
        None => "is truncated",
    };
    Err(Fault::damaged(format!(
        "the header claims {expected} bytes and the data has {found}, so it {cause}"
    )))
}
