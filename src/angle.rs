//! Angles about the z axis, in radians from +x.
//!
//! glam's own functions round as the system's mathematics library does. These use libm, so a job
//! gives the same bytes on every system and in a browser.

use glam::{DMat3, DVec2, DVec3};

/// The unit vector at an angle.
#[inline]
pub(crate) fn direction(angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    DVec2::new(cos, sin)
}

/// The angle of a vector, from −π to π.
#[inline]
pub(crate) fn of(vector: DVec2) -> f64 {
    libm::atan2(vector.y, vector.x)
}

/// The map that turns space by an angle.
pub(crate) fn rotation(angle: f64) -> DMat3 {
    let x_axis = direction(angle);
    DMat3::from_cols(x_axis.extend(0.0), x_axis.perp().extend(0.0), DVec3::Z)
}
