//! Batch files, up to the options of each table's first and last job. Nothing is run.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(voxlathe::parse_batch_file(bytes)));
