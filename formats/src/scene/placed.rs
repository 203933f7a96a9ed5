//! Walks the groups of a scene, to find where each object stands.

use std::{collections::HashSet, sync::Arc};

use super::{Geometry, Members, Object, Placement, Scene};
use crate::{Bounds, Fault};

/// An object that is no group, as it stands in one frame of its scene.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Placed<'a> {
    /// The object.
    pub object: &'a Object,
    /// The group that it is in, if any.
    pub group: Option<&'a Object>,
    /// What it shows.
    pub geometry: &'a Arc<Geometry>,
    /// Takes the voxels of the geometry to their places in the scene.
    pub placement: Placement,
    /// Whether it is hidden, also by a group or a layer.
    pub is_hidden: bool,
}

impl Placed<'_> {
    /// The box of its voxels in the scene. Fails if that is beyond ±[`Bounds::LIMIT`].
    pub fn bounds(&self) -> Result<Bounds, Fault> {
        self.placement.apply_to_box(self.geometry.voxels()?.bounds()).ok_or_else(too_far)
    }
}

pub(crate) fn too_far() -> Fault {
    Fault::input(
        "an object is past the limit of 1,000,000 voxels from the origin; \
         move it or use larger voxels",
    )
}

/// What the groups around an object do to it.
#[derive(Clone, Copy)]
struct Around<'a> {
    group: Option<&'a Object>,
    placement: Placement,
    is_hidden: bool,
}

impl Scene {
    /// Every object that is no group, once for each instance. A later one covers an earlier.
    pub fn placed(&self, frame: u32) -> Vec<Placed<'_>> {
        let around =
            Around { group: None, placement: Placement::at(self.offset), is_hidden: false };
        let mut placed = Vec::new();
        self.place(&self.root, around, frame, &mut placed);
        placed
    }

    /// Those that show in a frame.
    pub(crate) fn visible(&self, frame: u32) -> Vec<Placed<'_>> {
        let mut placed = self.placed(frame);
        placed.retain(|placed| !placed.is_hidden);
        placed
    }

    fn place<'a>(
        &'a self,
        object: &'a Object,
        around: Around<'a>,
        frame: u32,
        out: &mut Vec<Placed<'a>>,
    ) {
        let placement = around.placement.around(&object.placement(frame));
        let is_hidden = around.is_hidden || self.hides(object);
        if let Some(geometry) = object.geometry(frame) {
            let placement = placement.around(&geometry.to_pivot());
            out.push(Placed { object, group: around.group, geometry, placement, is_hidden });
        }
        let is_root = std::ptr::eq(object, &*self.root);
        let within = Around { group: (!is_root).then_some(object), placement, is_hidden };
        for member in object.members() {
            self.place(member, within, frame, out);
        }
    }

    /// Whether an object is hidden itself or by its layer.
    pub(crate) fn hides(&self, object: &Object) -> bool {
        object.is_hidden() || object.layer.is_some_and(|layer| self.hidden_layers.contains(&layer))
    }

    /// The objects and groups that pass a test, and are in no group that fails it. An instance of a
    /// group is listed, but what it holds is not listed again.
    pub(crate) fn distinct_objects(&self, passes: impl Fn(&Object) -> bool) -> Vec<&Object> {
        let mut found = Vec::new();
        let mut opened = HashSet::new();
        let mut waiting = vec![&*self.root];
        while let Some(object) = waiting.pop() {
            if !passes(object) {
                continue;
            }
            found.push(object);
            if object.is_group() && opened.insert(Arc::as_ptr(&object.contents)) {
                waiting.extend(object.members().iter().rev().map(|member| &**member));
            }
        }
        found
    }

    /// Each geometry of any frame, once.
    pub(crate) fn geometries(&self) -> Vec<&Arc<Geometry>> {
        let mut seen_contents = HashSet::new();
        let mut seen = HashSet::new();
        let mut found = Vec::new();
        for object in self.distinct_objects(|_| true) {
            if let Members::Geometry(keys) = &object.contents.members
                && seen_contents.insert(Arc::as_ptr(&object.contents))
            {
                let geometries = keys.list().iter().map(|key| &key.value);
                found.extend(geometries.filter(|geometry| seen.insert(Arc::as_ptr(geometry))));
            }
        }
        found
    }
}
