//! An orthographic view.

use glam::{DVec2, DVec3};

use crate::View;

/// The share of the picture that the subject fills.
const FILL: f64 = 0.92;
/// Below this, a sine is the rounding error of a right angle.
const ROUNDING: f64 = 1e-9;

/// The directions of the picture, as unit vectors of the volume's space.
#[derive(Clone, Copy)]
pub(super) struct Axes {
    pub right: DVec3,
    pub down: DVec3,
    /// Towards the camera. A face that is seen edge-on has exactly 0 here.
    pub toward: DVec3,
}

impl Axes {
    pub fn of(view: View) -> Self {
        let exact = |value: f64| if value.abs() < ROUNDING { 0.0 } else { value };
        let sin = |degrees: f64| exact(libm::sin((degrees % 360.0).to_radians()));
        let cos = |degrees: f64| exact(libm::cos((degrees % 360.0).to_radians()));
        let View { azimuth, elevation } = view;
        let outward = DVec3::new(sin(azimuth), -cos(azimuth), 0.0);
        Self {
            right: DVec3::new(cos(azimuth), sin(azimuth), 0.0),
            down: (outward * sin(elevation)).with_z(-cos(elevation)),
            toward: (outward * cos(elevation)).with_z(sin(elevation)),
        }
    }

    /// How far right and down a point is.
    #[inline]
    pub fn flatten(&self, point: DVec3) -> DVec2 {
        DVec2::new(self.right.dot(point), self.down.dot(point))
    }
}

/// The rectangle around some [flattened](Axes::flatten) points.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    min: DVec2,
    max: DVec2,
}

impl Default for Outline {
    fn default() -> Self {
        Self { min: DVec2::INFINITY, max: DVec2::NEG_INFINITY }
    }
}

impl Outline {
    #[inline]
    pub fn with(self, point: DVec2) -> Self {
        self.join(Self { min: point, max: point })
    }

    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn size(&self) -> DVec2 {
        (self.max - self.min).max(DVec2::ZERO)
    }
}

pub(super) struct Camera {
    pub axes: Axes,
    /// Samples for each voxel edge.
    pub scale: f64,
    /// Where the origin falls, in samples.
    offset: DVec2,
    /// The width and height of the picture, in samples.
    pub size: [usize; 2],
}

impl Camera {
    /// A camera that centres `outline` in the picture, after adding `padding` to its width and height.
    pub fn framing(axes: Axes, outline: Outline, padding: f64, size: [usize; 2]) -> Self {
        let samples = DVec2::from(size.map(|side| side as f64));
        let scale = (FILL * samples / (outline.size() + padding)).min_element();
        let twice_centre = Some(outline.min + outline.max).filter(|sum| sum.is_finite());
        let offset = (samples - scale * twice_centre.unwrap_or_default()) / 2.0;
        Self { axes, scale, offset, size }
    }

    /// Where a point falls, in samples. Sample `(i, j)` looks at exactly `(i, j)`.
    #[inline]
    pub fn project(&self, point: DVec3) -> DVec2 {
        self.offset + self.scale * self.axes.flatten(point)
    }

    /// The point of a sample's ray that is as near as the origin.
    #[inline]
    pub fn ray(&self, sample: [usize; 2]) -> DVec3 {
        let flat = (DVec2::from(sample.map(|at| at as f64)) - self.offset) / self.scale;
        flat.x * self.axes.right + flat.y * self.axes.down
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn right_angles_look_exactly_along_the_axes() {
        let toward = |azimuth, elevation| Axes::of(View { azimuth, elevation }).toward;
        assert_eq!(toward(0.0, 0.0), DVec3::NEG_Y);
        assert_eq!(toward(450.0, 0.0), DVec3::X);
        assert_eq!(toward(36.0, -90.0), DVec3::NEG_Z);
    }
}
