//! Pictures of volumes and of meshes.

use std::io;

use voxlathe_text::message::Message;

use crate::{
    Background, Options, Progress, Written,
    preview::{self, Picture, smooth, voxels},
    write::{Encoder, MeshInput, Planned, Sink, VoxelInput, png::encode},
};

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

    fn warnings(&self) -> Vec<Message> {
        let cuboid = match self {
            _ if self.options().voxel_pixels.is_none() => return Vec::new(),
            Self::Voxels(input) => input.cuboid(),
            Self::Smooth(input) => input.cuboid(),
        };
        Vec::from_iter(preview::warning_of_cropping(cuboid, self.options()))
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let Picture { pixels, .. } = self.draw(progress)?;
        let Options { image_size, background, .. } = *self.options();
        let (color, channels) = match background {
            Background::Transparent => (png::ColorType::Rgba, pixels.into_flattened()),
            Background::Color(_) => (png::ColorType::Rgb, without_alpha(pixels.into_flattened())),
        };
        out.write_all(&encode(&channels, image_size, color, png::Filter::default())?)
    }
}

/// Takes the fourth byte out of each pixel, in place.
fn without_alpha(mut channels: Vec<u8>) -> Vec<u8> {
    let pixels = channels.len() / 4;
    (0..pixels).for_each(|pixel| channels.copy_within(4 * pixel..4 * pixel + 3, 3 * pixel));
    channels.truncate(3 * pixels);
    channels
}
