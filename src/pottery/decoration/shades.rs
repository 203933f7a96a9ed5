//! A picture as darkness from 0 to 1, which has a value between its pixels too.

use super::{Pixels, picture::darkness};

/// A drawing has at most this many flat tones. A picture with more is taken for a photograph.
const MOST_TONES: usize = 5;
/// Shades this near to each other are one tone.
const SAME_TONE: f32 = 0.04;
/// The tones of a drawing leave at most this share of its flat pixels, apart from its ground.
const STRAY_SHARE: f64 = 0.05;
const LEVELS: usize = 256;

/// The darkness of each pixel, in rows from the top.
#[derive(Clone, Debug)]
pub(super) struct Shades {
    pub size: [usize; 2],
    values: Vec<f32>,
    /// Whether its left edge meets its right. Otherwise it is white all around.
    goes_round: bool,
    /// How much narrower than a pixel the step between two pixels is, across and down.
    pub sharpness: [f64; 2],
}

impl Shades {
    pub fn new(pixels: &Pixels, goes_round: bool) -> Self {
        let values = pixels.colors.iter().map(|&color| darkness(color)).collect();
        Self { size: [pixels.width, pixels.height], values, goes_round, sharpness: [1.0; 2] }
    }

    #[inline]
    fn pixel(&self, column: isize, row: isize) -> f32 {
        let [width, height] = self.size.map(|side| side as isize);
        match (0..width).contains(&column) && (0..height).contains(&row) {
            true => self.values[(row * width + column) as usize],
            false if self.goes_round => {
                self.pixel(column.rem_euclid(width), row.clamp(0, height - 1))
            }
            false => 0.0,
        }
    }

    /// The darkness at a place, from the top left corner and with both sides 1.
    pub fn at(&self, place: [f64; 2]) -> f64 {
        let between = |axis: usize| {
            // Pixel i has its centre at i + ½.
            let at = place[axis] * self.size[axis] as f64 - 0.5;
            let share = (at - at.floor() - 0.5) * self.sharpness[axis] + 0.5;
            (at.floor() as isize, share.clamp(0.0, 1.0))
        };
        let (left, across) = between(0);
        let (top, down) = between(1);
        let pixel = |column, row| f64::from(self.pixel(column, row));
        let row = |row| pixel(left, row) * (1.0 - across) + pixel(left + 1, row) * across;
        row(top) * (1.0 - down) + row(top + 1) * down
    }

    /// Replaces each pixel by a mix of itself and its two neighbours along an axis.
    pub fn filter(&mut self, axis: usize, mix: impl Fn([f32; 3]) -> f32) {
        let (dx, dy) = if axis == 0 { (1, 0) } else { (0, 1) };
        let [width, height] = self.size.map(|side| side as isize);
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let mixed = |(x, y)| {
            mix([self.pixel(x - dx, y - dy), self.pixel(x, y), self.pixel(x + dx, y + dy)])
        };
        self.values = places.map(mixed).collect();
    }

    /// The darkest or the lightest value within about one cell, in each of so many cells.
    pub fn extremes(&self, cells: [usize; 2], pick: fn(f32, f32) -> f32) -> Self {
        let size = [0, 1].map(|axis| cells[axis].clamp(1, self.size[axis]));
        let mut values = vec![f32::NAN; size[0] * size[1]];
        for (y, row) in self.values.chunks(self.size[0]).enumerate() {
            let cells = &mut values[y * size[1] / self.size[1] * size[0]..];
            for (x, &value) in row.iter().enumerate() {
                let cell = &mut cells[x * size[0] / self.size[0]];
                *cell = pick(*cell, value);
            }
        }
        let mut extremes = Self { size, values, ..*self };
        // Pixels as large as the cells are all seen by a mesh with a vertex for each cell.
        for axis in (0..2).filter(|&axis| size[axis] < self.size[axis]) {
            extremes.filter(axis, |[a, b, c]| pick(pick(a, b), c));
        }
        extremes
    }

    /// The flat tones of a drawing, from light to dark. A photograph has none.
    pub fn tones(&self) -> Vec<f64> {
        let mut counts = [0.0; LEVELS];
        let width = self.size[0];
        let are_tiles = self.sharpness != [1.0; 2];
        for (at, &value) in self.values.iter().enumerate() {
            let is_alike = |step| {
                self.values
                    .get(at + step)
                    .is_none_or(|next: &f32| (next - value).abs() < SAME_TONE / 2.0)
            };
            if are_tiles || (is_alike(1) && is_alike(width)) {
                counts[(value * (LEVELS - 1) as f32).round() as usize] += 1.0;
            }
        }
        let spread = (SAME_TONE * LEVELS as f32) as usize;
        let mut tones = Vec::new();
        let mut off_the_ground = None;
        while tones.len() < MOST_TONES {
            let peak =
                (0..LEVELS).max_by(|&a, &b| f64::total_cmp(&counts[a], &counts[b])).unwrap_or(0);
            tones.push(peak as f64 / (LEVELS - 1) as f64);
            counts[peak.saturating_sub(spread)..(peak + spread + 1).min(LEVELS)].fill(0.0);
            let left: f64 = counts.iter().sum();
            if left <= STRAY_SHARE * *off_the_ground.get_or_insert(left) {
                let has_white = tones.iter().any(|&tone| tone < f64::from(SAME_TONE));
                tones.extend((!self.goes_round && !has_white).then_some(0.0));
                tones.sort_by(f64::total_cmp);
                return if tones.len() > 1 { tones } else { Vec::new() };
            }
        }
        Vec::new()
    }
}
