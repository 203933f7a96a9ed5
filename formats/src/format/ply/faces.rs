//! Reads a PLY file that has faces, with colours on its vertices or faces, or with a texture.

use super::{
    colors,
    header::Y_UP_COMMENT,
    payload,
    read::POSITION_NAMES,
    records::Records,
    schema::{Element, STRIPS, Schema},
};
use crate::{
    Fault, Rgb, Texture, Up,
    memory::grow,
    mesh::{Look, Material, check_size, texture::Map},
    read::{
        Input,
        mesh::{
            Builder, Found,
            pictures::{Pictures, Transparent},
        },
        number::Scalar,
    },
};

const UV_NAMES: [[&str; 2]; 3] = [["s", "t"], ["u", "v"], ["texture_u", "texture_v"]];
const CORNER_NAMES: [&str; 2] = ["vertex_indices", "vertex_index"];
/// As MeshLab writes them: a comment for each picture, and for each face a number and coordinates.
const TEXTURE_COMMENT: &str = "TextureFile ";
const TEXTURE_NUMBER: &str = "texnumber";
const CORNER_UVS: &str = "texcoord";

#[derive(Default)]
struct Reader {
    builder: Builder,
    textures: Vec<Option<Texture>>,
    vertex_count: u32,
    /// Of each vertex, if the vertices have colours or texture coordinates.
    looks: Vec<Look>,
    has_tints: bool,
    /// Whether some vertex has a colour other than white. Only otherwise do those of the faces count.
    has_vertex_colors: bool,
    has_unused_face_colors: bool,
    /// The texture of the last face.
    texture: Option<usize>,
}

pub(super) fn read(input: &mut Input, schema: &Schema) -> Result<Found, Fault> {
    let mut pictures = Pictures::default();
    let names = schema.comments.iter().filter_map(|comment| comment.strip_prefix(TEXTURE_COMMENT));
    let textures = names.map(|name| pictures.beside(input, name, Transparent::Opaque)).collect();
    input.warnings.append(&mut pictures.warnings);
    let mut reader = Reader { textures, ..Reader::default() };
    let is_used = |element: &&Element| element.name == "vertex" || element.has_faces();
    for element in schema.elements.iter().filter(is_used) {
        check_size(element.count)?;
        reader.has_tints |= colors::fields(element).or(colors::splat_fields(element)).is_some();
    }
    payload::scan(input, schema, |records| match records.element.name.as_str() {
        "vertex" if reader.builder.triangles() == 0 => reader.add_vertices(records),
        "face" | STRIPS => reader.add_faces(records),
        _ => Ok(()),
    })?;
    if reader.has_unused_face_colors {
        input.warn(
            "its vertices and its faces both have colours, and those of the faces were left out",
        );
    }
    let up = if schema.comment(Y_UP_COMMENT).is_some() { Up::Y } else { Up::Z };
    Ok(Found::in_millimetres(reader.builder.finish(), up))
}

/// Some fields of each record.
fn values<const N: usize>(records: &Records, fields: [usize; N]) -> Vec<[f64; N]> {
    let mut values = vec![[0.0; N]; records.count];
    for (place, field) in fields.into_iter().enumerate() {
        records.column(field, &mut values, |value, all| all[place] = value);
    }
    values
}

/// The colour of each record, if they have one.
fn colors_of(records: &Records) -> Option<Vec<Rgb>> {
    let Some(fields) = colors::fields(records.element) else {
        let splats = values(records, colors::splat_fields(records.element)?);
        let channel = |coefficient| (colors::of_splat(coefficient as f32) * 255.0).round() as u8;
        return Some(splats.iter().map(|splat| splat.map(channel)).collect());
    };
    let values = values(records, fields);
    let is_above = |limit: f64| values.as_flattened().iter().any(|&value| value > limit);
    let scale = match records.element.scalars().nth(fields[0])?.scalar {
        Scalar::F32 | Scalar::F64 if !is_above(1.5) => 255.0,
        Scalar::U16 => 255.0 / 65535.0,
        _ => 1.0,
    };
    Some(values.iter().map(|color| color.map(|value| (value * scale).round() as u8)).collect())
}

