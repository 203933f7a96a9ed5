//! 3MF: a zip archive with the mesh as XML, in millimetres and in the positive octant.

mod model;
mod painted;
mod read;

use std::io::{self, BufWriter, Write};

use painted::PaintedFile;
pub(super) use read::read;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use crate::{
    Fault, Format, Options, Progress, Up,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        triangles::{Census, Frame, MeshFile, MeshFormat, Origin},
    },
};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const CONTENT_TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>"#;
const RELATIONSHIPS: &str = r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>"#;

/// Higher levels take several times as long, and save a few percent.
const COMPRESSION_LEVEL: i64 = 2;
const BUFFER_BYTES: usize = 1 << 16;

pub(super) fn write(input: VoxelInput) -> Planned {
    match input.palette.print_colors() {
        Some(colors) => PaintedFile::of_voxels(input, colors),
        None => MeshFile::of_voxels(input, &ThreeMf),
    }
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    match input.palette.print_colors() {
        Some(colors) => PaintedFile::of_mesh(input, colors),
        None => MeshFile::of_mesh(input, &ThreeMf),
    }
}

struct ThreeMf;

impl MeshFormat for ThreeMf {
    fn format(&self) -> Format {
        Format::ThreeMf
    }

    fn frame(&self, _: &Options) -> Frame {
        Frame { up: Up::Z, millimetres_per_unit: 1.0, origin: Origin::BedCorner }
    }

    fn length(&self, file: &MeshFile) -> u64 {
        estimate(file.lists.census.triangles)
    }

    fn check_limits(&self, file: &MeshFile) -> Result<(), Fault> {
        let Census { vertices, triangles, .. } = file.lists.census;
        Fault::check_limit(self.format(), "triangles", triangles.max(vertices), i32::MAX as u64)
    }

    fn write(&self, file: &MeshFile, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let model = model::Model::of(file);
        write_archive(out, model.longest(), &|out| model.write(out, progress))
    }
}

/// About the length of a file with this many triangles.
fn estimate(triangles: u64) -> u64 {
    const ARCHIVE_BYTES: u64 = 1000;
    const COMPRESSED_TRIANGLE_BYTES: u64 = 13;
    ARCHIVE_BYTES + COMPRESSED_TRIANGLE_BYTES * triangles
}

/// Writes the XML of a model.
type ModelText<'a> = &'a dyn Fn(Sink) -> io::Result<()>;

/// `longest` is more than the model's text can take.
fn write_archive(out: Sink, longest: u64, model: ModelText) -> io::Result<()> {
    let mut out = Latch { out: BufWriter::with_capacity(BUFFER_BYTES, out), error: None };
    let result = write_members(&mut out, longest, model);
    out.error.map_or(result, Err)?;
    out.out.flush()
}

fn write_members(out: Sink, longest: u64, model: ModelText) -> io::Result<()> {
    let mut zip = ZipWriter::new_stream(out);
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(COMPRESSION_LEVEL));
    for (name, text) in [("[Content_Types].xml", CONTENT_TYPES), ("_rels/.rels", RELATIONSHIPS)] {
        zip.start_file(name, options)?;
        writeln!(zip, "{DECLARATION}\n{text}")?;
    }
    // Zip64 only where the text may need it, because older slicers do not read it.
    zip.start_file("3D/3dmodel.model", options.large_file(longest > u32::MAX.into()))?;
    writeln!(zip, "{DECLARATION}")?;
    model(&mut zip)?;
    zip.finish()?;
    Ok(())
}

/// Fails once, keeps that error, and swallows what follows. An unfinished archive tries
/// to finish itself when it is dropped, and would print a second failure.
struct Latch<W> {
    out: W,
    error: Option<io::Error>,
}

impl<W: Write> Write for Latch<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.error.is_none()
            && let Err(error) = self.out.write_all(bytes)
        {
            return Err(self.error.insert(error).kind().into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
