//! PLY meshes with a colour and a class at each vertex.

use std::io;

use super::header::ply_header;
use crate::{
    Fault, Format, Options, Progress,
    write::{
        Sink,
        triangles::{Census, Frame, MeshFile, MeshFormat, Origin},
    },
};

/// The bytes of a vertex and of a face.
const BINARY_BYTES: [u64; 2] = [16, 13];
/// The same for typical lines of text.
const TEXT_BYTES: [u64; 2] = [30, 22];

pub(super) struct PlyMesh;

fn header(file: &MeshFile) -> io::Result<Vec<u8>> {
    ply_header(&file.options, file.lists.census.vertices, Some(file.lists.census.triangles))
}

impl MeshFormat for PlyMesh {
    fn format(&self) -> Format {
        Format::Ply
    }

    fn frame(&self, options: &Options) -> Frame {
        Frame { up: options.up, millimetres_per_unit: 1.0, origin: Origin::Own }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        let [vertex, face] = if file.options.ascii { TEXT_BYTES } else { BINARY_BYTES };
        let header = header(file).map_or(0, |header| header.len() as u64);
        header + vertex * file.lists.census.vertices + face * file.lists.census.triangles
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault> {
        let Census { vertices, triangles, .. } = file.lists.census;
        Fault::check_limit(self.format(), "triangles", triangles.max(vertices), i32::MAX as u64)
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(&header(file)?)?;
        file.lists.write_vertices(out, progress, |vertex, buffer| {
            let [x, y, z] = vertex.position;
            let [r, g, b, class] = file.palette.record(vertex.label);
            if file.options.ascii {
                writeln!(buffer, "{x} {y} {z} {r} {g} {b} {class}");
            } else {
                buffer.push_f32s(&vertex.position);
                buffer.push(&[r, g, b, class]);
            }
        })?;
        file.lists.write_triangles(out, progress, |[a, b, c], buffer| {
            if file.options.ascii {
                writeln!(buffer, "3 {} {} {}", a.id, b.id, c.id);
            } else {
                buffer.push(&[3]);
                buffer.push_u32s(&[a.id, b.id, c.id]);
            }
        })
    }
}
