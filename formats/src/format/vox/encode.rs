//! The format's own types, as bytes.
//!
//! ```text
//! "VOX " version MAIN( PACK? (SIZE XYZI)* RGBA nTRN* nGRP* nSHP* LAYR* MATL* … )
//! chunk: id, bytes of content, bytes of children, content, children
//! ```

use byteorder::{ByteOrder, LittleEndian};

use super::VOXEL_BYTES;
use crate::{Rgb, VoxVersion};

/// A chunk's id, the length of its content and the length of its children.
pub(super) const CHUNK_HEAD_BYTES: usize = 12;
/// The signature and the version.
pub(super) const SIGNATURE_BYTES: usize = 8;
/// All before the first chunk within MAIN.
pub(super) const HEAD_BYTES: u64 = (SIGNATURE_BYTES + CHUNK_HEAD_BYTES) as u64;
/// A SIZE chunk, and an XYZI chunk up to its first voxel.
pub(super) const MODEL_BYTES: u64 = 2 * CHUNK_HEAD_BYTES as u64 + 12 + 4;
pub(super) const PALETTE_BYTES: u64 = CHUNK_HEAD_BYTES as u64 + 256 * 4;

/// The bytes of some fields in turn.
#[derive(Default)]
pub(super) struct Fields(pub Vec<u8>);

impl Fields {
    pub fn int(self, value: i32) -> Self {
        let mut bytes = [0; size_of::<i32>()];
        LittleEndian::write_i32(&mut bytes, value);
        self.bytes(&bytes)
    }

    /// The number of a node, a model or a layer.
    pub fn id(self, id: u32) -> Self {
        self.int(id as i32)
    }

    pub fn bytes(mut self, bytes: &[u8]) -> Self {
        self.0.extend_from_slice(bytes);
        self
    }

    pub fn text(self, text: &[u8]) -> Self {
        self.int(text.len() as i32).bytes(text)
    }

    fn chunk_head(self, id: &[u8; 4], content: u64, children: u64) -> Self {
        self.bytes(id).int(content as i32).int(children as i32)
    }

    /// Makes the fields the content of a chunk without children.
    pub fn chunk(self, id: &[u8; 4]) -> Vec<u8> {
        Self::default().chunk_head(id, self.0.len() as u64, 0).bytes(&self.0).0
    }
}

/// The content of a whole chunk, if it has this id.
pub(super) fn content_of<'a>(chunk: &'a [u8], id: &[u8; 4]) -> Option<&'a [u8]> {
    let length = LittleEndian::read_u32(chunk.strip_prefix(id)?);
    chunk[CHUNK_HEAD_BYTES..].get(..length as usize)
}

pub(super) fn head(version: VoxVersion, file_bytes: u64) -> Vec<u8> {
    let number = match version {
        VoxVersion::V150 => 150,
        VoxVersion::V200 => 200,
    };
    Fields::default().bytes(b"VOX ").int(number).chunk_head(b"MAIN", 0, file_bytes - HEAD_BYTES).0
}

/// Everything of a model that comes before its voxels.
pub(super) fn model_head(size: [u32; 3], voxels: u64) -> Vec<u8> {
    let size = size.into_iter().fold(Fields::default(), |fields, side| fields.int(side as i32));
    let content = size_of::<i32>() as u64 + VOXEL_BYTES as u64 * voxels;
    Fields(size.chunk(b"SIZE")).chunk_head(b"XYZI", content, 0).int(voxels as i32).0
}

pub(super) fn palette(colors: impl Iterator<Item = Rgb>) -> Vec<u8> {
    Fields(colors.flat_map(|[r, g, b]| [r, g, b, u8::MAX]).collect()).chunk(b"RGBA")
}

/// A chunk as dot_vox parses it. It parses colours and materials only as part of a file.
pub(super) fn parse_alone(chunk: &[u8]) -> Option<dot_vox::DotVoxData> {
    let head = head(VoxVersion::V150, HEAD_BYTES + chunk.len() as u64);
    dot_vox::load_bytes(&[&head, chunk].concat()).ok()
}
