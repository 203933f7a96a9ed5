//! Makes the nodes of a scene graph of objects.
//!
//! ```text
//! transform 0 ─ group 1 ┬ transform 2 ─ shape 3 ─ model 0     an object, or a tile of one
//!                       ├ transform 4 ─ group 5 ─ …           a group
//!                       └ …
//! ```
//!
//! A scene that is whole keeps the ids of its nodes, since chunks that are not known may refer to
//! them. In any other they are in the order of a walk.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use super::models::{Frame, Models, Tile, Voxels};
use crate::{
    Fault, Geometry, Object, Placement, Scene,
    format::vox::{
        attributes::{HIDDEN, LOOP, TILE_OF},
        keys,
        nodes::{Kind, NONE, Node, ShapeKey},
    },
    read::turn::Turn,
    scene::{Attributes, CommonPalette, Contents, Keys, Loose, Members},
};

const FIRST_LAYER: u32 = 0;

/// The nodes of a file.
#[derive(Default)]
pub(super) struct Nodes {
    /// The root is first, and a node refers to others by their places here.
    list: Vec<Node>,
    /// The ids that nodes had in the file that was read, by their places.
    old_ids: HashMap<u32, u32>,
}

impl Nodes {
    /// The graph of a lone volume, which is moved by `step` into the world.
    pub fn of_volume<'a>(
        voxels: Voxels<'a>,
        step: Placement,
        models: &mut Models<'a, '_>,
    ) -> Result<Self, Fault> {
        let none = Attributes::default;
        let tiles =
            models.tiles(&[Frame { voxels, to_pivot: Placement::NONE, attributes: none() }])?;
        let mut nodes = Self::default();
        let root = nodes.reserve();
        let group = nodes.reserve();
        let look = Look { transform: none(), shape: none(), layer: FIRST_LAYER };
        let children = nodes.add_tiles(&tiles, &look, step);
        nodes.set(group, none(), Kind::Group { children });
        nodes.set(root, none(), Kind::Transform { child: group, layer: NONE, keys: vec![none()] });
        Ok(nodes)
    }

    /// The graph of a scene, whose objects are moved by `step` into the world.
    pub fn of_scene<'a>(
        scene: &'a Scene,
        step: Placement,
        models: &mut Models<'a, '_>,
    ) -> Result<Self, Fault> {
        let palette = scene.common_palette();
        let defined = scene.defined.as_deref();
        // Chunks that are only kept may refer to models by their numbers.
        for geometry in defined.iter().flat_map(|defined| &defined.geometries) {
            models.whole(geometry, palette)?;
        }
        let (objects, contents) = Default::default();
        let mut walk = Walk { nodes: Self::default(), models, palette, objects, contents };
        walk.transform(&scene.root, Placement::NONE, step)?;
        for loose in defined.iter().flat_map(|defined| &defined.loose) {
            match loose {
                Loose::Object(object) => {
                    walk.transform(object, Placement::NONE, Placement::NONE)?
                }
                Loose::Contents(contents) => walk.contents(contents, Placement::NONE)?,
            };
        }
        let mut nodes = walk.nodes;
        if defined.is_none() || nodes.old_ids.len() < nodes.list.len() {
            nodes.old_ids.clear();
        }
        Ok(nodes)
    }

    /// Each node under its id.
    pub fn numbered(self) -> BTreeMap<u32, Node> {
        let id_of = |place| self.old_ids.get(&place).copied().unwrap_or(place);
        let numbered = |(place, mut node): (u32, Node)| {
            node.children_mut().iter_mut().for_each(|child| *child = id_of(*child));
            (id_of(place), node)
        };
        (0..).zip(self.list).map(numbered).collect()
    }

    /// The id of a node that is set once its children have theirs.
    fn reserve(&mut self) -> u32 {
        self.add(Attributes::default(), Kind::Group { children: Vec::new() })
    }

    fn add(&mut self, attributes: Attributes, kind: Kind) -> u32 {
        self.list.push(Node { attributes, kind });
        self.list.len() as u32 - 1
    }

    fn set(&mut self, id: u32, attributes: Attributes, kind: Kind) {
        self.list[id as usize] = Node { attributes, kind };
    }

    /// Adds a transform and a shape for each tile, and gives the transforms. Tiles are never
    /// turned or placed by their group alone, since some importers see only their own translation.
    fn add_tiles(&mut self, tiles: &[Tile], look: &Look, step: Placement) -> Vec<u32> {
        let mark = (tiles.len() > 1).then(|| self.list.len().to_string());
        let attributes = look.transform.with(TILE_OF, mark.as_deref());
        let mut add = |tile: &Tile| {
            let centre = step.around(&Placement::moved(tile.centre)).translation;
            let keys = vec![keys::with_translation(&Attributes::default(), centre)];
            let child = self.list.len() as u32 + 1;
            let id =
                self.add(attributes.clone(), Kind::Transform { child, layer: look.layer, keys });
            self.add(look.shape.clone(), Kind::Shape { keys: tile.keys.clone() });
            id
        };
        tiles.iter().map(&mut add).collect()
    }
}

/// What all tiles of an object have in common.
struct Look {
    transform: Attributes,
    shape: Attributes,
    layer: u32,
}

