//! A shaded three-quarter view of a volume, drawn on the processor.
//!
//! The exposed faces are drawn into a buffer that records the nearest voxel at each
//! sample. Only those voxels are then asked for their labels, and shaded.

mod camera;
mod legend;
mod raster;
mod shade;

use std::{collections::BTreeSet, io};

use crate::{
    Progress, Written,
    write::{Encoder, Scene, Sink},
};
use camera::Camera;
use legend::Legend;

/// Samples along each side of a pixel.
const SUPERSAMPLING: usize = 2;
const BACKGROUND: u8 = 255;

pub(crate) struct Preview<'a>(pub Scene<'a>);

impl Encoder for Preview<'_> {
    /// An estimate, since the picture is compressed.
    fn expected(&self) -> Written {
        let [width, height] = self.0.options.image_size.map(u64::from);
        Written { bytes: 200 + width * height / 2, ..Written::default() }
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let Scene { volume, palette, options } = &self.0;
        let [width, height] = options.image_size.map(|side| side as usize);
        let legend = Legend::new(width, height);
        let camera = Camera::framing(
            *volume,
            [width, height - legend.height].map(|side| side * SUPERSAMPLING),
            options.threads,
            progress,
        );
        let hits = raster::nearest_voxels(*volume, &camera, options.threads, progress);
        let labels = raster::labels(*volume, &hits);
        let mut pixels = vec![[BACKGROUND; 3]; width * height];
        let (view, footer) = pixels.split_at_mut(width * (height - legend.height));
        shade::shade(&camera, &hits, &labels, palette, options.threads, view);
        let mut visible = BTreeSet::new();
        for run in labels.chunk_by(|a, b| a == b).filter(|run| run[0] != 0) {
            visible.insert(run[0]);
        }
        legend.draw(palette, &visible, footer);

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(3));
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels.as_flattened())?;
        writer.finish()?;
        out.write_all(&file)
    }
}
