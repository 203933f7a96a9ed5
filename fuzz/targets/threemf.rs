//! 3MF packages. Checksums would stop every change to the XML, so input that is no archive is put
//! into one as its model.

#![no_main]

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const TEXTURE: &[u8] = include_bytes!("../../tests/data/cases/meshes/a.png");

fn package(model: &[u8]) -> Vec<u8> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in [("3D/3dmodel.model", model), ("a.png", TEXTURE)] {
        archive.start_file(name, stored).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let archive = if bytes.starts_with(b"PK") { bytes.to_vec() } else { package(bytes) };
    voxlathe_fuzz::read_mesh(&archive, "3mf", &[]);
});
