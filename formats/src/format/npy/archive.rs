//! `.npz`: a zip archive of arrays, of which one is read.

use std::io::{BufReader, Read, Seek};

use voxlathe_text::message::{Message, message, option, quoted};
use zip::{ZipArchive, result::ZipError};

use super::{header::Header, read::Array};
use crate::{
    Fault,
    read::{Input, MAX_INFLATED_BYTES, Painted, input::cut_short},
};

pub(super) const SIGNATURE: &[u8] = b"PK";
/// The most arrays that are looked at for the largest.
const MAX_ARRAYS: usize = 10_000;
/// The most names in a message.
const MAX_LISTED: usize = 6;

/// An array of the archive.
struct Member {
    index: usize,
    name: String,
    /// The number of its values, or why it cannot be read.
    values: Result<u128, Fault>,
}

pub(super) fn read(input: &mut Input) -> Result<Painted, Fault> {
    let options = input.options;
    let mut warnings = Vec::new();
    input.start_at(0)?;
    let mut archive = ZipArchive::new(BufReader::new(&mut *input)).map_err(damaged)?;
    let index = choose(members(&mut archive)?, options.read_array.as_deref(), &mut warnings)?;
    let mut file = archive.by_index(index).map_err(damaged)?;
    let length = file.size();
    if u128::from(length) > MAX_INFLATED_BYTES {
        return Err(Fault::input(
            "its array would inflate past the limit of 100 GB; crop or resample it",
        ));
    }
    let painted = Array { data: &mut file, length, options, warnings: &mut warnings }.read()?;
    drop(file);
    input.warnings.append(&mut warnings);
    Ok(painted)
}

fn members(archive: &mut ZipArchive<impl Read + Seek>) -> Result<Vec<Member>, Fault> {
    if archive.len() > MAX_ARRAYS {
        return Err(Fault::input("it holds more than the limit of 10,000 arrays; save one alone"));
    }
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        if let Some(name) = name.strip_suffix(".npy") {
            let values = Header::read(&mut file).and_then(|header| header.values());
            members.push(Member { index, name: name.into(), values });
        }
    }
    Ok(members)
}

/// The index of the array that is `wanted`, or else of the first of the largest.
fn choose(
    members: Vec<Member>,
    wanted: Option<&str>,
    warnings: &mut Vec<Message>,
) -> Result<usize, Fault> {
    let mut names: Vec<Message> =
        members.iter().take(MAX_LISTED).map(|array| quoted(&array.name).into()).collect();
    names.extend((members.len() > MAX_LISTED).then(|| "more".into()));
    let names = Message::joined(names, ", ");
    if members.is_empty() {
        return Err(Fault::input("the archive holds no array; check that numpy.savez wrote it"));
    }
    let readable = members.iter().filter(|array| array.values.is_ok()).count();
    let candidates =
        members.into_iter().filter(|array| wanted.is_none_or(|name| name == array.name));
    let chosen = candidates.rev().max_by_key(|array| array.values.as_ref().ok().copied());
    let chosen = chosen.ok_or_else(|| {
        let name = quoted(wanted.unwrap_or_default());
        Fault::Options(message![
            "it holds no array ",
            name,
            "; set ",
            option("read_array"),
            " to one of ",
            names.clone()
        ])
    })?;
    if wanted.is_none() && readable > 1 {
        warnings.push(message![
            "of its arrays ",
            names,
            ", only ",
            quoted(&chosen.name),
            " was read; choose another with ",
            option("read_array")
        ]);
    }
    chosen.values.map(|_| chosen.index)
}

fn damaged(error: ZipError) -> Fault {
    match error {
        ZipError::Io(error) => cut_short(error),
        _ => Fault::input("its zip archive is damaged; save it again with numpy.savez"),
    }
}
