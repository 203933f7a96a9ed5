//! Writes a `.vox`, in any order where the format leaves the order open.

use super::{
    dice::Dice,
    file::{Chunk, Dict, Node, VoxFile},
};

pub fn write(file: &VoxFile, dice: &mut Dice) -> Vec<u8> {
    let (pack, others): (Vec<_>, Vec<_>) =
        file.others.iter().cloned().partition(|it| &it.id == b"PACK");
    let mut chunks = pack;
    for model in &file.models {
        let voxels = model.voxels.iter().map(|(&[x, y, z], &index)| vec![x, y, z, index]);
        chunks.push(chunk(b"SIZE", ints(&model.canvas)));
        chunks.push(chunk(b"XYZI", list(dice.shuffled(voxels))));
    }
    let graph = Vec::from_iter(file.nodes.iter().map(|(&id, it)| node(id, it, dice)));
    let colors = Vec::from_iter(file.colors.iter().map(|colors| chunk(b"RGBA", colors.concat())));
    chunks.extend(dice.shuffled([graph, colors, others]).concat());
    let children = chunks.iter().flat_map(encode).collect();
    let main = Chunk { children, ..chunk(b"MAIN", Vec::new()) };
    [b"VOX ".to_vec(), ints(&[dice.pick(&[150, 200])]), encode(&main)].concat()
}

fn node(id: i32, node: &Node, dice: &mut Dice) -> Chunk {
    let head = [ints(&[id]), dict(node.attributes(), dice)].concat();
    match node {
        Node::Transform { child, reserved, layer, keys, .. } => {
            let keys = list(keys.iter().map(|key| dict(key, dice)));
            chunk(b"nTRN", [head, ints(&[*child, *reserved, *layer]), keys].concat())
        }
        Node::Group { children, .. } => {
            chunk(b"nGRP", [head, list(children.iter().map(|&id| ints(&[id])))].concat())
        }
        Node::Shape { keys, .. } => {
            let keys = keys
                .iter()
                .map(|key| [ints(&[key.model as i32]), dict(&key.attributes, dice)].concat());
            chunk(b"nSHP", [head, list(keys)].concat())
        }
    }
}

pub fn chunk(id: &[u8; 4], content: Vec<u8>) -> Chunk {
    Chunk { id: *id, content, children: Vec::new() }
}

pub fn encode(Chunk { id, content, children }: &Chunk) -> Vec<u8> {
    [&id[..], &ints(&[content.len() as i32, children.len() as i32]), content, children].concat()
}

pub fn ints(numbers: &[i32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

/// A count, and then the items.
pub fn list(items: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    let items = Vec::from_iter(items);
    [ints(&[items.len() as i32]), items.concat()].concat()
}

pub fn string(bytes: &[u8]) -> Vec<u8> {
    [&ints(&[bytes.len() as i32]), bytes].concat()
}

pub fn dict(dict: &Dict, dice: &mut Dice) -> Vec<u8> {
    list(dice.shuffled(dict.iter().map(|(key, value)| [string(key), string(value)].concat())))
}
