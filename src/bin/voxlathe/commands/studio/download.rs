//! Runs the command that the page shows in a folder of its own, and hands over what it wrote.

use std::{
    fs,
    io::{self, Cursor},
    path::{Path, PathBuf},
};

use indicatif::DecimalBytes;
use serde_json::json;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{
    reply::{Reply, with_labels},
    scale::Across,
    sketch::Sketch,
};
use crate::{design::Refusal, scratch::ScratchFolder};

/// The server and the browser each hold a download in memory.
const MAX_BYTES: u64 = 500_000_000;

pub fn download(sketch: &Sketch) -> Result<Reply, Refusal> {
    let folder = ScratchFolder::create().map_err(no_room)?;
    // Messages speak of the files by their names alone, as the command would.
    let prefix = folder.path().join("").display().to_string();
    let warnings = write(sketch, folder.path())
        .map_err(|refusal| Refusal { message: refusal.message.replace(&prefix, ""), ..refusal })?;
    let warnings: Vec<_> =
        warnings.iter().map(|warning| with_labels(&warning.replace(&prefix, ""))).collect();
    let (name, bytes) = match &files(folder.path()).map_err(no_room)?[..] {
        [file] => (file_name(file), fs::read(file)),
        several => (format!("{}.zip", sketch.name), archive(several)),
    };
    Ok(Reply::with_file(&json!({ "name": name, "warnings": warnings }), &bytes.map_err(no_room)?))
}

/// Writes the files, and gives the warnings.
fn write(sketch: &Sketch, folder: &Path) -> Result<Vec<String>, Refusal> {
    let design = sketch.export()?;
    let job = sketch.job(&design, folder)?;
    Across::of(&design, &job)?;
    let bytes: u64 = job.plan(&())?.outputs.iter().map(|output| output.bytes).sum();
    if bytes > MAX_BYTES {
        return Err(Refusal::new(format!(
            "it would take {}, past the studio's limit of {} MB; run the command instead",
            DecimalBytes(bytes),
            MAX_BYTES / 1_000_000
        )));
    }
    Ok(job.run(&())?.warnings)
}

fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

fn archive(files: &[PathBuf]) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // It only crosses to the browser beside it, so packing would cost more time than it saves.
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for file in files {
        archive.start_file(file_name(file), options)?;
        io::copy(&mut fs::File::open(file)?, &mut archive)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn no_room(error: io::Error) -> Refusal {
    Refusal::new(format!("cannot use the temporary folder: {error}; free some space there"))
}
