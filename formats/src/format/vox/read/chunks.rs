//! Lists the chunks of a file. It parses the nodes, notes where the voxels are, and keeps the rest.

use std::collections::{BTreeMap, BTreeSet};

use byteorder::{ByteOrder, LittleEndian, ReadBytesExt};
use voxlathe_text::message::{message, quoted};

use crate::{
    Fault,
    format::vox::{
        VOXEL_BYTES,
        encode::{CHUNK_HEAD_BYTES, SIGNATURE_BYTES},
        nodes::{Layer, Node},
    },
    memory::{check_available, grow, out_of_memory},
    read::Input,
    scene::MAX_FRAMES,
};

const MEGABYTE: u64 = 1_000_000;
/// A scene of the most objects has fewer chunks.
const MAX_CHUNKS: usize = 8_000_000;
/// In a file without a graph, each model is a frame.
const MAX_MODELS: usize = MAX_FRAMES as usize;
/// A group of the most objects is smaller.
const MAX_GROUP_MEGABYTES: u64 = 16;
/// Enough for 40,000 frames of animation. Parsed, a dictionary takes many times its length.
const MAX_NODE_MEGABYTES: u64 = 2;
/// All the nodes together. Those of the most tiles take 50 MB.
const MAX_GRAPH_MEGABYTES: u64 = 256;
/// Those of all the nodes together.
const MAX_KEY_FRAMES: usize = 4_000_000;
/// All the chunks together that are only kept. MagicaVoxel writes about 30 kB.
const MAX_KEPT_MEGABYTES: u64 = 64;
/// About the most that a node or a model takes in a scene, besides its attributes and its voxels.
const BYTES_IN_SCENE: usize = 512;

/// A box of voxels, which are still in the file.
pub(super) struct Model {
    pub size: [u32; 3],
    /// Where its first voxel is in the file.
    pub start: u64,
    pub count: u64,
}

/// All of a file but its voxels.
#[derive(Default)]
pub(super) struct Chunks {
    pub models: Vec<Model>,
    pub nodes: BTreeMap<u32, Node>,
    pub hidden_layers: BTreeSet<u32>,
    /// Every chunk but the models and the nodes, each whole.
    pub kept: Vec<Vec<u8>>,
    /// A size that waits for its voxels.
    size: Option<[u32; 3]>,
    graph_bytes: u64,
    key_frames: usize,
    kept_bytes: u64,
    /// The id of the first chunk that there was no room to keep.
    left_out: Option<[u8; 4]>,
}

/// The place of a chunk in the file.
struct Chunk {
    id: [u8; 4],
    /// After its head.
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

    /// The content of a node or a layer.
    fn content(&self, input: &mut Input) -> Result<Vec<u8>, Fault> {
        let limit = if &self.id == b"nGRP" { MAX_GROUP_MEGABYTES } else { MAX_NODE_MEGABYTES };
        if self.content_bytes > limit * MEGABYTE {
            let id = self.id.escape_ascii();
            return Err(past_limit(&format!("a {id} chunk is past the limit of {limit} MB")));
        }
        bytes_at(input, self.start, self.content_bytes)
    }

    /// Its length with its head and its children.
    fn length(&self) -> u64 {
        CHUNK_HEAD_BYTES as u64 + self.end - self.start
    }

    fn unsound(&self) -> Fault {
        let id = self.id.escape_ascii();
        Fault::damaged(format!("a {id} chunk has a wrong length, count, id or place"))
    }
}

fn bytes_at(input: &mut Input, position: u64, length: u64) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    grow(&mut bytes, length as usize)?;
    bytes.resize(length as usize, 0);
    input.peek(position, &mut bytes)?;
    Ok(bytes)
}

impl Chunks {
    pub fn read(input: &mut Input) -> Result<Self, Fault> {
        check_signature(&input.head(SIGNATURE_BYTES)?)?;
        let main = Chunk::at(input, SIGNATURE_BYTES as u64, input.length)?;
        let mut position = main.start + main.content_bytes;
        if &main.id != b"MAIN" || (position == main.end && main.end < input.length) {
            return Err(Fault::damaged("its chunks are not inside a MAIN chunk"));
        }
        if main.end < input.length {
            let extra = input.length - main.end;
            input.warn(format!("{extra} bytes after the end of the scene were left out"));
        }
        let mut chunks = Self::default();
        for _ in 0..=MAX_CHUNKS {
            if position == main.end {
                return chunks.finish(input);
            }
            let chunk = Chunk::at(input, position, main.end)?;
            chunks.add(&chunk, input)?;
            position = chunk.end;
        }
        Err(past_limit("it is past the limit of 8 million chunks"))
    }

