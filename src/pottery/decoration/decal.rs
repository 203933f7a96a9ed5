//! The pictures and the text of a decoration, each in its place on one pot.

use std::sync::Arc;

use super::{Decoration, Frame, Outside, Pictures, Pixels, picture::Image};
use crate::{
    Fault,
    message::{self, Message, message},
};

/// Pixels of up to this many millimetres are samples of a smooth picture. Larger ones are tiles.
const LARGEST_SMOOTH_PIXEL: f64 = 2.0;
/// The grain is no finer than this share of the way round or this many millimetres, whichever is
/// less, however small the voxels. The edges of a picture are found well within it.
const GRAIN_SHARE: f64 = 1.0 / 400.0;
const GRAIN_MILLIMETRES: f64 = 0.7;
/// The pixels in a grain.
const PIXELS_PER_GRAIN: f64 = 8.0;
/// The edges in a grain, where a mesh is divided to follow a picture.
const EDGES_PER_GRAIN: f64 = 3.0;

/// How finely pictures are shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fineness {
    /// The distance between the vertices of the skin, before any are added.
    pub sample: f64,
    /// The length that the sharpness of a smooth pot follows. A pot of voxels has none.
    grain: Option<f64>,
    /// The largest pixel that is not a tile.
    pub(super) largest_pixel: f64,
}

impl Fineness {
    /// For a pot of this radius, with voxels of this edge unless it is smooth.
    pub fn new(voxel: Option<f64>, radius: f64, units_per_mm: f64) -> Self {
        let finest =
            (GRAIN_SHARE * std::f64::consts::TAU * radius).min(GRAIN_MILLIMETRES * units_per_mm);
        Self {
            sample: voxel.unwrap_or(1.0),
            grain: voxel.is_none().then_some(finest.max(1.0)),
            largest_pixel: LARGEST_SMOOTH_PIXEL * units_per_mm,
        }
    }

    /// Whether the mesh follows the edges in pictures.
    pub(super) fn is_sharp(self) -> bool {
        self.grain.is_some()
    }

    /// The finest pixel that is of use.
    pub(super) fn pixel(self) -> f64 {
        self.grain.unwrap_or(self.sample) / PIXELS_PER_GRAIN
    }

    /// An edge of the mesh that is shorter is not halved.
    pub(super) fn shortest_edge(self) -> f64 {
        self.grain.unwrap_or(self.sample) / EDGES_PER_GRAIN
    }
}

/// A picture or a text in its frame.
#[derive(Clone, Debug)]
pub(crate) struct Decal {
    /// The option that it came from.
    pub option: &'static str,
    pub frame: Frame,
    pub pixels: Arc<Pixels>,
}

impl Decal {
    pub(super) fn is_text(&self) -> bool {
        self.option == "text"
    }

    /// Its pixels, as many as a pot of this fineness shows.
    pub(super) fn shown(&self, fineness: Fineness) -> Pixels {
        match fineness.is_sharp() {
            true => self.frame.reduced(&self.pixels, fineness.pixel()),
            false => self.frame.sampled(&self.pixels, fineness.sample),
        }
    }
}

/// What is cut into a pot, and what is painted on it. A later one covers an earlier one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Decals {
    pub cut: Vec<Decal>,
    pub painted: Vec<Decal>,
    pub warnings: Vec<Message>,
}

impl Decals {
    /// Fails for a picture or a text that does not fit.
    pub fn new(
        decoration: &Decoration,
        pictures: &Pictures,
        outside: &Outside,
        units_per_mm: f64,
    ) -> Result<Self, Fault> {
        let mut warnings = Vec::new();
        let mut placed = |image: &Option<Image>, option| -> Result<Vec<Decal>, Fault> {
            let Some(Image { pixels, aspect }) = image.clone() else { return Ok(Vec::new()) };
            let frame = Frame::of_picture(decoration, outside, aspect, option)?;
            warnings.extend(frame.distortion(outside, aspect, option));
            Ok(vec![Decal { option, frame, pixels }])
        };
        let mut cut = placed(&pictures.relief, "relief")?;
        let mut painted = placed(&pictures.paint, "paint")?;
        if let Some(lettering) = &pictures.lettering {
            let frame = Frame::of_text(decoration, outside, lettering, units_per_mm)?;
            if cut.iter().chain(&painted).any(|picture| picture.frame.overlaps(&frame)) {
                warnings.push(message![
                    "the text lies on the picture; give it other heights with ",
                    message::option("text_band"),
                ]);
            }
            let size = frame.size.map(|side| side / outside.formula.fineness.pixel());
            let pixels = Arc::new(lettering.drawn(size, decoration.text_color.unwrap_or_default()));
            let list = if decoration.text_color.is_some() { &mut painted } else { &mut cut };
            list.push(Decal { option: "text", frame, pixels });
        }
        Ok(Self { cut, painted, warnings })
    }

    pub fn all(&self) -> impl Iterator<Item = &Decal> {
        self.cut.iter().chain(&self.painted)
    }
}
