//! The JSON of a `.glb`, and the views that it has of its buffer.

use std::collections::BTreeSet;

use serde_json::{Value, json};

/// The type of a component of an accessor.
pub(super) const FLOAT: u32 = 5126;
/// Chunks and views start at multiples of this many bytes.
pub(super) const ALIGNMENT: u64 = 4;

/// A JSON array. Each item is kept as text, which takes a tenth of the memory of a `Value`.
#[derive(Default)]
pub(super) struct List {
    text: String,
    count: usize,
}

impl List {
    /// Returns the index of the item.
    pub fn push(&mut self, item: Value) -> usize {
        self.push_text(&item.to_string())
    }

    fn push_text(&mut self, item: &str) -> usize {
        if self.count > 0 {
            self.text.push(',');
        }
        self.text += item;
        self.count += 1;
        self.count - 1
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Adds an object whose members are lists.
    pub fn push_object(&mut self, name: &str, lists: &[(&str, &Self)]) {
        self.push_text(&object(&json!({"name": name}), lists));
    }
}

#[derive(Default)]
pub(super) struct Document {
    pub roots: Vec<usize>,
    pub nodes: List,
    pub meshes: List,
    pub materials: List,
    pub textures: List,
    pub samplers: List,
    pub images: List,
    pub animations: List,
    pub accessors: List,
    views: List,
    pub extensions: BTreeSet<&'static str>,
    /// The length of the buffer so far.
    pub buffer_bytes: u64,
    /// The end of the buffer, which follows the meshes.
    pub tail: Vec<u8>,
}

impl Document {
    /// Adds a view of the next bytes of the buffer, and returns its index.
    pub fn add_view(&mut self, bytes: u64, mut view: Value) -> usize {
        view["buffer"] = 0.into();
        view["byteOffset"] = self.buffer_bytes.into();
        view["byteLength"] = bytes.into();
        self.buffer_bytes += bytes.next_multiple_of(ALIGNMENT);
        self.views.push(view)
    }

    /// The same for bytes that are at hand. No mesh can be added after them.
    pub fn add_bytes(&mut self, bytes: &[u8]) -> usize {
        self.tail.extend(bytes);
        self.tail.resize(self.tail.len().next_multiple_of(ALIGNMENT as usize), 0);
        self.add_view(bytes.len() as u64, json!({}))
    }

    /// The JSON chunk, padded with spaces.
    pub fn to_text(&self) -> String {
        let mut members = json!({
            "asset": {"version": "2.0", "generator": "voxlathe"},
            "scene": 0,
            "scenes": [{}],
        });
        if !self.roots.is_empty() {
            members["scenes"][0]["nodes"] = self.roots.clone().into();
        }
        if self.buffer_bytes > 0 {
            members["buffers"] = json!([{"byteLength": self.buffer_bytes}]);
        }
        if !self.extensions.is_empty() {
            members["extensionsUsed"] = self.extensions.iter().copied().collect();
        }
        let lists = [
            ("nodes", &self.nodes),
            ("meshes", &self.meshes),
            ("materials", &self.materials),
            ("textures", &self.textures),
            ("samplers", &self.samplers),
            ("images", &self.images),
            ("animations", &self.animations),
            ("accessors", &self.accessors),
            ("bufferViews", &self.views),
        ];
        let text = object(&members, &lists);
        let padding = text.len().next_multiple_of(ALIGNMENT as usize) - text.len();
        text + &" ".repeat(padding)
    }
}

/// The text of an object with some members, and those lists that are not empty. glTF forbids the rest.
fn object(members: &Value, lists: &[(&str, &List)]) -> String {
    let mut text = members.to_string();
    let closing_brace = text.pop();
    for (key, list) in lists.iter().filter(|(_, list)| !list.is_empty()) {
        text.extend([",\"", key, "\":[", &list.text, "]"]);
    }
    text.extend(closing_brace);
    text
}

/// A float in the fewest digits that give it again, where `Value` would show it as a double.
pub(super) fn number(value: f32) -> Value {
    // Adding zero turns −0 into 0.
    (value + 0.0).to_string().parse::<f64>().unwrap_or_default().into()
}

pub(super) fn numbers(values: &[f32]) -> Value {
    values.iter().copied().map(number).collect()
}
