//! Checks the chunks of a `.vox` file for dot_vox, which drops damaged ones without a word,
//! and which assumes that nodes and layers come in the order of their ids.

use byteorder::{ByteOrder, LE};
use dot_vox::DotVoxData;
use rustc_hash::FxHashMap;

use crate::Error;

/// A parsed file, with the place of each id in its lists.
pub(super) struct Chunks {
    pub data: DotVoxData,
    pub nodes: FxHashMap<u32, usize>,
    pub layers: FxHashMap<u32, usize>,
}

struct Chunk<'a> {
    id: &'a [u8],
    content: &'a [u8],
    children: &'a [u8],
}

fn next_chunk<'a>(bytes: &mut &'a [u8]) -> Result<Chunk<'a>, Error> {
    let truncated =
        || Error::damaged("a chunk claims more bytes than there are, so the file is truncated");
    let head = bytes.split_off(..12).ok_or_else(truncated)?;
    let content = bytes.split_off(..LE::read_u32(&head[4..]) as usize).ok_or_else(truncated)?;
    let children = bytes.split_off(..LE::read_u32(&head[8..]) as usize).ok_or_else(truncated)?;
    Ok(Chunk { id: &head[..4], content, children })
}

pub(super) fn parse(bytes: &[u8]) -> Result<Chunks, Error> {
    let Some((head, mut rest)) =
        bytes.split_at_checked(8).filter(|(head, _)| head.starts_with(b"VOX "))
    else {
        return Err(Error::input(
            "it does not start with 'VOX '; check that it is a MagicaVoxel file",
        ));
    };
    let version = LE::read_u32(&head[4..]);
    if !matches!(version, 150 | 200) {
        return Err(Error::input(format!(
            "its version is {version}; save it as version 150 or 200"
        )));
    }
    let main = next_chunk(&mut rest)?;
    if main.id != b"MAIN" || (main.children.is_empty() && !rest.is_empty()) {
        return Err(Error::damaged("its chunks are not inside a MAIN chunk"));
    }

    let mut clean = [head, b"MAIN", &[0; 8]].concat();
    let (mut nodes, mut layers) = (FxHashMap::default(), FxHashMap::default());
    let (mut children, mut sizes, mut models) = (main.children, 0, 0);
    while !children.is_empty() {
        let Chunk { id, content, .. } = next_chunk(&mut children)?;
        let number = content.get(..4).map(LE::read_u32);
        let is_new = |ids: &mut FxHashMap<u32, usize>| {
            number.is_some_and(|id| ids.insert(id, ids.len()).is_none())
        };
        let sound = match id {
            b"SIZE" => std::mem::replace(&mut sizes, models + 1) == models && content.len() >= 12,
            b"XYZI" => {
                std::mem::replace(&mut models, sizes) + 1 == sizes
                    && number.is_some_and(|count| 4 + 4 * u64::from(count) == content.len() as u64)
            }
            b"RGBA" => matches!(content.len(), 1020 | 1024),
            b"nTRN" | b"nGRP" | b"nSHP" => is_new(&mut nodes),
            b"LAYR" => is_new(&mut layers),
            _ => continue,
        };
        if !sound {
            return Err(Error::damaged(format!(
                "a {} chunk has a wrong length, count, id or place",
                id.escape_ascii()
            )));
        }
        clean.extend([id, &(content.len() as u32).to_le_bytes(), &[0; 4]].concat());
        let start = clean.len();
        clean.extend(content);
        if matches!(id, b"nTRN" | b"nGRP" | b"nSHP" | b"LAYR") {
            blank_foreign_names(&mut clean[start + 4..]);
        }
    }
    let length = (clean.len() - 20) as u32;
    LE::write_u32(&mut clean[16..], length);
    let data = dot_vox::load_bytes(&clean).map_err(Error::damaged)?;
    if (data.models.len(), data.scenes.len(), data.layers.len())
        != (sizes, nodes.len(), layers.len())
    {
        return Err(Error::damaged("a model, a layer or a node of the scene graph is incomplete"));
    }
    Ok(Chunks { data, nodes, layers })
}

/// Names may be in any code page, but dot_vox drops a node whose name is not UTF-8.
fn blank_foreign_names(mut dictionary: &mut [u8]) -> Option<()> {
    let pairs = LE::read_u32(dictionary.split_off_mut(..4)?);
    for _ in 0..2 * u64::from(pairs) {
        let length = LE::read_u32(dictionary.split_off_mut(..4)?);
        dictionary
            .split_off_mut(..length as usize)?
            .iter_mut()
            .filter(|byte| !byte.is_ascii())
            .for_each(|byte| *byte = b'?');
    }
    Some(())
}
