//! Makes objects of the nodes of a scene graph.
//!
//! An object is a transform, and its contents are the group or the shape under that. Each node is
//! read once, however many instances it has.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use voxlathe_text::message::{Message, message};

use super::{
    chunks::Chunks,
    own_tiles::{Tile, Uses, are_one_object},
    voxels,
};
use crate::{
    Fault, Geometry, Object, Palette, Placement,
    format::vox::{
        attributes::{HIDDEN, LOOP, NAME, NOTE, TILE_OF},
        keys,
        nodes::{Kind, NONE, Node, ROOT, ShapeKey},
        note::VoxNote,
    },
    read::Input,
    scene::{
        Contents, Defined, Key, Keys, Loose, MAX_DEPTH, Members, ONLY_OBJECT, root_of,
        too_many_objects,
    },
};

pub(super) struct Graph<'a, 'input> {
    chunks: &'a Chunks,
    palette: &'a Arc<Palette>,
    /// Added to a position in the world, this gives the position in the scene.
    offset: [i64; 3],
    input: &'a mut Input<'input>,
    uses: Uses,
    objects: FxHashMap<u32, Arc<Object>>,
    contents: FxHashMap<u32, Arc<Contents>>,
    geometries: FxHashMap<u32, Arc<Geometry>>,
    /// The models that became part of a larger geometry.
    tile_models: FxHashSet<u32>,
    /// Why a node or a model could not be read, so that it is not tried again.
    damaged: FxHashMap<Part, Message>,
    /// Why the first thing that does not show was left out.
    left_out: Option<Message>,
    /// The nodes around the current one.
    path: Vec<u32>,
    unnamed_objects: usize,
    unnamed_groups: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Node(u32),
    Model(u32),
}

impl<'a, 'input> Graph<'a, 'input> {
    pub fn new(
        chunks: &'a Chunks,
        palette: &'a Arc<Palette>,
        offset: [i32; 3],
        input: &'a mut Input<'input>,
    ) -> Self {
        Self {
            chunks,
            palette,
            offset: offset.map(i64::from),
            input,
            uses: Uses::of(chunks),
            objects: FxHashMap::default(),
            contents: FxHashMap::default(),
            geometries: FxHashMap::default(),
            tile_models: FxHashSet::default(),
            damaged: FxHashMap::default(),
            left_out: None,
            path: Vec::new(),
            unnamed_objects: 0,
            unnamed_groups: 0,
        }
    }

    /// The root, and all that the file defines.
    pub fn read(mut self) -> Result<(Arc<Object>, Defined), Fault> {
        let root = if self.chunks.nodes.is_empty() { self.frames()? } else { self.object(ROOT)? };
        let mut defined = Defined::default();
        for (&id, node) in &self.chunks.nodes {
            if id != ROOT && !self.uses.nodes.contains_key(&id) {
                let loose = match node.kind {
                    Kind::Transform { .. } => self.object(id).map(Loose::Object),
                    _ => self.contents(id).map(Loose::Contents),
                };
                defined.loose.extend(self.unless_damaged(loose)?);
            }
        }
        for id in 0..self.chunks.models.len() as u32 {
            if !self.tile_models.contains(&id) {
                let geometry = self.geometry(id);
                defined.geometries.extend(self.unless_damaged(geometry)?);
            }
        }
        if let Some(cause) = self.left_out {
            self.input.warn(message!["something hidden or unused was left out, because ", cause]);
        }
        Ok((root, defined))
    }

    /// Before scene graphs, the models of a file were the frames of an animation.
    fn frames(&mut self) -> Result<Arc<Object>, Fault> {
        let frames = 0..self.chunks.models.len() as u32;
        let keys = frames.map(|frame| Ok(Key::new(frame, self.geometry(frame)?)));
        let keys = keys.collect::<Result<Vec<_>, Fault>>()?;
        let corner_at_origin = keys.first().map(|first| first.value.corner_at_origin());
        let object = corner_at_origin.map(|placement| Object {
            default_name: ONLY_OBJECT.into(),
            // Only a transform node puts an object on a layer, which could hide it.
            layer: None,
            ..Object::of("", Members::Geometry(Keys::new(keys, false))).with_placement(placement)
        });
        Ok(Arc::new(root_of(object)))
    }

