//! OBJ meshes. The two formats share no keyword, so the input is its own MTL file too.

#![no_main]

const TEXTURE: &[u8] = include_bytes!("../../tests/data/cases/meshes/a.png");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    voxlathe_fuzz::read_mesh(bytes, "obj", &[("a.mtl", bytes), ("a.png", TEXTURE)]);
});
