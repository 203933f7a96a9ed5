//! Lights the samples and averages them into pixels.

use super::{
    BACKGROUND, SUPERSAMPLING,
    camera::{Camera, dot},
    raster::{Hit, voxel},
};
use crate::{Label, Palette, Rgb, for_each_parallel};

/// Towards the light, as (right, down, toward the camera): from the upper left.
const LIGHT: [f64; 3] = [-0.42, -0.66, 0.62];
/// Pairs of opposite probes that each sample sends to find hollows.
const PROBES: usize = 6;

pub(super) fn shade(
    camera: &Camera,
    hits: &[Hit],
    labels: &[Label],
    palette: &Palette,
    threads: usize,
    pixels: &mut [Rgb],
) {
    let width = camera.size[0];
    let mut nearness = vec![f32::NAN; hits.len()];
    for_each_parallel(
        nearness.chunks_mut(width).zip(hits.chunks(width)).enumerate(),
        threads,
        |(), (row, (nearness, hits))| {
            for (column, &hit) in hits.iter().enumerate().filter(|(_, hit)| **hit != 0) {
                nearness[column] =
                    (camera.enter([column, row], voxel(hit)).nearness * camera.scale) as f32;
            }
        },
    );
    let relief = Relief::new(camera, nearness);
    for_each_parallel(
        pixels.chunks_mut(width / SUPERSAMPLING).enumerate(),
        threads,
        |(), (y, pixels)| {
            for (x, pixel) in pixels.iter_mut().enumerate() {
                let mut sum = [0.0; 3];
                for part in 0..SUPERSAMPLING * SUPERSAMPLING {
                    let sample = [
                        x * SUPERSAMPLING + part % SUPERSAMPLING,
                        y * SUPERSAMPLING + part / SUPERSAMPLING,
                    ];
                    let at = sample[1] * width + sample[0];
                    let (color, light) = match hits[at] {
                        0 => ([BACKGROUND; 3], 1.0),
                        hit => (palette.color(labels[at]), relief.light(sample, part, voxel(hit))),
                    };
                    (0..3).for_each(|channel| sum[channel] += f64::from(color[channel]) * light);
                }
                *pixel =
                    sum.map(|total| (total / (SUPERSAMPLING * SUPERSAMPLING) as f64 + 0.5) as u8);
            }
        },
    );
}

/// The visible surface as a height field that faces the camera.
struct Relief<'a> {
    camera: &'a Camera,
    /// In samples. The background is not a number.
    nearness: Vec<f32>,
    /// Offsets and their lengths. Each sample of a pixel has its own, so averaging hides the pattern.
    probes: [[([isize; 2], f32); PROBES]; SUPERSAMPLING * SUPERSAMPLING],
    /// How brightly the faces across x, y and z are lit.
    faces: [f64; 3],
}

impl<'a> Relief<'a> {
    fn new(camera: &'a Camera, nearness: Vec<f32>) -> Self {
        const GOLDEN_ANGLE: f64 = 2.399_963;
        const PARTS: usize = SUPERSAMPLING * SUPERSAMPLING;
        // From the size of a hole to the size of a pot's mouth.
        let near = (camera.scale * 0.4).max(5.0);
        let far = (camera.size[0].min(camera.size[1]) as f64 * 0.07).max(near * 3.0);
        let probe = |n: usize| {
            let radius = near * (far / near).powf(n as f64 / (PARTS * PROBES) as f64);
            let (sin, cos) = (n as f64 * GOLDEN_ANGLE).sin_cos();
            ([cos, sin].map(|c| (c * radius).round() as isize), radius as f32)
        };
        let face = |axis: usize| {
            let normal = [camera.right, camera.down, camera.toward]
                .map(|view| view[axis] * camera.toward[axis].signum());
            diffuse(normal)
        };
        let probes = std::array::from_fn(|part| std::array::from_fn(|i| probe(i * PARTS + part)));
        Self { camera, nearness, probes, faces: [0, 1, 2].map(face) }
    }

