//! 3MF packages. Checksums would stop every change to the XML, so input that is no archive is put
//! into one: its model, and after each form feed the next file of a slicer's project.

#![no_main]

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const TEXTURE: &[u8] = include_bytes!("../../tests/data/cases/meshes/a.png");
const FORM_FEED: u8 = 0x0C;
/// An empty part is left out.
const PARTS: [&str; 6] = [
    "3D/3dmodel.model",
    "Metadata/Slic3r_PE_model.config",
    "Metadata/Slic3r_PE.config",
    "Metadata/model_settings.config",
    "Metadata/project_settings.config",
    "Metadata/custom_gcode_per_layer.xml",
];

fn package(text: &[u8]) -> Vec<u8> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let parts = PARTS.into_iter().zip(text.split(|&byte| byte == FORM_FEED));
    let parts = parts.filter(|(_, contents)| !contents.is_empty());
    for (name, contents) in parts.chain([("a.png", TEXTURE)]) {
        archive.start_file(name, stored).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let archive = if bytes.starts_with(b"PK") { bytes.to_vec() } else { package(bytes) };
    voxlathe_fuzz::read_mesh(&archive, "3mf", &[]);
});
