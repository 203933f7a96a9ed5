//! All that a `.vox` holds, read by the format's description in ephtracy/voxel-model.

use std::collections::BTreeMap;

/// Keys and values are bytes, since names need not be UTF-8.
pub type Dict = BTreeMap<Vec<u8>, Vec<u8>>;

/// The node at the top of the scene graph.
pub const ROOT: i32 = 0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct VoxFile {
    pub models: Vec<Model>,
    pub nodes: BTreeMap<i32, Node>,
    /// The 256 entries of `RGBA`. Entry k is the colour of index k + 1.
    pub colors: Option<Vec<[u8; 4]>>,
    /// Every other chunk, in order.
    pub others: Vec<Chunk>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Model {
    pub canvas: [i32; 3],
    /// The colour index at each place.
    pub voxels: BTreeMap<[u8; 3], u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Transform { attributes: Dict, child: i32, reserved: i32, layer: i32, keys: Vec<Dict> },
    Group { attributes: Dict, children: Vec<i32> },
    Shape { attributes: Dict, keys: Vec<ShapeKey> },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ShapeKey {
    pub model: usize,
    pub attributes: Dict,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chunk {
    pub id: [u8; 4],
    pub content: Vec<u8>,
    pub children: Vec<u8>,
}

impl Node {
    pub fn attributes(&self) -> &Dict {
        let (Self::Transform { attributes, .. }
        | Self::Group { attributes, .. }
        | Self::Shape { attributes, .. }) = self;
        attributes
    }

    pub fn children(&self) -> &[i32] {
        match self {
            Self::Transform { child, .. } => std::slice::from_ref(child),
            Self::Group { children, .. } => children,
            Self::Shape { .. } => &[],
        }
    }

    /// The same node, with other numbers for its children and its models.
    pub fn map(
        &self,
        mut node: impl FnMut(i32) -> i32,
        mut model: impl FnMut(usize) -> usize,
    ) -> Self {
        let mut copy = self.clone();
        match &mut copy {
            Self::Transform { child, .. } => *child = node(*child),
            Self::Group { children, .. } => children.iter_mut().for_each(|id| *id = node(*id)),
            Self::Shape { keys, .. } => {
                keys.iter_mut().for_each(|key| key.model = model(key.model))
            }
        }
        copy
    }
}

impl VoxFile {
    /// Panics at anything that the description does not allow.
    pub fn read(bytes: &[u8]) -> Self {
        let mut bytes = Bytes(bytes);
        assert_eq!(bytes.take(4), b"VOX ");
        assert!([150, 200].contains(&bytes.int()));
        let main = bytes.chunk();
        assert!(&main.id == b"MAIN" && main.content.is_empty() && bytes.0.is_empty());

        let mut file = Self::default();
        let mut canvas = None;
        let mut chunks = Bytes(&main.children);
        while !chunks.0.is_empty() {
            let chunk = chunks.chunk();
            let mut content = Bytes(&chunk.content);
            match &chunk.id {
                b"SIZE" => canvas = Some([(); 3].map(|()| content.int())),
                b"XYZI" => file.models.push(content.model(canvas.take().unwrap())),
                b"RGBA" => file.colors = Some((0..256).map(|_| content.four()).collect()),
                b"nTRN" | b"nGRP" | b"nSHP" => {
                    let id = content.int();
                    assert_eq!(file.nodes.insert(id, content.node(&chunk.id)), None);
                }
                _ => {
                    file.others.push(chunk);
                    continue;
                }
            }
            assert!(content.0.is_empty() && chunk.children.is_empty());
        }
        file
    }

    /// The attributes of each layer, by its id.
    pub fn layers(&self) -> BTreeMap<i32, Dict> {
        let chunks = self.others.iter().filter(|chunk| &chunk.id == b"LAYR");
        chunks.map(|chunk| Bytes(&chunk.content)).map(|mut it| (it.int(), it.dict())).collect()
    }
}

/// The bytes that are still to be read.
struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn take(&mut self, length: i32) -> &'a [u8] {
        self.0.split_off(..length as usize).unwrap()
    }

    fn four(&mut self) -> [u8; 4] {
        self.take(4).try_into().unwrap()
    }

    fn int(&mut self) -> i32 {
        i32::from_le_bytes(self.four())
    }

    /// A count, and then that many items.
    fn list<Item>(&mut self, mut item: impl FnMut(&mut Self) -> Item) -> Vec<Item> {
        (0..self.int()).map(|_| item(self)).collect()
    }

    fn string(&mut self) -> Vec<u8> {
        let length = self.int();
        self.take(length).to_vec()
    }

    fn dict(&mut self) -> Dict {
        distinct(self.list(|bytes| (bytes.string(), bytes.string())))
    }

    fn chunk(&mut self) -> Chunk {
        let (id, content, children) = (self.four(), self.int(), self.int());
        Chunk { id, content: self.take(content).to_vec(), children: self.take(children).to_vec() }
    }

    fn model(&mut self, canvas: [i32; 3]) -> Model {
        let voxels = self.list(Self::four).into_iter().map(|[x, y, z, index]| ([x, y, z], index));
        let voxels = distinct(voxels.collect());
        assert!(canvas.iter().all(|side| (1..=256).contains(side)));
        assert!(voxels.keys().all(|at| (0..3).all(|axis| i32::from(at[axis]) < canvas[axis])));
        Model { canvas, voxels }
    }

    fn node(&mut self, kind: &[u8; 4]) -> Node {
        let attributes = self.dict();
        match kind {
            b"nTRN" => Node::Transform {
                attributes,
                child: self.int(),
                reserved: self.int(),
                layer: self.int(),
                keys: self.list(Self::dict),
            },
            b"nGRP" => Node::Group { attributes, children: self.list(Self::int) },
            _ => {
                let key =
                    |it: &mut Self| ShapeKey { model: it.int() as usize, attributes: it.dict() };
                Node::Shape { attributes, keys: self.list(key) }
            }
        }
    }
}

fn distinct<Key: Ord, Value>(pairs: Vec<(Key, Value)>) -> BTreeMap<Key, Value> {
    let count = pairs.len();
    let map = BTreeMap::from_iter(pairs);
    assert_eq!(map.len(), count, "a key or a voxel is listed twice");
    map
}
