//! Palette files of every kind.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(voxlathe::formats::read_palette(bytes)));
