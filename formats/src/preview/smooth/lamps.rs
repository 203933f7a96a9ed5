//! Lamps that cast shadows. Many weak ones make a soft light.
//!
//! Everything here is in the space of the picture: right, down and towards the camera, in samples.

use std::io;

use glam::{Mat3, Vec3};

use super::raster::scan;
use crate::{memory, preview::GOLDEN_ANGLE};

/// The nearness of the nearest point. The farthest has 1, and 0 is no point at all.
const NEAREST: f32 = u16::MAX as f32;

/// `count` directions spread evenly within `degrees` of `axis`.
pub(super) fn directions(axis: Vec3, degrees: f32, count: usize) -> impl Iterator<Item = Vec3> {
    let (across, along) = axis.any_orthonormal_pair();
    let lowest = libm::cosf(degrees.to_radians());
    (0..count).map(move |number| {
        // Equal steps in height cut a sphere into equal areas.
        let height = 1.0 - (1.0 - lowest) * (number as f32 + 0.5) / count as f32;
        let (sin, cos) = libm::sincosf(number as f32 * GOLDEN_ANGLE as f32);
        axis * height + (across * cos + along * sin) * (1.0 - height * height).sqrt()
    })
}

/// A distant lamp, and the nearest surface that it sees at each point of a square map.
pub(super) struct Lamp {
    /// Towards the lamp.
    pub direction: Vec3,
    /// With `shift`, takes a point to its column, row and nearness in the map.
    turn: Mat3,
    shift: Vec3,
    /// The edge of a point of the map, in samples.
    grain: f32,
    side: usize,
    nearest: Vec<u16>,
}

impl Lamp {
    pub fn new(
        direction: Vec3,
        points: &[Vec3],
        triangles: &[[u32; 3]],
        side: usize,
    ) -> io::Result<Self> {
        let (across, along) = direction.any_orthonormal_pair();
        let rotation = Mat3::from_cols(across, along, direction).transpose();
        let mut mapped = Vec::new();
        memory::reserve(&mut mapped, points.len())?;
        mapped.extend(points.iter().map(|&point| rotation * point));
        let min = mapped.iter().copied().fold(Vec3::INFINITY, Vec3::min);
        let max = mapped.iter().copied().fold(Vec3::NEG_INFINITY, Vec3::max);
        let size = (max - min).max(Vec3::ONE);
        // A margin of one point all round stays empty.
        let scale = Vec3::new(side as f32 - 3.0, side as f32 - 3.0, NEAREST - 2.0) / size;
        let shift = Vec3::ONE - min * scale;
        mapped.iter_mut().for_each(|point| *point = *point * scale + shift);

        let mut nearest = memory::filled(side * side, || 0)?;
        for triangle in triangles {
            let corners = triangle.map(|vertex| mapped[vertex as usize]);
            scan(corners, side, &(0..side), |column, row, nearness| {
                let known = &mut nearest[row * side + column];
                *known = (nearness as u16).max(*known);
            });
        }
        let turn = Mat3::from_diagonal(scale) * rotation;
        let grain = 1.0 / scale.x.min(scale.y);
        Ok(Self { direction, turn, shift, grain, side, nearest })
    }

    /// Whether a point of a surface sees the lamp.
    #[inline]
    pub fn reaches(&self, point: Vec3, normal: Vec3) -> bool {
        /// Lifting the point by this many grains keeps a surface from shading itself.
        const LIFT: f32 = 1.4;
        let at = self.turn * (point + normal * (LIFT * self.grain)) + self.shift;
        // Whatever falls outside the map lands on its empty margin.
        let [column, row] =
            [at.x, at.y].map(|along| ((along + 0.5) as u32 as usize).min(self.side - 1));
        self.nearest[row * self.side + column] <= at.z as u16
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_shades_what_is_behind_it_and_not_itself() {
        let points = [Vec3::ZERO, Vec3::new(90.0, 0.0, 30.0), Vec3::new(0.0, 90.0, 0.0)];
        let lamp = Lamp::new(Vec3::Z, &points, &[[0, 1, 2]], 64).unwrap();
        let normal = Vec3::new(-1.0, 0.0, 3.0).normalize();
        assert!(lamp.reaches(Vec3::new(30.0, 30.0, 10.0), normal));
        assert!(!lamp.reaches(Vec3::new(30.0, 30.0, -50.0), normal));
        assert!(lamp.reaches(Vec3::new(80.0, 80.0, -50.0), normal));
    }
}
