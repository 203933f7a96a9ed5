//! The radius of the decorated outside, as [`Decoration`] defines it. Lengths are in voxels.

use std::{
    f64::consts::{PI, TAU},
    ops::Range,
};

use super::{
    Decoration, Pixels, Wave,
    picture::{MAX_SIDE, darkness},
};
use crate::outline::Outline;

/// The band fades over this share of the height.
const BAND_FADE: f64 = 0.05;
/// Near the axis a cut is made shallower, so that it leaves this share of the radius.
const CORE: f64 = 0.1;
/// A part that stands out grows from nothing at the axis, over this share of its depth.
const BOSS_FADE: f64 = 0.25;
/// Pixels of up to this many millimetres are samples of a smooth picture. Larger ones are tiles.
const LARGEST_SMOOTH_PIXEL: f64 = 2.0;

/// One family of grooves.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grooves {
    pub count: u32,
    pub depth: f64,
}

impl Grooves {
    fn new(count: u32, depth: f64) -> Option<Self> {
        (count > 0 && depth != 0.0).then_some(Self { count, depth })
    }
}

impl Wave {
    /// The share of its depth that a groove has, `t` grooves from a ridge.
    fn at(self, t: f64) -> f64 {
        match self {
            Self::Wave => (PI * t).sin().powi(2),
            Self::Scallop => (PI * t).sin().abs(),
            Self::Reed => 1.0 - (PI * t).cos().abs(),
        }
    }
}

/// A picture as depths.
#[derive(Clone, Debug)]
pub(super) struct Relief {
    pub depth: f64,
    pub pixels: Pixels,
    /// How much narrower than a pixel the step between two pixels is, across and up.
    sharpness: [f64; 2],
}

impl Relief {
    /// The darkness at a place of the picture, from its top left corner, with both sides 1.
    fn darkness(&self, place: [f64; 2]) -> f64 {
        let Pixels { width, height, colors } = &self.pixels;
        let size = [*width as f64, *height as f64];
        // Pixel i has its centre at i + ½.
        let between = [0, 1].map(|axis| place[axis] * size[axis] - 0.5);
        let [left, top] = between.map(|at| at.floor() as isize);
        let [across, down] = [0, 1].map(|axis| {
            let share = between[axis] - between[axis].floor();
            ((share - 0.5) * self.sharpness[axis] + 0.5).clamp(0.0, 1.0)
        });
        let pixel = |column: isize, row: isize| {
            let column = column.rem_euclid(*width as isize) as usize;
            let row = row.clamp(0, *height as isize - 1) as usize;
            f64::from(darkness(colors[row * width + column]))
        };
        let row = |row| pixel(left, row) * (1.0 - across) + pixel(left + 1, row) * across;
        row(top) * (1.0 - down) + row(top + 1) * down
    }
}

/// What depends on the untwisted angle alone. A ring has hundreds of columns, and a pot hundreds of rings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub phi: f64,
    polygon: f64,
    flute: f64,
}

/// What depends on the plain radius and the height alone.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    radius: f64,
    v: f64,
    /// The share of the cut that is made here.
    weight: f64,
    ripple: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    /// The heights of the foot's underside and of the top.
    pub(super) heights: Range<f64>,
    pub(super) sides: Option<u32>,
    /// In radians.
    pub(super) twist: f64,
    pub(super) flutes: Option<Grooves>,
    pub(super) ripples: Option<Grooves>,
    pub(super) relief: Option<Relief>,
    /// In shares of the height.
    pub(super) band: Range<f64>,
    wave: Wave,
    repeat: f64,
}

impl Formula {
    /// `relief` is the picture of the decoration's relief.
    pub fn new(
        decoration: &Decoration,
        relief: Option<&Pixels>,
        outline: &Outline,
        voxels_per_mm: f64,
    ) -> Self {
        let mut formula = Self {
            heights: outline.heights(),
            sides: decoration.sides,
            twist: decoration.twist.to_radians(),
            flutes: Grooves::new(decoration.flutes, decoration.flute_depth * voxels_per_mm),
            ripples: Grooves::new(decoration.ripples, decoration.ripple_depth * voxels_per_mm),
            relief: None,
            band: decoration.band.start() / 100.0..decoration.band.end() / 100.0,
            wave: decoration.wave,
            repeat: decoration.repeat.into(),
        };
        formula.relief = relief.filter(|_| decoration.relief_depth != 0.0).map(|picture| {
            let pixels = formula.fit(picture, outline.radii().end);
            let size = formula.picture_size(outline.radii().end);
            let pixel = [size[0] / pixels.width as f64, size[1] / pixels.height as f64];
            let is_tile = |side: f64| side > LARGEST_SMOOTH_PIXEL * voxels_per_mm;
            let sharpness = pixel.map(|side| if is_tile(side) { side.max(1.0) } else { 1.0 });
            Relief { depth: decoration.relief_depth * voxels_per_mm, pixels, sharpness }
        });
        formula
    }

