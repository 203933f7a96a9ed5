//! STL meshes, as text and binary.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| voxlathe_fuzz::read_mesh(bytes, "stl", &[]));
