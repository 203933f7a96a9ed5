//! How to write.

use std::collections::BTreeMap;

use voxlathe_text::message::{Message, message, option};

use crate::{Bounds, Fault, Rgb};

/// The axis of the file that the volume's z axis becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Up {
    /// No change.
    #[default]
    Z,
    /// A quarter turn about x, which takes `(x, y, z)` to `(x, z, −y)`.
    Y,
}

impl Up {
    /// A box of the volume, in the coordinates of the file.
    pub fn bounds(self, bounds: Bounds) -> Bounds {
        if self == Self::Z || bounds.size.contains(&0) {
            return bounds;
        }
        let [x, _, z] = bounds.origin;
        let [width, depth, height] = bounds.size;
        Bounds { origin: [x, z, 1 - bounds.range(1).end], size: [width, height, depth] }
    }

    #[inline]
    pub(crate) fn turn<T: std::ops::Sub<Output = T> + Default>(self, [x, y, z]: [T; 3]) -> [T; 3] {
        match self {
            Self::Z => [x, y, z],
            // A subtraction, because negating a float would write −0.
            Self::Y => [x, z, T::default() - y],
        }
    }
}

/// The columns of an XYZ file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns {
    /// `x y z r g b`
    #[default]
    XyzRgb,
    /// `x y z`
    Xyz,
    /// `x y z class`
    XyzClass,
}

/// The version number at the head of a `.vox` file. The contents are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum VoxVersion {
    /// 150, which most importers accept.
    #[default]
    V150,
    /// 200, which today's MagicaVoxel writes and a few importers demand.
    V200,
}

/// The slicer for which a `.3mf` is painted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slicer {
    /// PrusaSlicer. The file keeps to the 3MF standard.
    #[default]
    Prusa,
    /// OrcaSlicer and Bambu Studio too. They need an attribute that strict readers reject.
    Orca,
}

/// Where `.glb` and `.obj` have their colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Texturing {
    /// On the vertices.
    #[default]
    None,
    /// In a picture with one pixel for each entry of the palette.
    Palette,
    /// In an atlas of the faces, so that faces of different colours are merged too.
    Baked,
}

/// The point of a model that a mesh file has as its origin. All frames of an animation share it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pivot {
    /// The model's own origin.
    #[default]
    Origin,
    /// The middle of the underside of its box.
    Base,
    /// The middle of its box.
    Centre,
}

/// What a picture shows around the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Background {
    /// One colour.
    Color(Rgb),
    /// Nothing: the picture has an alpha channel.
    Transparent,
}

impl Default for Background {
    /// White.
    fn default() -> Self {
        Self::Color([u8::MAX; 3])
    }
}

/// The direction from which a picture looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// Degrees around the z axis: 0 looks from −y, and 90 from +x.
    pub azimuth: f64,
    /// Degrees above the horizon, from −90 to 90.
    pub elevation: f64,
}

impl Default for View {
    /// From above the quarter x > 0, y < 0. It is off 45°, so that the two upright faces of a
    /// voxel differ.
    fn default() -> Self {
        Self { azimuth: 36.0, elevation: 27.0 }
    }
}

