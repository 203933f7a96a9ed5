//! Buffer views that are compressed with meshopt. The input is one byte that chooses the codec,
//! one for the number of elements, and then the stream.

#![no_main]

/// The mode, the filter and the stride of each codec.
const CODECS: [(&str, &str, u8); 12] = [
    ("ATTRIBUTES", "NONE", 4),
    ("ATTRIBUTES", "NONE", 8),
    ("ATTRIBUTES", "NONE", 252),
    ("ATTRIBUTES", "EXPONENTIAL", 8),
    ("ATTRIBUTES", "EXPONENTIAL", 12),
    ("ATTRIBUTES", "QUATERNION", 8),
    ("ATTRIBUTES", "COLOR", 4),
    ("ATTRIBUTES", "COLOR", 8),
    ("TRIANGLES", "NONE", 2),
    ("TRIANGLES", "NONE", 4),
    ("INDICES", "NONE", 2),
    ("INDICES", "NONE", 4),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [codec, count, stream @ ..] = bytes else { return };
    let (mode, filter, stride) = CODECS[usize::from(*codec) % CODECS.len()];
    let count = usize::from(*count) * if mode == "TRIANGLES" { 3 } else { 1 };
    let [length, decoded] = [stream.len(), count * usize::from(stride)];
    // Whatever it decodes to is read as the positions of triangles, a byte to each coordinate.
    let vertices = (decoded / 3).min(30);
    let document = format!(
        r#"{{"asset": {{}}, "nodes": [{{"mesh": 0}}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}}}]}}],
        "accessors": [{{"bufferView": 0, "componentType": 5121, "type": "VEC3", "count": {vertices}}}],
        "bufferViews": [{{"buffer": 0, "byteLength": {decoded}, "extensions":
            {{"KHR_meshopt_compression": {{"buffer": 0, "byteLength": {length}, "count": {count},
            "byteStride": {stride}, "mode": "{mode}", "filter": "{filter}"}}}}}}],
        "buffers": [{{"uri": "a.bin", "byteLength": {length}}}]}}"#
    );
    voxlathe_fuzz::read_mesh(document.as_bytes(), "gltf", &[("a.bin", stream)]);
});
