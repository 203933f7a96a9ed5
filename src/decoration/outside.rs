//! The outermost surface of a pot, as one radius for each angle and height. Lengths are in voxels.

use std::ops::Range;

use super::Formula;
use crate::{
    outline::{HEIGHT, Outline, Point, RADIUS},
    solid::Vector,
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

    /// R, at the angle `theta` from +x.
    pub fn radius(&self, theta: f64, z: f64) -> f64 {
        let level = self.formula.level(self.plain_radius(z), z);
        self.formula.radius(&level, &self.formula.column(theta - self.formula.turn(z)))
    }

    /// How far a point is beyond the surface, along the radius. It is negative inside.
    pub fn beyond(&self, [x, y, z]: Vector) -> f64 {
        let radius = (x * x + y * y).sqrt();
        radius
            - if self.formula.is_round() {
                self.plain_radius(z)
            } else {
                self.radius(y.atan2(x), z)
            }
    }
}