    /// The width and height of one copy of a picture, where the pot has this radius.
    fn picture_size(&self, radius: f64) -> [f64; 2] {
        [TAU * radius / self.repeat, self.height() * (self.band.end - self.band.start)]
    }

    /// A picture with no more pixels than a pot of this radius can show.
    pub(super) fn fit(&self, picture: &Pixels, radius: f64) -> Pixels {
        let [width, height] = self.picture_size(radius);
        picture.shrunk([width.min(MAX_SIDE as f64 / self.repeat), height].map(|side| side as usize))
    }

    /// Whether the outside is the profile, turned.
    pub fn is_round(&self) -> bool {
        self.sides.is_none() && self.depths().next().is_none()
    }

    pub(super) fn height(&self) -> f64 {
        self.heights.end - self.heights.start
    }

    /// The share of the height that lies below `z`.
    pub(super) fn v(&self, z: f64) -> f64 {
        (z - self.heights.start) / self.height()
    }

    pub(super) fn z(&self, v: f64) -> f64 {
        self.heights.start + v * self.height()
    }

    /// How far the pattern has turned at a height: θ − φ.
    pub fn turn(&self, z: f64) -> f64 {
        self.twist * self.v(z)
    }

    /// Each depth that is in use, with the name of its field.
    pub(super) fn depths(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let depths = [
            ("flute_depth", self.flutes.map(|flutes| flutes.depth)),
            ("ripple_depth", self.ripples.map(|ripples| ripples.depth)),
            ("relief_depth", self.relief.as_ref().map(|relief| relief.depth)),
        ];
        depths.into_iter().filter_map(|(field, depth)| Some((field, depth?)))
    }

    /// The deepest that the cuts can be together.
    pub fn inwards(&self) -> f64 {
        self.depths().map(|(_, depth)| depth.max(0.0)).sum()
    }

    /// The farthest that anything can stand out.
    pub fn outwards(&self) -> f64 {
        self.depths().map(|(_, depth)| (-depth).max(0.0)).sum()
    }

    /// The least value of P, in the middle of a side.
    pub(super) fn apothem(&self) -> f64 {
        self.sides.map_or(1.0, |sides| (PI / f64::from(sides)).cos())
    }

    /// B(v).
    pub(super) fn band_weight(&self, v: f64) -> f64 {
        let Range { start, end } = self.band;
        let above = if start > 0.0 { (v - start) / BAND_FADE } else { 1.0 };
        let below = if end < 1.0 { (end - v) / BAND_FADE } else { 1.0 };
        above.min(below).clamp(0.0, 1.0)
    }

    /// The shares of the height where B has a corner.
    pub(super) fn band_corners(&self) -> [f64; 5] {
        let Range { start, end } = self.band;
        [start, start + BAND_FADE, (start + end) / 2.0, end - BAND_FADE, end]
    }

    /// Where a picture is at this angle and height, from its top left corner, with both sides 1.
    pub(super) fn place_in_picture(&self, phi: f64, v: f64) -> [f64; 2] {
        let across = (phi / TAU * self.repeat).rem_euclid(1.0);
        [across, (self.band.end - v) / (self.band.end - self.band.start)]
    }

    pub(super) fn column(&self, phi: f64) -> Column {
        let polygon = self.sides.map_or(1.0, |sides| {
            let half_side = PI / f64::from(sides);
            half_side.cos() / (phi.rem_euclid(2.0 * half_side) - half_side).cos()
        });
        Column { phi, polygon, flute: self.groove(self.flutes, phi / TAU) }
    }

    pub(super) fn level(&self, radius: f64, z: f64) -> Level {
        let v = self.v(z);
        let near_axis =
            (self.inwards() / (self.apothem() * (1.0 - CORE))).max(self.outwards() * BOSS_FADE);
        let fade = if radius < near_axis { radius / near_axis } else { 1.0 };
        Level {
            radius,
            v,
            weight: fade * self.band_weight(v),
            ripple: self.groove(self.ripples, v),
        }
    }

    /// The depth of some grooves at a share of the way across them all.
    fn groove(&self, grooves: Option<Grooves>, share: f64) -> f64 {
        grooves
            .map_or(0.0, |Grooves { count, depth }| depth * self.wave.at(f64::from(count) * share))
    }

    /// R.
    #[inline]
    pub(super) fn radius(&self, level: &Level, column: &Column) -> f64 {
        let mut cut = column.flute + level.ripple;
        if let Some(relief) = self.relief.as_ref().filter(|_| level.weight > 0.0) {
            cut += relief.depth * relief.darkness(self.place_in_picture(column.phi, level.v));
        }
        level.radius * column.polygon - level.weight * cut
    }
}