impl Reader {
    fn add_vertices(&mut self, records: &Records) -> Result<(), Fault> {
        let element = records.element;
        let position = element.fields(POSITION_NAMES).ok_or_else(|| {
            Fault::input("its vertices lack x, y or z; export the mesh with positions")
        })?;
        for position in values(records, position) {
            self.builder.precise_vertex(position)?;
        }
        self.vertex_count = self.builder.vertices();
        let uv_fields =
            UV_NAMES.into_iter().find_map(|[u, v]| Some([element.field(u)?, element.field(v)?]));
        let uvs =
            uv_fields.filter(|_| !self.textures.is_empty()).map(|fields| values(records, fields));
        let tints = colors_of(records);
        self.has_vertex_colors |= tints.iter().flatten().any(|&tint| tint != Look::PLAIN.tint);
        if uvs.is_some() || tints.is_some() {
            grow(&mut self.looks, records.count)?;
            self.looks.extend((0..records.count).map(|at| Look {
                uv: uvs.as_ref().map_or(Look::PLAIN.uv, |uvs| uvs[at].map(|value| value as f32)),
                tint: tints.as_ref().map_or(Look::PLAIN.tint, |tints| tints[at]),
            }));
        }
        Ok(())
    }

    fn add_faces(&mut self, records: &Records) -> Result<(), Fault> {
        let element = records.element;
        let corner_list = CORNER_NAMES.into_iter().find_map(|name| element.list(name));
        let corner_list = corner_list.ok_or_else(|| {
            Fault::input("its faces have no list 'vertex_indices'; export the mesh again")
        })?;
        let uv_list = element.list(CORNER_UVS).filter(|_| !self.textures.is_empty());
        let numbers = element.field(TEXTURE_NUMBER).map(|field| values(records, [field]));
        let mut tints = colors_of(records);
        if let Some(unused) = tints.take_if(|_| self.has_vertex_colors) {
            self.has_unused_face_colors |= unused.iter().any(|&tint| tint != unused[0]);
        }
        let are_strips = element.name == STRIPS;
        let has_looks = uv_list.is_some() || tints.is_some() || !self.looks.is_empty();
        let mut corners = Vec::new();
        for face in 0..records.count {
            self.use_texture(numbers.as_ref().map_or(0, |numbers| numbers[face][0] as usize))?;
            let uvs = uv_list.map_or(&[][..], |list| records.list(face, list)).as_chunks::<2>().0;
            corners.clear();
            for (corner, &index) in records.list(face, corner_list).iter().enumerate() {
                if are_strips && index < 0.0 {
                    self.builder.strip(&corners)?;
                    corners.clear();
                    continue;
                }
                let mut id = self.vertex(index)?;
                if has_looks {
                    let own = self.looks.get(id as usize).copied().unwrap_or(Look::PLAIN);
                    let uv = uvs.get(corner).map_or(own.uv, |uv| uv.map(|value| value as f32));
                    let tint = tints.as_ref().map_or(own.tint, |tints| tints[face]);
                    id = self.builder.with_look(id, Look { uv, tint })?;
                }
                grow(&mut corners, 1)?;
                corners.push(id);
            }
            if are_strips { self.builder.strip(&corners)? } else { self.builder.face(&corners)? }
        }
        Ok(())
    }

    #[inline]
    fn vertex(&self, index: f64) -> Result<u32, Fault> {
        let count = self.vertex_count;
        if (0.0..f64::from(count)).contains(&index) {
            return Ok(index as u32);
        }
        Err(Fault::damaged(format!("a face uses vertex {index}, and only {count} come before it")))
    }

    fn use_texture(&mut self, number: usize) -> Result<(), Fault> {
        if self.texture.replace(number) == Some(number) {
            return Ok(());
        }
        let texture = self.textures.get(number).cloned().flatten();
        let is_painted = self.has_tints || texture.is_some();
        self.builder.use_material(if is_painted {
            Material { map: texture.map(Map::repeating), ..Material::WHITE }
        } else {
            Material::unpainted()
        })
    }
}
