//! The triangles of one glTF primitive, in the pose that the file gives it.

use glam::{DAffine3, DVec3, Vec3};
use gltf_json::{
    Accessor, Index, Root,
    mesh::{Mode, Primitive, Semantic},
    validation::Checked::Valid,
};

use super::{buffers::Buffers, get, materials::Surface, scene::Placed};
use crate::{
    ColoredMesh, Fault, Mesh,
    memory::{filled, out_of_memory},
    mesh::{Look, texture::from_light},
};

fn attribute(primitive: &Primitive, semantic: Semantic) -> Option<Index<Accessor>> {
    primitive.attributes.get(&Valid(semantic)).copied()
}

/// The vertices and the triangles that it claims to have.
pub(super) fn size(root: &Root, primitive: &Primitive) -> Result<[u64; 2], Fault> {
    let Some(positions) = attribute(primitive, Semantic::Positions) else { return Ok([0; 2]) };
    let corners = get(root, primitive.indices.unwrap_or(positions))?.count.0;
    let triangles = match primitive.mode {
        Valid(Mode::Triangles) => corners / 3,
        Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
        _ => return Ok([0; 2]),
    };
    Ok([get(root, positions)?.count.0, triangles])
}

/// Points and lines give an empty mesh.
pub(super) fn read(
    primitive: &Primitive,
    placed: &Placed,
    joints: &[DAffine3],
    surface: Surface,
    buffers: &Buffers,
) -> Result<ColoredMesh, Fault> {
    let [_, triangle_count] = size(buffers.root, primitive)?;
    let Some(positions) = attribute(primitive, Semantic::Positions).filter(|_| triangle_count > 0)
    else {
        return Ok(ColoredMesh::default());
    };
    let mut positions = buffers.floats(positions)?;
    morph(&mut positions, primitive, placed, buffers)?;
    follow_joints(&mut positions, primitive, joints, buffers)?;

    let indices = primitive.indices.map(|indices| buffers.indices(indices)).transpose()?;
    let corner = |at: usize| indices.as_ref().map_or(at as u32, |indices| indices[at]);
    let mut triangles = filled(triangle_count as usize, || [0; 3]).map_err(out_of_memory)?;
    for (number, triangle) in triangles.iter_mut().enumerate() {
        let places = match primitive.mode {
            Valid(Mode::TriangleStrip) => {
                [number, number + 1 + number % 2, number + 2 - number % 2]
            }
            Valid(Mode::TriangleFan) => [number + 1, number + 2, 0],
            _ => [3 * number, 3 * number + 1, 3 * number + 2],
        };
        *triangle = places.map(corner);
    }

    let uvs = attribute(primitive, Semantic::TexCoords(surface.uv_set))
        .filter(|_| surface.material.texture.is_some());
    let tints = attribute(primitive, Semantic::Colors(0));
    let count = if uvs.is_some() || tints.is_some() { positions.len() } else { 0 };
    let mut looks = filled(count, || Look::PLAIN).map_err(out_of_memory)?;
    for (look, uv) in looks.iter_mut().zip(optional(uvs, buffers)?) {
        look.uv = uv;
    }
    for (look, light) in looks.iter_mut().zip(optional::<3>(tints, buffers)?) {
        look.tint = from_light(light.into());
    }
    let mesh =
        Mesh::try_new(positions, triangles).map_err(|fault| Fault::damaged(fault.message()))?;
    Ok(ColoredMesh { mesh, looks, materials: vec![(0, surface.material)] })
}

fn optional<const N: usize>(
    accessor: Option<Index<Accessor>>,
    buffers: &Buffers,
) -> Result<Vec<[f32; N]>, Fault> {
    accessor.map_or(Ok(Vec::new()), |accessor| buffers.floats(accessor))
}

/// Adds each shape key, by the weight that it has at rest.
fn morph(
    positions: &mut [[f32; 3]],
    primitive: &Primitive,
    placed: &Placed,
    buffers: &Buffers,
) -> Result<(), Fault> {
    let weights = placed.node.weights.as_ref().or(placed.mesh.weights.as_ref());
    let targets = primitive.targets.iter().flatten().zip(weights.into_iter().flatten());
    for (target, &weight) in targets.filter(|&(_, &weight)| weight != 0.0) {
        for (position, shift) in positions.iter_mut().zip(optional::<3>(target.positions, buffers)?)
        {
            *position = (Vec3::from(*position) + Vec3::from(shift) * weight).into();
        }
    }
    Ok(())
}

/// Moves each vertex with its four joints.
fn follow_joints(
    positions: &mut [[f32; 3]],
    primitive: &Primitive,
    joints: &[DAffine3],
    buffers: &Buffers,
) -> Result<(), Fault> {
    if joints.is_empty() {
        return Ok(());
    }
    let numbers = optional::<4>(attribute(primitive, Semantic::Joints(0)), buffers)?;
    let weights = optional::<4>(attribute(primitive, Semantic::Weights(0)), buffers)?;
    for ((position, numbers), weights) in positions.iter_mut().zip(numbers).zip(weights) {
        let mut sum = DVec3::ZERO;
        let mut total = 0.0;
        for (number, weight) in numbers.into_iter().zip(weights.map(f64::from)) {
            if let Some(joint) = joints.get(number as usize) {
                sum += joint.transform_point3(Vec3::from(*position).into()) * weight;
                total += weight;
            }
        }
        if total > 0.0 {
            *position = (sum / total).as_vec3().into();
        }
    }
    Ok(())
}
