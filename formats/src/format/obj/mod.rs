//! Wavefront OBJ: text with Y up, taken as millimetres. It is written with vertex colours, and read
//! with its materials and their textures too.

mod materials;
mod mtl;
mod objects;
mod read;

use std::io;

pub(super) use read::read;

use crate::{
    Fault, Format, Options, Progress, Up,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        triangles::{Frame, MeshFile, MeshFormat, Origin},
    },
};

const TITLE: &str = "# voxlathe, in millimetres with y up\n";
/// Typical lengths of the line of a vertex, and of a face.
const LINE_BYTES: [u64; 2] = [42, 22];

pub(super) fn write(input: VoxelInput) -> Planned {
    MeshFile::of_voxels(input, &Obj)
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    MeshFile::of_mesh(input, &Obj)
}

struct Obj;

impl MeshFormat for Obj {
    fn format(&self) -> Format {
        Format::Obj
    }

    fn frame(&self, _: &Options) -> Frame {
        Frame { up: Up::Y, millimetres_per_unit: 1.0, origin: Origin::Own }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        let [vertex, face] = LINE_BYTES;
        TITLE.len() as u64 + vertex * file.census.vertices + face * file.census.triangles
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault> {
        Fault::check_limit(self.format(), "vertices", file.census.vertices, i32::MAX as u64)
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(TITLE.as_bytes())?;
        let channels: [String; 256] =
            std::array::from_fn(|value| format!("{:.4}", value as f32 / 255.0));
        file.write_vertices(out, progress, |vertex, buffer| {
            let [x, y, z] = vertex.position;
            let [r, g, b] =
                file.palette.color(vertex.label).map(|value| &channels[usize::from(value)]);
            writeln!(buffer, "v {x} {y} {z} {r} {g} {b}");
        })?;
        file.write_triangles(out, progress, |corners, buffer| {
            let [a, b, c] = corners.map(|corner| corner.id + 1);
            writeln!(buffer, "f {a} {b} {c}");
        })
    }
}