    fn finish(self, input: &mut Input) -> Result<Self, Fault> {
        if self.size.is_some() {
            return Err(incomplete());
        }
        if let Some(id) = self.left_out {
            input.warn(message![
                "its chunks besides models and nodes are past the limit of {MAX_KEPT_MEGABYTES} MB, so ",
                quoted(&id.escape_ascii().to_string()),
                " and any other that did not fit were left out",
            ]);
        }
        let parts = self.nodes.len() + self.models.len();
        check_available(parts.saturating_mul(BYTES_IN_SCENE)).map_err(out_of_memory)?;
        Ok(self)
    }

    fn add(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        match &chunk.id {
            b"SIZE" if self.size.is_some() => Err(chunk.unsound()),
            b"SIZE" => chunk.numbers(input).map(|size| self.size = Some(size)),
            b"XYZI" => self.add_model(chunk, input),
            b"nTRN" | b"nGRP" | b"nSHP" => self.add_node(chunk, input),
            b"TDCZ" => Err(Fault::input(
                "its models are compressed (TDCZ), as the game Teardown stores them; \
                 use the file that MagicaVoxel saved, before it was compressed",
            )),
            // The last of the 256 entries has no index, and some programs leave it out.
            b"RGBA" if !matches!(chunk.content_bytes, 1020 | 1024) => Err(chunk.unsound()),
            b"LAYR" => {
                let layer = Layer::parse(&chunk.content(input)?).ok_or_else(incomplete)?;
                self.hidden_layers.extend(layer.is_hidden().then_some(layer.id));
                self.keep(chunk, input)
            }
            _ => self.keep(chunk, input),
        }
    }

    fn add_model(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        let size = self.size.take().ok_or_else(|| chunk.unsound())?;
        let [count] = chunk.numbers(input)?.map(u64::from);
        let count_bytes = size_of::<u32>() as u64;
        if count_bytes + count * VOXEL_BYTES as u64 != chunk.content_bytes {
            return Err(chunk.unsound());
        }
        if self.models.len() == MAX_MODELS {
            return Err(past_limit("it is past the limit of 1 million models or frames"));
        }
        grow(&mut self.models, 1)?;
        self.models.push(Model { size, start: chunk.start + count_bytes, count });
        Ok(())
    }

    fn add_node(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        self.graph_bytes += chunk.content_bytes;
        if self.graph_bytes > MAX_GRAPH_MEGABYTES * MEGABYTE {
            return Err(past_limit("its scene graph is past the limit of 256 MB"));
        }
        let (id, node) = Node::parse(&chunk.id, &chunk.content(input)?).ok_or_else(incomplete)?;
        self.key_frames += node.key_frames();
        if self.key_frames > MAX_KEY_FRAMES {
            return Err(past_limit("it is past the limit of 4 million key frames"));
        }
        self.nodes.insert(id, node).map_or(Ok(()), |_| Err(chunk.unsound()))
    }

    fn keep(&mut self, chunk: &Chunk, input: &mut Input) -> Result<(), Fault> {
        /// The last of the room is for the colours, which come after other chunks in some files.
        const RESERVED_BYTES: u64 = 4096;
        let reserved = if &chunk.id == b"RGBA" { 0 } else { RESERVED_BYTES };
        if self.kept_bytes + chunk.length() + reserved > MAX_KEPT_MEGABYTES * MEGABYTE {
            self.left_out.get_or_insert(chunk.id);
            return Ok(());
        }
        self.kept_bytes += chunk.length();
        grow(&mut self.kept, 1)?;
        self.kept.push(bytes_at(input, chunk.end - chunk.length(), chunk.length())?);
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

fn past_limit(cause: &str) -> Fault {
    Fault::input(format!("{cause}; merge some of the scene's objects"))
}

fn incomplete() -> Fault {
    Fault::damaged("a model, a layer or a node of the scene graph is incomplete")
}
