//! The nodes, layers and palette of a scene, as dot_vox parses them. Of a node, only what decides
//! where voxels are is kept.
//!
//! dot_vox is given one chunk at a time. Given a whole file, it would hold every voxel, forget the
//! ids of the nodes and pass over a damaged chunk in silence.

use byteorder::{ByteOrder, LittleEndian, ReadBytesExt};
use dot_vox::{Dict, NodeHeader};

use super::{encode, note::VoxNote};
use crate::{Rgb, VoxVersion};

/// Longer than any transform or note. A node may be visited a million times, so its texts must
/// be quick to parse.
const MAX_TEXT_BYTES: usize = 2048;

/// A node of the scene graph.
pub(super) struct Node {
    pub id: u32,
    pub is_hidden: bool,
    /// Whether it has more than one frame.
    pub is_animated: bool,
    /// What voxlathe wrote into its name.
    pub note: Option<VoxNote>,
    pub kind: Kind,
}

/// What a node holds in its first frame.
pub(super) enum Kind {
    /// The texts are judged only if the node is visible.
    Transform {
        child: u32,
        layer: u32,
        translation: Option<String>,
        rotation: Option<String>,
    },
    Group {
        children: Vec<u32>,
    },
    Shape {
        model: Option<u32>,
    },
}

pub(super) struct SceneLayer {
    pub id: u32,
    pub is_hidden: bool,
}

impl Node {
    /// `None` means that the content ends too soon.
    pub fn parse(chunk_id: &[u8; 4], content: &mut [u8]) -> Option<Self> {
        make_attributes_utf8(content)?;
        Some(match chunk_id {
            b"nTRN" => {
                let (_, node) = dot_vox::parse_scene_transform(content).ok()?;
                let first = node.frames.iter().min_by_key(|frame| frame_number(frame));
                let kind = Kind::Transform {
                    child: node.child,
                    layer: node.layer_id,
                    translation: first.and_then(|frame| text(frame, "_t")),
                    rotation: first.and_then(|frame| text(frame, "_r")),
                };
                Self::new(&node.header, node.frames.len(), kind)
            }
            b"nGRP" => {
                let (_, node) = dot_vox::parse_scene_group(content).ok()?;
                Self::new(&node.header, 1, Kind::Group { children: node.children })
            }
            _ => {
                let (_, node) = dot_vox::parse_scene_shape(content).ok()?;
                let first = node.models.iter().min_by_key(|model| frame_number(&model.attributes));
                let kind = Kind::Shape { model: first.map(|model| model.model_id) };
                Self::new(&node.header, node.models.len(), kind)
            }
        })
    }

    fn new(header: &NodeHeader, frames: usize, kind: Kind) -> Self {
        Self {
            id: header.id,
            is_hidden: is_hidden(&header.attributes),
            is_animated: frames > 1,
            note: text(&header.attributes, "_name").and_then(|name| VoxNote::parse(&name)),
            kind,
        }
    }
}

impl SceneLayer {
    /// `None` means that the content ends too soon.
    pub fn parse(mut content: Vec<u8>) -> Option<Self> {
        make_attributes_utf8(&mut content)?;
        // Some programs leave out the reserved number at the end, which dot_vox demands.
        content.extend([0; size_of::<u32>()]);
        let (_, layer) = dot_vox::parse_layer(&content).ok()?;
        Some(Self { id: layer.id, is_hidden: is_hidden(&layer.attributes) })
    }
}

/// The colours of an RGBA chunk, which is given with its head.
pub(super) fn parse_palette(chunk: &[u8]) -> Option<Vec<Rgb>> {
    // dot_vox parses a palette only as part of a file.
    let head = encode::head(VoxVersion::V150, encode::HEAD_BYTES + chunk.len() as u64);
    let file = dot_vox::load_bytes(&[&head, chunk].concat()).ok()?;
    Some(file.palette.iter().map(|color| [color.r, color.g, color.b]).collect())
}

/// Names may be in any code page, and dot_vox refuses all but UTF-8. Only their ASCII matters
/// here, so the other bytes of such a name become `?`. The attributes follow the id.
fn make_attributes_utf8(content: &mut [u8]) -> Option<()> {
    const WORD: usize = size_of::<u32>();
    let pairs = content.get(WORD..)?.read_u32::<LittleEndian>().ok()?;
    let mut rest = &mut content[2 * WORD..];
    for _ in 0..2 * u64::from(pairs) {
        let length = LittleEndian::read_u32(rest.split_off_mut(..WORD)?);
        let string = rest.split_off_mut(..length as usize)?;
        if str::from_utf8(string).is_err() {
            string.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
        }
    }
    Some(())
}

fn text(attributes: &Dict, key: &str) -> Option<String> {
    let value = attributes.get(key)?.as_bytes();
    let (kept, cut) = value.split_at(value.len().min(MAX_TEXT_BYTES));
    let ellipsis = if cut.is_empty() { "" } else { "…" };
    Some(format!("{}{ellipsis}", String::from_utf8_lossy(kept)))
}

fn is_hidden(attributes: &Dict) -> bool {
    attributes.get("_hidden").is_some_and(|hidden| hidden == "1")
}

fn frame_number(attributes: &Dict) -> u32 {
    attributes.get("_f").and_then(|frame| frame.parse().ok()).unwrap_or(0)
}