    /// What does not show must not keep a file from opening.
    fn unless_damaged<T>(&mut self, read: Result<T, Fault>) -> Result<Option<T>, Fault> {
        match read {
            Err(Fault::Input(cause)) => {
                self.left_out.get_or_insert(cause);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    /// Reads a node or a model, unless that has failed before.
    fn once<T>(
        &mut self,
        part: Part,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if let Some(cause) = self.damaged.get(&part) {
            return Err(Fault::Input(cause.clone()));
        }
        let result = read(self);
        if let Err(Fault::Input(cause)) = &result {
            self.damaged.insert(part, cause.clone());
        }
        result
    }

    fn node(&self, id: u32) -> Result<&'a Node, Fault> {
        self.chunks.nodes.get(&id).ok_or_else(|| {
            Fault::damaged(format!("the scene graph refers to a node {id} that does not exist"))
        })
    }

    /// Reads what a node holds, unless that would go round in a circle or too deep.
    fn within<T>(
        &mut self,
        id: u32,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.path.contains(&id) {
            let cause = format!("the scene graph has a cycle: node {id} contains itself");
            return Err(Fault::damaged(cause));
        }
        if self.path.len() >= MAX_DEPTH {
            return Err(too_many_objects());
        }
        self.path.push(id);
        let result = self.once(Part::Node(id), read);
        self.path.pop();
        result
    }

    fn object(&mut self, id: u32) -> Result<Arc<Object>, Fault> {
        if let Some(object) = self.objects.get(&id) {
            return Ok(Arc::clone(object));
        }
        let node = self.node(id)?;
        let mut object = match &node.kind {
            Kind::Transform { child, layer, keys } => self.within(id, |graph| {
                let key = |it| keys::placement(it).map(|placement| keys::key(it, placement));
                let keys = keys.iter().map(key).collect::<Result<_, _>>()?;
                let placement = Keys::new(keys, node.attributes.flag(LOOP));
                let object = Object {
                    placement,
                    node: Some(id),
                    ..object_of(node, *layer, graph.contents(*child)?)
                };
                object.reach().check().map(|()| object)
            })?,
            // A group or a shape should stand under a transform, and gets one.
            _ => Object { layer: None, ..Object::holding(String::new(), self.contents(id)?) },
        };
        if id != ROOT || !object.is_group() {
            self.name_by_default(&mut object);
        }
        let object = Arc::new(object);
        self.objects.insert(id, Arc::clone(&object));
        Ok(object)
    }

    fn name_by_default(&mut self, object: &mut Object) {
        if !object.given_name.is_empty() {
            return;
        }
        // Some programs name the group or the shape, and not its transform.
        object.default_name = object.contents.name.clone();
        if object.default_name.is_empty() {
            let (kind, count) = match object.is_group() {
                true => ("group", &mut self.unnamed_groups),
                false => ("object", &mut self.unnamed_objects),
            };
            *count += 1;
            object.default_name = format!("{kind}-{count}");
        }
    }

    fn contents(&mut self, id: u32) -> Result<Arc<Contents>, Fault> {
        if let Some(contents) = self.contents.get(&id) {
            return Ok(Arc::clone(contents));
        }
        let node = self.node(id)?;
        let contents = match &node.kind {
            // A transform should not stand right under another, and gets a group.
            Kind::Transform { .. } => Contents::new(self.members(&[id])?),
            Kind::Group { children } => {
                contents_of(id, node, self.within(id, |graph| graph.members(children))?)
            }
            Kind::Shape { keys } => {
                let keys = self.within(id, |graph| {
                    let key = |it: &_| graph.shape_key(it);
                    keys.iter().map(key).collect::<Result<_, _>>()
                })?;
                contents_of(
                    id,
                    node,
                    Members::Geometry(Keys::new(keys, node.attributes.flag(LOOP))),
                )
            }
        };
        let contents = Arc::new(contents);
        self.contents.insert(id, Arc::clone(&contents));
        Ok(contents)
    }

    fn shape_key(&mut self, key: &ShapeKey) -> Result<Key<Arc<Geometry>>, Fault> {
        Ok(keys::key(&key.attributes, self.geometry(key.model)?))
    }

    fn members(&mut self, mut ids: &[u32]) -> Result<Members, Fault> {
        let mut members = Vec::new();
        while !ids.is_empty() {
            let tiles = self.tiles_at_start_of(ids);
            let taken;
            (taken, ids) = ids.split_at(tiles.len().max(1));
            if are_one_object(&tiles) {
                members.push(self.object_of_tiles(&tiles)?);
                continue;
            }
            for &id in taken {
                let member = self.object(id);
                let is_hidden = member.is_err() && self.is_hidden(id);
                members.extend(if is_hidden {
                    self.unless_damaged(member)?
                } else {
                    Some(member?)
                });
            }
        }
        Ok(Members::Objects(members))
    }

    fn is_hidden(&self, id: u32) -> bool {
        let Ok(node) = self.node(id) else { return false };
        let hidden_layers = &self.chunks.hidden_layers;
        node.attributes.flag(HIDDEN)
            || matches!(&node.kind, Kind::Transform { layer, .. } if hidden_layers.contains(layer))
    }

    fn tiles_at_start_of(&self, ids: &[u32]) -> Vec<Tile<'a>> {
        let mut tiles = Vec::<Tile>::new();
        for tile in ids.iter().map_while(|&id| Tile::of(id, self.chunks, &self.uses)) {
            if tiles.first().is_some_and(|first| !first.belongs_with(&tile)) {
                break;
            }
            tiles.push(tile);
        }
        tiles
    }

    /// The voxels get the coordinates of the scene, so that flattening need not copy them.
    fn object_of_tiles(&mut self, tiles: &[Tile<'a>]) -> Result<Arc<Object>, Fault> {
        let offset = self.offset;
        let origin = |tile: &Tile| [0, 1, 2].map(|axis| tile.corner[axis] + offset[axis]);
        let voxels = voxels::read(tiles.iter().map(|tile| (tile.model, origin(tile))), self.input)?;
        self.tile_models.extend(tiles.iter().map(|tile| tile.model_id));
        let geometry = Arc::new(Geometry::listed(voxels, Arc::clone(self.palette)));
        let contents = Arc::new(Contents::new(Members::Geometry(Keys::still(geometry))));
        let mut object = object_of(tiles[0].transform, tiles[0].layer, contents)
            .with_placement(Placement::moved(offset.map(|step| -step)));
        object.attributes = object.attributes.with(TILE_OF, None);
        self.name_by_default(&mut object);
        Ok(Arc::new(object))
    }

    fn geometry(&mut self, id: u32) -> Result<Arc<Geometry>, Fault> {
        if let Some(geometry) = self.geometries.get(&id) {
            return Ok(Arc::clone(geometry));
        }
        let model = self.chunks.models.get(id as usize).ok_or_else(|| {
            Fault::damaged(format!("a shape refers to a model {id} that does not exist"))
        })?;
        let voxels = self.once(Part::Model(id), |it| voxels::read([(model, [0; 3])], it.input))?;
        let mut geometry = Geometry::listed(voxels, Arc::clone(self.palette));
        geometry.canvas = Some(model.size);
        let geometry = Arc::new(geometry);
        self.geometries.insert(id, Arc::clone(&geometry));
        Ok(geometry)
    }
}

/// The object of a transform, still without its placement. Our own note is no part of it.
fn object_of(transform: &Node, layer: u32, contents: Arc<Contents>) -> Object {
    let mut attributes = transform.attributes.with(NOTE, None);
    if attributes.text(NAME).is_some_and(|name| VoxNote::parse(&name).is_some()) {
        attributes = attributes.with(NAME, None);
    }
    let name = attributes.name();
    Object {
        is_hidden: attributes.flag(HIDDEN),
        layer: (layer != NONE).then_some(layer),
        attributes,
        ..Object::holding(name, contents)
    }
}

fn contents_of(id: u32, node: &Node, members: Members) -> Contents {
    Contents {
        name: node.attributes.name(),
        is_hidden: node.attributes.flag(HIDDEN),
        attributes: node.attributes.clone(),
        node: Some(id),
        ..Contents::new(members)
    }
}
