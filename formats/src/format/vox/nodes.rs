//! The nodes and layers of a scene graph, as the file has them.
//!
//! dot_vox is given one chunk at a time. Given a whole file, it would hold every voxel, forget the
//! ids of the nodes and pass over a damaged chunk in silence.

use byteorder::{LittleEndian, ReadBytesExt};

use super::{
    attributes::{EMPTY, HIDDEN},
    encode::{self, Fields},
};
use crate::scene::Attributes;

pub(super) const ROOT: u32 = 0;
/// What stands in a reserved field, and for no layer.
pub(super) const NONE: u32 = u32::MAX;

/// A node of the scene graph.
pub(super) struct Node {
    pub attributes: Attributes,
    pub kind: Kind,
}

pub(super) enum Kind {
    Transform { child: u32, layer: u32, keys: Vec<Attributes> },
    Group { children: Vec<u32> },
    Shape { keys: Vec<ShapeKey> },
}

/// The model that a shape shows from some frame on.
#[derive(Clone)]
pub(super) struct ShapeKey {
    pub model: u32,
    pub attributes: Attributes,
}

/// What a node and a layer start with, and the bytes after that.
struct Head<'a> {
    id: u32,
    attributes: Attributes,
    rest: &'a [u8],
}

impl<'a> Head<'a> {
    fn of(mut content: &'a [u8]) -> Option<Self> {
        let id = content.read_u32::<LittleEndian>().ok()?;
        let attributes = Attributes::take(&mut content)?;
        Some(Self { id, attributes, rest: content })
    }
}

impl Node {
    /// A node and its id. `None` means that the content ends too soon.
    pub fn parse(chunk_id: &[u8; 4], content: &[u8]) -> Option<(u32, Self)> {
        let Head { id, attributes, rest } = Head::of(content)?;
        // Names may be in any code page, and dot_vox refuses all but UTF-8. So it gets no names.
        let content = Fields::default().id(id).bytes(EMPTY).bytes(rest).0;
        let kind = match chunk_id {
            b"nTRN" => {
                let (_, node) = dot_vox::parse_scene_transform(&content).ok()?;
                let keys = node.frames.iter().map(Attributes::of_dict).collect();
                Kind::Transform { child: node.child, layer: node.layer_id, keys }
            }
            b"nGRP" => {
                Kind::Group { children: dot_vox::parse_scene_group(&content).ok()?.1.children }
            }
            _ => {
                let (_, node) = dot_vox::parse_scene_shape(&content).ok()?;
                let key = |key: &dot_vox::ShapeModel| ShapeKey {
                    model: key.model_id,
                    attributes: Attributes::of_dict(&key.attributes),
                };
                Kind::Shape { keys: node.models.iter().map(key).collect() }
            }
        };
        Some((id, Self { attributes, kind }))
    }

    /// The nodes that it holds.
    pub fn children(&self) -> &[u32] {
        match &self.kind {
            Kind::Transform { child, .. } => std::slice::from_ref(child),
            Kind::Group { children } => children,
            Kind::Shape { .. } => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [u32] {
        match &mut self.kind {
            Kind::Transform { child, .. } => std::slice::from_mut(child),
            Kind::Group { children } => children,
            Kind::Shape { .. } => &mut [],
        }
    }

    pub fn key_frames(&self) -> usize {
        match &self.kind {
            Kind::Transform { keys, .. } => keys.len(),
            Kind::Group { .. } => 0,
            Kind::Shape { keys } => keys.len(),
        }
    }

    pub fn chunk(&self, id: u32) -> Vec<u8> {
        let head = Fields::default().id(id).bytes(self.attributes.bytes());
        match &self.kind {
            Kind::Transform { child, layer, keys } => {
                let links = head.id(*child).id(NONE).id(*layer).int(keys.len() as i32);
                keys.iter().fold(links, |fields, key| fields.bytes(key.bytes())).chunk(b"nTRN")
            }
            Kind::Group { children } => {
                let start = head.int(children.len() as i32);
                children.iter().copied().fold(start, Fields::id).chunk(b"nGRP")
            }
            Kind::Shape { keys } => {
                let add = |fields: Fields, key: &ShapeKey| {
                    fields.id(key.model).bytes(key.attributes.bytes())
                };
                keys.iter().fold(head.int(keys.len() as i32), add).chunk(b"nSHP")
            }
        }
    }
}

/// A layer, which may hide the objects on it.
pub(super) struct Layer {
    pub id: u32,
    pub attributes: Attributes,
}

impl Layer {
    /// `None` means that the content ends too soon. Some programs leave out the reserved number at
    /// its end.
    pub fn parse(content: &[u8]) -> Option<Self> {
        Head::of(content).map(|Head { id, attributes, .. }| Self { id, attributes })
    }

    /// The layer of a whole chunk, if that is one.
    pub fn of_chunk(chunk: &[u8]) -> Option<Self> {
        Self::parse(encode::content_of(chunk, b"LAYR")?)
    }

    pub fn is_hidden(&self) -> bool {
        self.attributes.flag(HIDDEN)
    }

    pub fn chunk(&self) -> Vec<u8> {
        Fields::default().id(self.id).bytes(self.attributes.bytes()).id(NONE).chunk(b"LAYR")
    }
}
