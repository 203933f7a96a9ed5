//! Finds where rays from the axis first meet balls around the skin.

use std::{f64::consts::TAU, ops::RangeInclusive};

use super::{
    Grid,
    rings::{Ring, Slope},
};
use crate::body::outline::{HEIGHT, Point, RADIUS, distance};

/// The skin is sampled this many times in a wall's thickness, which leaves no ridge that can be seen.
const SAMPLES_PER_WALL: f64 = 6.0;
/// Whatever the wall, samples are no nearer and no farther apart than this.
const SAMPLE_STEPS: RangeInclusive<f64> = 0.25..=2.0;

/// A rising edge of the skin.
pub(super) struct Strip<'a> {
    pub low: &'a Ring,
    pub high: &'a Ring,
    /// Its least distance from the axis.
    nearest: f32,
}

/// The columns, as the search needs them.
pub(super) struct Fan {
    untwisted: Vec<[f64; 2]>,
    /// How many places a column may be from where even spacing would put it.
    unevenness: f64,
    /// After this many columns the surface repeats, so only these are searched.
    period: usize,
}

impl Fan {
    pub fn of(grid: &Grid) -> Self {
        let count = grid.columns.len() as f64;
        let offsets = grid
            .columns
            .iter()
            .zip(0..)
            .map(|(column, at)| column.phi / TAU * count - f64::from(at));
        Self {
            untwisted: grid.untwisted(),
            unevenness: offsets.map(f64::abs).fold(0.0, f64::max),
            period: grid.period(),
        }
    }
}

pub(super) fn strips(contour: &[Ring]) -> impl Iterator<Item = Strip<'_>> {
    let nearest = |ring: &Ring| ring.radii.iter().copied().reduce(f32::min).unwrap_or(0.0);
    let edges = contour.iter().zip(contour.iter().cycle().skip(1));
    edges
        .filter(|(low, high)| Slope::of(low.plain, high.plain) == Slope::Rises)
        .map(move |(low, high)| Strip { low, high, nearest: nearest(low).min(nearest(high)) })
}

impl Strip<'_> {
    /// The point of the plain section at a share of the way up.
    fn at(&self, share: f64) -> Point {
        [RADIUS, HEIGHT]
            .map(|i| self.low.plain[i] + share * (self.high.plain[i] - self.low.plain[i]))
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        let along = [RADIUS, HEIGHT].map(|i| self.high.plain[i] - self.low.plain[i]);
        let towards = [RADIUS, HEIGHT].map(|i| point[i] - self.low.plain[i]);
        let share = (along[0] * towards[0] + along[1] * towards[1])
            / (along[0] * along[0] + along[1] * along[1]);
        distance(self.at(share.clamp(0.0, 1.0)), point)
    }

    /// The shares of the way up at which balls of this radius are put, both ends included.
    fn samples(&self, ball: f64) -> impl Iterator<Item = f64> {
        let step = (ball / SAMPLES_PER_WALL).clamp(*SAMPLE_STEPS.start(), *SAMPLE_STEPS.end());
        let steps = (distance(self.low.plain, self.high.plain) / step).ceil().max(1.0);
        (0..=steps as u32).map(move |step| f64::from(step) / steps)
    }
}

/// The rays of one ring of the lining, against one ring of the skin at a time.
/// Coordinates are kept in separate lists, so that the inner loop vectorises.
pub(super) struct Search<'a> {
    pub grid: &'a Grid<'a>,
    fan: &'a Fan,
    turn: f64,
    ray_x: Vec<f32>,
    ray_y: Vec<f32>,
    skin_radii: Vec<f32>,
    /// The skin's points, twice round, so that any column can start a whole turn.
    skin_x: Vec<f32>,
    skin_y: Vec<f32>,
    /// The unit vector from each of those points to the next, and the distance.
    edge_x: Vec<f32>,
    edge_y: Vec<f32>,
    edge_length: Vec<f32>,
    skin_turn: f64,
    nearest: f32,
}

impl<'a> Search<'a> {
    pub fn new(grid: &'a Grid, fan: &'a Fan, z: f64) -> Self {
        let rays = grid.directions(&fan.untwisted, z);
        Self {
            grid,
            fan,
            turn: grid.formula.turn(z),
            ray_x: rays.iter().map(|ray| ray[0] as f32).collect(),
            ray_y: rays.iter().map(|ray| ray[1] as f32).collect(),
            skin_radii: Vec::new(),
            skin_x: Vec::new(),
            skin_y: Vec::new(),
            edge_x: Vec::new(),
            edge_y: Vec::new(),
            edge_length: Vec::new(),
            skin_turn: 0.0,
            nearest: 0.0,
        }
    }

