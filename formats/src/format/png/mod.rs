//! Pictures of volumes and of meshes.

use std::io;

use crate::{
    Options, Progress, Written,
    preview::{Picture, smooth, voxels},
    write::{Encoder, MeshScene, Planned, Scene, Sink},
};

/// Higher levels take several times as long, and save a few percent.
const COMPRESSION_LEVEL: u8 = 3;

pub(super) fn write(scene: Scene) -> Planned {
    voxels::check(&scene)?;
    Ok(Box::new(PngFile::Voxels(scene)))
}

pub(super) fn write_mesh(scene: MeshScene) -> Planned {
    Ok(Box::new(PngFile::Smooth(scene)))
}

enum PngFile<'a> {
    Voxels(Scene<'a>),
    Smooth(MeshScene<'a>),
}

impl PngFile<'_> {
    fn options(&self) -> &Options {
        match self {
            Self::Voxels(scene) => &scene.options,
            Self::Smooth(scene) => &scene.options,
        }
    }

    fn draw(&self, progress: &dyn Progress) -> io::Result<Picture> {
        match self {
            Self::Voxels(scene) => voxels::draw(scene, progress),
            Self::Smooth(scene) => smooth::draw(scene, progress),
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
