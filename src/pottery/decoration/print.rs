//! A picture or a text as inks.

use glam::Vec4;

use super::{Frame, Pixels, picture::Rgba};

/// Colours this far apart, with each channel from 0 to 1, have an edge between them.
pub(super) const CONTRAST: f32 = 0.3;

/// A colour, as its place among those of a pot's paint.
pub(super) type Ink = u32;

/// Inks in rows from the top. What is wholly transparent has none.
pub(super) struct Print {
    pub frame: Frame,
    size: [isize; 2],
    inks: Vec<Option<Ink>>,
    /// Whether its pixels are samples of a picture, whose edges lie between them.
    is_smooth: bool,
}

/// The colour of an ink or of none, times its opacity, so that distances mean what they show.
pub(super) fn tint(colors: &[Rgba], ink: Option<Ink>) -> Vec4 {
    let Some(ink) = ink else { return Vec4::ZERO };
    let color = Vec4::from(colors[ink as usize].map(f32::from)) / 255.0;
    (color.truncate() * color.w).extend(color.w)
}

impl Print {
    /// `ink` numbers a colour. Pixels of more than `largest_pixel` stay square.
    pub fn new(
        frame: &Frame,
        pixels: &Pixels,
        largest_pixel: f64,
        mut ink: impl FnMut(Rgba) -> Ink,
    ) -> Self {
        let size = [pixels.width, pixels.height];
        Self {
            frame: frame.clone(),
            size: size.map(|side| side as isize),
            inks: pixels.colors.iter().map(|&color| (color[3] > 0).then(|| ink(color))).collect(),
            is_smooth: (0..2).all(|axis| frame.size[axis] / size[axis] as f64 <= largest_pixel),
        }
    }

    fn pixel(&self, column: isize, row: isize) -> Option<Ink> {
        let [width, height] = self.size;
        match (0..width).contains(&column) && (0..height).contains(&row) {
            true => self.inks[(row * width + column) as usize],
            false if self.frame.goes_round() => {
                self.pixel(column.rem_euclid(width), row.clamp(0, height - 1))
            }
            false => None,
        }
    }

    /// The ink of the pixel at a place, from the top left corner and with both sides 1.
    pub fn nearest(&self, place: [f64; 2]) -> Option<Ink> {
        let [column, row] =
            [0, 1].map(|axis| (place[axis] * self.size[axis] as f64).floor() as isize);
        self.pixel(column, row)
    }

    /// The same, but on an edge the ink of the nearer side, and not a mix of the two.
    pub fn unmixed(&self, place: [f64; 2], colors: &[Rgba]) -> Option<Ink> {
        let nearest = self.nearest(place);
        if !self.is_smooth {
            return nearest;
        }
        // Pixel i has its centre at i + ½.
        let between = [0, 1].map(|axis| place[axis] * self.size[axis] as f64 - 0.5);
        let [left, top] = between.map(|at| at.floor() as isize);
        let around: [_; 16] = std::array::from_fn(|at| {
            self.pixel(left - 1 + at as isize % 4, top - 1 + at as isize / 4)
        });
        if around.iter().all(|&ink| ink == nearest) {
            return nearest;
        }
        let tints = around.map(|ink| tint(colors, ink));
        let [across, down] = between.map(|at| (at - at.floor()) as f32);
        let mix = tints[5].lerp(tints[6], across).lerp(tints[9].lerp(tints[10], across), down);
        let farthest_from = |from: Vec4| {
            let distance = |at: usize| tints[at].distance_squared(from);
            (0..around.len()).max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
        };
        let far = farthest_from(mix);
        let near = farthest_from(tints[far]);
        let step = tints[near] - tints[far];
        let is_a_mix = || (mix - tints[far]).reject_from(step).length() < CONTRAST / 3.0;
        if step.length() > CONTRAST && is_a_mix() { around[near] } else { nearest }
    }
}
