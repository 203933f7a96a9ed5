//! Steps that move, name and gather objects, and leave their voxels alone.

use std::sync::Arc;

use super::colors;
use crate::{
    Fault, Object, Placement, Scene,
    scene::{Members, root_of},
};

pub(super) fn moved(scene: &Scene, by: [i32; 3]) -> Result<Scene, Fault> {
    if by == [0; 3] { Ok(scene.clone()) } else { placed(scene, Placement::at(by)) }
}

/// The scene, turned and moved as a whole.
pub(super) fn placed(scene: &Scene, placement: Placement) -> Result<Scene, Fault> {
    let origin = Placement::at(scene.offset);
    let within = origin.inverse().around(&placement).around(&origin);
    let scene = with_objects(scene, top_objects(scene, within))?;
    scene.bounds()?;
    Ok(scene)
}

pub(super) fn added(scene: &Scene, other: &Scene) -> Result<Scene, Fault> {
    let [scene, other] = colors::in_one_palette(scene, other)?;
    let step = Placement::at(scene.offset).inverse().around(&Placement::at(other.offset));
    let layer = scene.visible(0).first().map_or(Some(0), |first| first.object.layer);
    let adopted = top_objects(&other, step).into_iter().map(|it| on_layer(&it, &other, layer));
    let mut objects = top_objects(&scene, Placement::NONE);
    objects.extend(adopted);
    with_objects(&scene, objects)
}

pub(super) fn named(scene: &Scene, name: &str) -> Result<Scene, Fault> {
    let object = match &top_objects(scene, Placement::NONE)[..] {
        [only] => Object { given_name: name.into(), ..only.clone() },
        several => Object::group(name, several.iter().cloned()),
    };
    with_objects(scene, vec![object])
}

fn with_objects(scene: &Scene, objects: Vec<Object>) -> Result<Scene, Fault> {
    let root = match has_plain_root(scene) {
        true => {
            scene.root.with_members(Members::Objects(objects.into_iter().map(Arc::new).collect()))
        }
        false => root_of(objects),
    };
    root.reach().check()?;
    Ok(scene.with_new_root(Arc::new(root)))
}

/// Whether its root is a group that does nothing to its members.
fn has_plain_root(scene: &Scene) -> bool {
    let root = &scene.root;
    root.is_group() && !root.moves() && root.placement(0) == Placement::NONE && !scene.hides(root)
}

/// All that a scene holds as objects for a new root, each with a further placement.
fn top_objects(scene: &Scene, placement: Placement) -> Vec<Object> {
    let objects =
        if has_plain_root(scene) { scene.objects() } else { std::slice::from_ref(&scene.root) };
    let placed = |object: &Arc<Object>| {
        let object = Object::clone(object);
        if placement == Placement::NONE {
            object
        } else if object.moves() {
            // Places between its keys are rounded towards zero, so the keys must stay as they are.
            Object { layer: object.layer, ..Object::group("", [object]) }.with_placement(placement)
        } else {
            let own = object.placement(0);
            object.with_placement(placement.around(&own))
        }
    };
    objects.iter().map(placed).collect()
}

/// An object of `scene` on a layer of another. It is hidden itself if its old layer was.
fn on_layer(object: &Object, scene: &Scene, layer: Option<u32>) -> Object {
    let mut moved = object.clone();
    if object.is_group() {
        let members = object.members().iter().map(|member| on_layer(member, scene, layer).into());
        moved = object.with_members(Members::Objects(members.collect()));
    }
    Object { layer, is_hidden: scene.hides(object), ..moved }
}
