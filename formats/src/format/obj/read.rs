//! Reads the vertices and faces of an OBJ file.
//!
//! It streams, and takes any encoding, concave faces and colours after a vertex.

use rustc_hash::FxHashMap;
use voxlathe_text::message::{message, quoted};

use super::{materials, objects::Objects};
use crate::{
    Fault, Rgb, Up,
    memory::grow,
    mesh::{Look, Material, check_size},
    read::{
        Input,
        mesh::{
            Builder, Found,
            lines::{Words, for_each_line},
        },
        number::take_number,
    },
};

/// The most text that lines which end in a backslash may join.
const MAX_JOINED_BYTES: usize = 1 << 20;

#[derive(Default)]
struct Reader {
    builder: Builder,
    /// The builder's number of each `v` line.
    vertices: Vec<u32>,
    /// Their colours, once one has had a colour.
    tints: Vec<Rgb>,
    /// Whether a colour has had a channel above 1, so that they run to 255.
    has_byte_tints: bool,
    uvs: Vec<[f32; 2]>,
    corners: Vec<u32>,
    libraries: Vec<String>,
    /// The number of each name that `usemtl` has had.
    names: FxHashMap<String, usize>,
    /// The first triangle after each `usemtl`, and the number of its name.
    uses: Vec<(usize, usize)>,
    objects: Objects,
}

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    let objects = Objects::new(&input.options.objects);
    let mut reader = Reader { objects, ..Reader::default() };
    let mut joined = Vec::new();
    for_each_line(input, |words| match words.0.trim_ascii().strip_suffix(b"\\") {
        Some(start) if !start.starts_with(b"#") && joined.len() < MAX_JOINED_BYTES => {
            joined.extend(start.iter().chain(b" "));
            Ok(())
        }
        _ if joined.is_empty() => reader.add(words),
        _ => reader.add(Words(&[&std::mem::take(&mut joined), words.0].concat())),
    })?;
    reader.add(Words(&joined))?;

    let Reader { builder, tints, libraries, names, uses, objects, .. } = reader;
    let object_names = objects.finish()?;
    let mut mesh = builder.finish();
    let plain = if tints.is_empty() { Material::unpainted() } else { Material::WHITE };
    let materials = materials::load(input, &libraries, &names, &plain);
    mesh.use_material(0, plain)?;
    for (first, name) in uses {
        if first < mesh.mesh().triangles().len() {
            mesh.use_material(first, materials[name].clone())?;
        }
    }
    Ok(Found { names: object_names, ..Found::in_millimetres(mesh, Up::Y) })
}

impl Reader {
    #[inline]
    fn add(&mut self, mut words: Words) -> Result<(), Fault> {
        match words.next().unwrap_or_default() {
            b"v" => self.add_vertex(words)?,
            b"vt" => {
                let u = words.number().ok_or_else(|| words.no_number())?;
                check_size(self.uvs.len() as u64 / 3)?;
                grow(&mut self.uvs, 1)?;
                self.uvs.push([u as f32, words.number().unwrap_or(0.0) as f32]);
            }
            b"f" if self.objects.takes_face() => self.add_face(words)?,
            b"o" => self.objects.start_object(words),
            b"g" => self.objects.start_groups(words),
            b"mtllib" => self.libraries.push(words.rest()),
            b"usemtl" => {
                let next = self.names.len();
                let name = *self.names.entry(words.rest()).or_insert(next);
                grow(&mut self.uses, 1)?;
                self.uses.push((self.builder.triangles(), name));
            }
            // Normals, lines and curves make no difference to the voxels.
            _ => {}
        }
        Ok(())
    }

    fn add_vertex(&mut self, mut words: Words) -> Result<(), Fault> {
        let id = self.builder.precise_vertex(words.position()?)?;
        if let (Some(r), Some(g), Some(b)) = (words.number(), words.number(), words.number()) {
            self.has_byte_tints |= r.max(g).max(b) > 1.5;
            let scale = if self.has_byte_tints { 1.0 } else { 255.0 };
            let missing = self.vertices.len() + 1 - self.tints.len();
            grow(&mut self.tints, missing)?;
            self.tints.resize(self.vertices.len(), Look::PLAIN.tint);
            self.tints.push([r, g, b].map(|channel| (channel * scale).round() as u8));
        }
        grow(&mut self.vertices, 1)?;
        self.vertices.push(id);
        Ok(())
    }

    fn add_face(&mut self, words: Words) -> Result<(), Fault> {
        self.corners.clear();
        for word in words.take_while(|word| word[0] != b'#') {
            // A corner is `vertex`, `vertex/uv`, `vertex/uv/normal` or `vertex//normal`.
            let mut rest = word;
            let vertex = take_index(&mut rest, self.vertices.len()).ok_or_else(|| {
                let word = String::from_utf8_lossy(word);
                Fault::damaged(message!["the corner ", quoted(&word), " names no vertex before it"])
            })?;
            let mut id = self.vertices[vertex];
            if !(self.uvs.is_empty() && self.tints.is_empty()) {
                let uv = rest
                    .strip_prefix(b"/")
                    .and_then(|mut rest| take_index(&mut rest, self.uvs.len()));
                let look = Look {
                    uv: uv.map_or(Look::PLAIN.uv, |uv| self.uvs[uv]),
                    tint: self.tints.get(vertex).copied().unwrap_or(Look::PLAIN.tint),
                };
                id = self.builder.with_look(id, look)?;
            }
            self.corners.push(id);
        }
        self.builder.face(&self.corners)
    }
}

/// Takes a number that counts from 1, or back from −1, and gives its place in a list.
#[inline]
fn take_index(text: &mut &[u8], length: usize) -> Option<usize> {
    let number = take_number(text)? as i64;
    let index = if number < 0 { number + length as i64 } else { number - 1 };
    usize::try_from(index).ok().filter(|&index| index < length)
}
