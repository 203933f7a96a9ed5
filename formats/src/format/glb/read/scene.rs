//! Walks the nodes of a glTF scene, and finds where each mesh stands.

use glam::{DAffine3, Mat4, Quat, Vec3};
use gltf_json::{Index, Mesh, Node, Root};

use super::{buffers::Buffers, get};
use crate::{Fault, scene::Choice};

/// Nodes should form trees. Where they share children, a small file could name countless meshes.
const MAX_VISITS: usize = 2_000_000;

/// A mesh at a node.
pub(super) struct Placed<'a> {
    pub node: &'a Node,
    pub mesh: &'a Mesh,
    pub transform: DAffine3,
}

pub(super) struct Scene<'a> {
    pub meshes: Vec<Placed<'a>>,
    /// From the space of each node to that of the scene.
    transforms: Vec<DAffine3>,
}

/// A node that the walk has yet to visit.
struct Waiting {
    id: Index<Node>,
    /// From the space of its parent to that of the scene.
    around: DAffine3,
    is_in_chosen_group: bool,
}

impl<'a> Scene<'a> {
    /// Only the meshes that are chosen are listed.
    pub fn of(root: &'a Root, choice: &mut Choice) -> Result<Self, Fault> {
        let mut scene =
            Self { meshes: Vec::new(), transforms: vec![DAffine3::IDENTITY; root.nodes.len()] };
        let at_top = |id| Waiting { id, around: DAffine3::IDENTITY, is_in_chosen_group: false };
        let mut waiting: Vec<_> = top_nodes(root)?.into_iter().rev().map(at_top).collect();
        let mut visits = waiting.len();
        while let Some(Waiting { id, around, is_in_chosen_group }) = waiting.pop() {
            let node = get(root, id)?;
            let transform = around * own_transform(node);
            scene.transforms[id.value()] = transform;
            let mesh = node.mesh.map(|mesh| get(root, mesh)).transpose()?;
            let is_chosen = is_named_in(choice, node, mesh) || is_in_chosen_group;
            if let Some(mesh) = mesh.filter(|_| is_chosen) {
                // A skin's joints place its mesh, and the node does not.
                let transform = if node.skin.is_some() { DAffine3::IDENTITY } else { transform };
                scene.meshes.push(Placed { node, mesh, transform });
            }
            let children = node.children.as_deref().unwrap_or_default();
            visits += children.len();
            if visits > MAX_VISITS {
                return Err(Fault::damaged(
                    "its nodes contain themselves, or are past the limit of 2 million",
                ));
            }
            let within = |&id| Waiting { id, around: transform, is_in_chosen_group: is_chosen };
            waiting.extend(children.iter().rev().map(within));
        }
        Ok(scene)
    }

    /// For a mesh with a skin, what each joint does to the vertices that follow it.
    pub fn joints(&self, placed: &Placed, buffers: &Buffers) -> Result<Vec<DAffine3>, Fault> {
        let Some(skin) = placed.node.skin else { return Ok(Vec::new()) };
        let skin = get(buffers.root, skin)?;
        let unbinds = skin.inverse_bind_matrices.map(|matrices| buffers.floats(matrices));
        let unbinds = unbinds.transpose()?.unwrap_or_default();
        let joint = |(number, &node): (usize, &Index<Node>)| {
            get(buffers.root, node)?;
            Ok(self.transforms[node.value()]
                * unbinds.get(number).map_or(DAffine3::IDENTITY, affine))
        };
        skin.joints.iter().enumerate().map(joint).collect()
    }
}

/// A node without a name goes by that of its mesh. A camera or a light is no object.
fn is_named_in(choice: &mut Choice, node: &Node, mesh: Option<&Mesh>) -> bool {
    let own_name = node.name.as_deref().filter(|name| !name.is_empty());
    match mesh {
        Some(mesh) => choice.takes_object(own_name.or(mesh.name.as_deref()).unwrap_or_default()),
        None => node.children.is_some() && choice.takes(own_name.unwrap_or_default()),
    }
}

/// The nodes of the scene that is shown. Without scenes, they are the nodes that have no parent.
fn top_nodes(root: &Root) -> Result<Vec<Index<Node>>, Fault> {
    let chosen = root.scene.map(|scene| get(root, scene)).transpose()?;
    if let Some(scene) = chosen.or(root.scenes.first()) {
        return Ok(scene.nodes.clone());
    }
    let mut is_top = vec![true; root.nodes.len()];
    for &child in root.nodes.iter().flat_map(|node| node.children.iter().flatten()) {
        get(root, child)?;
        is_top[child.value()] = false;
    }
    Ok((0..).zip(is_top).filter(|&(_, is_top)| is_top).map(|(id, _)| Index::new(id)).collect())
}

fn own_transform(node: &Node) -> DAffine3 {
    let of_parts = || {
        let rotation = node.rotation.map_or(Quat::IDENTITY, |turn| Quat::from_array(turn.0));
        DAffine3::from_scale_rotation_translation(
            node.scale.map_or(Vec3::ONE, Vec3::from).as_dvec3(),
            rotation.as_dquat().normalize(),
            node.translation.map_or(Vec3::ZERO, Vec3::from).as_dvec3(),
        )
    };
    node.matrix.as_ref().map_or_else(of_parts, affine)
}

fn affine(columns: &[f32; 16]) -> DAffine3 {
    DAffine3::from_mat4(Mat4::from_cols_array(columns).as_dmat4())
}
