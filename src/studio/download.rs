//! Runs the command that the page shows, in memory, and hands over what it wrote.

use std::io::{self, Cursor, Write};

use serde_json::json;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{
    reply::{Reply, refusal},
    scale::Across,
    sketch::Sketch,
};
use crate::{OutputReport, batch::Refusal, job::MemoryFile, message::Message};

/// The engine and the page each hold a download in memory.
const MAX_MEGABYTES: u64 = 500;

pub fn download(sketch: &Sketch) -> Result<Reply, Refusal> {
    let design = sketch.export()?;
    let job = sketch.job(&design)?;
    Across::of(&design, &job)?;
    let (report, files) = job.run_in_memory(MAX_MEGABYTES)?;
    let MemoryFile { name, bytes } = match <[MemoryFile; 1]>::try_from(files) {
        Ok([file]) => file,
        Err(several) => MemoryFile {
            name: format!("{}.zip", sketch.name),
            bytes: archive(several).map_err(|error| {
                refusal(format!("cannot pack the files: {error}; run the command instead"))
            })?,
        },
    };
    let mut warnings = report.messages;
    // The page shows these after the download, which is when the filaments are wanted too.
    warnings
        .extend(report.outputs.iter().filter_map(OutputReport::filaments_line).map(Message::from));
    Ok(Reply::with_file(&json!({ "name": name, "warnings": warnings }), &bytes))
}

fn archive(files: Vec<MemoryFile>) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // It only crosses to the page beside it, so packing would cost more time than it saves.
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for file in files {
        archive.start_file(file.name, options)?;
        archive.write_all(&file.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
