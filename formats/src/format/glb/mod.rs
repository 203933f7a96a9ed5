//! glTF: Y up, in metres, with linear vertex colours. It is written as binary.
//!
//! Colours are written as floats. Eight bits would not hold dark linear colours, and MeshLab reads only the
//! low byte of sixteen.

mod document;
mod read;

use std::io;

use byteorder::{LittleEndian, WriteBytesExt};

use crate::{
    Fault, Format, Options, Progress, Up,
    palette::linear,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        triangles::{Frame, MeshFile, MeshFormat, Origin},
    },
};
use document::Layout;
pub(super) use read::read;

const VERSION: u32 = 2;
/// The signature, the version and the length.
const HEAD_BYTES: u64 = 12;
/// A chunk's length and name.
const CHUNK_HEAD_BYTES: u64 = 8;

pub(super) fn write(input: VoxelInput) -> Planned {
    MeshFile::of_voxels(input, &Glb)
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    MeshFile::of_mesh(input, &Glb)
}

struct Glb;

impl MeshFormat for Glb {
    fn format(&self) -> Format {
        Format::Glb
    }

    fn frame(&self, _: &Options) -> Frame {
        Frame { up: Up::Y, millimetres_per_unit: 1000.0, origin: Origin::Own }
    }

    fn has_normals(&self) -> bool {
        true
    }

    fn length(&self, file: &MeshFile) -> u64 {
        let layout = Layout::of(file);
        let chunks = [layout.document().len() as u64, layout.buffer_bytes()];
        let present = chunks.into_iter().filter(|&bytes| bytes > 0);
        HEAD_BYTES + present.map(|bytes| CHUNK_HEAD_BYTES + bytes).sum::<u64>()
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault> {
        Fault::check_limit(self.format(), "bytes", self.length(file), u32::MAX.into())
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let layout = Layout::of(file);
        let document = layout.document();
        let mut head = b"glTF".to_vec();
        head.write_u32::<LittleEndian>(VERSION)?;
        head.write_u32::<LittleEndian>(self.length(file) as u32)?;
        head.write_u32::<LittleEndian>(document.len() as u32)?;
        head.extend(b"JSON");
        head.extend(document.as_bytes());
        if layout.buffer_bytes() == 0 {
            return out.write_all(&head);
        }
        head.write_u32::<LittleEndian>(layout.buffer_bytes() as u32)?;
        head.extend(b"BIN\0");
        out.write_all(&head)?;
        let lights: [f32; 256] = std::array::from_fn(|channel| linear(channel as u8) as f32);
        file.write_vertices(out, progress, |vertex, buffer| {
            let [r, g, b] =
                file.palette.color(vertex.label).map(|channel| lights[usize::from(channel)]);
            buffer.push_f32s(&vertex.position);
            buffer.push_f32s(&[r, g, b]);
            if let Some(normal) = vertex.normal {
                buffer.push_f32s(&normal);
            }
        })?;
        file.write_triangles(out, progress, |corners, buffer| {
            buffer.push_u32s(&corners.map(|corner| corner.id));
        })
    }
}
