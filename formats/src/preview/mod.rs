//! Pictures of volumes and of meshes, drawn on the processor.
//!
//! Both take several samples for each pixel. What each sample sees is found first, and only that
//! is coloured and lit. No result depends on the order in which threads draw.

mod camera;
mod legend;
pub(crate) mod smooth;
pub(crate) mod voxels;

use std::io;

use crate::{Rgb, memory};

/// Samples along each side of a pixel.
const SUPERSAMPLING: usize = 2;
const SAMPLES_PER_PIXEL: usize = SUPERSAMPLING * SUPERSAMPLING;
const BACKGROUND: u8 = 255;
/// Turning by this many radians from each point to the next spreads any number of points evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// Pixels, row by row from the top.
pub(crate) struct Picture {
    pub pixels: Vec<Rgb>,
    width: usize,
    /// The rows above the legend.
    view_height: usize,
}

impl Picture {
    /// `footer` is the number of rows to keep for a legend.
    fn blank([width, height]: [u32; 2], footer: usize) -> io::Result<Self> {
        let width = width as usize;
        let pixels = memory::filled(width * height as usize, || [BACKGROUND; 3])?;
        Ok(Self { pixels, width, view_height: height as usize - footer })
    }

    /// The width and height of the view, in samples.
    fn samples(&self) -> [usize; 2] {
        [self.width, self.view_height].map(|side| side * SUPERSAMPLING)
    }

    /// The rows of the view, each with its number.
    fn rows(&mut self) -> impl Iterator<Item = (usize, &mut [Rgb])> + Send {
        self.pixels.chunks_mut(self.width).take(self.view_height).enumerate()
    }

    fn footer(&mut self) -> &mut [Rgb] {
        &mut self.pixels[self.width * self.view_height..]
    }
}

/// The column and row of one of the samples of a pixel.
#[inline]
fn sample_of([x, y]: [usize; 2], part: usize) -> [usize; 2] {
    [x * SUPERSAMPLING + part % SUPERSAMPLING, y * SUPERSAMPLING + part / SUPERSAMPLING]
}
