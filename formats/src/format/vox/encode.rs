//! The chunks of a file, as bytes.
//!
//! ```text
//! transform 0 ─ group 1 ┬ transform 2 ─ shape 3 ─ model 0
//!                       ├ transform 4 ─ shape 5 ─ model 1
//!                       └ …
//! ```

use byteorder::{ByteOrder, LittleEndian};

use super::{note::VoxNote, tiles::Tile};
use crate::{Rgb, VoxVersion};

/// A chunk's name, the length of its content and the length of its children.
const CHUNK_HEAD_BYTES: u64 = 12;
/// The file's signature and version, and the head of its MAIN chunk.
pub(super) const HEAD_BYTES: u64 = 8 + CHUNK_HEAD_BYTES;
/// A SIZE chunk, and an XYZI chunk up to its first voxel.
pub(super) const MODEL_BYTES: u64 = CHUNK_HEAD_BYTES + 12 + CHUNK_HEAD_BYTES + 4;
pub(super) const PALETTE_BYTES: u64 = CHUNK_HEAD_BYTES + 256 * 4;
pub(super) const VOXEL_BYTES: u64 = 4;

const ROOT: i32 = 0;
const GROUP: i32 = 1;
const LAYER: i32 = 0;
/// What stands in a reserved field, and for no layer.
const NONE: i32 = -1;

/// Bytes in the format's own types.
#[derive(Default)]
struct Fields(Vec<u8>);

impl Fields {
    fn int(self, value: i32) -> Self {
        let mut bytes = [0; size_of::<i32>()];
        LittleEndian::write_i32(&mut bytes, value);
        self.bytes(&bytes)
    }

    fn bytes(mut self, bytes: &[u8]) -> Self {
        self.0.extend_from_slice(bytes);
        self
    }

    fn text(self, text: &str) -> Self {
        self.int(text.len() as i32).bytes(text.as_bytes())
    }

    /// A dictionary with one key, or an empty one if there is no value.
    fn dictionary(self, key: &str, value: Option<&str>) -> Self {
        match value {
            Some(value) => self.int(1).text(key).text(value),
            None => self.no_attributes(),
        }
    }

    fn no_attributes(self) -> Self {
        self.int(0)
    }

    fn chunk_head(self, name: &[u8; 4], content: u64, children: u64) -> Self {
        self.bytes(name).int(content as i32).int(children as i32)
    }

    /// Makes the fields the content of a chunk.
    fn chunk(self, name: &[u8; 4]) -> Vec<u8> {
        chunk(name, &self.0)
    }
}

/// A chunk without children.
pub(super) fn chunk(name: &[u8; 4], content: &[u8]) -> Vec<u8> {
    Fields::default().chunk_head(name, content.len() as u64, 0).bytes(content).0
}

pub(super) fn head(version: VoxVersion, file_bytes: u64) -> Vec<u8> {
    let number = match version {
        VoxVersion::V150 => 150,
        VoxVersion::V200 => 200,
    };
    Fields::default().bytes(b"VOX ").int(number).chunk_head(b"MAIN", 0, file_bytes - HEAD_BYTES).0
}

/// Everything of a model that comes before its voxels.
pub(super) fn model_head(tile: &Tile) -> Vec<u8> {
    let [x, y, z] = tile.bounds.size.map(|side| side as i32);
    let size = Fields::default().int(x).int(y).int(z).chunk(b"SIZE");
    let content = size_of::<i32>() as u64 + VOXEL_BYTES * tile.voxels;
    Fields(size).chunk_head(b"XYZI", content, 0).int(tile.voxels as i32).0
}

pub(super) fn palette(colors: impl Iterator<Item = Rgb>) -> Vec<u8> {
    Fields(colors.flat_map(|[r, g, b]| [r, g, b, u8::MAX]).collect()).chunk(b"RGBA")
}

struct Transform<'a> {
    id: i32,
    name: Option<&'a str>,
    child: i32,
    layer: i32,
    /// Where the centre of the child goes.
    translation: Option<[i32; 3]>,
}

impl Transform<'_> {
    fn chunk(&self) -> Vec<u8> {
        let frames = 1;
        let translation = self.translation.map(|[x, y, z]| format!("{x} {y} {z}"));
        let node = Fields::default().int(self.id).dictionary("_name", self.name);
        let links = node.int(self.child).int(NONE).int(self.layer);
        links.int(frames).dictionary("_t", translation.as_deref()).chunk(b"nTRN")
    }
}

fn group(id: i32, children: impl ExactSizeIterator<Item = i32>) -> Vec<u8> {
    let node = Fields::default().int(id).no_attributes().int(children.len() as i32);
    children.fold(node, Fields::int).chunk(b"nGRP")
}

fn shape(id: i32, model: i32) -> Vec<u8> {
    let models = 1;
    Fields::default().int(id).no_attributes().int(models).int(model).no_attributes().chunk(b"nSHP")
}

pub(super) fn scene_graph(tiles: &[Tile], note: &VoxNote) -> Vec<u8> {
    let name = note.to_string();
    let transform_id = |model: i32| GROUP + 1 + 2 * model;
    let root = Transform { id: ROOT, name: None, child: GROUP, layer: NONE, translation: None };
    let mut out = root.chunk();
    out.extend(group(GROUP, (0..tiles.len() as i32).map(transform_id)));
    for (model, Tile { bounds, .. }) in (0..).zip(tiles) {
        let centre = |axis: usize| bounds.origin[axis] + bounds.size[axis] as i32 / 2;
        let translation = Some([0, 1, 2].map(|axis| centre(axis) - note.shift[axis]));
        let id = transform_id(model);
        let child = id + 1;
        out.extend(Transform { id, name: Some(&name), child, layer: LAYER, translation }.chunk());
        out.extend(shape(child, model));
    }
    out.extend(Fields::default().int(LAYER).no_attributes().int(NONE).chunk(b"LAYR"));
    out
}
