//! Lights the samples and averages them into pixels.
//!
//! Large voxels are lit face by face. Small ones would only shimmer, so there the slope of the
//! whole surface takes over. Hollows are darkened in both cases.

use std::{array, io, ops::RangeInclusive};

use glam::DVec3;

use super::raster::Hits;
use crate::{
    Label, Palette, Rgb, memory,
    preview::{
        GOLDEN_ANGLE, Picture, SAMPLES_PER_PIXEL, camera::Camera, pixel, sample_of, standing_out,
    },
    threads::Workers,
};

/// Towards the light, as (right, down, toward the camera): from the upper left.
const LIGHT: DVec3 = DVec3::new(-0.42, -0.66, 0.62);
/// Samples to a voxel, from where faces begin to show to where they show fully.
const FACES_SHOW: RangeInclusive<f64> = 3.0..=12.0;
/// The same for the seams between voxels.
const SEAMS_SHOW: RangeInclusive<f64> = 8.0..=18.0;
/// Pairs of opposite probes that each sample sends to find hollows.
const PROBES: usize = 6;

pub(super) fn shade(
    camera: &Camera,
    hits: &Hits,
    labels: &[Label],
    palette: &Palette,
    workers: &Workers,
    picture: &mut Picture,
) -> io::Result<()> {
    let relief = Relief::new(camera, hits, workers)?;
    let ground = picture.ground;
    let widen = |color: Rgb| DVec3::from(color.map(f64::from));
    let color_of = |sample: [usize; 2], part: usize| {
        let at = sample[1] * camera.size[0] + sample[0];
        let Some(voxel) = hits.voxel(at) else { return ground.map(widen) };
        let color = standing_out(palette.color(labels[at]), ground);
        Some(widen(color) * relief.light(sample, part, voxel))
    };
    workers.for_each(picture.rows(), |(y, row)| {
        for (x, place) in row.iter_mut().enumerate() {
            let parts = (0..SAMPLES_PER_PIXEL).filter_map(|it| color_of(sample_of([x, y], it), it));
            let (sum, covered) = parts.fold((DVec3::ZERO, 0), |(sum, n), it| (sum + it, n + 1));
            let mean = sum / covered.max(1) as f64;
            *place = pixel(mean.to_array().map(|channel| (channel + 0.5) as u8), covered);
        }
    });
    Ok(())
}

/// Where the ray of a sample enters a voxel that it hits.
struct Entry {
    /// The axis that the face lies across.
    axis: usize,
    /// The distance towards the camera, in voxels.
    nearness: f64,
    /// The point of entry, from the voxel's centre.
    local: DVec3,
}

impl Entry {
    #[inline]
    fn new(camera: &Camera, sample: [usize; 2], voxel: [i32; 3]) -> Self {
        let toward = camera.axes.toward;
        let start = camera.ray(sample) - DVec3::from(voxel.map(f64::from));
        let crossing = |axis: usize| match toward[axis] {
            0.0 => f64::INFINITY,
            along => (0.5f64.copysign(along) - start[axis]) / along,
        };
        // The ray is inside once it has crossed the planes of all three faces.
        let crossings = DVec3::from([0, 1, 2].map(crossing));
        let is_across_x = crossings.x < crossings.y.min(crossings.z);
        let axis = if is_across_x { 0 } else { 1 + usize::from(crossings.z < crossings.y) };
        let nearness = crossings[axis];
        Self { axis, nearness, local: start + nearness * toward }
    }
}

/// A look at the surface some way off a sample.
#[derive(Clone, Copy)]
struct Probe {
    offset: [isize; 2],
    distance: f32,
}

/// The visible surface as a height field that faces the camera.
struct Relief<'a> {
    camera: &'a Camera,
    /// In samples. The background is not a number.
    nearness: Vec<f32>,
    /// Each sample of a pixel has its own probes, so that averaging hides their pattern.
    probes: [[Probe; PROBES]; SAMPLES_PER_PIXEL],
    /// How brightly the faces across x, y and z are lit.
    faces: [f64; 3],
}

