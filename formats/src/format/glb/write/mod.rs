//! Writes a `.glb`: a document, and then a buffer with the meshes, the texture and the animation.

mod animation;
mod document;
mod materials;
mod meshes;
mod nodes;

use std::io;

use super::{CHUNK_HEAD_BYTES, HEAD_BYTES, VERSION};
use crate::{
    Fault, Format, Options, Progress, Scene, Up,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        assembly::{Assembly, AssemblyFormat, Outline},
        triangles::{Frame, Origin},
    },
};
use document::Document;

pub(crate) fn write(input: VoxelInput) -> Planned {
    Assembly::of_voxels(input, &Glb)
}

pub(crate) fn write_mesh(input: MeshInput) -> Planned {
    Assembly::of_mesh(input, &Glb)
}

pub(crate) fn write_scene(scene: &Scene, options: Options) -> Planned<'_> {
    Assembly::of_scene(scene, options, &Glb)
}

struct Glb;

impl AssemblyFormat for Glb {
    fn format(&self) -> Format {
        Format::Glb
    }

    fn frame(&self) -> Frame {
        Frame { up: Up::Y, millimetres_per_unit: 1000.0, origin: Origin::Own }
    }

    fn has_frames(&self) -> bool {
        true
    }

    fn has_normals(&self) -> bool {
        true
    }

    fn has_sharp_textures(&self) -> bool {
        true
    }

    fn outline(&self, file: &Assembly) -> Outline {
        let mut document = Document::default();
        let meshes = meshes::describe(file, &mut document);
        materials::describe(file, &mut document);
        nodes::describe(file, &meshes, &mut document);
        animation::describe(file, &mut document);

        let text = document.to_text();
        let chunks = [text.len() as u64, document.buffer_bytes];
        let present = chunks.into_iter().filter(|&bytes| bytes > 0);
        let length = HEAD_BYTES + present.map(|bytes| CHUNK_HEAD_BYTES + bytes).sum::<u64>();
        // A file whose lengths do not fit is refused before it is written.
        let word = |number: u64| (number as u32).to_le_bytes();
        let mut head = [*b"glTF", VERSION.to_le_bytes(), word(length)].concat();
        head.extend([word(text.len() as u64), *b"JSON"].concat());
        head.extend(text.as_bytes());
        if document.buffer_bytes > 0 {
            head.extend([word(document.buffer_bytes), *b"BIN\0"].concat());
        }
        let primitives = file.models.iter().flat_map(|model| &model.primitives);
        let counts = primitives.map(|primitive| primitive.lists.census);
        Outline {
            head,
            tail: document.tail,
            length,
            vertices: counts.clone().map(|census| census.vertices).sum(),
            triangles: counts.map(|census| census.triangles).sum(),
        }
    }

    fn check_limits(&self, file: &Assembly) -> Result<(), Fault> {
        Fault::check_limit(self.format(), "bytes", file.outline.length, u32::MAX.into())
    }

    fn write(&self, file: &Assembly, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(&file.outline.head)?;
        meshes::write(file, out, progress)?;
        out.write_all(&file.outline.tail)
    }
}
