//! Random scenes that use everything in the format. They are small, so that objects overlap.

use super::{
    dice::Dice,
    file::{Chunk, Dict, Model, Node, ROOT, ShapeKey, VoxFile},
    write::{chunk, dict, encode, ints, list, string},
};

/// Several objects may have one name. The last two are Latin-1 and Shift JIS.
const NAMES: [&[u8]; 9] = [
    b"arm-left",
    b"arm-right",
    b"arm",
    b"head",
    b"leg",
    b"",
    "tête".as_bytes(),
    b"\xE9paule",
    b"\x93\xAA",
];
const LAYERS: i32 = 4;
/// The most groups around a shape.
const DEPTH: i32 = 3;

pub fn scene(dice: &mut Dice) -> VoxFile {
    let models = (0..dice.roll(1..=5)).map(|_| model(dice)).collect();
    let colors = (!dice.one_in(6)).then(|| colors(dice));
    let mut file = VoxFile { models, colors, ..VoxFile::default() };
    match dice.roll(1..=8) {
        1 => file.models.truncate(1),
        2 => file.others.push(chunk(b"PACK", ints(&[file.models.len() as i32]))),
        _ => add_graph(&mut file, dice),
    }
    let others = other_chunks(dice);
    file.others.extend(dice.shuffled(others));
    file
}

fn model(dice: &mut Dice) -> Model {
    let canvas = [(); 3].map(|()| dice.roll(1..=7));
    let count = if dice.one_in(12) { 0 } else { dice.roll(1..=40) };
    let voxel = |_| {
        let index = if dice.one_in(2) { dice.pick(&[1, 2, 255]) } else { dice.roll(1..=255) };
        (canvas.map(|side| dice.roll(0..=side - 1) as u8), index as u8)
    };
    Model { canvas, voxels: (0..count).map(voxel).collect() }
}

/// Indices 1 and 2 have one colour, and the opacities are random too.
fn colors(dice: &mut Dice) -> Vec<[u8; 4]> {
    let mut colors = dice.bytes(256 * 4).as_chunks().0.to_vec();
    colors[1] = colors[0];
    colors
}

fn add_graph(file: &mut VoxFile, dice: &mut Dice) {
    let is_animated = dice.one_in(2);
    let mut graph = Graph { nodes: Vec::new(), models: file.models.len(), is_animated, dice };
    let root = graph.root();
    // These are parts that nothing uses.
    if graph.dice.one_in(4) {
        graph.transform(1);
    }
    if graph.dice.one_in(4) {
        graph.shape();
    }
    // The numbers have gaps and any order.
    let mut ids = graph.dice.shuffled(1..2 * graph.nodes.len() as i32);
    ids[root as usize] = ROOT;
    let nodes = graph.nodes.iter().map(|node| node.map(|place| ids[place as usize], |model| model));
    file.nodes = ids.iter().copied().zip(nodes).collect();
}

/// Nodes that name each other by their places in a list.
struct Graph<'a> {
    nodes: Vec<Node>,
    models: usize,
    is_animated: bool,
    dice: &'a mut Dice,
}