struct Walk<'a, 'walk, 'work> {
    nodes: Nodes,
    models: &'walk mut Models<'a, 'work>,
    palette: &'a CommonPalette,
    /// The nodes that are made already, so that instances share them.
    objects: HashMap<*const Object, Vec<u32>>,
    contents: HashMap<*const Contents, u32>,
}

impl<'a> Walk<'a, '_, '_> {
    /// The transforms that stand for a member of a group, which is moved by `step`. Those of its
    /// tiles stand in the group itself, unless it is turned or it moves.
    fn member(&mut self, object: &'a Object, step: Placement) -> Result<Vec<u32>, Fault> {
        let is_shareable = step == Placement::NONE;
        if is_shareable && let Some(ids) = self.objects.get(&std::ptr::from_ref(object)) {
            return Ok(ids.clone());
        }
        let placement = step.around(&object.placement(0));
        let is_plain = object.placement.frames() == 1 && placement.turn == Turn::NONE;
        let ids = match &object.contents.members {
            Members::Geometry(keys) if is_plain && self.needs_tiles(keys) => {
                let tiles = self.models.tiles_of_keys(keys, self.palette)?;
                let look = Look {
                    transform: attributes_of(object),
                    shape: attributes_of_contents(&object.contents),
                    layer: object.layer.unwrap_or(NONE),
                };
                self.nodes.add_tiles(&tiles, &look, placement)
            }
            _ => vec![self.transform(object, step, Placement::NONE)?],
        };
        if is_shareable {
            self.objects.insert(object, ids.clone());
        }
        Ok(ids)
    }

    /// The transform of an object that is moved by `step`, and whose members are moved by `within`.
    fn transform(
        &mut self,
        object: &'a Object,
        step: Placement,
        within: Placement,
    ) -> Result<u32, Fault> {
        let id = self.nodes.reserve();
        let child = self.contents(&object.contents, within)?;
        let keys = object.placement.list().iter();
        let keys =
            keys.map(|it| keys::with_placement(keys::with_frame(it), step.around(&it.value)));
        let layer = object.layer.unwrap_or(NONE);
        let kind = Kind::Transform { child, layer, keys: keys.collect() };
        self.nodes.set(id, attributes_of(object), kind);
        self.nodes.old_ids.extend(object.node.map(|old| (id, old)));
        Ok(id)
    }

    /// The group or the shape of some contents. The members of a group are moved by `step`.
    fn contents(&mut self, contents: &'a Contents, step: Placement) -> Result<u32, Fault> {
        if let Some(&id) = self.contents.get(&std::ptr::from_ref(contents)) {
            return Ok(id);
        }
        let id = self.nodes.reserve();
        let mut attributes = attributes_of_contents(contents);
        let kind = match &contents.members {
            Members::Objects(objects) => {
                let mut children = Vec::new();
                for object in objects {
                    children.extend(self.member(object, step)?);
                    super::check_length(children.len() * size_of::<u32>())?;
                }
                Kind::Group { children }
            }
            Members::Geometry(keys) if self.needs_tiles(keys) => {
                let tiles = self.models.tiles_of_keys(keys, self.palette)?;
                let shape = std::mem::take(&mut attributes);
                let look = Look { transform: Attributes::default(), shape, layer: FIRST_LAYER };
                Kind::Group { children: self.nodes.add_tiles(&tiles, &look, step) }
            }
            Members::Geometry(keys) => {
                let mut shown = Vec::new();
                for key in keys.list() {
                    let model = self.models.whole(&key.value, self.palette)?;
                    let attributes = keys::with_frame(key);
                    shown.extend(model.map(|model| ShapeKey { model, attributes }));
                }
                Kind::Shape { keys: shown }
            }
        };
        self.nodes.set(id, attributes, kind);
        self.nodes.old_ids.extend(contents.node.map(|old| (id, old)));
        self.contents.insert(contents, id);
        Ok(id)
    }

    fn needs_tiles(&self, keys: &Keys<Arc<Geometry>>) -> bool {
        keys.list().iter().any(|key| self.models.canvas_of(&key.value).is_none())
    }
}

fn attributes_of(object: &Object) -> Attributes {
    let named = object.attributes.with_name(&object.given_name);
    named.with_flag(HIDDEN, object.is_hidden).with_flag(LOOP, object.placement.is_looped)
}

fn attributes_of_contents(contents: &Contents) -> Attributes {
    let attributes = contents.attributes.with_flag(HIDDEN, contents.is_hidden);
    match &contents.members {
        Members::Geometry(keys) => attributes.with_flag(LOOP, keys.is_looped),
        Members::Objects(_) => attributes,
    }
}

/// The frames of a scene that needs no graph: one unnamed object, whose first canvas has its
/// corner at the origin, with a model for each frame in turn.
pub(super) fn plain_frames<'a>(scene: &'a Scene, models: &Models) -> Option<Vec<&'a Geometry>> {
    let object = match scene.objects() {
        [] => return Some(Vec::new()),
        [only] if only.given_name.is_empty() => only,
        _ => return None,
    };
    let Members::Geometry(keys) = &object.contents.members else { return None };
    let is_plain = object.placement(0) == keys.list().first()?.value.corner_at_origin()
        && keys.list().iter().map(|key| key.frame).eq(0..keys.list().len() as u32)
        && keys.list().iter().all(|key| models.canvas_of(&key.value).is_some());
    is_plain.then(|| keys.list().iter().map(|key| &*key.value).collect())
}
