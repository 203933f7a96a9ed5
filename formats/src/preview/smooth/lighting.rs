//! A photographer's light on a glazed surface: a bright window, and a soft sky all round.
//!
//! Each sample of a pixel asks only its share of the lamps, so that the pixel has them all for
//! a quarter of the work. Directions are in the space of the picture: right, down and towards
//! the camera.

use std::io;

use glam::{Vec2, Vec3};

use super::lamps::{Lamp, directions};
use crate::{Progress, preview::SAMPLES_PER_PIXEL, threads::Workers};

/// Towards the window: above the camera's left shoulder.
const WINDOW: Vec3 = Vec3::new(-0.56, -0.54, 0.63);
/// The angle from the window's middle to its edge, which makes shadows soft.
const WINDOW_DEGREES: f32 = 20.0;
const WINDOW_LAMPS: usize = 16;
/// A little warmer than white, as the sky is a little cooler.
const WINDOW_LIGHT: Vec3 = Vec3::new(0.68, 0.66, 0.62);

/// The middle of the sky. It leans to the camera, so that no side that is seen is without light.
const SKY: Vec3 = Vec3::new(0.1, -0.8, 0.59);
const SKY_DEGREES: f32 = 115.0;
const SKY_LAMPS: usize = 48;
const SKY_LIGHT: Vec3 = Vec3::new(0.36, 0.37, 0.39);
/// The share of the sky's light that bounces into the deepest hollow.
const BOUNCE: f32 = 0.2;

// Each lamp is asked at a slightly different point, which blurs its shadow into those of its
// neighbours. These are the distances, as shares of the size of the mesh.
const WINDOW_BLUR: f32 = 0.008;
const SKY_BLUR: f32 = 0.018;

/// A point of a surface, as one sample sees it.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub point: Vec3,
    pub normal: Vec3,
    /// Which of its pixel's samples it is.
    pub part: usize,
}

/// Light that the glaze mirrors.
struct Reflection {
    /// Towards its source.
    direction: Vec3,
    /// The greater, the smaller and crisper it is.
    sharpness: i32,
    strength: f32,
}

/// The window gives a bright spot in a wide sheen.
const WINDOW_REFLECTIONS: [Reflection; 2] = [
    Reflection { direction: WINDOW, sharpness: 260, strength: 0.5 },
    Reflection { direction: WINDOW, sharpness: 24, strength: 0.045 },
];
/// A card on the right draws the edge of the side in shadow.
const CARD_REFLECTION: Reflection =
    Reflection { direction: Vec3::new(0.93, -0.3, -0.2), sharpness: 50, strength: 0.09 };
/// How much of the sky the glaze mirrors at a grazing angle.
const GRAZING_REFLECTION: f32 = 0.22;

impl Reflection {
    #[inline]
    fn seen(&self, normal: Vec3) -> f32 {
        const FAINT: f32 = 12.0;
        let halfway = (self.direction + Vec3::Z).normalize();
        // Far from its middle the power is too faint to see, and slow to compute.
        let alignment = normal.dot(halfway);
        let is_faint = (1.0 - alignment) * self.sharpness as f32 > FAINT;
        if is_faint { 0.0 } else { self.strength * alignment.powi(self.sharpness) }
    }
}

pub(super) struct Lighting {
    window: Vec<Lamp>,
    sky: Vec<Lamp>,
    /// Scales the sky so that an open surface facing it gets 1.
    sky_per_lamp: f32,
    /// The longest side of the box around the mesh.
    size: f32,
}

impl Lighting {
    pub const STEPS: u64 = (WINDOW_LAMPS + SKY_LAMPS) as u64;

    /// Finds the shadows of a mesh, in maps of `side` points each way.
    pub fn new(
        points: &[Vec3],
        triangles: &[[u32; 3]],
        side: usize,
        workers: &Workers,
        progress: &dyn Progress,
    ) -> io::Result<Self> {
        let lamps = |axis: Vec3, degrees, count, side| -> io::Result<Vec<Lamp>> {
            let directions: Vec<_> = directions(axis.normalize(), degrees, count).collect();
            let lamps = workers.map(&directions, |&direction| {
                progress.check()?;
                progress.advance(1);
                Lamp::new(direction, points, triangles, side)
            });
            lamps.into_iter().collect()
        };
        let window = lamps(WINDOW, WINDOW_DEGREES, WINDOW_LAMPS, side)?;
        let sky = lamps(SKY, SKY_DEGREES, SKY_LAMPS, side)?;
        let facing: f32 = sky.iter().map(|lamp| lamp.direction.dot(SKY).max(0.0)).sum();
        let min = points.iter().copied().fold(Vec3::INFINITY, Vec3::min);
        let size = points.iter().map(|&point| (point - min).max_element()).fold(0.0, f32::max);
        Ok(Self { window, sky, size, sky_per_lamp: SAMPLES_PER_PIXEL as f32 / facing })
    }

