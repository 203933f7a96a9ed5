//! Archives of NumPy arrays.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| voxlathe_fuzz::read_voxels(bytes, "npz", None));
