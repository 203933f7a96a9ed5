//! Pictures of volumes and of meshes.

use std::io;

use crate::{
    Options, Progress, Written,
    preview::{Picture, smooth, voxels},
    write::{Encoder, MeshInput, Planned, Sink, VoxelInput},
};

/// Higher levels take several times as long, and save a few percent.
const COMPRESSION_LEVEL: u8 = 3;

pub(super) fn write(input: VoxelInput) -> Planned {
    voxels::check(&input)?;
    Ok(Box::new(PngFile::Voxels(input)))
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    Ok(Box::new(PngFile::Smooth(input)))
}

enum PngFile<'a> {
    Voxels(VoxelInput<'a>),
    Smooth(MeshInput<'a>),
}

impl PngFile<'_> {
    fn options(&self) -> &Options {
        match self {
            Self::Voxels(input) => &input.options,
            Self::Smooth(input) => &input.options,
        }
    }

    fn draw(&self, progress: &dyn Progress) -> io::Result<Picture> {
        match self {
            Self::Voxels(input) => voxels::draw(input, progress),
            Self::Smooth(input) => smooth::draw(input, progress),
        }
    }
}

impl Encoder for PngFile<'_> {
    /// An estimate, since the picture is compressed: a header, and half a byte for each pixel.
    fn expected(&self) -> Written {
        let [width, height] = self.options().image_size.map(u64::from);
        Written { bytes: 200 + width * height / 2, ..Written::default() }
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let picture = self.draw(progress)?;
        let [width, height] = self.options().image_size;
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(COMPRESSION_LEVEL));
        let mut writer = encoder.write_header()?;
        writer.write_image_data(picture.pixels.as_flattened())?;
        writer.finish()?;
        out.write_all(&file)
    }
}
