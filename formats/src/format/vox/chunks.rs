//! Lists the chunks of a `.vox` file. It has the small ones parsed, and notes where the voxels are.
//!
//! ```text
//! "VOX " version MAIN( (SIZE XYZI)* RGBA nTRN* nGRP* nSHP* LAYR* … )
//! chunk: id, bytes of content, bytes of children, content, children
//! ```

use byteorder::{ByteOrder, LittleEndian, ReadBytesExt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    encode,
    nodes::{Node, SceneLayer, parse_palette},
};
use crate::{
    Fault, Rgb,
    memory::{grow, out_of_memory},
    read::Input,
};

/// The signature and the version.
const SIGNATURE_BYTES: usize = 8;
const CHUNK_HEAD_BYTES: usize = 12;
/// x, y, z and the colour index.
pub(super) const VOXEL_BYTES: usize = 4;
/// A scene of the most nodes that may be visited has fewer chunks, even with a model for each.
const MAX_CHUNKS: usize = 8_000_000;
/// A group of the most nodes that may be visited is smaller.
const MAX_GROUP_MEGABYTES: u64 = 16;
/// Enough for 40,000 frames of animation. Parsed, a dictionary takes many times its length.
const MAX_NODE_MEGABYTES: u64 = 2;

/// A box of voxels, which stay in the file until they are placed.
pub(super) struct Model {
    pub size: [u32; 3],
    /// Where its first voxel is in the file.
    pub start: u64,
    pub count: u64,
}

/// All of a file but its voxels.
#[derive(Default)]
pub(super) struct Contents {
    pub models: Vec<Model>,
    pub nodes: FxHashMap<u32, Node>,
    pub hidden_layers: FxHashSet<u32>,
    /// The colours of the indices from 1, if the file has its own.
    pub colors: Option<Vec<Rgb>>,
    /// A size that waits for its voxels.
    size: Option<[u32; 3]>,
}

/// The place of a chunk in the file.
struct Chunk {
    id: [u8; 4],
    start: u64,
    content_bytes: u64,
    /// After its children.
    end: u64,
}

impl Chunk {
    /// The chunk whose head is at `position`. It must end by `limit`.
    fn at(input: &mut Input, position: u64, limit: u64) -> Result<Self, Fault> {
        let truncated =
            || Fault::damaged("a chunk claims more bytes than there are, so the file is truncated");
        let start = position + CHUNK_HEAD_BYTES as u64;
        if start > limit {
            return Err(truncated());
        }
        let mut head = [[0; 4]; CHUNK_HEAD_BYTES / 4];
        input.peek(position, head.as_flattened_mut())?;
        let [id, content_bytes, child_bytes] = head;
        let content_bytes = u64::from(LittleEndian::read_u32(&content_bytes));
        let end = start + content_bytes + u64::from(LittleEndian::read_u32(&child_bytes));
        if end > limit {
            return Err(truncated());
        }
        Ok(Self { id, start, content_bytes, end })
    }

    /// The numbers with which the content starts.
    fn numbers<const N: usize>(&self, input: &mut Input) -> Result<[u32; N], Fault> {
        let mut numbers = [[0; 4]; N];
        if self.content_bytes < size_of_val(&numbers) as u64 {
            return Err(self.unsound());
        }
        input.peek(self.start, numbers.as_flattened_mut())?;
        Ok(numbers.map(|number| LittleEndian::read_u32(&number)))
    }

    fn content(&self, input: &mut Input) -> Result<Vec<u8>, Fault> {
        let limit = if &self.id == b"nGRP" { MAX_GROUP_MEGABYTES } else { MAX_NODE_MEGABYTES };
        if self.content_bytes > limit * 1_000_000 {
            return Err(Fault::input(format!(
                "a {} chunk is past the limit of {limit} MB; merge some of the scene's objects",
                self.id.escape_ascii()
            )));
        }
        let mut content = vec![0; self.content_bytes as usize];
        input.peek(self.start, &mut content)?;
        Ok(content)
    }

