//! The JSON that describes the buffer: every vertex with its attributes, then every triangle.

use serde_json::{Value, json};

use crate::write::triangles::{Census, MeshFile};

/// Three floats, or three indices.
const TRIPLE_BYTES: u64 = 12;
const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

pub(super) struct Layout {
    census: Census,
    is_smooth: bool,
}

impl Layout {
    pub fn of(file: &MeshFile) -> Self {
        Self { census: file.census, is_smooth: file.has_normals() }
    }

    /// A position, a colour and perhaps a normal.
    fn stride(&self) -> u64 {
        TRIPLE_BYTES * (2 + u64::from(self.is_smooth))
    }

    fn vertex_bytes(&self) -> u64 {
        self.stride() * self.census.vertices
    }

    pub fn buffer_bytes(&self) -> u64 {
        self.vertex_bytes() + TRIPLE_BYTES * self.census.triangles
    }

    /// The JSON chunk, padded to a multiple of four bytes.
    pub fn document(&self) -> String {
        let mut document = json!({
            "asset": {"version": "2.0", "generator": "voxlathe"},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"name": "voxlathe"}],
        });
        // glTF forbids empty accessors, so an empty file has a node without a mesh.
        if let Some(extremes) = self.census.extremes {
            self.describe_mesh(&mut document);
            document["accessors"][0]["min"] = json!(extremes.min.to_array());
            document["accessors"][0]["max"] = json!(extremes.max.to_array());
        }
        let text = document.to_string();
        format!("{text:width$}", width = text.len().next_multiple_of(4))
    }

    fn describe_mesh(&self, document: &mut Value) {
        let attribute = |place: u64| {
            json!({
                "bufferView": 0,
                "byteOffset": place * TRIPLE_BYTES,
                "componentType": FLOAT,
                "type": "VEC3",
                "count": self.census.vertices,
            })
        };
        let indices = json!({
            "bufferView": 1,
            "componentType": UNSIGNED_INT,
            "type": "SCALAR",
            "count": 3 * self.census.triangles,
        });
        let mut accessors = vec![attribute(0), attribute(1), indices];
        let mut attributes = json!({"POSITION": 0, "COLOR_0": 1});
        if self.is_smooth {
            attributes["NORMAL"] = accessors.len().into();
            accessors.push(attribute(2));
        }
        document["nodes"][0]["mesh"] = 0.into();
        document["meshes"] =
            json!([{"primitives": [{"attributes": attributes, "indices": 2, "material": 0}]}]);
        document["materials"] = json!([self.material()]);
        document["accessors"] = accessors.into();
        document["bufferViews"] = json!([
            {
                "buffer": 0,
                "byteLength": self.vertex_bytes(),
                "byteStride": self.stride(),
                "target": ARRAY_BUFFER,
            },
            {
                "buffer": 0,
                "byteOffset": self.vertex_bytes(),
                "byteLength": TRIPLE_BYTES * self.census.triangles,
                "target": ELEMENT_ARRAY_BUFFER,
            },
        ]);
        document["buffers"] = json!([{"byteLength": self.buffer_bytes()}]);
    }

    /// Its base colour is white, which the vertex colours multiply.
    fn material(&self) -> Value {
        let name = if self.is_smooth { "glaze" } else { "voxels" };
        let roughness = if self.is_smooth { 0.3 } else { 0.8 };
        json!({"name": name, "pbrMetallicRoughness": {"metallicFactor": 0.0, "roughnessFactor": roughness}})
    }
}
