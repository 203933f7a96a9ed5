//! Steps that keep some objects of a scene, or one of its frames.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use voxlathe_text::message::{message, suggestion};

use super::{
    Choice, Contents, Geometry, Keys, Members, Object, Scene,
    rebuild::{Rebuild, rebuilt},
};
use crate::Fault;

impl Scene {
    /// Only the objects and groups with these names, each in its place and within its groups. In a
    /// name, `*` stands for any text and `?` for any one character. A hidden object is shown if it
    /// is named in full.
    ///
    /// Fails for a name that no object has, and lists those that there are.
    pub fn select(&self, names: &[impl AsRef<str>]) -> Result<Self, Fault> {
        let mut selection = Selection {
            choice: Choice::new(names),
            shown_layers: BTreeSet::new(),
            done: HashMap::new(),
        };
        let remainder = selection.object(&self.root, false);
        selection.choice.finish()?;
        let Some(Remainder { object: root, .. }) = remainder else { return Ok(self.clone()) };
        let hidden_layers = &self.hidden_layers - &selection.shown_layers;
        let animation = self.animation.as_ref().map(|whole| whole.select(names)).transpose()?;
        Ok(Self { hidden_layers, animation: animation.map(Arc::new), ..self.with_root(root) })
    }

    /// A still scene of one frame, from 0. Its files have the [pivot](crate::Pivot) of the whole
    /// animation, and its pictures have room for every frame.
    ///
    /// Fails for a frame that it does not have.
    pub fn at_frame(&self, frame: u32) -> Result<Self, Fault> {
        let last = self.frames() - 1;
        if frame > last {
            let frames = match last {
                0 => "it is not animated".into(),
                _ => format!("its frames are 0 to {last}"),
            };
            return Err(Fault::Options(message![
                "there is no frame {frame}, because {frames}; use ",
                suggestion("frame", last),
            ]));
        }
        if last == 0 {
            return Ok(self.clone());
        }
        let root = rebuilt(&self.root, &Freezing { frame });
        Ok(Self { animation: Some(Arc::new(self.clone())), ..self.with_root(root) })
    }
}

fn shown(mut object: Object) -> Object {
    object.is_hidden = false;
    if object.contents.is_hidden {
        Arc::make_mut(&mut object.contents).is_hidden = false;
    }
    object
}

/// The walk of [`Scene::select`].
struct Selection {
    choice: Choice,
    shown_layers: BTreeSet<u32>,
    /// What became of each object, within a chosen group and outside one. So instances stay shared.
    done: HashMap<(*const Object, bool), Option<Remainder>>,
}

/// What is left of an object.
#[derive(Clone)]
struct Remainder {
    object: Arc<Object>,
    /// Whether it, or something in it, was named in full.
    is_named: bool,
}

impl Selection {
    fn object(&mut self, object: &Arc<Object>, is_in_chosen_group: bool) -> Option<Remainder> {
        let key = (Arc::as_ptr(object), is_in_chosen_group);
        if let Some(kept) = self.done.get(&key) {
            return kept.clone();
        }
        let kept = self.new_object(object, is_in_chosen_group);
        self.done.insert(key, kept.clone());
        kept
    }

    fn new_object(&mut self, object: &Arc<Object>, is_in_chosen_group: bool) -> Option<Remainder> {
        let name = object.name();
        let is_chosen = self.choice.takes(name) || is_in_chosen_group;
        let members = object.members().iter();
        let members: Vec<_> = members.filter_map(|member| self.object(member, is_chosen)).collect();
        if !is_chosen && members.is_empty() {
            return None;
        }
        let is_named = self.choice.spells_out(name) || members.iter().any(|member| member.is_named);
        if is_chosen && !is_named {
            return Some(Remainder { object: Arc::clone(object), is_named });
        }
        let mut kept = Object::clone(object);
        if object.is_group() {
            let members = members.into_iter().map(|member| member.object).collect();
            kept = object.with_members(Members::Objects(members));
        }
        if is_named {
            self.shown_layers.extend(object.layer);
            kept = shown(kept);
        }
        Some(Remainder { object: Arc::new(kept), is_named })
    }
}

/// The change of [`Scene::at_frame`].
struct Freezing {
    frame: u32,
}

impl Rebuild for Freezing {
    fn object(
        &self,
        object: &Arc<Object>,
        contents: impl FnOnce() -> Arc<Contents>,
    ) -> Arc<Object> {
        if object.reach().frames == 1 {
            return Arc::clone(object);
        }
        Arc::new(Object {
            given_name: object.given_name.clone(),
            default_name: object.default_name.clone(),
            placement: object.placement.frozen(self.frame, |_| object.placement(self.frame)),
            contents: contents(),
            attributes: object.attributes.clone(),
            ..**object
        })
    }

    fn geometries(&self, old: &Keys<Arc<Geometry>>) -> Keys<Arc<Geometry>> {
        old.frozen(self.frame, Arc::clone)
    }
}
