//! The step that gives each object of a scene a scene of its own.

use std::sync::Arc;

use super::{Members, Object, Placement, Scene, root_of};

/// An object that shows and is no group, in one of its places.
#[derive(Clone, Debug)]
pub struct Instance<'a> {
    scene: &'a Scene,
    name: &'a str,
    /// From the root, the place of each group among the members of the one before, and then its own.
    path: Vec<usize>,
}

impl Scene {
    /// Every object that shows and is no group, once for each instance.
    pub fn instances(&self) -> impl Iterator<Item = Instance<'_>> {
        let mut waiting = vec![(&*self.root, Vec::new())];
        std::iter::from_fn(move || {
            loop {
                let (object, path) = waiting.pop()?;
                if self.hides(object) {
                    continue;
                }
                if !object.is_group() {
                    return Some(Instance { scene: self, name: object.name(), path });
                }
                for (place, member) in object.members().iter().enumerate().rev() {
                    waiting.push((member, [&path[..], &[place]].concat()));
                }
            }
        })
    }

    /// Only the object at the end of a path. Its groups stay only if it or one of them moves.
    fn only(&self, path: &[usize]) -> Self {
        let mut groups = Vec::new();
        let mut object = &*self.root;
        for &place in path {
            groups.push(object);
            object = &object.members()[place];
        }
        let root = if groups.iter().chain([&object]).any(|it| it.moves()) {
            let holding = |member: Object, group: &&Object| {
                group.with_members(Members::Objects(vec![Arc::new(member)]))
            };
            groups.iter().rev().fold(object.clone(), holding)
        } else {
            let around = |outer: Placement, inner: &&Object| outer.around(&inner.placement(0));
            let placement = groups.iter().chain([&object]).fold(Placement::NONE, around);
            root_of([object.clone().with_placement(placement)])
        };
        // An animation has the same groups and objects as each of its frames, unless that was merged.
        let is_only_object = self.instances().nth(1).is_none();
        let animation = self.animation.as_ref().map(|whole| match is_only_object {
            true => Arc::clone(whole),
            false => Arc::new(whole.only(path)),
        });
        Self { animation, ..self.with_root(Arc::new(root)) }
    }
}

impl Instance<'_> {
    /// The name of its object.
    pub fn name(&self) -> &str {
        self.name
    }

    /// A scene that has only this, in its place and with its frames.
    pub fn alone(&self) -> Scene {
        self.scene.only(&self.path)
    }
}
