//! An orthographic view.

use glam::{DVec2, DVec3};

use super::SUPERSAMPLING;
use crate::{Options, View, cuboid::Cuboid};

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
    pub fn of_box(cuboid: Cuboid, axes: &Axes) -> Self {
        if cuboid.is_empty() {
            return Self::default();
        }
        let half = (cuboid.most - cuboid.least) / 2.0;
        let reach = DVec2::new(axes.right.abs().dot(half), axes.down.abs().dot(half));
        Self::around(axes.flatten(cuboid.centre()), reach)
    }

    fn around(centre: DVec2, reach: DVec2) -> Self {
        Self { min: centre - reach, max: centre + reach }
    }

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
    /// The camera that the options fix, or that all the frames of an animation share. There is none
    /// if the picture is to fit its own subject. `own` is the box of that.
    pub fn steady(
        options: &Options,
        own: Cuboid,
        all_frames: Option<Cuboid>,
        size: [usize; 2],
    ) -> Option<Self> {
        let axes = Axes::of(options.view);
        let cuboid = Some(all_frames.unwrap_or(own)).filter(|cuboid| !cuboid.is_empty())?;
        let centre = axes.flatten(cuboid.centre());
        if let Some(pixels) = options.voxel_pixels {
            return Some(Self::on_pixel_grid(axes, cuboid, pixels, size));
        }
        let outline = if options.fixed_scale {
            // The ball around the box looks the same from every direction.
            let radius = cuboid.least.distance(cuboid.most) / 2.0;
            Outline::around(centre, DVec2::splat(radius))
        } else {
            Outline::of_box(all_frames?, &axes)
        };
        Some(Self::framing(axes, outline, f64::MIN_POSITIVE, size))
    }

    /// Centres a box as nearly as can be with its outline starting at the corner of a pixel. Seen along
    /// an axis, every voxel then covers whole pixels.
    fn on_pixel_grid(axes: Axes, cuboid: Cuboid, voxel_pixels: f64, size: [usize; 2]) -> Self {
        let outline = Outline::of_box(cuboid, &axes);
        let pixels = DVec2::from(size.map(|samples| (samples / SUPERSAMPLING) as f64));
        let margin = ((pixels - voxel_pixels * outline.size()) / 2.0).floor();
        // The edge of a pixel lies halfway between two samples.
        let offset = (margin - voxel_pixels * outline.min) * SUPERSAMPLING as f64 - 0.5;
        Self { axes, scale: voxel_pixels * SUPERSAMPLING as f64, offset, size }
    }

    /// The same view of a grid whose cells have `step` voxels along an edge, from the voxel `origin`.
    pub fn of_cells(self, origin: [i32; 3], step: i32) -> Self {
        let step = f64::from(step);
        let first_centre = DVec3::from(origin.map(f64::from)) + (step - 1.0) / 2.0;
        Self { scale: self.scale * step, offset: self.project(first_centre), ..self }
    }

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
