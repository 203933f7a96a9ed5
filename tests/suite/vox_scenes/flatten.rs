//! What a `.vox` shows at one frame.

use std::{collections::BTreeMap, str};

use super::file::{Dict, Model, Node, ROOT, VoxFile};

pub type Position = [i32; 3];
/// The colour index at each place in the world.
pub type Indices = BTreeMap<Position, u8>;

/// Which objects are wanted, by their own name or that of a group around them.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    All,
    /// These are shown even if they are hidden, and so are the groups around them and the layers
    /// of both.
    Names(&'a [&'a str]),
    /// As by a wildcard after this text.
    Prefix(&'a str),
}

pub fn flatten(file: &VoxFile, frame: i32, choice: Choice) -> Indices {
    // A later object covers an earlier.
    chosen_objects(file, frame, choice).into_iter().flatten().collect()
}

/// Each object that shows, on its own.
pub fn objects(file: &VoxFile, frame: i32) -> Vec<Indices> {
    chosen_objects(file, frame, Choice::All)
}

fn chosen_objects(file: &VoxFile, frame: i32, choice: Choice) -> Vec<Indices> {
    let mut file = file.clone();
    let mut layers = file.layers();
    if let Choice::Names(names) = choice {
        show_named(&mut file, &mut layers, ROOT, names);
    }
    let file = &file;
    let mut world = World { file, frame, choice, layers, objects: Vec::new() };
    if file.nodes.is_empty() {
        // Each model is a frame. Frames line up by their pivots, and the first stays in place.
        let shift = pivot(&file.models[0]);
        world.paint(&file.models[frame as usize], Placement { shift, ..Placement::NONE });
    } else {
        world.visit(ROOT, Placement::NONE, false);
    }
    world.objects
}

/// Returns whether the node, or one below it, has one of the names.
fn show_named(
    file: &mut VoxFile,
    layers: &mut BTreeMap<i32, Dict>,
    id: i32,
    names: &[&str],
) -> bool {
    let node = file.nodes[&id].clone();
    let mut is_named = text(node.attributes(), "_name").is_some_and(|name| names.contains(&name));
    for &child in node.children() {
        is_named |= show_named(file, layers, child, names);
    }
    if is_named && let Some(Node::Transform { attributes, layer, .. }) = file.nodes.get_mut(&id) {
        attributes.remove(&b"_hidden"[..]);
        layers.remove(layer);
    }
    is_named
}

/// One more than the last key of anything that has two or more.
pub fn frame_count(file: &VoxFile) -> i32 {
    if file.nodes.is_empty() {
        return file.models.len() as i32;
    }
    fn last_key(file: &VoxFile, id: i32) -> i32 {
        let node = &file.nodes[&id];
        let own = Some(key_frames(node)).filter(|frames| frames.len() > 1).unwrap_or_default();
        let below = node.children().iter().map(|&child| last_key(file, child));
        below.chain(own).max().unwrap_or(0)
    }
    last_key(file, ROOT) + 1
}

pub fn color(file: &VoxFile, index: u8) -> [u8; 3] {
    let entry = usize::from(index) - 1;
    if let Some(colors) = &file.colors {
        return *colors[entry].first_chunk().unwrap();
    }
    // The default palette is a cube of six levels without black, then ramps of red, green, blue and grey.
    const RAMP: [u8; 10] = [0xEE, 0xDD, 0xBB, 0xAA, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
    match entry.checked_sub(6 * 6 * 6 - 1) {
        None => [36, 6, 1].map(|stride| 0xFF - 0x33 * (entry / stride % 6) as u8),
        Some(step) => {
            [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]][step / 10].map(|on| on * RAMP[step % 10])
        }
    }
}

struct World<'a> {
    file: &'a VoxFile,
    frame: i32,
    choice: Choice<'a>,
    layers: BTreeMap<i32, Dict>,
    objects: Vec<Indices>,
}