    /// How much nearer the surface is at an offset, and at the opposite one.
    #[inline]
    fn rise(&self, [x, y]: [usize; 2], [dx, dy]: [isize; 2]) -> [f32; 2] {
        let [width, height] = self.camera.size;
        [1, -1].map(|sign| {
            let (column, row) =
                (x.wrapping_add_signed(sign * dx), y.wrapping_add_signed(sign * dy));
            if column < width && row < height {
                self.nearness[row * width + column] - self.nearness[y * width + x]
            } else {
                f32::NAN
            }
        })
    }

    fn light(&self, sample: [usize; 2], part: usize, voxel: [i32; 3]) -> f64 {
        let (entry, scale) = (self.camera.enter(sample, voxel), self.camera.scale);
        // Faces too small to see would only shimmer, so the slope of the surface takes over.
        let mut blocky = ((scale - 3.0) / 9.0).clamp(0.15, 1.0);
        let mut light = self.faces[entry.axis];
        if blocky < 1.0 {
            blocky = blocky.max(self.flatness(sample, entry.axis));
            light = blocky * light + (1.0 - blocky) * diffuse(self.normal(sample));
        }
        // A faint seam tells large voxels apart.
        let from_edge = (0..3)
            .filter(|&axis| axis != entry.axis)
            .map(|axis| 0.5 - entry.local[axis].abs())
            .fold(1.0, f64::min);
        if from_edge * scale < 0.9 {
            light *= 1.0 - 0.16 * ((scale - 8.0) / 10.0).clamp(0.0, 1.0);
        }
        // A sample that lies deeper than the mean of two opposite probes is in a hollow.
        let hollow = self.probes[part].iter().map(|&(offset, radius)| {
            let [a, b] = self.rise(sample, offset);
            let depth = (a + b) / (2.0 * radius);
            // The background's NaN fails the test, and counts as open.
            if depth > 0.0 {
                0.6 * (a.min(b) / radius).clamp(0.0, 1.0) + 0.4 * depth.min(1.0)
            } else {
                0.0
            }
        });
        light * (1.0 - 0.9 * f64::from(hollow.sum::<f32>()) / PROBES as f64)
    }

    /// From 0 to 1, how far the face at a sample is part of a wider plane, such as a cut through a wall.
    fn flatness(&self, sample: [usize; 2], axis: usize) -> f64 {
        let Camera { right, down, toward, scale, .. } = self.camera;
        let (far, near) = ((scale * 2.2).max(2.0) as isize, (scale * 1.6).max(2.0) as isize);
        let in_plane = |offset: [isize; 2]| {
            let rise =
                -(right[axis] * offset[0] as f64 + down[axis] * offset[1] as f64) / toward[axis];
            let [ahead, behind] = self.rise(sample, offset).map(f64::from);
            [ahead - rise, behind + rise].into_iter().filter(|off| off.abs() < 0.2 * scale).count()
        };
        let count: usize =
            [[far, 0], [0, far], [near, near], [near, -near]].map(in_plane).iter().sum();
        // The tread of a stair goes on in two directions, and a plane in more.
        ((count as f64 - 2.0) / 2.0).clamp(0.0, 1.0)
    }

    fn normal(&self, sample: [usize; 2]) -> [f64; 3] {
        let step = (self.camera.scale * 4.0).max(6.0) as isize;
        let [x, y] = [[step, 0], [0, step]].map(|offset| {
            let [ahead, behind] =
                self.rise(sample, offset).map(|rise| f64::from(rise) / step as f64);
            match (ahead, -behind) {
                (a, b) if (a - b).abs() < 1.0 => (a + b) / 2.0,
                // At a ridge or an outline, the gentler side is the sample's own.
                (a, b) if a.abs() < b.abs() || b.is_nan() => {
                    if a.is_nan() {
                        0.0
                    } else {
                        a
                    }
                }
                (_, b) => b,
            }
        });
        [-x, -y, 1.0].map(|c| c / (x * x + y * y + 1.0).sqrt())
    }
}

fn diffuse(normal: [f64; 3]) -> f64 {
    0.62 + 0.5 * dot(normal, LIGHT).max(-0.3)
}
