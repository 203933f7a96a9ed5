//! PLY meshes with a colour and a class at each vertex.

use std::io::{self, Write};

use super::header::ply_header;
use crate::{
    Error, Format, Options, Progress,
    write::{
        Sink,
        triangles::{Census, Frame, MeshFile, MeshFormat},
    },
};

fn header(file: &MeshFile) -> io::Result<Vec<u8>> {
    ply_header(&file.options, file.census.vertices, Some(file.census.triangles))
}

fn length(file: &MeshFile) -> u64 {
    let (vertex, face) = if file.options.ascii { (30, 22) } else { (16, 13) };
    header(file).map_or(0, |header| header.len() as u64)
        + vertex * file.census.vertices
        + face * file.census.triangles
}

fn encode(file: &MeshFile, out: &mut dyn Write, progress: &dyn Progress) -> io::Result<()> {
    out.write_all(&header(file)?)?;
    file.pass(out, progress, |part, bytes| {
        for &(position, label) in &part.vertices {
            let ([x, y, z], [r, g, b, class]) = (file.place(position), file.palette.record(label));
            if file.options.ascii {
                writeln!(bytes, "{x} {y} {z} {r} {g} {b} {class}")?;
            } else {
                bytes.extend_from_slice(
                    [x.to_le_bytes(), y.to_le_bytes(), z.to_le_bytes(), [r, g, b, class]]
                        .as_flattened(),
                );
            }
        }
        Ok(())
    })?;
    file.pass(out, progress, |part, bytes| {
        for [a, b, c] in &part.triangles {
            if file.options.ascii {
                writeln!(bytes, "3 {} {} {}", a.id, b.id, c.id)?;
            } else {
                bytes.push(3);
                bytes.extend_from_slice([a.id, b.id, c.id].map(u32::to_le_bytes).as_flattened());
            }
        }
        Ok(())
    })
}

pub(super) struct PlyMesh;

impl MeshFormat for PlyMesh {
    fn format(&self) -> Format {
        Format::Ply
    }

    fn frame(&self, options: &Options) -> Frame {
        Frame { up: options.up, millimetres_per_unit: 1.0, printed: false }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        length(file)
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Error> {
        let Census { vertices, triangles, .. } = file.census;
        Error::check_limit(self.format(), "triangles", triangles.max(vertices), i32::MAX as u64)
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        encode(file, out, progress)
    }
}
