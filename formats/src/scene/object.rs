//! A named, placed part of a scene: a geometry, or a group of other objects.

use std::sync::Arc;

use voxlathe_text::message::message;

use super::{Attributes, Geometry, Keys, Placement};
use crate::Fault;

/// Instances let a small file describe a huge scene, so what they expand to has its own limit.
pub(super) const MAX_OBJECTS: u64 = 2_000_000;
/// Walks recurse, and this much fits the stack of any thread.
pub(crate) const MAX_DEPTH: usize = 256;
pub(crate) const MAX_FRAMES: u32 = 1_000_000;

/// A geometry or a group, with a name and a place. A clone is an instance: it shares what it holds.
#[derive(Clone, Debug)]
pub struct Object {
    /// The name that it was given, which may be empty.
    pub(crate) given_name: String,
    /// What it is called if it was given none.
    pub(crate) default_name: String,
    pub(crate) is_hidden: bool,
    pub(crate) layer: Option<u32>,
    pub(crate) placement: Keys<Placement>,
    pub(crate) contents: Arc<Contents>,
    pub(crate) attributes: Attributes,
    /// The id of its node, if it was read from a `.vox`.
    pub(crate) node: Option<u32>,
}

/// What one or more objects hold.
#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub members: Members,
    /// Some programs name or hide this, and not the object.
    pub name: String,
    pub is_hidden: bool,
    pub attributes: Attributes,
    /// The id of its node, if it was read from a `.vox`.
    pub node: Option<u32>,
    pub reach: Reach,
}

#[derive(Clone, Debug)]
pub(crate) enum Members {
    /// Where two overlap, the later covers the earlier.
    Objects(Vec<Arc<Object>>),
    Geometry(Keys<Arc<Geometry>>),
}

/// How large an object is with all that is in it. This is known without a walk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    /// Each instance counts.
    pub objects: u64,
    pub depth: usize,
    pub frames: u32,
}

impl Reach {
    pub fn check(self) -> Result<(), Fault> {
        if self.objects > MAX_OBJECTS || self.depth > MAX_DEPTH {
            return Err(too_many_objects());
        }
        if self.frames > MAX_FRAMES {
            return Err(Fault::input(message![
                "its animation is past the limit of 1 million frames; delete the later key frames"
            ]));
        }
        Ok(())
    }
}

pub(crate) fn too_many_objects() -> Fault {
    Fault::input(
        "the scene is past the limit of 2 million instances or 256 levels; \
         merge some of its objects",
    )
}

impl Contents {
    pub fn new(members: Members) -> Self {
        let mut reach = Reach { objects: 1, depth: 1, frames: 1 };
        match &members {
            Members::Geometry(keys) => reach.frames = keys.frames(),
            Members::Objects(objects) => {
                for member in objects.iter().map(|object| object.reach()) {
                    reach.objects = reach.objects.saturating_add(member.objects);
                    reach.depth = reach.depth.max(member.depth + 1);
                    reach.frames = reach.frames.max(member.frames);
                }
            }
        }
        let attributes = Attributes::default();
        Self { members, name: String::new(), is_hidden: false, attributes, node: None, reach }
    }

    /// The same in all but its members.
    pub fn with_members(&self, members: Members) -> Self {
        Self {
            name: self.name.clone(),
            is_hidden: self.is_hidden,
            attributes: self.attributes.clone(),
            ..Self::new(members)
        }
    }
}

impl Object {
    /// An object that shows a geometry, with its pivot at the origin.
    pub fn new(name: impl Into<String>, geometry: impl Into<Arc<Geometry>>) -> Self {
        Self::of(name, Members::Geometry(Keys::still(geometry.into())))
    }

    /// A group. Where two members overlap, the later covers the earlier.
    pub fn group(name: impl Into<String>, members: impl IntoIterator<Item = Self>) -> Self {
        Self::of(name, Members::Objects(members.into_iter().map(Arc::new).collect()))
    }

    pub(crate) fn of(name: impl Into<String>, members: Members) -> Self {
        Self::holding(name.into(), Arc::new(Contents::new(members)))
    }

    pub(crate) fn holding(given_name: String, contents: Arc<Contents>) -> Self {
        Self {
            given_name,
            default_name: String::new(),
            is_hidden: false,
            layer: Some(0),
            placement: Keys::still(Placement::NONE),
            contents,
            attributes: Attributes::default(),
            node: None,
        }
    }

    /// The same in all but what it holds.
    pub(crate) fn with_members(&self, members: Members) -> Self {
        Self { contents: Arc::new(self.contents.with_members(members)), ..self.clone() }
    }

    /// Places it within its group, in every frame.
    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement: Keys::still(placement), ..self }
    }

    /// Hides it. It stays in its scene and in a `.vox`, and is left out of all else.
    #[must_use]
    pub fn hidden(self) -> Self {
        Self { is_hidden: true, ..self }
    }

    /// Its name. One that has none in its file is numbered, as in `object-3` or `group-1`.
    pub fn name(&self) -> &str {
        if self.given_name.is_empty() { &self.default_name } else { &self.given_name }
    }

    /// Whether it is hidden itself. Its group or its layer may hide it too.
    pub fn is_hidden(&self) -> bool {
        self.is_hidden || self.contents.is_hidden
    }

    /// Where it stands within its group in a frame.
    pub fn placement(&self, frame: u32) -> Placement {
        self.placement.at(frame)
    }

    /// What it shows in a frame, unless it is a group.
    pub fn geometry(&self, frame: u32) -> Option<&Arc<Geometry>> {
        match &self.contents.members {
            Members::Geometry(keys) => keys.key_at(frame).map(|key| &key.value),
            Members::Objects(_) => None,
        }
    }

    /// The members of a group. Any other object has none.
    pub fn members(&self) -> &[Arc<Self>] {
        match &self.contents.members {
            Members::Objects(objects) => objects,
            Members::Geometry(_) => &[],
        }
    }

    pub(crate) fn is_group(&self) -> bool {
        matches!(self.contents.members, Members::Objects(_))
    }

    /// Whether it has key frames of its own place.
    pub(crate) fn moves(&self) -> bool {
        self.placement.frames() > 1
    }

    pub(crate) fn reach(&self) -> Reach {
        let reach = self.contents.reach;
        Reach { frames: reach.frames.max(self.placement.frames()), ..reach }
    }
}
