//! The triangles of one glTF primitive, in the pose that the file gives it.

use glam::{DAffine3, DVec3, Vec3};
use gltf_json::{
    Accessor, Index, Root,
    accessor::Type,
    mesh::{Mode, Primitive, Semantic},
    validation::Checked::Valid,
};
use serde_json::Value;

use super::{buffers::Buffers, draco, extensions::DRACO, get, materials::Surface, scene::Placed};
use crate::{
    ColoredMesh, Fault, Mesh,
    memory::{filled, grow, out_of_memory},
    mesh::{
        Look,
        texture::{from_light, to_light},
    },
    read::Input,
};

/// What a primitive draws.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Triangles,
    Lines,
    Points,
}

impl Kind {
    pub fn of(primitive: &Primitive) -> Self {
        match primitive.mode {
            Valid(Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan) => Self::Triangles,
            Valid(Mode::Points) => Self::Points,
            _ => Self::Lines,
        }
    }
}

/// What a primitive claims to have.
#[derive(Default)]
pub(super) struct Size {
    pub vertices: u64,
    pub triangles: u64,
}

fn accessor(primitive: &Primitive, semantic: Semantic) -> Option<Index<Accessor>> {
    primitive.attributes.get(&Valid(semantic)).copied()
}

pub(super) fn size(root: &Root, primitive: &Primitive) -> Result<Size, Fault> {
    let Some(positions) = accessor(primitive, Semantic::Positions) else {
        return Ok(Size::default());
    };
    let corners = get(root, primitive.indices.unwrap_or(positions))?.count.0;
    let triangles = match primitive.mode {
        Valid(Mode::Triangles) => corners / 3,
        Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
        _ => 0,
    };
    Ok(Size { vertices: get(root, positions)?.count.0, triangles })
}

/// The vertices and the triangles of a primitive, in its buffers or compressed with Draco.
struct Stored<'a> {
    primitive: &'a Primitive,
    buffers: &'a Buffers<'a>,
    /// What was decoded, and the number that each attribute has in it.
    compressed: Option<(draco::Decoded, &'a Value)>,
}

impl<'a> Stored<'a> {
    fn open(primitive: &'a Primitive, buffers: &'a Buffers) -> Result<Self, Fault> {
        let mut stored = Self { primitive, buffers, compressed: None };
        let extension = primitive.extensions.as_ref().and_then(|all| all.others.get(DRACO));
        if let Some(extension) = extension {
            let view = extension["bufferView"].as_u64().and_then(|view| view.try_into().ok());
            let bytes = buffers.view(Index::new(view.unwrap_or(u32::MAX)))?;
            let Size { vertices, triangles } = size(buffers.root, primitive)?;
            let decoded = draco::Decoded::new(bytes, triangles.max(vertices / 3))?;
            stored.compressed = Some((decoded, &extension["attributes"]));
        }
        Ok(stored)
    }

    /// The first `N` components at each vertex, or nothing if it lacks the attribute.
    fn floats<const N: usize>(&self, semantic: Semantic) -> Result<Vec<[f32; N]>, Fault> {
        let name = semantic.to_string();
        let Some(accessor) = accessor(self.primitive, semantic) else { return Ok(Vec::new()) };
        if let Some((decoded, numbers)) = &self.compressed
            && let Some(number) = numbers[name].as_u64()
        {
            return decoded.floats(number, self.buffers.scale(accessor)? as f32);
        }
        self.buffers.floats(accessor)
    }

    fn triangles(&self) -> Result<Vec<[u32; 3]>, Fault> {
        let Self { primitive, buffers, compressed } = self;
        if let Some((decoded, _)) = compressed {
            return decoded.triangles();
        }
        let count = size(buffers.root, primitive)?.triangles;
        let indices = primitive.indices.map(|indices| buffers.indices(indices)).transpose()?;
        let corner = |at: usize| indices.as_ref().map_or(at as u32, |indices| indices[at]);
        let mut triangles = filled(count as usize, || [0; 3]).map_err(out_of_memory)?;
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
        Ok(triangles)
    }

    fn looks(&self, vertices: usize, surface: &Surface) -> Result<Vec<Look>, Fault> {
        let uvs = match surface.material.varies() {
            true => self.floats(Semantic::TexCoords(surface.uv_set))?,
            false => Vec::new(),
        };
        let tints = self.floats::<3>(Semantic::Colors(0))?;
        let count = if uvs.is_empty() && tints.is_empty() { 0 } else { vertices };
        let mut looks = filled(count, || Look::PLAIN).map_err(out_of_memory)?;
        for (look, uv) in looks.iter_mut().zip(uvs) {
            look.uv = uv;
        }
        for (look, light) in looks.iter_mut().zip(tints) {
            look.tint = from_light(light.into());
        }
        Ok(looks)
    }

    /// Whether the colour of some vertex is not opaque.
    fn has_transparent_vertices(&self) -> Result<bool, Fault> {
        /// Whole numbers that stand for shares may be rounded down to this.
        const OPAQUE: f32 = 0.99;
        let Some(colors) = accessor(self.primitive, Semantic::Colors(0)) else { return Ok(false) };
        if get(self.buffers.root, colors)?.type_ != Valid(Type::Vec4) {
            return Ok(false);
        }
        Ok(self.floats(Semantic::Colors(0))?.iter().any(|&[_, _, _, opacity]| opacity < OPAQUE))
    }
}

/// Points give vertices without triangles.
pub(super) fn read(
    primitive: &Primitive,
    placed: &Placed,
    joints: &[DAffine3],
    surface: Surface,
    buffers: &Buffers,
    input: &mut Input,
) -> Result<ColoredMesh, Fault> {
    let stored = Stored::open(primitive, buffers)?;
    let mut positions = stored.floats(Semantic::Positions)?;
    morph(&mut positions, primitive, placed, buffers)?;
    follow_joints(&mut positions, &stored, joints)?;
    let mut looks = stored.looks(positions.len(), &surface)?;
    if Kind::of(primitive) == Kind::Points {
        // A material belongs to triangles, so a point takes its colour along.
        grow(&mut looks, positions.len())?;
        looks.resize(positions.len(), Look::PLAIN);
        let color = surface.material.color;
        looks.iter_mut().for_each(|look| look.tint = from_light(color * to_light(look.tint)));
    }
    if surface.has_alpha && stored.has_transparent_vertices()? {
        input.warn_once("the opacity of its vertex colours was left out; bake it into a texture");
    }
    let mesh = Mesh::try_new(positions, stored.triangles()?)
        .map_err(|fault| Fault::damaged(fault.message()))?;
    Ok(ColoredMesh { mesh, looks, materials: vec![(0, surface.material)] })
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
        let shifts = target.positions.map(|shifts| buffers.floats::<3>(shifts)).transpose()?;
        for (position, shift) in positions.iter_mut().zip(shifts.unwrap_or_default()) {
            *position = (Vec3::from(*position) + Vec3::from(shift) * weight).into();
        }
    }
    Ok(())
}

/// Moves each vertex with its four joints.
fn follow_joints(
    positions: &mut [[f32; 3]],
    stored: &Stored,
    joints: &[DAffine3],
) -> Result<(), Fault> {
    if joints.is_empty() {
        return Ok(());
    }
    let numbers = stored.floats::<4>(Semantic::Joints(0))?;
    let weights = stored.floats::<4>(Semantic::Weights(0))?;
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