impl World<'_> {
    fn visit(&mut self, id: i32, mut placement: Placement, mut is_chosen: bool) {
        let node = &self.file.nodes[&id];
        if is_set(node.attributes(), "_hidden") {
            return;
        }
        match node {
            Node::Transform { attributes, layer, keys, .. } => {
                if self.layers.get(layer).is_some_and(|layer| is_set(layer, "_hidden")) {
                    return;
                }
                let name = text(attributes, "_name").unwrap_or_default();
                is_chosen |= match self.choice {
                    Choice::All => true,
                    Choice::Names(names) => names.contains(&name),
                    Choice::Prefix(prefix) => name.starts_with(prefix),
                };
                placement = placement.around(Placement::at(keys, Moment::of(node, self.frame)));
            }
            Node::Shape { keys, .. } if is_chosen => {
                let model = keys[Moment::of(node, self.frame).key].model;
                self.paint(&self.file.models[model], placement);
            }
            _ => {}
        }
        for &child in node.children() {
            self.visit(child, placement, is_chosen);
        }
    }

    /// A voxel v lands at floor(M · (v + ½ − pivot)) + t.
    fn paint(&mut self, model: &Model, placement: Placement) {
        let pivot = pivot(model);
        let mut voxels = Indices::new();
        for (at, &index) in &model.voxels {
            let doubled = [0, 1, 2].map(|axis| 2 * (i32::from(at[axis]) - pivot[axis]) + 1);
            let turned = placement.turn(doubled).map(|doubled| doubled.div_euclid(2));
            voxels.insert([0, 1, 2].map(|axis| turned[axis] + placement.shift[axis]), index);
        }
        self.objects.push(voxels);
    }
}

fn pivot(model: &Model) -> Position {
    model.canvas.map(|side| side / 2)
}

/// Where a frame lies among the keys of a node.
#[derive(Clone, Copy)]
struct Moment {
    /// The key at or before it, or else the first.
    key: usize,
    /// The frames since that key and until the next, if it lies between two.
    between: Option<[i32; 2]>,
}

impl Moment {
    fn of(node: &Node, frame: i32) -> Self {
        let frames = key_frames(node);
        assert!(frames.is_sorted());
        let (first, last) = (frames[0], frames[frames.len() - 1]);
        let mut frame = frame.max(first);
        if is_set(node.attributes(), "_loop") {
            frame = first + (frame - first) % (last - first + 1);
        }
        let key = frames.iter().rposition(|&start| start <= frame).unwrap();
        Self { key, between: frames.get(key + 1).map(|next| [frame - frames[key], next - frame]) }
    }
}

#[derive(Clone, Copy)]
struct Placement {
    /// The rows of a rotation, which may mirror.
    rows: [[i32; 3]; 3],
    shift: Position,
}

impl Placement {
    const NONE: Self = Self { rows: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], shift: [0; 3] };

    /// The rotation holds until the next key. The place moves linearly, and is rounded towards zero.
    fn at(keys: &[Dict], moment: Moment) -> Self {
        let mut placement = Self::of_key(&keys[moment.key]);
        if let Some([since, until]) = moment.between {
            let (from, to) = (placement.shift, Self::of_key(&keys[moment.key + 1]).shift);
            placement.shift =
                [0, 1, 2].map(|a| (from[a] * until + to[a] * since) / (since + until));
        }
        placement
    }

    fn of_key(key: &Dict) -> Self {
        let mut placement = Self::NONE;
        if let Some(numbers) = text(key, "_t") {
            let numbers = Vec::from_iter(numbers.split(' ').map(|word| word.parse().unwrap()));
            placement.shift = numbers.try_into().unwrap();
        }
        if let Some(number) = text(key, "_r") {
            // Two pairs of bits give the columns of the first two rows, and three bits the signs.
            let bits: usize = number.parse().unwrap();
            let (first, second) = (bits & 3, bits >> 2 & 3);
            placement.rows = [[0; 3]; 3];
            for (row, column) in [first, second, 3 - first - second].into_iter().enumerate() {
                placement.rows[row][column] = if bits >> (4 + row) & 1 == 1 { -1 } else { 1 };
            }
        }
        placement
    }

    fn turn(self, vector: Position) -> Position {
        self.rows.map(|row| (0..3).map(|axis| row[axis] * vector[axis]).sum())
    }

    /// `inner` first, and then this.
    fn around(self, inner: Self) -> Self {
        let columns = Self::NONE.rows.map(|axis| self.turn(inner.turn(axis)));
        let turned = self.turn(inner.shift);
        Self {
            rows: [0, 1, 2].map(|row| columns.map(|column| column[row])),
            shift: [0, 1, 2].map(|axis| turned[axis] + self.shift[axis]),
        }
    }
}

fn key_frames(node: &Node) -> Vec<i32> {
    let frame = |key: &Dict| text(key, "_f").map_or(0, |number| number.parse().unwrap());
    match node {
        Node::Transform { keys, .. } => keys.iter().map(frame).collect(),
        Node::Shape { keys, .. } => keys.iter().map(|key| frame(&key.attributes)).collect(),
        Node::Group { .. } => Vec::new(),
    }
}

/// The value of a key, if it is UTF-8.
pub fn text<'a>(dict: &'a Dict, key: &str) -> Option<&'a str> {
    str::from_utf8(dict.get(key.as_bytes())?).ok()
}

fn is_set(dict: &Dict, key: &str) -> bool {
    text(dict, key) == Some("1")
}
