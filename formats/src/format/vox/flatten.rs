//! Walks the visible part of a scene graph, and finds where each model stands.

use voxlathe_text::message::{message, quoted};

use super::{
    chunks::{Contents, Model},
    nodes::{Kind, Node},
    note::VoxNote,
};
use crate::{Fault, memory::grow, read::turn::Turn};

/// Instances let a small file describe a huge scene, so what they expand to has its own limit.
const MAX_VISITS: usize = 2_000_000;
/// The walk recurses, and this much fits the stack of any thread.
const MAX_DEPTH: usize = 256;
const ROOT: u32 = 0;

/// A rotation or reflection of the grid, then a translation.
#[derive(Clone, Copy)]
struct Transform {
    turn: Turn,
    translation: [i64; 3],
}

impl Transform {
    const NONE: Self = Self { turn: Turn::NONE, translation: [0; 3] };

    fn parse(translation: Option<&str>, rotation: Option<&str>) -> Result<Self, Fault> {
        let bad = |what, text| Fault::damaged(message![quoted(text), " is not a {what}"]);
        let mut transform = Self::NONE;
        if let Some(text) = translation {
            transform.translation = parse_vector(text).ok_or_else(|| bad("translation", text))?;
        }
        if let Some(text) = rotation {
            transform.turn = parse_turn(text).ok_or_else(|| bad("rotation", text))?;
        }
        Ok(transform)
    }

    /// The transform of a child, seen from outside this one.
    fn around(&self, child: &Self) -> Self {
        let moved = self.turn.apply(child.translation);
        Self {
            turn: self.turn.after(child.turn),
            translation: [0, 1, 2].map(|axis| moved[axis] + self.translation[axis]),
        }
    }

    /// Where a model's voxel (0, 0, 0) lands. A model turns about the least corner of its
    /// middle voxel, and doubling keeps the centre of a voxel whole.
    fn place_origin(&self, model: &Model) -> [i64; 3] {
        let centre = self.turn.apply(model.size.map(|side| 1 - 2 * i64::from(side / 2)));
        [0, 1, 2].map(|axis| centre[axis].div_euclid(2) + self.translation[axis])
    }
}

fn parse_vector(text: &str) -> Option<[i64; 3]> {
    let numbers = text.split_whitespace().map(|word| word.parse::<i32>().ok().map(i64::from));
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Two bits each give the columns of the matrix's first two rows, and three more give the signs.
fn parse_turn(text: &str) -> Option<Turn> {
    let bits = usize::from(text.trim().parse::<u8>().ok()?);
    let first = bits & 0b11;
    let second = bits >> 2 & 0b11;
    let reversed = [4, 5, 6].map(|bit| bits >> bit & 1 == 1);
    let is_valid = first != second && first < 3 && second < 3;
    is_valid.then(|| Turn::new([first, second, 3 - first - second], reversed))
}

/// A model in the world. Its voxel `v` is at `origin + turn · v`.
pub(super) struct Instance<'a> {
    pub model: &'a Model,
    pub turn: Turn,
    pub origin: [i64; 3],
}

/// What is visible in the first frame.
#[derive(Default)]
pub(super) struct Flat<'a> {
    /// Where two overlap, the later one covers the earlier.
    pub instances: Vec<Instance<'a>>,
    pub note: Option<&'a VoxNote>,
    pub is_animated: bool,
}

pub(super) fn flatten(contents: &Contents) -> Result<Flat<'_>, Fault> {
    let mut walk = Walk { contents, flat: Flat::default(), path: Vec::new(), visits: 0 };
    if contents.nodes.is_empty() {
        // Before scene graphs, the models of a file were the frames of an animation.
        let at_origin = |model| Instance { model, turn: Turn::NONE, origin: [0; 3] };
        walk.flat.instances.extend(contents.models.first().map(at_origin));
        walk.flat.is_animated = contents.models.len() > 1;
    } else {
        walk.visit(ROOT, Transform::NONE)?;
    }
    Ok(walk.flat)
}

struct Walk<'a> {
    contents: &'a Contents,
    flat: Flat<'a>,
    /// The nodes around the current one.
    path: Vec<u32>,
    visits: usize,
}

impl<'a> Walk<'a> {
    fn visit(&mut self, id: u32, transform: Transform) -> Result<(), Fault> {
        let node = self.enter(id)?;
        let is_on_hidden_layer = matches!(&node.kind, Kind::Transform { layer, .. }
            if self.contents.hidden_layers.contains(layer));
        if node.is_hidden || is_on_hidden_layer {
            return Ok(());
        }
        self.flat.note = self.flat.note.or(node.note.as_ref());
        self.flat.is_animated |= node.is_animated;
        self.path.push(id);
        match &node.kind {
            Kind::Transform { child, translation, rotation, .. } => {
                let own = Transform::parse(translation.as_deref(), rotation.as_deref())?;
                self.visit(*child, transform.around(&own))?;
            }
            Kind::Group { children } => {
                children.iter().try_for_each(|&child| self.visit(child, transform))?;
            }
            Kind::Shape { model: Some(model) } => self.place(*model, transform)?,
            Kind::Shape { model: None } => {}
        }
        self.path.pop();
        Ok(())
    }

    /// Finds a node, unless that would go round in a circle or past a limit.
    fn enter(&mut self, id: u32) -> Result<&'a Node, Fault> {
        if self.path.contains(&id) {
            let cause = format!("the scene graph has a cycle: node {id} contains itself");
            return Err(Fault::damaged(cause));
        }
        self.visits += 1;
        if self.visits > MAX_VISITS || self.path.len() >= MAX_DEPTH {
            return Err(Fault::input(
                "the scene graph is past the limit of 2 million instanced nodes or 256 levels; \
                 merge some of its objects",
            ));
        }
        self.contents.nodes.get(&id).ok_or_else(|| {
            Fault::damaged(format!("the scene graph refers to a node {id} that does not exist"))
        })
    }

    fn place(&mut self, id: u32, transform: Transform) -> Result<(), Fault> {
        let model = self.contents.models.get(id as usize).ok_or_else(|| {
            Fault::damaged(format!("a shape refers to a model {id} that does not exist"))
        })?;
        let origin = transform.place_origin(model);
        grow(&mut self.flat.instances, 1)?;
        self.flat.instances.push(Instance { model, turn: transform.turn, origin });
        Ok(())
    }
}
