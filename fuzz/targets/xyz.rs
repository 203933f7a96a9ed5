//! Tables of points.

#![no_main]

use voxlathe_fuzz::{pick, read_voxels};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let extension = pick(bytes, &["xyz", "xyz", "pts", "xyzrgb"]);
    let columns =
        pick(bytes, &[None, None, None, None, None, Some("z,y,x cm"), Some("-,x,y,z,hex")]);
    read_voxels(bytes, extension, columns);
});
