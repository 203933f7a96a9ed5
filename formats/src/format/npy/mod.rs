//! NumPy arrays of the shape (z, y, x): a header, and the bytes of a [raw volume](super::raw).

mod archive;
mod header;
mod points;
mod read;

use std::io;

use read::Array;
use voxlathe_text::message::Message;

use super::raw::RawFile;
use crate::{
    Fault, Progress, Written,
    read::{Input, Painted},
    write::{Encoder, Planned, Sink, VoxelInput},
};

pub(super) fn read(input: &mut Input) -> Result<Painted, Fault> {
    if input.head(archive::SIGNATURE.len())? == archive::SIGNATURE {
        return archive::read(input);
    }
    let (length, options) = (input.length, input.options);
    let mut warnings = Vec::new();
    input.start_at(0)?;
    let painted = Array { data: input, length, options, warnings: &mut warnings }.read()?;
    input.warnings.append(&mut warnings);
    Ok(painted)
}

pub(super) fn write(input: VoxelInput) -> Planned {
    let has_colors_only = input.palette.classes() == 0 && input.palette.len() > 1;
    let header = header::of_bytes(input.options.up.bounds(input.volume.bounds()).or_unit().size)?;
    Ok(Box::new(NpyFile { raw: RawFile::new(input), header, has_colors_only }))
}

struct NpyFile<'a> {
    raw: RawFile<'a>,
    header: Vec<u8>,
    has_colors_only: bool,
}

impl Encoder for NpyFile<'_> {
    fn expected(&self) -> Written {
        let bytes = self.raw.expected().bytes + self.header.len() as u64;
        Written { bytes, ..Written::default() }
    }

    fn warnings(&self) -> Vec<Message> {
        let lost = "an array keeps a number for each colour, but not the colours; .nrrd keeps both";
        self.raw.warnings().into_iter().chain(self.has_colors_only.then(|| lost.into())).collect()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        out.write_all(&self.header)?;
        self.raw.write(out, progress)
    }
}
