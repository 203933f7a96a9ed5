//! Reads the vertices and faces of an OBJ file.
//!
//! It streams, and takes any encoding, concave faces and colours after a vertex.

use rustc_hash::{FxHashMap, FxHashSet};
use voxlathe_text::message::{message, quoted};

use super::{materials, objects::Objects};
use crate::{
    Fault, Rgb, Up,
    memory::grow,
    mesh::{Look, Material, check_size},
    read::{
        Input,
        mesh::{
            Builder, Found, LINES_LEFT_OUT,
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
    /// The vertices that `#MRGB` lines have coloured.
    polypainted: usize,
    /// The vertices that came before the last face.
    used_vertices: usize,
    /// Whether a colour came after a face that may have needed it.
    has_late_colors: bool,
    has_lines: bool,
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

    if reader.has_lines {
        input.warn(LINES_LEFT_OUT);
    }
    if reader.has_late_colors {
        input.warn("its #MRGB colours follow their faces, and were left out; export it as .ply");
    }
    reader.finish(input)
}

impl Reader {
    fn finish(self, input: &mut Input) -> Result<Found, Fault> {
        let Self { mut builder, vertices, tints, libraries, mut names, mut uses, objects, .. } =
            self;
        let object_names = objects.finish()?;
        let count = builder.triangles();
        if count == 0 {
            for (&vertex, &tint) in vertices.iter().zip(&tints) {
                builder.with_look(vertex, Look { tint, ..Look::PLAIN })?;
            }
        }
        // A material without faces needs no texture, and deserves no warning.
        let ends: Vec<_> = uses.iter().skip(1).map(|&(first, _)| first).chain([count]).collect();
        let mut ends = ends.into_iter();
        uses.retain(|&(first, _)| Some(first) < ends.next());
        let used: FxHashSet<_> = uses.iter().map(|&(_, name)| name).collect();
        names.retain(|_, name| used.contains(name));

        let mut mesh = builder.finish();
        let plain = if tints.is_empty() { Material::unpainted() } else { Material::WHITE };
        let materials = materials::load(input, &libraries, &names, &plain);
        mesh.use_material(0, plain.clone())?;
        for (first, name) in uses {
            let mut material = materials.get(&name).unwrap_or(&plain).clone();
            let corner = mesh.mesh().triangles()[first][0];
            if mesh.look(corner).tint != Look::PLAIN.tint {
                material.color = materials::beside_other_colors(material.color);
            }
            mesh.use_material(first, material)?;
        }
        Ok(Found { names: object_names, ..Found::in_millimetres(mesh, Up::Y) })
    }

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
            b"#MRGB" => self.add_polypaint(words)?,
            b"l" | b"curv" | b"surf" => self.has_lines = true,
            // Normals and smoothing make no difference to the voxels.
            _ => {}
        }
        Ok(())
    }

    fn add_vertex(&mut self, mut words: Words) -> Result<(), Fault> {
        let id = self.builder.precise_vertex(words.position()?)?;
        if let (Some(r), Some(g), Some(b)) = (words.number(), words.number(), words.number()) {
            self.has_byte_tints |= r.max(g).max(b) > 1.5;
            let scale = if self.has_byte_tints { 1.0 } else { 255.0 };
            self.tint(
                self.vertices.len(),
                [r, g, b].map(|channel| (channel * scale).round() as u8),
            )?;
        }
        grow(&mut self.vertices, 1)?;
        self.vertices.push(id);
        Ok(())
    }

    /// ZBrush lists the colours of its vertices in comments, each as `MMRRGGBB` after a mask.
    fn add_polypaint(&mut self, mut words: Words) -> Result<(), Fault> {
        for digits in words.next().unwrap_or_default().as_chunks::<8>().0 {
            let number =
                str::from_utf8(digits).ok().and_then(|it| u32::from_str_radix(it, 16).ok());
            let Some([_mask, r, g, b]) = number.map(u32::to_be_bytes) else { break };
            self.has_late_colors |= self.polypainted < self.used_vertices;
            self.tint(self.polypainted, [r, g, b])?;
            self.polypainted += 1;
        }
        Ok(())
    }

    fn tint(&mut self, vertex: usize, color: Rgb) -> Result<(), Fault> {
        if let Some(missing) = (vertex + 1).checked_sub(self.tints.len()) {
            check_size(vertex as u64)?;
            grow(&mut self.tints, missing)?;
            self.tints.resize(vertex + 1, Look::PLAIN.tint);
        }
        self.tints[vertex] = color;
        Ok(())
    }

    fn add_face(&mut self, words: Words) -> Result<(), Fault> {
        self.used_vertices = self.vertices.len();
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
