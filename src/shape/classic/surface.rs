//! The smooth surface of a classic shape: level rings, from the bottom to the top.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::{DVec2, DVec3};

use super::{Classic, Form};
use crate::{
    angle,
    body::{Body, Solid},
    shape::Placed,
};

/// The steps of a ring in each quarter, and the steps of a curve from the bottom to the top. They
/// keep the volume within two thousandths.
const QUARTER_STEPS: usize = 48;
const UPRIGHT_STEPS: usize = 96;
/// Halving a search this often finds a point to a part in a thousand million of the shape.
const HALVINGS: usize = 32;
/// A ring that is narrower than this, in voxels, is a point.
const POINT: f64 = 1e-3;
/// A tube that would touch itself at the axis leaves a hole of this radius, so that it can be printed.
const PINHOLE: f64 = 0.007;

/// The vertices around a ring. Those of a point are all the same one.
type Ring = Vec<u32>;

impl Classic {
    pub fn placed(&self) -> Placed {
        let mut surface = self.surface_at(0.0);
        if let Some(wall) = self.wall() {
            let mut hollow = self.surface_at(wall);
            hollow.triangles.iter_mut().for_each(|triangle| triangle.reverse());
            surface.append(&hollow);
        }
        Placed::new(Body::new(surface), self.grid())
    }

    /// The surface that is `depth` inside the shape. It is empty if nothing is that deep.
    fn surface_at(&self, depth: f64) -> Solid {
        let mut solid = Solid::default();
        let heights = self.ring_heights(depth);
        let mut rings = Vec::new();
        for &z in &heights {
            rings.push(match self.form {
                Form::Box => rectangle(&mut solid, z, self.half_size().truncate() - depth),
                _ => self.ring_of(&mut solid, z, |point| self.holds(point, depth)),
            });
        }
        if self.form == Form::Torus && !rings.is_empty() {
            // Down through the hole, and back to the first ring.
            for &z in heights[1..heights.len() - 1].iter().rev() {
                let is_in_hole = |point| self.is_in_hole(point, depth, PINHOLE);
                rings.push(self.ring_of(&mut solid, z, is_in_hole));
            }
            rings.push(rings[0].clone());
        } else if let [bottom, .., top] = heights[..] {
            // A flat end is a fan. An end that is a point already gets no triangles.
            let steps = rings[0].len();
            rings.insert(0, vec![solid.add([0.0, 0.0, bottom]); steps]);
            rings.push(vec![solid.add([0.0, 0.0, top]); steps]);
        }
        for pair in rings.windows(2) {
            let [low, high] = [&pair[0], &pair[1]];
            for (step, next) in (0..low.len()).zip((1..low.len()).chain([0])) {
                solid.add_quad([low[step], low[next], high[next], high[step]]);
            }
        }
        solid.tidy();
        solid
    }

    fn ring_heights(&self, depth: f64) -> Vec<f64> {
        let half = self.half_size();
        let holds = |z: f64| self.holds(DVec3::new(0.0, 0.0, z), depth);
        let widest = if self.form == Form::Cone { depth - half.z } else { 0.0 };
        if !holds(widest) {
            return Vec::new();
        }
        let top = match self.form {
            Form::Box | Form::Cylinder | Form::Torus => half.z - depth,
            Form::Ellipsoid | Form::Cone => last_inside(widest, half.z, holds),
        };
        let bottom = if self.form == Form::Cone { widest } else { -top };
        // A hollow may be no more than a point, a line or a sheet.
        if top - bottom < POINT || half.min_element() - depth < POINT {
            return Vec::new();
        }
        let steps = if matches!(self.form, Form::Box | Form::Cylinder) { 1 } else { UPRIGHT_STEPS };
        // Rings crowd at both ends, where a round side turns level.
        let share = |step: usize| (1.0 - libm::cos(PI * step as f64 / steps as f64)) / 2.0;
        (0..=steps).map(|step| (bottom + (top - bottom) * share(step)).min(top)).collect()
    }

    /// Adds the edge of a convex region in the plane at height `z`.
    fn ring_of(&self, solid: &mut Solid, z: f64, holds: impl Fn(DVec3) -> bool) -> Ring {
        let far = self.half_size().length();
        let edge_towards = |direction: DVec2| {
            direction * last_inside(0.0, far, |radius| holds((direction * radius).extend(z)))
        };
        let extent = edge_towards(DVec2::X) + edge_towards(DVec2::Y);
        if extent.min_element() < POINT {
            return vec![solid.add([0.0, 0.0, z]); 4 * QUARTER_STEPS];
        }
        let between = (1..QUARTER_STEPS).map(|step| {
            let on_circle = angle::direction(FRAC_PI_2 * step as f64 / QUARTER_STEPS as f64);
            edge_towards((on_circle * extent).normalize())
        });
        let mut points = vec![extent.with_y(0.0)];
        points.extend(between);
        points.push(extent.with_x(0.0));
        let mirrored = points[1..QUARTER_STEPS].iter().rev().map(|point| point.with_x(-point.x));
        points.extend(mirrored.collect::<Vec<_>>());
        let opposite = points.iter().map(|point| -*point);
        points.iter().copied().chain(opposite).map(|point| solid.add(point.extend(z))).collect()
    }
}

/// Adds the corners of a rectangle in the plane at height `z`.
fn rectangle(solid: &mut Solid, z: f64, half: DVec2) -> Ring {
    let corners = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    corners.iter().map(|&signs| solid.add((half * DVec2::from(signs)).extend(z))).collect()
}

/// The last value from `inside` towards `outside` that passes a test, or `inside` if none does.
fn last_inside(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..HALVINGS {
        let middle = inside.midpoint(outside);
        *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}
