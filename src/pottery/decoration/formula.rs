//! The radius of the decorated outside, as [`Decoration`] defines it.

use std::{
    f64::consts::{PI, TAU},
    ops::Range,
};

use super::{Decals, Decoration, Fineness, Wave, relief::Relief};
use crate::body::outline::Outline;

/// The band fades over this share of the height.
const BAND_FADE: f64 = 0.05;
/// Near the axis a cut is made shallower, so that it leaves this share of the radius.
const CORE: f64 = 0.1;
/// A part that stands out grows from nothing at the axis, over this share of its depth.
const BOSS_FADE: f64 = 0.25;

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
            Self::Wave => libm::sin(PI * t).powi(2),
            Self::Scallop => libm::sin(PI * t).abs(),
            Self::Reed => 1.0 - libm::cos(PI * t).abs(),
        }
    }
}

/// P: the radius of a regular polygon at an angle from one of its corners, where it is 1.
pub(crate) fn polygon(sides: u32, phi: f64) -> f64 {
    let half_side = PI / f64::from(sides);
    libm::cos(half_side) / libm::cos(phi.rem_euclid(2.0 * half_side) - half_side)
}

/// The terms of the formula that depend on the untwisted angle alone, computed once for all rings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub phi: f64,
    polygon: f64,
    flute: f64,
}

/// The terms that depend on the plain radius and the height alone, computed once for a ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    radius: f64,
    v: f64,
    /// The share of a cut that the axis leaves room for.
    room: f64,
    /// The share of a cut in the band that is made here.
    weight: f64,
    ripple: f64,
}

impl Level {
    /// The depth that black has here. A mark at its own proportions does not fade with the band.
    pub(super) fn depth_of(&self, relief: &Relief) -> f64 {
        relief.depth * if relief.frame.goes_round() { self.weight } else { self.room }
    }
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
    pub(super) reliefs: Vec<Relief>,
    /// In shares of the height.
    pub(super) band: Range<f64>,
    wave: Wave,
    pub(super) fineness: Fineness,
}

impl Formula {
    /// The formula without its reliefs, which are [added](Self::add_reliefs) once they have their places.
    pub fn new(
        decoration: &Decoration,
        outline: &Outline,
        units_per_mm: f64,
        fineness: Fineness,
    ) -> Self {
        Self {
            heights: outline.heights(),
            sides: decoration.sides,
            twist: decoration.twist.to_radians(),
            flutes: Grooves::new(decoration.flutes, decoration.flute_depth * units_per_mm),
            ripples: Grooves::new(decoration.ripples, decoration.ripple_depth * units_per_mm),
            reliefs: Vec::new(),
            band: decoration.band.start() / 100.0..decoration.band.end() / 100.0,
            wave: decoration.wave,
            fineness,
        }
    }

    /// Adds the decals that are cut, with this depth for black.
    pub fn add_reliefs(&mut self, decals: &Decals, depth: f64) {
        let cut = decals.cut.iter().filter(|_| depth != 0.0);
        self.reliefs.extend(cut.map(|decal| Relief::new(decal, depth, self.fineness)));
    }

    /// Whether the outside is the profile, turned.
    pub fn is_round(&self) -> bool {
        self.sides.is_none() && self.depths().next().is_none()
    }

    /// Whether it is known to be the same this many times around the axis.
    pub(super) fn repeats(&self, times: usize) -> bool {
        let mut counts = self.sides.into_iter().chain(self.flutes.map(|flutes| flutes.count));
        self.reliefs.is_empty() && counts.all(|count| (count as usize).is_multiple_of(times))
    }

    /// Whether it has reliefs that are finer than the grid.
    pub(super) fn is_engraved(&self) -> bool {
        self.fineness.is_sharp() && !self.reliefs.is_empty()
    }

    /// Whether it has facets or grooves.
    pub fn is_grooved(&self) -> bool {
        self.sides.is_some() || self.flutes.is_some() || self.ripples.is_some()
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
            ("relief_depth", self.reliefs.iter().map(|relief| relief.depth).reduce(|a, b| a + b)),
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
    pub fn apothem(&self) -> f64 {
        self.sides.map_or(1.0, |sides| libm::cos(PI / f64::from(sides)))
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

    /// The deepest that the cuts can be together at a share of the height.
    pub(super) fn inwards_at(&self, v: f64) -> f64 {
        let marks = self.reliefs.iter().filter(|relief| !relief.frame.goes_round());
        marks.fold(self.band_weight(v) * self.inwards(), |cut, mark| {
            let share = f64::from(mark.frame.band.contains(&v)) - self.band_weight(v);
            cut + share * mark.depth.max(0.0)
        })
    }

    pub(super) fn column(&self, phi: f64) -> Column {
        let polygon = self.sides.map_or(1.0, |sides| polygon(sides, phi));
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
            room: fade,
            weight: fade * self.band_weight(v),
            ripple: self.groove(self.ripples, v),
        }
    }

    /// The depth of some grooves at a share of the way across them all.
    fn groove(&self, grooves: Option<Grooves>, share: f64) -> f64 {
        grooves
            .map_or(0.0, |Grooves { count, depth }| depth * self.wave.at(f64::from(count) * share))
    }

    /// R without the relief.
    #[inline]
    pub(super) fn grooved(&self, level: &Level, column: &Column) -> f64 {
        level.radius * column.polygon - level.weight * (column.flute + level.ripple)
    }

    /// R.
    #[inline]
    pub(super) fn radius(&self, level: &Level, column: &Column) -> f64 {
        self.cut_by(level, column, |relief| relief.share(relief.darkness(column.phi, level.v)))
    }

    /// R as the inside of the wall must allow for it.
    #[inline]
    pub(super) fn backing(&self, level: &Level, column: &Column) -> f64 {
        self.cut_by(level, column, |relief| relief.backing(column.phi, level.v))
    }

    /// R with a share of each relief's depth.
    #[inline]
    fn cut_by(&self, level: &Level, column: &Column, share: impl Fn(&Relief) -> f64) -> f64 {
        let cut = |relief| match level.depth_of(relief) {
            0.0 => 0.0,
            depth => depth * share(relief),
        };
        self.grooved(level, column) - self.reliefs.iter().map(cut).sum::<f64>()
    }
}
