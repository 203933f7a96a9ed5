//! Parses the nodes and layers of a scene graph, keeping what decides where voxels are.

use super::note::VoxNote;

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

pub(super) struct Layer {
    pub id: u32,
    pub is_hidden: bool,
}

impl Node {
    /// `None` means that the content ends too soon.
    pub fn parse(chunk_id: &[u8; 4], content: &[u8]) -> Option<Self> {
        let mut fields = Fields(content);
        let id = fields.number()?;
        let attributes = fields.dictionary()?;
        let mut frame_count = 1;
        let kind = match chunk_id {
            b"nTRN" => {
                let child = fields.number()?;
                let _reserved = fields.number()?;
                let layer = fields.number()?;
                let frames = fields.list(Fields::dictionary)?;
                frame_count = frames.len();
                let first = frames.into_iter().min_by_key(Dictionary::frame).unwrap_or_default();
                let translation = first.text("_t");
                Kind::Transform { child, layer, translation, rotation: first.text("_r") }
            }
            b"nGRP" => Kind::Group { children: fields.list(Fields::number)? },
            _ => {
                let frames =
                    fields.list(|fields| Some((fields.number()?, fields.dictionary()?)))?;
                frame_count = frames.len();
                let first = frames.into_iter().min_by_key(|(_, attributes)| attributes.frame());
                Kind::Shape { model: first.map(|(model, _)| model) }
            }
        };
        Some(Self {
            id,
            is_hidden: attributes.is_hidden(),
            is_animated: frame_count > 1,
            note: attributes.text("_name").and_then(|name| VoxNote::parse(&name)),
            kind,
        })
    }
}

impl Layer {
    /// `None` means that the content ends too soon.
    pub fn parse(content: &[u8]) -> Option<Self> {
        let mut fields = Fields(content);
        Some(Self { id: fields.number()?, is_hidden: fields.dictionary()?.is_hidden() })
    }
}

/// The rest of a chunk's content.
#[derive(Clone, Copy, Default)]
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn number(&mut self) -> Option<u32> {
        let (&bytes, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u32::from_le_bytes(bytes))
    }

    fn string(&mut self) -> Option<&'a [u8]> {
        let length = self.number()?;
        self.0.split_off(..length as usize)
    }

    /// A count, and as many items. Memory follows the items that are there, not the count.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number()?).map(|_| item(self)).collect()
    }

    fn dictionary(&mut self) -> Option<Dictionary<'a>> {
        let pairs = self.number()?;
        let all = self.0;
        for _ in 0..2 * u64::from(pairs) {
            self.string()?;
        }
        Some(Dictionary(Fields(&all[..all.len() - self.0.len()])))
    }
}

/// Keys and values in turn.
#[derive(Default)]
struct Dictionary<'a>(Fields<'a>);

impl Dictionary<'_> {
    /// Names may be in any code page. Only their ASCII matters here.
    fn text(&self, wanted: &str) -> Option<String> {
        let mut fields = self.0;
        loop {
            let key = fields.string()?;
            let value = fields.string()?;
            if key == wanted.as_bytes() {
                let (kept, cut) = value.split_at(value.len().min(MAX_TEXT_BYTES));
                let ellipsis = if cut.is_empty() { "" } else { "…" };
                return Some(format!("{}{ellipsis}", String::from_utf8_lossy(kept)));
            }
        }
    }

    fn is_hidden(&self) -> bool {
        self.text("_hidden").is_some_and(|hidden| hidden == "1")
    }

    fn frame(&self) -> u32 {
        self.text("_f").and_then(|frame| frame.parse().ok()).unwrap_or(0)
    }
}