    fn unsound(&self) -> Fault {
        let id = self.id.escape_ascii();
        Fault::damaged(format!("a {id} chunk has a wrong length, count, id or place"))
    }
}

impl Contents {
    pub fn read(input: &mut Input) -> Result<Self, Fault> {
        check_signature(&input.head(SIGNATURE_BYTES)?)?;
        let main = Chunk::at(input, SIGNATURE_BYTES as u64, input.length)?;
        let mut position = main.start + main.content_bytes;
        if &main.id != b"MAIN" || (position == main.end && main.end < input.length) {
            return Err(Fault::damaged("its chunks are not inside a MAIN chunk"));
        }
        let mut contents = Self::default();
        for _ in 0..=MAX_CHUNKS {
            if position == main.end {
                return if contents.size.is_some() { Err(incomplete()) } else { Ok(contents) };
            }
            let chunk = Chunk::at(input, position, main.end)?;
            contents.add(&chunk, input)?;
            position = chunk.end;
        }
        Err(Fault::input("it is past the limit of 8 million chunks; merge some of its objects"))
    }

    fn add(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        match &chunk.id {
            b"SIZE" if self.size.is_some() => return Err(chunk.unsound()),
            b"SIZE" => self.size = Some(chunk.numbers(input)?),
            b"XYZI" => self.add_model(chunk, input)?,
            b"TDCZ" => {
                return Err(Fault::input(
                    "its models are compressed (TDCZ), as the game Teardown stores them; \
                     use the file that MagicaVoxel saved, before it was compressed",
                ));
            }
            // The last of the 256 entries has no index, and some programs leave it out.
            b"RGBA" if !matches!(chunk.content_bytes, 1020 | 1024) => return Err(chunk.unsound()),
            b"RGBA" => {
                let alone = encode::chunk(&chunk.id, &chunk.content(input)?);
                self.colors = Some(parse_palette(&alone).ok_or_else(|| chunk.unsound())?);
            }
            b"nTRN" | b"nGRP" | b"nSHP" => {
                let node =
                    Node::parse(&chunk.id, &mut chunk.content(input)?).ok_or_else(incomplete)?;
                self.nodes.try_reserve(1).map_err(out_of_memory)?;
                if self.nodes.insert(node.id, node).is_some() {
                    return Err(chunk.unsound());
                }
            }
            b"LAYR" => {
                let layer = SceneLayer::parse(chunk.content(input)?).ok_or_else(incomplete)?;
                self.hidden_layers.extend(layer.is_hidden.then_some(layer.id));
            }
            // Materials, cameras and the like do not change the voxels.
            _ => {}
        }
        Ok(())
    }

    fn add_model(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        let size = self.size.take().ok_or_else(|| chunk.unsound())?;
        let [count] = chunk.numbers(input)?.map(u64::from);
        let count_bytes = size_of::<u32>() as u64;
        if count_bytes + count * VOXEL_BYTES as u64 != chunk.content_bytes {
            return Err(chunk.unsound());
        }
        grow(&mut self.models, 1)?;
        self.models.push(Model { size, start: chunk.start + count_bytes, count });
        Ok(())
    }
}

fn check_signature(head: &[u8]) -> Result<(), Fault> {
    let version = head.strip_prefix(b"VOX ").map(|mut rest| rest.read_u32::<LittleEndian>());
    let Some(Ok(version)) = version else {
        return Err(Fault::input(
            "it does not start with 'VOX '; check that it is a MagicaVoxel file",
        ));
    };
    match version {
        150 | 200 => Ok(()),
        other => {
            Err(Fault::input(format!("its version is {other}; save it as version 150 or 200")))
        }
    }
}

fn incomplete() -> Fault {
    Fault::damaged("a model, a layer or a node of the scene graph is incomplete")
}
