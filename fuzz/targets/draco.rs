//! Meshes that are compressed with Draco. The input is the stream alone.

#![no_main]

/// A document whose primitive is the file `a.bin`, which is `LENGTH` bytes long.
const DOCUMENT: &str = r#"{"asset": {}, "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "COLOR_0": 0}, "indices": 1,
        "extensions": {"KHR_draco_mesh_compression":
            {"bufferView": 0, "attributes": {"POSITION": 0, "COLOR_0": 1}}}}]}],
    "accessors": [{"componentType": 5126, "type": "VEC3", "count": 128},
        {"componentType": 5123, "type": "SCALAR", "count": 768}],
    "bufferViews": [{"buffer": 0, "byteLength": LENGTH}],
    "buffers": [{"uri": "a.bin", "byteLength": LENGTH}]}"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A seed is a whole .glb, in which the stream starts with its signature.
    let start = bytes.windows(5).position(|word| word == b"DRACO").unwrap_or(0);
    let stream = &bytes[start..];
    let document = DOCUMENT.replace("LENGTH", &stream.len().to_string());
    voxlathe_fuzz::read_mesh(document.as_bytes(), "gltf", &[("a.bin", stream)]);
});
