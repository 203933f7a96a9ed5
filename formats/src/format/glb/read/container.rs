//! Finds the document of a `.glb` or `.gltf` file, and checks that it can be understood.

use std::io::Read;

use byteorder::{LittleEndian, ReadBytesExt};
use gltf_json::Root;
use voxlathe_text::decode;
use voxlathe_text::message::{message, quoted};

use super::{
    super::{CHUNK_HEAD_BYTES, HEAD_BYTES, VERSION},
    document::Document,
    extensions,
};
use crate::{
    Fault,
    memory::{check_available, grow, out_of_memory},
    read::{
        Input,
        input::{cut_short, truncated},
    },
};

/// A `.gltf` may hold its buffers as text.
const MAX_DOCUMENT_BYTES: u64 = 1_000_000_000;

/// The document, and the buffer that a `.glb` holds.
pub(super) fn open(input: &mut Input) -> Result<(Root, Option<Vec<u8>>), Fault> {
    let is_binary = input.head(4)? == b"glTF";
    input.start_at(0)?;
    if !is_binary {
        let length = input.length;
        return Ok((parse(input, length)?, None));
    }
    let mut head = [0; HEAD_BYTES as usize / 4];
    input.read_u32_into::<LittleEndian>(&mut head).map_err(cut_short)?;
    let [_, version, length] = head;
    if version != VERSION {
        return Err(Fault::input(format!("its version is {version}; export it as glTF 2.0")));
    }
    if u64::from(length) > input.length {
        return Err(truncated());
    }
    let mut left = u64::from(length).saturating_sub(HEAD_BYTES);
    let json = chunk(input, &mut left, b"JSON")?;
    let root = parse(input, json.ok_or_else(|| Fault::damaged("its first chunk is not JSON"))?)?;
    let buffer = chunk(input, &mut left, b"BIN\0")?;
    Ok((root, buffer.map(|length| take(input, length)).transpose()?))
}

/// The length of the next chunk, if there is one and it has this name.
fn chunk(input: &mut Input, left: &mut u64, name: &[u8; 4]) -> Result<Option<u64>, Fault> {
    if *left < CHUNK_HEAD_BYTES {
        return Ok(None);
    }
    let length = u64::from(input.read_u32::<LittleEndian>().map_err(cut_short)?);
    *left = left.checked_sub(CHUNK_HEAD_BYTES + length).ok_or_else(truncated)?;
    Ok((take(input, name.len() as u64)? == name).then_some(length))
}

fn take(input: &mut Input, length: u64) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    grow(&mut bytes, length as usize)?;
    let count = input.take(length).read_to_end(&mut bytes)?;
    if count as u64 == length { Ok(bytes) } else { Err(truncated()) }
}

fn parse(input: &mut Input, length: u64) -> Result<Root, Fault> {
    if length > MAX_DOCUMENT_BYTES {
        return Err(Fault::input("its JSON is past the limit of 1 GB; export it as .glb"));
    }
    let bytes = take(input, length)?;
    check_available(bytes.len().saturating_mul(3)).map_err(out_of_memory)?;
    let text = decode(&bytes);
    let text = text.trim_end_matches('\0');
    if !text.trim_start().starts_with('{') {
        return Err(Fault::input("it holds no JSON document; check that it is a glTF file"));
    }
    let document: Document = serde_json::from_str(text).map_err(|error| {
        let cause = if error.is_eof() { "is truncated" } else { "is not that of glTF 2.0" };
        let detail = error.to_string();
        Fault::damaged(message!["its JSON {cause} (", quoted(&detail), ")"])
    })?;
    if document.asset.is_none() {
        return Err(Fault::input("its JSON has no 'asset'; check that it is a glTF file"));
    }
    if !document.animations.is_empty() {
        input.warn("its animation was left out, and the model is in its pose at rest");
    }
    let root = document.into_root();
    extensions::check(&root, &mut input.warnings)?;
    Ok(root)
}
