//! The nodes of a `.glb`, as they stand in the first frame.

use glam::{DMat3, DQuat, DVec3};
use serde_json::json;

use super::document::{Document, numbers};
use crate::{
    Placement, Up,
    read::turn::Turn,
    write::assembly::{Assembly, Node},
};

/// A placement in the file's space, in the three parts that glTF can animate.
pub(super) struct Transform {
    pub translation: [f32; 3],
    pub rotation: [f32; 4],
    pub scale: [f32; 3],
}

impl Transform {
    const NONE: Self =
        Self { translation: [0.0; 3], rotation: [0.0, 0.0, 0.0, 1.0], scale: [1.0; 3] };

    /// Of a node that stands at `place` in its parent.
    pub fn of(place: Placement, node: &Node, file: &Assembly) -> Self {
        // A place counts from a corner of a voxel, and the pivot from the centre of one.
        let is_in_scene = node.parent.is_none() && !file.tree.is_lone;
        let origin = if is_in_scene { file.pivot + 0.5 } else { DVec3::ZERO };
        let translation = place.translation.map(|voxels| voxels as f32);

        let upright = Turn::undoing(Up::Y);
        let turned = |axis: DVec3| Up::Y.turn(place.turn.apply(upright.apply(axis.to_array())));
        let mirror = if place.is_mirror() { -1.0 } else { 1.0 };
        let columns = [DVec3::X * mirror, DVec3::Y, DVec3::Z].map(turned);
        Self {
            translation: file.placement_around(origin).position(translation),
            rotation: DQuat::from_mat3(&DMat3::from_cols_array_2d(&columns)).as_quat().to_array(),
            scale: [mirror as f32, 1.0, 1.0],
        }
    }
}

/// glTF cannot hide a node, so one that does not show has no size.
pub(super) fn scale_if(shows: bool) -> [f32; 3] {
    [if shows { 1.0 } else { 0.0 }; 3]
}

/// `meshes` has the index of the mesh of each model.
pub(super) fn describe(file: &Assembly, meshes: &[Option<usize>], document: &mut Document) {
    let nodes = &file.tree.nodes;
    let mut children = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        node.parent.map_or(&mut document.roots, |parent| &mut children[parent]).push(index);
    }
    for (node, children) in nodes.iter().zip(children) {
        let mut transform = Transform::of(node.places[0].value, node, file);
        if !node.shows[0].value {
            transform.scale = scale_if(false);
        }
        let mut described = json!({"name": node.name});
        let none = &Transform::NONE;
        for (key, values, default) in [
            ("translation", &transform.translation[..], &none.translation[..]),
            ("rotation", &transform.rotation, &none.rotation),
            ("scale", &transform.scale, &none.scale),
        ] {
            if values != default {
                described[key] = numbers(values);
            }
        }
        if let Some(mesh) = node.model.and_then(|model| meshes[model]) {
            described["mesh"] = mesh.into();
        }
        if !children.is_empty() {
            described["children"] = children.into();
        }
        document.nodes.push(described);
    }
}