impl<'a> Relief<'a> {
    fn new(camera: &'a Camera, hits: &Hits, workers: &Workers) -> io::Result<Self> {
        let [width, height] = camera.size;
        let mut nearness = memory::filled(width * height, || f32::NAN)?;
        workers.for_each(nearness.chunks_mut(width).enumerate(), |(row, nearness)| {
            for (column, nearness) in nearness.iter_mut().enumerate() {
                if let Some(voxel) = hits.voxel(row * width + column) {
                    let entry = Entry::new(camera, [column, row], voxel);
                    *nearness = (entry.nearness * camera.scale) as f32;
                }
            }
        });
        let face = |axis: usize| {
            let axes = camera.axes;
            let normal = DVec3::new(axes.right[axis], axes.down[axis], axes.toward[axis]);
            diffuse(normal * axes.toward[axis].signum())
        };
        Ok(Self { camera, nearness, probes: probes(camera), faces: [0, 1, 2].map(face) })
    }

    /// How much nearer the surface is at an offset, and at the opposite one.
    #[inline]
    fn rise(&self, [x, y]: [usize; 2], [dx, dy]: [isize; 2]) -> [f32; 2] {
        let [width, height] = self.camera.size;
        [1, -1].map(|sign| {
            let column = x.wrapping_add_signed(sign * dx);
            let row = y.wrapping_add_signed(sign * dy);
            if column < width && row < height {
                self.nearness[row * width + column] - self.nearness[y * width + x]
            } else {
                f32::NAN
            }
        })
    }

    /// The factor for the colour of a sample.
    fn light(&self, sample: [usize; 2], part: usize, voxel: [i32; 3]) -> f64 {
        /// Even the smallest voxels keep this much of their faces, as a grain.
        const GRAIN: f64 = 0.15;
        /// How much light the deepest hollow loses.
        const HOLLOW_DARKNESS: f64 = 0.9;
        let entry = Entry::new(self.camera, sample, voxel);
        let mut light = self.faces[entry.axis];
        let blockiness = ramp(self.camera.scale, FACES_SHOW).max(GRAIN);
        if blockiness < 1.0 {
            let blockiness = blockiness.max(self.flatness(sample, entry.axis));
            light = blockiness * light + (1.0 - blockiness) * diffuse(self.normal(sample));
        }
        let hollows = self.probes[part].iter().map(|&probe| self.hollowness(sample, probe));
        let lost = HOLLOW_DARKNESS * f64::from(hollows.sum::<f32>()) / PROBES as f64;
        light * self.seam(&entry) * (1.0 - lost)
    }

    /// A faint line tells large voxels apart.
    fn seam(&self, entry: &Entry) -> f64 {
        const WIDTH_IN_SAMPLES: f64 = 0.9;
        const DARKNESS: f64 = 0.16;
        let scale = self.camera.scale;
        let along_face = (0..3).filter(|&axis| axis != entry.axis);
        let from_edge = along_face.map(|axis| 0.5 - entry.local[axis].abs()).fold(1.0, f64::min);
        if from_edge * scale < WIDTH_IN_SAMPLES {
            1.0 - DARKNESS * ramp(scale, SEAMS_SHOW)
        } else {
            1.0
        }
    }

    /// From 0 to 1, how far a sample lies beneath a probe and its opposite.
    fn hollowness(&self, sample: [usize; 2], probe: Probe) -> f32 {
        /// A pit rises on both sides, and counts for more than the foot of a step.
        const PIT: f32 = 0.6;
        const STEP: f32 = 0.4;
        let [ahead, behind] = self.rise(sample, probe.offset);
        let mean_slope = (ahead + behind) / (2.0 * probe.distance);
        // The background's NaN fails the test, and counts as open.
        if mean_slope > 0.0 {
            let least_slope = ahead.min(behind) / probe.distance;
            PIT * least_slope.clamp(0.0, 1.0) + STEP * mean_slope.min(1.0)
        } else {
            0.0
        }
    }

