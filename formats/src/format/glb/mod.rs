//! Binary glTF: Y up, in metres, with linear vertex colours.
//!
//! Colours are floats. Eight bits would not hold dark linear colours, and MeshLab reads only the
//! low byte of sixteen.

mod document;

use std::io;

use crate::{
    Error, Format, Options, Progress, Up,
    palette::linear,
    write::{
        MeshScene, Planned, Scene, Sink,
        triangles::{Frame, MeshFile, MeshFormat, Origin},
    },
};
use document::Layout;

const VERSION: u32 = 2;
/// The signature, the version and the length.
const HEAD_BYTES: u64 = 12;
/// A chunk's length and name.
const CHUNK_HEAD_BYTES: u64 = 8;

pub(super) fn write(scene: Scene) -> Planned {
    MeshFile::of_voxels(scene, &Glb)
}

pub(super) fn write_mesh(scene: MeshScene) -> Planned {
    MeshFile::of_mesh(scene, &Glb)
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

    fn check_limits(&self, file: &MeshFile) -> Result<(), Error> {
        Error::check_limit(self.format(), "bytes", self.length(file), u32::MAX.into())
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let layout = Layout::of(file);
        let document = layout.document();
        let word = |value: u64| (value as u32).to_le_bytes();
        let head = [*b"glTF", VERSION.to_le_bytes(), word(self.length(file))];
        let json_head = [word(document.len() as u64), *b"JSON"];
        out.write_all(
            &[head.as_flattened(), json_head.as_flattened(), document.as_bytes()].concat(),
        )?;
        if layout.buffer_bytes() == 0 {
            return Ok(());
        }
        out.write_all([word(layout.buffer_bytes()), *b"BIN\0"].as_flattened())?;
        let lights: [f32; 256] = std::array::from_fn(|channel| linear(channel as u8) as f32);
        file.write_vertices(out, progress, |vertex, buffer| {
            let [r, g, b] =
                file.palette.color(vertex.label).map(|channel| lights[usize::from(channel)]);
            buffer.push(vertex.position.map(f32::to_le_bytes).as_flattened());
            buffer.push([r, g, b].map(f32::to_le_bytes).as_flattened());
            if let Some(normal) = vertex.normal {
                buffer.push(normal.map(f32::to_le_bytes).as_flattened());
            }
        })?;
        file.write_triangles(out, progress, |corners, buffer| {
            buffer.push(corners.map(|corner| corner.id.to_le_bytes()).as_flattened());
        })
    }
}