/// How to write. Each format ignores the options of the others.
#[derive(Clone, Debug, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_")]
#[non_exhaustive]
pub struct Options {
    /// The edge of a voxel in millimetres, from 0.000001 to 1,000,000. The default is 1.
    pub voxel_size: f64,
    /// The up axis of the formats that [follow it](crate::Format::follows_up).
    pub up: Up,
    /// Write PLY as text.
    pub ascii: bool,
    /// Write PLY as a mesh.
    pub mesh: bool,
    /// The columns of `.xyz`.
    pub columns: Columns,
    /// The largest edge of a `.vox` model, from 1 to 256, which is the default.
    pub tile_size: u32,
    /// The version of `.vox`.
    pub vox_version: VoxVersion,
    /// The direction from which `.png` looks.
    pub view: View,
    /// The width and height of `.png`, each from 16 to 4096. The default is 1024 by 1024.
    pub image_size: [u32; 2],
    /// What `.png` shows around the model.
    pub background: Background,
    /// Leave the legend out of `.png`.
    pub no_legend: bool,
    /// Give `.png` a scale at which the model fits from every direction and in every frame.
    pub fixed_scale: bool,
    /// The pixels of `.png` for each edge of a voxel, from 0.001 to 1024, in place of a scale that fits.
    pub voxel_pixels: Option<f64>,
    /// Where `.glb` and `.obj` have their colours.
    pub texture: Texturing,
    /// The origin of `.glb`, `.obj`, `.stl` and a `.ply` mesh.
    pub pivot: Pivot,
    /// The frames in a second of an animation in `.glb`, from 0.01 to 1000. The default is 24.
    pub fps: f64,
    /// The block of a class in `.schem`, such as `minecraft:stone`, in place of a concrete.
    pub blocks: BTreeMap<u8, String>,
    /// The block of a colour in `.schem`. It goes before the block of a class.
    pub color_blocks: BTreeMap<Rgb, String>,
    /// The most filaments in which a painted `.3mf` is printed, from 1 to 16. The default is 4.
    pub filaments: u32,
    /// The slicer for which a `.3mf` is painted.
    pub slicer: Slicer,
    /// The number of worker threads. The default, 0, means one for each core.
    pub threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            voxel_size: 1.0,
            up: Up::Z,
            ascii: false,
            mesh: false,
            columns: Columns::XyzRgb,
            tile_size: 256,
            vox_version: VoxVersion::default(),
            view: View::default(),
            image_size: [1024, 1024],
            background: Background::default(),
            no_legend: false,
            fixed_scale: false,
            voxel_pixels: None,
            texture: Texturing::default(),
            pivot: Pivot::default(),
            fps: 24.0,
            blocks: BTreeMap::new(),
            color_blocks: BTreeMap::new(),
            filaments: 4,
            slicer: Slicer::default(),
            threads: 0,
        }
    }
}

impl Options {
    /// Fails when an option is out of its range.
    pub fn try_check(&self) -> Result<(), Fault> {
        check_voxel_size(self.voxel_size).map_err(Fault::Options)?;
        let [width, height] = self.image_size;
        let View { azimuth, elevation } = self.view;
        let message = if !(1..=256).contains(&self.tile_size) {
            message![
                option("tile_size"),
                format!(" {} is out of range; use 1 to 256", self.tile_size)
            ]
        } else if !(1..=16).contains(&self.filaments) {
            message![
                option("filaments"),
                format!(" {} is out of range; use 1 to 16", self.filaments)
            ]
        } else if self.image_size.iter().any(|side| !(16..=4096).contains(side)) {
            message![
                option("image_size"),
                " {width}x{height} is out of range; use 16 to 4096 pixels for each side"
            ]
        } else if !azimuth.is_finite() || !(-90.0..=90.0).contains(&elevation) {
            message![
                option("view"),
                " {azimuth},{elevation} is out of range; \
                 use an azimuth and an elevation from -90 to 90 degrees"
            ]
        } else if let Some(pixels) = self.voxel_pixels.filter(|it| !(0.001..=1024.0).contains(it)) {
            message![option("voxel_pixels"), " {pixels} is out of range; use 0.001 to 1024"]
        } else if !(0.01..=1000.0).contains(&self.fps) {
            message![option("fps"), format!(" {} is out of range; use 0.01 to 1000", self.fps)]
        } else {
            return Ok(());
        };
        Err(Fault::Options(message))
    }
}

/// The edges that a voxel may have, in millimetres.
const VOXEL_SIZES: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

/// The edges that a voxel may have, for a message.
pub(crate) fn voxel_sizes() -> Message {
    // In inches, the ends would be numbers that nobody could type.
    format!("{} to {} millimetres", VOXEL_SIZES.start(), VOXEL_SIZES.end()).into()
}

pub(crate) fn check_voxel_size(size: f64) -> Result<f64, Message> {
    if VOXEL_SIZES.contains(&size) {
        Ok(size)
    } else {
        Err(message!["the voxel size {size:?} is out of range; use ", voxel_sizes()])
    }
}
