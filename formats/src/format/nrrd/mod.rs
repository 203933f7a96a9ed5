//! NRRD in one file: the header of a [raw volume](super::raw), an empty line, and its bytes.

use std::io;

use voxlathe_text::decode;
use voxlathe_text::message::Message;

use super::raw::{Header, MAX_HEADER_BYTES, RawFile, read_data, read_detached};
use crate::{
    Fault, Progress, Written,
    read::{Input, Painted},
    write::{Encoder, Planned, Sink, VoxelInput, gzip},
};

pub(super) fn read(input: &mut Input) -> Result<Painted, Fault> {
    let head = input.head(MAX_HEADER_BYTES)?;
    let length = header_length(&head);
    let header = Header::parse(&decode(&head[..length.unwrap_or(head.len())]))?;
    if header.field("data file").is_some() {
        return read_detached(input, &header);
    }
    let length = length.ok_or_else(|| {
        Fault::damaged("no empty line ends the header within 1 MB, so the file is truncated")
    })?;
    read_data(input, &header, length as u64)
}

/// Up to and with the first empty line.
fn header_length(head: &[u8]) -> Option<usize> {
    let mut length = 0;
    head.split_inclusive(|&byte| byte == b'\n').find_map(|line| {
        length += line.len();
        matches!(line, b"\n" | b"\r\n").then_some(length)
    })
}

pub(super) fn write(input: VoxelInput) -> Planned {
    let voxels = input.volume.count();
    let raw = RawFile::new(input);
    let header = raw.nrrd_header("gzip") + "\n";
    Ok(Box::new(NrrdFile { raw, header, voxels }))
}

struct NrrdFile<'a> {
    raw: RawFile<'a>,
    header: String,
    voxels: u64,
}

impl Encoder for NrrdFile<'_> {
    fn expected(&self) -> Written {
        let data = gzip::estimate(self.raw.expected().bytes, self.voxels);
        Written { bytes: self.header.len() as u64 + data, ..Written::default() }
    }

    fn warnings(&self) -> Vec<Message> {
        self.raw.warnings()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(self.header.as_bytes())?;
        gzip::compress(out, |data| self.raw.write(data, progress))
    }
}
