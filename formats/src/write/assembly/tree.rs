//! The objects and groups that show, as nodes with what changes from frame to frame.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use voxlathe_text::message::{message, option};

use crate::{Fault, Geometry, Object, Placement, Scene, scene::Members};

/// Whatever moves or changes is looked at in every frame. This bounds the time and the file.
const MAX_LOOKS: u64 = 2_000_000;
/// The name of a root that has none, and needs a node because it moves.
const ROOT_NAME: &str = "scene";

/// The value that something has from a frame on.
#[derive(Clone, Copy)]
pub(crate) struct Change<T> {
    pub frame: u32,
    pub value: T,
}

pub(crate) struct Node {
    pub name: String,
    /// It comes before this one.
    pub parent: Option<usize>,
    pub model: Option<usize>,
    /// Where it stands in its parent, from frame 0.
    pub places: Vec<Change<Placement>>,
    /// Whether it shows, from frame 0.
    pub shows: Vec<Change<bool>>,
}

impl Node {
    /// One that stands at the origin of its parent, and always shows.
    fn new(name: String, parent: Option<usize>) -> Self {
        let places = vec![Change { frame: 0, value: Placement::NONE }];
        Self { name, parent, model: None, places, shows: vec![Change { frame: 0, value: true }] }
    }
}

pub(crate) struct Tree {
    pub nodes: Vec<Node>,
    pub frames: u32,
    /// Whether it is one object that stands still. Its place is then in its vertices, so that the
    /// origin of the mesh is that of the file.
    pub is_lone: bool,
}

/// A geometry that some node shows. A node's model is a place in the list of these.
pub(super) struct Shown<'a> {
    /// That of the first object that shows it.
    pub name: &'a str,
    pub geometry: &'a Geometry,
    /// Takes its voxels into the space of its nodes.
    pub to_node: Placement,
}

impl Tree {
    /// One node with the model 0.
    pub(super) fn lone(name: &str) -> Self {
        let node = Node { model: Some(0), ..Node::new(name.into(), None) };
        Self { nodes: vec![node], frames: 1, is_lone: true }
    }

    /// The first `frames` frames of a scene.
    pub(super) fn of(scene: &Scene, frames: u32) -> Result<(Self, Vec<Shown<'_>>), Fault> {
        let mut outer = Placement::at(scene.offset);
        let mut tops = vec![&*scene.root];
        // The group that holds everything needs no node, unless it has a name or moves.
        if scene.root.is_group() && scene.root.name().is_empty() && !scene.root.moves() {
            outer = outer.around(&scene.root.placement(0));
            tops = scene.root.members().iter().map(|member| &**member).collect();
        }
        tops.retain(|top| !scene.hides(top) && !scene.hides(&scene.root));

        let is_lone = matches!(tops[..], [only] if !only.is_group() && !only.moves());
        let mut builder = Builder {
            scene,
            tree: Self { nodes: Vec::new(), frames, is_lone },
            shown: Vec::new(),
            models: FxHashMap::default(),
            looks: 0,
        };
        tops.into_iter().try_for_each(|top| builder.add(top, None, outer))?;
        Ok((builder.tree, builder.shown))
    }
}

struct Builder<'a> {
    scene: &'a Scene,
    tree: Tree,
    shown: Vec<Shown<'a>>,
    /// The place of each geometry in `shown`.
    models: FxHashMap<*const Geometry, usize>,
    looks: u64,
}

impl<'a> Builder<'a> {
    /// Adds the nodes of an object and of all that it holds. `outer` applies after its own place.
    fn add(
        &mut self,
        object: &'a Object,
        parent: Option<usize>,
        outer: Placement,
    ) -> Result<(), Fault> {
        let name =
            if object.name().is_empty() && parent.is_none() { ROOT_NAME } else { object.name() };
        let mut node = Node::new(name.into(), parent);
        let mut in_vertices = Placement::NONE;
        if self.tree.is_lone {
            in_vertices = outer.around(&object.placement(0));
        } else {
            let frames = self.frames_to_look_at(object.placement.frames())?;
            node.places = changes(frames, |frame| outer.around(&object.placement(frame)));
        }
        let id = self.tree.nodes.len();
        self.tree.nodes.push(node);

        match &object.contents.members {
            Members::Geometry(keys) => {
                let frames = self.frames_to_look_at(keys.frames())?;
                let models = changes(frames, |frame| {
                    object.geometry(frame).map(|it| self.model_of(it, object.name(), in_vertices))
                });
                self.show(id, &models);
            }
            Members::Objects(members) => {
                for member in members.iter().filter(|member| !self.scene.hides(member)) {
                    self.add(member, Some(id), Placement::NONE)?;
                }
            }
        }
        Ok(())
    }

    /// One for what has a single key. Any other may loop, and so change in every frame.
    fn frames_to_look_at(&mut self, own_frames: u32) -> Result<u32, Fault> {
        let frames = if own_frames == 1 { 1 } else { self.tree.frames };
        self.looks += u64::from(frames - 1);
        if self.looks > MAX_LOOKS {
            return Err(Fault::input(message![
                "its {frames} frames are too many to animate, past the limit of 2 million for all \
                 its objects together; choose one with ",
                option("frame"),
            ]));
        }
        Ok(frames)
    }

    fn model_of(&mut self, geometry: &'a Arc<Geometry>, name: &'a str, place: Placement) -> usize {
        *self.models.entry(Arc::as_ptr(geometry)).or_insert_with(|| {
            self.shown.push(Shown { name, geometry, to_node: place.around(&geometry.to_pivot()) });
            self.shown.len() - 1
        })
    }

    /// A node cannot change its model. One that should gets a child for each, which show in turn.
    fn show(&mut self, id: usize, models: &[Change<Option<usize>>]) {
        let nodes = &mut self.tree.nodes;
        if let [only] = models {
            nodes[id].model = only.value;
            return;
        }
        let mut children = FxHashMap::<usize, usize>::default();
        let mut showing: Option<usize> = None;
        for &Change { frame, value: model } in models {
            let Some(model) = model else { continue };
            let child = *children.entry(model).or_insert_with(|| {
                let mut child = Node::new(format!("{} frame {frame}", nodes[id].name), Some(id));
                child.model = Some(model);
                child.shows[0].value = frame == 0;
                nodes.push(child);
                nodes.len() - 1
            });
            if let Some(earlier) = showing.replace(child) {
                nodes[earlier].shows.push(Change { frame, value: false });
                nodes[child].shows.push(Change { frame, value: true });
            }
        }
    }
}

/// The value of frame 0, and of each later frame that differs from the one before.
fn changes<T: PartialEq>(frames: u32, mut value_at: impl FnMut(u32) -> T) -> Vec<Change<T>> {
    let mut changes = Vec::<Change<T>>::new();
    for frame in 0..frames {
        let value = value_at(frame);
        if changes.last().is_none_or(|last| last.value != value) {
            changes.push(Change { frame, value });
        }
    }
    changes
}