    /// Shortens the radii of a ring until they are clear of balls around the skin.
    pub fn clear_of(
        &mut self,
        skin: &[&Strip],
        ring: &Ring,
        mut radii: Vec<f32>,
        ball: f64,
    ) -> Vec<f32> {
        radii.truncate(self.fan.period);
        let mut last_ring = ring;
        for strip in skin {
            for share in strip.samples(ball) {
                let point = strip.at(share);
                // One strip starts where the one before it ended.
                let is_repeat = share == 0.0 && std::ptr::eq(strip.low, last_ring);
                let rise = point[HEIGHT] - ring.z();
                if !is_repeat && rise.abs() < ball && ring.is_within(point) {
                    self.load(strip, share);
                    self.stop_short(&mut radii, (ball * ball - rise * rise).sqrt());
                }
            }
            last_ring = strip.high;
        }
        radii.repeat(self.ray_x.len() / self.fan.period)
    }

    fn load(&mut self, strip: &Strip, share: f64) {
        self.skin_turn = self.grid.formula.turn(strip.at(share)[HEIGHT]);
        // A ring on the axis has no radii.
        self.skin_radii.clear();
        self.skin_radii.resize(self.ray_x.len(), 0.0);
        for (ring, weight) in [(strip.low, 1.0 - share), (strip.high, share)] {
            let sums = self.skin_radii.iter_mut().zip(&ring.radii);
            sums.for_each(|(sum, radius)| *sum += weight as f32 * radius);
        }
        // The skin's columns are the rays, turned by the twist between their heights.
        let (sin, cos) = libm::sincosf((self.skin_turn - self.turn) as f32);
        let columns = || self.skin_radii.iter().zip(self.ray_x.iter().zip(&self.ray_y));
        self.skin_x.clear();
        self.skin_x.extend(columns().map(|(radius, (x, y))| radius * (x * cos - y * sin)));
        self.skin_y.clear();
        self.skin_y.extend(columns().map(|(radius, (x, y))| radius * (x * sin + y * cos)));
        self.nearest = strip.nearest;
        self.skin_x.extend_from_within(..);
        self.skin_y.extend_from_within(..);
        self.load_edges();
    }

    fn load_edges(&mut self) {
        let count = self.ray_x.len();
        for (edge, skin) in [(&mut self.edge_x, &self.skin_x), (&mut self.edge_y, &self.skin_y)] {
            edge.clear();
            edge.extend(skin[1..].iter().zip(&skin[..count]).map(|(to, from)| to - from));
        }
        self.edge_length.resize(count, 0.0);
        let edges = self.edge_x.iter_mut().zip(&mut self.edge_y);
        for ((x, y), length) in edges.zip(&mut self.edge_length) {
            *length = (*x * *x + *y * *y).sqrt();
            *x /= *length;
            *y /= *length;
        }
        for list in [&mut self.edge_x, &mut self.edge_y, &mut self.edge_length] {
            list.extend_from_within(..);
        }
    }

    /// How many columns ahead of a ray the skin's points can be that come within `reach` of it.
    fn offsets(&self, reach: f64) -> RangeInclusive<i64> {
        let count = self.ray_x.len() as f64;
        let sine = reach / f64::from(self.nearest);
        if sine >= 1.0 {
            return 0..=count as i64 - 1;
        }
        let middle = (self.turn - self.skin_turn) / TAU * count;
        let spread = libm::asin(sine) / TAU * count + 2.0 * self.fan.unevenness;
        // The edge from the point before the first may come within reach too.
        (middle - spread).floor() as i64..=(middle + spread).floor() as i64
    }

    /// Shortens each of the first rays to where it comes within `reach` of the ring of skin.
    fn stop_short(&self, radii: &mut [f32], reach: f64) {
        let count = radii.len();
        let offsets = self.offsets(reach);
        let reach = reach as f32;
        let [ray_x, ray_y] = [&self.ray_x[..count], &self.ray_y[..count]];
        for offset in offsets {
            let start = offset.rem_euclid(self.ray_x.len() as i64) as usize;
            let [x, y, edge_x, edge_y, length] =
                [&self.skin_x, &self.skin_y, &self.edge_x, &self.edge_y, &self.edge_length];
            let (x, y) = (&x[start..][..count], &y[start..][..count]);
            let (edge_x, edge_y) = (&edge_x[start..][..count], &edge_y[start..][..count]);
            let length = &length[start..][..count];
            for at in 0..count {
                // The circle around a point. A ray that misses gives no number, which fails both tests.
                let along = x[at] * ray_x[at] + y[at] * ray_y[at];
                let aside = y[at] * ray_x[at] - x[at] * ray_y[at];
                let half_chord = (reach * reach - aside * aside).sqrt();
                let entry = along - half_chord;
                let stops = (along + half_chord > 0.0) & (entry < radii[at]);
                let radius = if stops { entry } else { radii[at] };

                // The line beside the edge to the next point, on the side of the axis.
                let forwards = edge_x[at] * ray_x[at] + edge_y[at] * ray_y[at];
                let facing = edge_y[at] * ray_x[at] - edge_x[at] * ray_y[at];
                let entry = along - (reach + aside * forwards) / facing;
                let on_edge = (entry - along) * forwards - aside * facing;
                let is_beside = (facing > 0.0) & (on_edge >= 0.0) & (on_edge <= length[at]);
                radii[at] = if is_beside & (entry < radius) { entry } else { radius };
            }
        }
    }
}