    /// From 0 to 1, how far the face at a sample is part of a wider plane, such as a cut through a wall.
    fn flatness(&self, sample: [usize; 2], axis: usize) -> f64 {
        /// In voxels: how far to look, which is past the neighbours, and how far off still counts.
        const STRAIGHT: f64 = 2.2;
        const DIAGONAL: f64 = 1.6;
        const TOLERANCE: f64 = 0.2;
        const LEAST_SAMPLES: f64 = 2.0;
        /// Of eight directions, the tread of a stair goes on in two, and a plane in four or more.
        const DIRECTIONS: RangeInclusive<f64> = 2.0..=4.0;
        let Camera { axes, scale, .. } = self.camera;
        let straight = (scale * STRAIGHT).max(LEAST_SAMPLES) as isize;
        let diagonal = (scale * DIAGONAL).max(LEAST_SAMPLES) as isize;
        let in_plane = |offset: [isize; 2]| {
            let across = axes.right[axis] * offset[0] as f64 + axes.down[axis] * offset[1] as f64;
            let expected = -across / axes.toward[axis];
            let [ahead, behind] = self.rise(sample, offset).map(f64::from);
            let errors = [ahead - expected, behind + expected];
            errors.into_iter().filter(|error| error.abs() < TOLERANCE * scale).count()
        };
        let offsets = [[straight, 0], [0, straight], [diagonal, diagonal], [diagonal, -diagonal]];
        ramp(offsets.map(in_plane).iter().sum::<usize>() as f64, DIRECTIONS)
    }

    /// The direction of the surface, measured across several stair steps.
    fn normal(&self, sample: [usize; 2]) -> DVec3 {
        const VOXELS: f64 = 4.0;
        const LEAST_SAMPLES: f64 = 6.0;
        let step = (self.camera.scale * VOXELS).max(LEAST_SAMPLES) as isize;
        let [x, y] = [[step, 0], [0, step]].map(|offset| {
            let [ahead, behind] =
                self.rise(sample, offset).map(|rise| f64::from(rise) / step as f64);
            own_slope(ahead, -behind)
        });
        DVec3::new(-x, -y, 1.0) / (x * x + y * y + 1.0).sqrt()
    }
}

/// A spiral of probes, from the size of a hole to the size of a pot's mouth.
fn probes(camera: &Camera) -> [[Probe; PROBES]; SAMPLES_PER_PIXEL] {
    const NEAREST_IN_VOXELS: f64 = 0.4;
    const NEAREST_IN_SAMPLES: f64 = 5.0;
    const FARTHEST_IN_PICTURES: f64 = 0.07;
    const LEAST_SPREAD: f64 = 3.0;
    let side = camera.size[0].min(camera.size[1]) as f64;
    let nearest = (camera.scale * NEAREST_IN_VOXELS).max(NEAREST_IN_SAMPLES);
    let farthest = (side * FARTHEST_IN_PICTURES).max(nearest * LEAST_SPREAD);
    let probe = |number: usize| {
        let share = number as f64 / (SAMPLES_PER_PIXEL * PROBES) as f64;
        let distance = nearest * libm::pow(farthest / nearest, share);
        let (sin, cos) = libm::sincos(number as f64 * GOLDEN_ANGLE);
        Probe {
            offset: [cos, sin].map(|c| (c * distance).round() as isize),
            distance: distance as f32,
        }
    };
    array::from_fn(|part| array::from_fn(|turn| probe(turn * SAMPLES_PER_PIXEL + part)))
}

/// The slope at a sample, from those on its two sides. The background's is not a number.
fn own_slope(ahead: f64, behind: f64) -> f64 {
    /// Slopes that differ by this much meet in a ridge or an outline.
    const RIDGE: f64 = 1.0;
    match [ahead.is_nan(), behind.is_nan()] {
        [true, true] => 0.0,
        [true, false] => behind,
        [false, true] => ahead,
        _ if (ahead - behind).abs() < RIDGE => (ahead + behind) / 2.0,
        // The gentler side is the sample's own.
        _ if ahead.abs() < behind.abs() => ahead,
        _ => behind,
    }
}

/// Rises from 0 to 1 across a range.
fn ramp(value: f64, range: RangeInclusive<f64>) -> f64 {
    ((value - range.start()) / (range.end() - range.start())).clamp(0.0, 1.0)
}

fn diffuse(normal: DVec3) -> f64 {
    const AMBIENT: f64 = 0.62;
    const DIRECT: f64 = 0.5;
    /// Light wraps a little past its edge, so that the far side keeps its form.
    const WRAP: f64 = 0.3;
    AMBIENT + DIRECT * normal.dot(LIGHT).max(-WRAP)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slope_ignores_ridges_and_the_background() {
        assert_eq!(own_slope(0.25, 0.75), 0.5);
        assert_eq!(own_slope(-9.0, 0.5), 0.5);
        assert_eq!(own_slope(3.0, f64::NAN), 3.0);
        assert_eq!(own_slope(f64::NAN, f64::NAN), 0.0);
    }
}
