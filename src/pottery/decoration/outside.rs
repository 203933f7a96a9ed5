//! The outermost surface of a pot, as one radius for each angle and height.

use std::{
    f64::consts::{PI, TAU},
    ops::Range,
};

use glam::{DVec2, DVec3};

use super::Formula;
use crate::body::{
    crossing,
    outline::{HEIGHT, Outline, Point, RADIUS, distance},
};

#[derive(Clone, Debug)]
pub(crate) struct Outside {
    pub formula: Formula,
    /// The outermost edges of the plain section, each upwards, from the foot to the top.
    pub(super) edges: Vec<[Point; 2]>,
}

impl Outside {
    pub fn new(formula: Formula, outline: &Outline) -> Self {
        let mut edges: Vec<_> =
            outline.shadow().edges().filter(|[a, b]| a[HEIGHT] < b[HEIGHT]).collect();
        edges.sort_by(|a, b| a[0][HEIGHT].total_cmp(&b[0][HEIGHT]));
        Self { formula, edges }
    }

    pub fn heights(&self) -> Range<f64> {
        self.formula.heights.clone()
    }

    /// R₀, or 0 at a height that has no clay.
    pub fn plain_radius(&self, z: f64) -> f64 {
        let below = self.edges.partition_point(|[_, top]| top[HEIGHT] < z);
        match self.edges.get(below) {
            Some([a, b]) if a[HEIGHT] <= z => {
                let share = (z - a[HEIGHT]) / (b[HEIGHT] - a[HEIGHT]);
                a[RADIUS] + share * (b[RADIUS] - a[RADIUS])
            }
            _ => 0.0,
        }
    }

    /// The greatest R₀.
    pub fn widest(&self) -> f64 {
        self.edges.as_flattened().iter().map(|point| point[RADIUS]).fold(0.0, f64::max)
    }

    /// The way round in the middle of a band, which is in shares of the height.
    pub(super) fn girth(&self, band: &Range<f64>) -> f64 {
        let radius = self.plain_radius(self.formula.z(band.start.midpoint(band.end)));
        radius
            * self
                .formula
                .sides
                .map(f64::from)
                .map_or(TAU, |sides| 2.0 * sides * libm::sin(PI / sides))
    }

    /// The height of a band along the wall, without any level ledge.
    pub(super) fn slant(&self, band: &Range<f64>) -> f64 {
        let [low, high] = [band.start, band.end].map(|v| self.formula.z(v));
        let within = |&[a, b]: &[Point; 2]| {
            let rise = (b[HEIGHT].min(high) - a[HEIGHT].max(low)).max(0.0);
            distance(a, b) * rise / (b[HEIGHT] - a[HEIGHT])
        };
        self.edges.iter().map(within).sum()
    }

    /// The middle part of a band that is this high along the wall.
    pub(super) fn centred(&self, band: &Range<f64>, slant: f64) -> Range<f64> {
        let middle = band.start.midpoint(band.end);
        let part = |share: f64| {
            middle + share * (band.start - middle)..middle + share * (band.end - middle)
        };
        part(crossing(|share| self.slant(&part(share)) < slant))
    }

    /// R, at the angle `theta` from +x.
    pub fn radius(&self, theta: f64, z: f64) -> f64 {
        let level = self.formula.level(self.plain_radius(z), z);
        self.formula.radius(&level, &self.formula.column(theta - self.formula.turn(z)))
    }

    /// R without the relief, where the plain pot has the radius `plain`.
    pub fn grooved(&self, plain: f64, theta: f64, z: f64) -> f64 {
        let column = self.formula.column(theta - self.formula.turn(z));
        self.formula.grooved(&self.formula.level(plain, z), &column)
    }

    /// How far a point is beyond the plain pot, along the radius.
    pub fn beyond_plain(&self, point: DVec3) -> f64 {
        point.truncate().length() - self.plain_radius(point.z)
    }

    /// Whether a point is within `margin` of the surface, along the radius, up and down, or sideways.
    pub fn is_near(&self, point: DVec3, margin: f64) -> bool {
        let heights = self.heights();
        let beyond = |z: f64| self.beyond(point.with_z(z.clamp(heights.start, heights.end)));
        let aside = (DVec2::perp(point.truncate().normalize_or_zero()) * margin).extend(0.0);
        beyond(point.z).abs() <= margin
            || beyond(point.z - margin) * beyond(point.z + margin) < 0.0
            || self.beyond(point - aside) * self.beyond(point + aside) < 0.0
    }

    /// How far a point is beyond the surface, along the radius. It is negative inside.
    pub fn beyond(&self, point: DVec3) -> f64 {
        if self.formula.is_round() {
            return self.beyond_plain(point);
        }
        point.truncate().length() - self.radius(libm::atan2(point.y, point.x), point.z)
    }
}
