//! The meshes of a `.glb`. Each primitive has a view of its vertices, and then one of its triangles.
//!
//! Colours are written as floats. Eight bits would not hold dark linear colours, and MeshLab reads only the
//! low byte of sixteen.

use std::io;

use glam::{DVec3, Vec3};
use serde_json::{Value, json};

use super::document::{ALIGNMENT, Document, FLOAT};
use crate::{
    Progress,
    mesh::texture::to_light,
    write::{
        Sink,
        assembly::{Assembly, Model, Positioner, Primitive},
    },
};

const FLOAT_BYTES: u64 = 4;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// How a primitive is stored. A vertex is a position, a colour or a place in the texture, and perhaps
/// a normal.
struct Layout {
    /// The attribute that colours it, and the floats of that.
    paint: (&'static str, u64),
    has_normals: bool,
    /// A textured mesh has more vertices, and makes up for that with smaller indices where it can.
    has_short_indices: bool,
}

impl Layout {
    fn of(primitive: &Primitive, file: &Assembly) -> Self {
        let has_few_vertices = primitive.lists.census.vertices < u16::MAX.into();
        Self {
            paint: if file.is_textured() { ("TEXCOORD_0", 2) } else { ("COLOR_0", 3) },
            has_normals: primitive.lists.has_normals(),
            has_short_indices: file.is_textured() && has_few_vertices,
        }
    }

    fn stride(&self) -> u64 {
        FLOAT_BYTES * (3 + self.paint.1 + if self.has_normals { 3 } else { 0 })
    }

    fn triangle_bytes(&self) -> u64 {
        3 * if self.has_short_indices { size_of::<u16>() } else { size_of::<u32>() } as u64
    }
}

/// Takes the vertices of a model to those of the file.
fn positioner(model: &Model, file: &Assembly) -> Positioner {
    /// A node turns about a corner of a voxel, where a mesh counts from the centre of one.
    const CORNER: DVec3 = DVec3::splat(-0.5);
    let origin = if file.tree.is_lone { file.pivot } else { CORNER };
    Positioner::new(model.to_node(), file.placement_around(origin))
}

/// Adds the meshes, and gives the index of that of each model. An empty model has none.
pub(super) fn describe(file: &Assembly, document: &mut Document) -> Vec<Option<usize>> {
    let describe_model = |model: &Model| {
        let describe = |primitive| describe_primitive(primitive, model, file, document);
        let primitives: Vec<_> = model.primitives.iter().map(describe).collect();
        let is_empty = primitives.is_empty();
        let mesh = json!({"name": model.name(), "primitives": primitives});
        (!is_empty).then(|| document.meshes.push(mesh))
    };
    file.models.iter().map(describe_model).collect()
}

fn describe_primitive(
    primitive: &Primitive,
    model: &Model,
    file: &Assembly,
    document: &mut Document,
) -> Value {
    let layout = Layout::of(primitive, file);
    let census = primitive.lists.census;
    let vertex_view = document.add_view(
        layout.stride() * census.vertices,
        json!({"byteStride": layout.stride(), "target": ARRAY_BUFFER}),
    );
    let triangle_view = document.add_view(
        layout.triangle_bytes() * census.triangles,
        json!({"target": ELEMENT_ARRAY_BUFFER}),
    );
    let attribute = |floats_before: u64, floats: u64| {
        json!({
            "bufferView": vertex_view,
            "byteOffset": floats_before * FLOAT_BYTES,
            "componentType": FLOAT,
            "type": format!("VEC{floats}"),
            "count": census.vertices,
        })
    };
    let mut positions = attribute(0, 3);
    if let Some(extremes) = census.extremes {
        let positioner = positioner(model, file);
        let [a, b] = [extremes.min, extremes.max].map(|at| Vec3::from(positioner.point(at.into())));
        positions["min"] = a.min(b).to_array().as_slice().into();
        positions["max"] = a.max(b).to_array().as_slice().into();
    }

    let (paint, paint_floats) = layout.paint;
    let mut attributes = json!({"POSITION": document.accessors.push(positions)});
    attributes[paint] = document.accessors.push(attribute(3, paint_floats)).into();
    let indices = document.accessors.push(json!({
        "bufferView": triangle_view,
        "componentType": if layout.has_short_indices { UNSIGNED_SHORT } else { UNSIGNED_INT },
        "type": "SCALAR",
        "count": 3 * census.triangles,
    }));
    if layout.has_normals {
        attributes["NORMAL"] = document.accessors.push(attribute(3 + paint_floats, 3)).into();
    }
    json!({"attributes": attributes, "indices": indices, "material": primitive.material})
}

/// Writes the views that [`describe`] added.
pub(super) fn write(file: &Assembly, out: Sink, progress: &dyn Progress) -> io::Result<()> {
    for model in &file.models {
        let positioner = positioner(model, file);
        for primitive in &model.primitives {
            write_primitive(primitive, &positioner, file, out, progress)?;
        }
    }
    Ok(())
}

fn write_primitive(
    primitive: &Primitive,
    positioner: &Positioner,
    file: &Assembly,
    out: Sink,
    progress: &dyn Progress,
) -> io::Result<()> {
    let layout = Layout::of(primitive, file);
    let palette = file.palette;
    primitive.lists.write_vertices(out, progress, |vertex, buffer| {
        buffer.push_f32s(&positioner.point(vertex.position));
        match vertex.uv {
            Some(uv) => buffer.push_f32s(&uv),
            None => buffer.push_f32s(&to_light(palette.color(vertex.label)).to_array()),
        }
        if let Some(normal) = vertex.normal {
            buffer.push_f32s(&positioner.direction(normal));
        }
    })?;
    primitive.lists.write_triangles(out, progress, |corners, buffer| {
        let ids = positioner.outward(corners.map(|corner| corner.id));
        match layout.has_short_indices {
            true => buffer.push(ids.map(|id| (id as u16).to_le_bytes()).as_flattened()),
            false => buffer.push_u32s(&ids),
        }
    })?;
    let bytes = layout.triangle_bytes() * primitive.lists.census.triangles;
    let padding = bytes.next_multiple_of(ALIGNMENT) - bytes;
    out.write_all(&[0; ALIGNMENT as usize][..padding as usize])
}
