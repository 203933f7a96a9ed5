//! How far a point is from an ellipse or an ellipsoid about the origin.

use glam::{DVec2, DVec3};

use super::TOUCH;

/// A point on an axis is moved off it by this much, which spares a special case.
const OFF_AXIS: f64 = 1e-13;
/// Newton's method mostly needs five steps, and this many beside the sharp end of an ellipse.
const MAX_STEPS: usize = 100;

/// Whether a point is at least `depth` inside the ellipsoid with these half-axes.
pub fn holds(half_axes: DVec3, point: DVec3, depth: f64) -> bool {
    (point / half_axes).length_squared() <= 1.0 + f64::EPSILON
        && (depth == 0.0 || signed_distance(half_axes, point) <= TOUCH - depth)
}

/// Whether a point is at least `depth` inside the ellipse with these half-axes.
pub fn holds_flat(half_axes: DVec2, point: DVec2, depth: f64) -> bool {
    holds(as_ellipsoid(half_axes), point.extend(0.0), depth)
}

/// The distance of a point from an ellipse, which is negative inside.
pub fn height(half_axes: DVec2, point: DVec2) -> f64 {
    signed_distance(as_ellipsoid(half_axes), point.extend(0.0))
}

/// An ellipsoid so tall that its equator is the nearest part to any point in that plane.
fn as_ellipsoid(half_axes: DVec2) -> DVec3 {
    half_axes.extend(2.0 * half_axes.max_element())
}

/// The nearest point to p is a²p / (a² + t) on each axis a, for the t that puts it on the surface.
/// This finds t by Newton's method, from below, where it cannot overshoot.
fn signed_distance(half_axes: DVec3, point: DVec3) -> f64 {
    let point = point.abs().max(DVec3::splat(OFF_AXIS));
    let least_square = half_axes.min_element().powi(2);
    let excess = half_axes * half_axes - least_square;
    // t plus the least square, which keeps its digits when it is tiny.
    let mut shift = (half_axes * point - excess).max_element();
    for _ in 0..MAX_STEPS {
        let on_unit_sphere = half_axes * point / (excess + shift);
        let length = on_unit_sphere.length();
        let slope = on_unit_sphere.dot(on_unit_sphere / (excess + shift));
        let step = (length - 1.0) * length * length / slope;
        if step <= shift * f64::EPSILON {
            break;
        }
        shift += step;
    }
    (shift - least_square) * (point / (excess + shift)).length()
}
