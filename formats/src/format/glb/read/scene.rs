//! Walks the nodes of a glTF scene, and finds where each mesh stands.

use glam::{DAffine3, Mat4, Quat, Vec3};
use gltf_json::{Accessor, Index, Mesh, Node, Root};
use serde_json::Value;
use voxlathe_text::message::{Message, message, option};

use super::{
    buffers::Buffers,
    extensions::{INSTANCING, VISIBILITY},
    get,
};
use crate::{Fault, memory::grow, scene::Choice};

/// Nodes should form trees. Where they share children, a small file could name countless meshes.
const MAX_VISITS: usize = 2_000_000;

/// A mesh at a node.
pub(super) struct Placed<'a> {
    pub node: &'a Node,
    pub mesh: &'a Mesh,
    pub transform: DAffine3,
}

impl Placed<'_> {
    /// How many times the node shows its mesh.
    pub fn copies(&self, root: &Root) -> Result<u64, Fault> {
        let counts = self.instancing().into_iter().flatten().map(|index| get(root, index));
        let counts: Vec<_> =
            counts.map(|found| Ok(found?.count.0)).collect::<Result<_, Fault>>()?;
        Ok(counts.into_iter().max().unwrap_or(1))
    }

    /// From the space of each copy to that of the scene.
    pub fn places(&self, buffers: &Buffers) -> Result<Vec<DAffine3>, Fault> {
        let [moves, turns, scales] = self.instancing();
        let moves = moves.map(|index| buffers.floats(index)).transpose()?.unwrap_or_default();
        let turns = turns.map(|index| buffers.floats(index)).transpose()?.unwrap_or_default();
        let scales = scales.map(|index| buffers.floats(index)).transpose()?.unwrap_or_default();
        let place = |copy: usize| {
            let [scale, translation] = [&scales, &moves].map(|all| all.get(copy).copied());
            self.transform * of_parts(scale, turns.get(copy).copied(), translation)
        };
        let copies = self.copies(buffers.root)? as usize;
        let mut places = Vec::new();
        grow(&mut places, copies)?;
        places.extend((0..copies).map(place));
        Ok(places)
    }

    /// The translations, the rotations and the scales of the copies, where the node has them.
    fn instancing(&self) -> [Option<Index<Accessor>>; 3] {
        ["TRANSLATION", "ROTATION", "SCALE"].map(|name| {
            let index = extension(self.node, INSTANCING)?["attributes"][name].as_u64()?;
            Some(Index::new(index.try_into().unwrap_or(u32::MAX)))
        })
    }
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
    is_in_hidden_group: bool,
}

impl<'a> Scene<'a> {
    /// Only the meshes that are chosen are listed. A hidden node is chosen only by its full name.
    pub fn of(
        root: &'a Root,
        choice: &mut Choice,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Fault> {
        let mut scene =
            Self { meshes: Vec::new(), transforms: vec![DAffine3::IDENTITY; root.nodes.len()] };
        let at_top = |id| Waiting {
            id,
            around: DAffine3::IDENTITY,
            is_in_chosen_group: false,
            is_in_hidden_group: false,
        };
        let mut waiting: Vec<_> =
            top_nodes(root, warnings)?.into_iter().rev().map(at_top).collect();
        let mut visits = waiting.len();
        let mut has_hidden = false;
        while let Some(Waiting { id, around, is_in_chosen_group, is_in_hidden_group }) =
            waiting.pop()
        {
            let node = get(root, id)?;
            let transform = around * own_transform(node);
            scene.transforms[id.value()] = transform;
            let mesh = node.mesh.map(|mesh| get(root, mesh)).transpose()?;
            let is_chosen = is_named_in(choice, node, mesh) || is_in_chosen_group;
            let is_off = extension(node, VISIBILITY).is_some_and(|it| it["visible"] == false);
            let is_hidden =
                (is_off || is_in_hidden_group) && !choice.spells_out(name_of(node, mesh));
            has_hidden |= mesh.is_some() && is_chosen && is_hidden;
            if let Some(mesh) = mesh.filter(|_| is_chosen && !is_hidden) {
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
            let within = |&id| Waiting {
                id,
                around: transform,
                is_in_chosen_group: is_chosen,
                is_in_hidden_group: is_hidden,
            };
            waiting.extend(children.iter().rev().map(within));
        }
        if has_hidden {
            warnings.push(message![
                "its hidden objects were left out; name one with ",
                option("object"),
                " to take it"
            ]);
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

fn extension<'a>(node: &'a Node, name: &str) -> Option<&'a Value> {
    node.extensions.as_ref()?.others.get(name)
}

/// A node without a name goes by that of its mesh.
fn name_of<'a>(node: &'a Node, mesh: Option<&'a Mesh>) -> &'a str {
    let own_name = node.name.as_deref().filter(|name| !name.is_empty());
    own_name.or_else(|| mesh?.name.as_deref()).unwrap_or_default()
}

/// A camera or a light is no object.
fn is_named_in(choice: &mut Choice, node: &Node, mesh: Option<&Mesh>) -> bool {
    match mesh {
        Some(_) => choice.takes_object(name_of(node, mesh)),
        None => node.children.is_some() && choice.takes(name_of(node, mesh)),
    }
}

/// The nodes of the scene that is shown, or else of the first that has any. Without such a scene,
/// they are the nodes that have no parent.
fn top_nodes(root: &Root, warnings: &mut Vec<Message>) -> Result<Vec<Index<Node>>, Fault> {
    let shown = root.scene.map(|scene| get(root, scene)).transpose()?;
    let has_nodes = |scene: &&gltf_json::Scene| !scene.nodes.is_empty();
    if let Some(scene) = shown.into_iter().chain(&root.scenes).find(has_nodes) {
        if root.scenes.iter().filter(has_nodes).any(|other| other.nodes != scene.nodes) {
            warnings.push("it has several scenes, and only one was read; export each alone".into());
        }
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
    let rotation = node.rotation.map(|turn| turn.0);
    node.matrix.as_ref().map_or_else(|| of_parts(node.scale, rotation, node.translation), affine)
}

fn of_parts(
    scale: Option<[f32; 3]>,
    rotation: Option<[f32; 4]>,
    translation: Option<[f32; 3]>,
) -> DAffine3 {
    DAffine3::from_scale_rotation_translation(
        scale.map_or(Vec3::ONE, Vec3::from).as_dvec3(),
        rotation.map_or(Quat::IDENTITY, Quat::from_array).as_dquat().normalize(),
        translation.map_or(Vec3::ZERO, Vec3::from).as_dvec3(),
    )
}

fn affine(columns: &[f32; 16]) -> DAffine3 {
    DAffine3::from_mat4(Mat4::from_cols_array(columns).as_dmat4())
}