impl Graph<'_> {
    fn add(&mut self, node: Node) -> i32 {
        self.nodes.push(node);
        self.nodes.len() as i32 - 1
    }

    /// Usually the bare transform and group that MagicaVoxel writes.
    fn root(&mut self) -> i32 {
        if self.dice.one_in(4) {
            return self.transform(DEPTH);
        }
        let child = self.group(DEPTH);
        let keys = vec![Dict::new()];
        self.add(Node::Transform { attributes: Dict::new(), child, reserved: -1, layer: -1, keys })
    }

    fn transform(&mut self, depth: i32) -> i32 {
        let child = if depth > 0 && self.dice.one_in(3) { self.group(depth) } else { self.shape() };
        let mut attributes = self.attributes();
        let name = self.dice.pick(&NAMES);
        self.sometimes(2, &mut attributes, "_name", name);
        let hidden = self.dice.pick(&["0", "1"]);
        self.sometimes(4, &mut attributes, "_hidden", hidden);
        let mut keys = self.keys(&mut attributes);
        for key in &mut keys {
            let [x, y, z] = [(); 3].map(|()| self.dice.roll(-7..=7));
            if !self.dice.one_in(5) {
                set(key, "_t", format!("{x} {y} {z}"));
            }
            let columns = self.dice.shuffled(0..3);
            let rotation = columns[0] | columns[1] << 2 | self.dice.roll(0..=7) << 4;
            self.sometimes(2, key, "_r", rotation.to_string());
        }
        let layer = self.dice.roll(-1..=LAYERS - 1);
        self.add(Node::Transform { attributes, child, reserved: -1, layer, keys })
    }

    fn group(&mut self, depth: i32) -> i32 {
        let count = if self.dice.one_in(12) { 0 } else { self.dice.roll(1..=5) };
        let children = (0..count).map(|_| self.transform(depth - 1)).collect();
        let attributes = self.attributes();
        self.add(Node::Group { attributes, children })
    }

    fn shape(&mut self) -> i32 {
        let mut attributes = self.attributes();
        let keys = self.keys(&mut attributes).into_iter();
        let keys =
            keys.map(|attributes| ShapeKey { model: self.dice.index(self.models), attributes });
        let keys = keys.collect();
        self.add(Node::Shape { attributes, keys })
    }

    /// Keys in the order of their frames. Whether they loop is an attribute of their node.
    fn keys(&mut self, attributes: &mut Dict) -> Vec<Dict> {
        if !self.is_animated || self.dice.one_in(2) {
            let mut key = self.key();
            self.sometimes(3, &mut key, "_f", "0");
            return vec![key];
        }
        let is_looping = self.dice.pick(&["0", "1", "1"]);
        self.sometimes(2, attributes, "_loop", is_looping);
        let mut frame = self.dice.pick(&[0, 0, 2]);
        let keys = (0..self.dice.roll(1..=3)).map(|_| {
            let mut key = self.key();
            set(&mut key, "_f", frame.to_string());
            frame += self.dice.roll(1..=5);
            key
        });
        keys.collect()
    }

    /// A key without its frame. voxlathe takes only UTF-8 in a key.
    fn key(&mut self) -> Dict {
        let mut key = Dict::new();
        self.sometimes(6, &mut key, "_other", "déjà");
        key
    }

    /// None, or one that only another program knows.
    fn attributes(&mut self) -> Dict {
        let mut attributes = Dict::new();
        let value = self.dice.bytes(3);
        self.sometimes(6, &mut attributes, "_other", value);
        attributes
    }

    fn sometimes(&mut self, one_in: i32, dict: &mut Dict, key: &str, value: impl Into<Vec<u8>>) {
        if self.dice.one_in(one_in) {
            set(dict, key, value);
        }
    }
}

fn set(dict: &mut Dict, key: &str, value: impl Into<Vec<u8>>) {
    dict.insert(key.into(), value.into());
}

/// About half of the kinds of chunk that hold no voxels, colours or nodes.
fn other_chunks(dice: &mut Dice) -> Vec<Chunk> {
    let mut chunks = Vec::new();
    for layer in 0..LAYERS {
        let hidden = dice.pick(&["0", "0", "0", "1"]);
        let attributes = pairs(&[("_name", "a layer"), ("_hidden", hidden)], dice);
        chunks.push(chunk(b"LAYR", [ints(&[layer]), attributes, ints(&[-1])].concat()));
    }
    for index in [1, 2, dice.roll(3..=256)] {
        let kind = dice.pick(&["_diffuse", "_metal", "_glass", "_emit", "_blend", "_media"]);
        let fields = [
            ("_type", kind),
            ("_rough", "0.10"),
            ("_trans", "0.5"),
            ("_emit", "1"),
            ("_g", "-0.5"),
        ];
        chunks.push(chunk(b"MATL", [ints(&[index]), pairs(&fields, dice)].concat()));
    }
    let half = 0.5f32.to_bits() as i32;
    let unknown = encode(&chunk(b"SIZE", dice.bytes(5)));
    chunks.extend([
        // The index, the type, its weight, a bit for each property, and their values.
        chunk(b"MATT", ints(&[dice.roll(1..=255), dice.roll(0..=3), half, 0b10, half])),
        chunk(b"IMAP", dice.shuffled(0..=255)),
        chunk(b"rOBJ", pairs(&[("_type", "_bloom"), ("_mix", "0.5")], dice)),
        chunk(b"rCAM", [ints(&[0]), pairs(&[("_mode", "pers"), ("_fov", "45")], dice)].concat()),
        chunk(b"NOTE", list(NAMES.map(string))),
        chunk(b"META", pairs(&[("_anim_range", "0 30")], dice)),
        chunk(b"NONE", Vec::new()),
        Chunk { children: unknown, ..chunk(b"\xFFnew", dice.bytes(7)) },
    ]);
    chunks.retain(|_| dice.one_in(2));
    chunks
}

fn pairs(pairs: &[(&str, &str)], dice: &mut Dice) -> Vec<u8> {
    dict(&pairs.iter().map(|&(key, value)| (key.into(), value.into())).collect(), dice)
}
