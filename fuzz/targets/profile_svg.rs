//! Profiles as SVG. Whatever does not start with a tag is left to the target for tables.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.trim_ascii_start().starts_with(b"<") {
        voxlathe_fuzz::read_profile(bytes);
    }
});
