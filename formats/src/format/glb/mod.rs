//! Binary glTF: Y up, in metres, with linear vertex colours.

use std::io::{self, Write};

use byteorder::{LE, WriteBytesExt};
use serde_json::json;

use crate::{
    Error, Format, Options, Progress, Up,
    write::{
        MeshScene, Planned, Scene, Sink,
        triangles::{Census, Frame, MeshFile, MeshFormat},
    },
};

/// Three floats and four 16-bit channels. Eight bits would not hold dark linear colours.
const VERTEX_BYTES: u64 = 20;
const FLOAT: u32 = 5126;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

fn buffer_length(census: &Census) -> u64 {
    VERTEX_BYTES * census.vertices + 12 * census.triangles
}

/// The JSON chunk, padded to a multiple of four bytes.
fn document(census: &Census) -> String {
    let asset = json!({"version": "2.0", "generator": "voxlathe"});
    let vertex_bytes = VERTEX_BYTES * census.vertices;
    let document = match census.extremes {
        // glTF forbids empty accessors, so an empty file has a node without a mesh.
        None => {
            json!({"asset": asset, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"name": "voxlathe"}]})
        }
        Some((min, max)) => json!({
            "asset": asset,
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"name": "voxlathe", "mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "COLOR_0": 1}, "indices": 2, "material": 0}]}],
            "materials": [{"name": "voxels", "pbrMetallicRoughness": {"metallicFactor": 0.0, "roughnessFactor": 0.8}}],
            "accessors": [
                {"bufferView": 0, "componentType": FLOAT, "type": "VEC3", "count": census.vertices, "min": min, "max": max},
                {"bufferView": 0, "byteOffset": 12, "componentType": UNSIGNED_SHORT, "normalized": true, "type": "VEC4", "count": census.vertices},
                {"bufferView": 1, "componentType": UNSIGNED_INT, "type": "SCALAR", "count": 3 * census.triangles},
            ],
            "bufferViews": [
                {"buffer": 0, "byteLength": vertex_bytes, "byteStride": VERTEX_BYTES, "target": ARRAY_BUFFER},
                {"buffer": 0, "byteOffset": vertex_bytes, "byteLength": 12 * census.triangles, "target": ELEMENT_ARRAY_BUFFER},
            ],
            "buffers": [{"byteLength": buffer_length(census)}],
        }),
    };
    let text = document.to_string();
    format!("{text:width$}", width = text.len().next_multiple_of(4))
}

fn length(file: &MeshFile) -> u64 {
    let buffer = buffer_length(&file.census);
    20 + document(&file.census).len() as u64 + if buffer == 0 { 0 } else { 8 + buffer }
}

fn encode(file: &MeshFile, out: &mut dyn Write, progress: &dyn Progress) -> io::Result<()> {
    let document = document(&file.census);
    let mut head = b"glTF".to_vec();
    head.extend(
        [2, length(file) as u32, document.len() as u32].map(u32::to_le_bytes).as_flattened(),
    );
    write!(head, "JSON{document}")?;
    if file.census.vertices > 0 {
        head.write_u32::<LE>(buffer_length(&file.census) as u32)?;
        head.extend(b"BIN\0");
    }
    out.write_all(&head)?;
    let linear: [u16; 256] =
        std::array::from_fn(|srgb| (crate::palette::linear(srgb as u8) * 65535.0).round() as u16);
    file.pass(out, progress, |part, bytes| {
        for &(position, label) in &part.vertices {
            let [r, g, b] = file.palette.color(label).map(|channel| linear[usize::from(channel)]);
            bytes.extend_from_slice(file.place(position).map(f32::to_le_bytes).as_flattened());
            bytes.extend_from_slice([r, g, b, u16::MAX].map(u16::to_le_bytes).as_flattened());
        }
        Ok(())
    })?;
    file.pass(out, progress, |part, bytes| {
        bytes.extend(part.triangles.iter().flatten().flat_map(|corner| corner.id.to_le_bytes()));
        Ok(())
    })
}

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
        Frame { up: Up::Y, millimetres_per_unit: 1000.0, printed: false }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        length(file)
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Error> {
        Error::check_limit(self.format(), "bytes", length(file), u32::MAX.into())
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        encode(file, out, progress)
    }
}