    /// The light that a point of this linear colour sends to the camera.
    #[inline]
    pub fn on_glaze(&self, spot: Spot, color: Vec3) -> Vec3 {
        let normal = spot.normal;
        let window = Gathered::from(&self.window, spot, WINDOW_BLUR * self.size);
        let sky = Gathered::from(&self.sky, spot, SKY_BLUR * self.size);
        let from_window = window.received * (SAMPLES_PER_PIXEL as f32 / WINDOW_LAMPS as f32);
        let from_sky = BOUNCE + (1.0 - BOUNCE) * sky.received * self.sky_per_lamp;
        let body = color * (WINDOW_LIGHT * from_window + SKY_LIGHT * from_sky);

        let window_gleam: f32 = WINDOW_REFLECTIONS.iter().map(|gleam| gleam.seen(normal)).sum();
        // Schlick's approximation: a glaze mirrors more as it turns away.
        let grazing = (1.0 - normal.z.clamp(0.0, 1.0)).powi(5);
        let sky_gleam = CARD_REFLECTION.seen(normal) + GRAZING_REFLECTION * grazing;
        let gleam = window_gleam * window.openness() + sky_gleam * sky.openness().powi(2);
        body + gleam.min(1.0) * (1.0 - body).max(Vec3::ZERO)
    }

    /// From 0 to 1, the share of the sky that a point of a surface sees.
    pub fn sky_seen(&self, point: Vec3, normal: Vec3) -> f32 {
        let facing = |lamp: &Lamp| lamp.direction.dot(normal).max(0.0);
        let seen = self.sky.iter().filter(|lamp| lamp.reaches(point, normal));
        seen.map(facing).sum::<f32>() / self.sky.iter().map(facing).sum::<f32>()
    }
}

/// The light from one sample's share of some lamps.
struct Gathered {
    received: f32,
    /// What would be received without shadows.
    possible: f32,
}

impl Gathered {
    #[inline]
    fn from(lamps: &[Lamp], spot: Spot, blur: f32) -> Self {
        /// A moved point is also lifted by this share, to stay out of a hollow surface.
        const LIFT: f32 = 0.25;
        let Spot { point, normal, part } = spot;
        let (across, along) = normal.any_orthonormal_pair();
        let mut scatter = Scatter::at(point);
        let mut light = Self { received: 0.0, possible: 0.0 };
        for lamp in lamps.iter().skip(part).step_by(SAMPLES_PER_PIXEL) {
            let facing = lamp.direction.dot(normal);
            if facing > 0.0 {
                let step = scatter.next() * blur;
                let lift = LIFT * step.abs().max_element();
                let moved = point + across * step.x + along * step.y + normal * lift;
                light.received += facing * f32::from(lamp.reaches(moved, normal));
                light.possible += facing;
            }
        }
        light
    }

    fn openness(&self) -> f32 {
        if self.possible > 0.0 { self.received / self.possible } else { 1.0 }
    }
}

/// Points that fill a square evenly, and differently for neighbouring samples: the R2 sequence.
struct Scatter([u32; 2]);

impl Scatter {
    /// 1/p and 1/p² for the plastic number p, as fractions of 2³².
    const STEPS: [u32; 2] = [0xC13F_A9A9, 0x91E1_0DA5];

    #[inline]
    fn at(point: Vec3) -> Self {
        /// Any odd number with well-mixed bits would do.
        const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
        let bits = u64::from(point.x.to_bits()) << 32 | u64::from(point.y.to_bits());
        let once = (bits ^ bits >> 29).wrapping_mul(MIXER);
        let twice = (once ^ once >> 32).wrapping_mul(MIXER);
        Self([(once >> 32) as u32, (twice >> 32) as u32])
    }

    /// Each coordinate is from −1 to 1.
    #[inline]
    fn next(&mut self) -> Vec2 {
        self.0 = [0, 1].map(|axis| self.0[axis].wrapping_add(Self::STEPS[axis]));
        Vec2::from(self.0.map(|fraction| fraction as i32 as f32)) / i32::MAX as f32
    }
}
