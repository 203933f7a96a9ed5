//! Reads the file that the studio is started with. Only here are inputs read from the disk.

use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::{
    Fault,
    batch::file::read_limited,
    formats::{Format, ReadOptions, Reading},
    pottery::{Profile, ProfileOptions},
    studio::open::{NamedFile, Start, designs, last_name},
};

pub fn from_disk(path: &Path) -> Result<Start, Fault> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    if extension.eq_ignore_ascii_case("toml") {
        return batch(path);
    }
    let bytes = read_limited(path)?;
    // The page reads a model, and mends other faults, such as several shapes in a drawing.
    if let Err(fault) = Profile::try_parse(&bytes, &ProfileOptions::default())
        && fault.message().options().next().is_none()
        && (bytes.is_empty() || Format::from_readable_extension(&extension).is_none())
    {
        return Err(Fault::input(fault.into_message()).in_file(path.display()));
    }
    let mut files = vec![named(path, &bytes)];
    for companion in companions(path) {
        files.push(named(&companion, &read_limited(&companion)?));
    }
    Ok(Start::Files { files })
}

fn named(path: &Path, bytes: &[u8]) -> NamedFile {
    NamedFile { name: last_name(&path.to_string_lossy()), base64: BASE64_STANDARD.encode(bytes) }
}

/// The materials, buffers and textures that a file names, if it is a mesh.
fn companions(path: &Path) -> Vec<PathBuf> {
    match Reading::of_file(path, &ReadOptions::default(), &()) {
        Ok(reading) if reading.mesh().is_some() => reading.files.into_iter().skip(1).collect(),
        _ => Vec::new(),
    }
}

fn batch(path: &Path) -> Result<Start, Fault> {
    let mut opened = designs(&read_limited(path)?).map_err(|fault| fault.in_file(path))?;
    for design in &mut opened.designs {
        for input in design.files.clone().into_values() {
            if opened.files.contains_key(&input) {
                continue;
            }
            let file = path.with_file_name(&input);
            opened.files.insert(input, BASE64_STANDARD.encode(read_limited(&file)?));
            for companion in companions(&file) {
                let NamedFile { name, base64 } = named(&companion, &read_limited(&companion)?);
                let key = companion.display().to_string();
                design.files.insert(name, key.clone());
                opened.files.insert(key, base64);
            }
        }
    }
    Ok(Start::Batch(opened))
}
