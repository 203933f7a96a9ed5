//! MagicaVoxel scenes.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    voxlathe_fuzz::read_voxels(bytes, "vox", None);
    voxlathe_fuzz::round_trip_scene(bytes);
});
