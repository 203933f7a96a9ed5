//! The shadow on the ground, which makes a pot stand on it.
//!
//! It is so soft that a coarse map holds it. Blurring the map merges the shadows of the lamps.

use glam::{Vec2, Vec3};

use super::lighting::Lighting;

/// The points along each side of the map.
const SIDE: usize = 160;
/// How far the shadow reaches from the middle, against how far the mesh does.
const REACH: f32 = 1.5;
/// Passes of a small blur.
const BLURS: usize = 24;
/// How much light the ground loses where the mesh touches it.
const DARKNESS: f32 = 0.85;
/// The shadow fades out within this share of the picture from its edge.
const BORDER: f32 = 0.11;

/// The level plane under a mesh, in the space of the picture.
pub(super) struct Ground {
    /// The point under the middle of the mesh.
    centre: Vec3,
    /// From there to the right edge of the map, and to its near edge.
    right: Vec3,
    near: Vec3,
    /// The light that is lost at each point of the map.
    shadow: Vec<f32>,
    picture: Vec2,
}

impl Ground {
    /// There is none if it would be seen edge-on or from beneath.
    pub fn under(
        points: &[Vec3],
        up: Vec3,
        lighting: &Lighting,
        picture: [usize; 2],
    ) -> Option<Self> {
        const LEAST_SINE: f32 = 0.02;
        if up.z < LEAST_SINE {
            return None;
        }
        let level = points.iter().map(|point| point.dot(up)).fold(f32::INFINITY, f32::min);
        let feet = points.iter().map(|&point| point + up * (level - point.dot(up)));
        let min = feet.clone().fold(Vec3::INFINITY, Vec3::min);
        let max = feet.clone().fold(Vec3::NEG_INFINITY, Vec3::max);
        let centre = min.midpoint(max);
        let reach = REACH * feet.map(|foot| foot.distance(centre)).fold(1.0, f32::max);
        let right = Vec3::X * reach;
        let near = up.cross(right);
        let shadow_at = |at: usize| {
            let place =
                Vec2::new((at % SIDE) as f32, (at / SIDE) as f32) / (SIDE - 1) as f32 * 2.0 - 1.0;
            let hidden = 1.0 - lighting.sky_seen(centre + right * place.x + near * place.y, up);
            DARKNESS * hidden * hidden.sqrt() * smoothstep(REACH * (1.0 - place.length()))
        };
        let mut shadow: Vec<_> = (0..SIDE * SIDE).map(shadow_at).collect();
        for _ in 0..BLURS {
            shadow = blurred(&blurred(&shadow, 1), SIDE);
        }
        Some(Self {
            centre,
            right,
            near,
            shadow,
            picture: Vec2::from(picture.map(|side| side as f32)),
        })
    }

    /// From 0 to 1, the light at a sample that sees the ground.
    #[inline]
    pub fn light(&self, sample: Vec2) -> f32 {
        let place = (sample - self.centre.truncate()) / Vec2::new(self.right.x, self.near.y);
        if place.length_squared() >= 1.0 {
            return 1.0;
        }
        let at = (place + 1.0) / 2.0 * (SIDE - 1) as f32;
        let [column, row] = at.to_array().map(|along| (along as usize).min(SIDE - 2));
        let blend = |from: f32, to: f32, share: f32| from + (to - from) * share;
        let in_row = |row: usize| {
            let pair = &self.shadow[row * SIDE + column..];
            blend(pair[0], pair[1], at.x - column as f32)
        };
        let shadow = blend(in_row(row), in_row(row + 1), at.y - row as f32);
        let from_edges = sample.min(self.picture - sample) / (BORDER * self.picture);
        1.0 - shadow * smoothstep(from_edges.x) * smoothstep(from_edges.y)
    }
}

/// Mixes each value with those `step` before and after it. The map's edge has no shadow to wrap round.
fn blurred(map: &[f32], step: usize) -> Vec<f32> {
    let value = |at: usize| map.get(at).copied().unwrap_or(0.0);
    (0..map.len())
        .map(|at| (value(at.wrapping_sub(step)) + value(at) + value(at + step)) / 3.0)
        .collect()
}

/// Rises from 0 to 1 without a kink at either end.
fn smoothstep(value: f32) -> f32 {
    let share = value.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
