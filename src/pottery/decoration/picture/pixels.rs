//! Pixels, and what a pot needs to know of them.

use std::{collections::HashSet, fmt, ops::Range};

/// Red, green and blue in sRGB, and opacity.
pub(crate) type Rgba = [u8; 4];

/// A picture in memory, in rows from the top.
#[derive(Clone, PartialEq)]
pub(crate) struct Pixels {
    pub width: usize,
    pub height: usize,
    pub colors: Vec<Rgba>,
}

impl fmt::Debug for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} × {} pixels", self.width, self.height)
    }
}

impl Pixels {
    /// The picture with at most this many pixels across and up.
    pub fn shrunk(&self, most: [usize; 2]) -> Self {
        shrink(|x, y| self.colors[y * self.width + x], [self.width, self.height], most)
    }

    /// Whether it has a transparent ground, and all that shows on it is light.
    pub(super) fn is_light_mark(&self) -> bool {
        /// The most darkness of a light colour.
        const LIGHT: f32 = 0.4;
        let shows = |color: &&Rgba| color[3] > u8::MAX / 2;
        let is_light =
            |&[red, green, blue, _]: &Rgba| darkness([red, green, blue, u8::MAX]) <= LIGHT;
        let shown = self.colors.iter().filter(shows).count();
        0 < shown && shown < self.colors.len() && self.colors.iter().filter(shows).all(is_light)
    }

    /// The same opacities, in black.
    pub(super) fn blackened(&self) -> Self {
        let colors = self.colors.iter().map(|&[.., opacity]| [0, 0, 0, opacity]).collect();
        Self { colors, ..*self }
    }

    /// Whether it is white or transparent all over.
    pub(super) fn is_blank(&self) -> bool {
        /// A relief of less than this share of its depth cannot be felt.
        const BLANK: f32 = 0.02;
        self.colors.iter().all(|&color| darkness(color) < BLANK)
    }

    pub fn has_more_colors_than(&self, most: usize) -> bool {
        let mut seen = HashSet::new();
        let mut runs = self.colors.chunk_by(|a, b| a == b);
        runs.any(|run| seen.insert(run[0]) && seen.len() > most)
    }

    /// Whether `smaller` has averaged most of this picture's contrast away.
    pub fn is_lost_in(&self, smaller: &Self) -> bool {
        /// Less is a picture of one colour, which has nothing to lose.
        const FAINT: f64 = 1e-3;
        let own = self.variance();
        own > FAINT && smaller.variance() < own / 4.0
    }

    fn variance(&self) -> f64 {
        let values = || self.colors.iter().map(|&color| f64::from(darkness(color)));
        let count = self.colors.len() as f64;
        values().map(|value| value * value).sum::<f64>() / count
            - (values().sum::<f64>() / count).powi(2)
    }
}

/// 1 for black, and 0 for white or transparent.
pub(crate) fn darkness(color: Rgba) -> f32 {
    let [red, green, blue, opacity] = color.map(|channel| f32::from(channel) / 255.0);
    // The weights are those of Rec. 709.
    let brightness = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    (1.0 - brightness).max(0.0) * opacity
}

/// Makes each new pixel the mean of those that it covers.
pub(super) fn shrink(
    color_at: impl Fn(usize, usize) -> Rgba,
    size: [usize; 2],
    most: [usize; 2],
) -> Pixels {
    let [width, height] = [0, 1].map(|axis| size[axis].min(most[axis]).max(1));
    let covered = |at: usize, new: usize, old: usize| -> Range<usize> {
        (at * old + new / 2) / new..((at + 1) * old + new / 2) / new
    };
    let mut shrunk = Vec::with_capacity(width * height);
    for row in 0..height {
        for column in 0..width {
            let columns = covered(column, width, size[0]);
            let rows = covered(row, height, size[1]);
            let places = rows.flat_map(|y| columns.clone().map(move |x| [x, y]));
            shrunk.push(mean(places.map(|[x, y]| color_at(x, y))));
        }
    }
    Pixels { width, height, colors: shrunk }
}

/// Colours count by their opacity, so that what cannot be seen does not tint its neighbours.
fn mean(colors: impl Iterator<Item = Rgba>) -> Rgba {
    let mut sums = [0u64; 3];
    let mut opacity = 0;
    let mut count = 0;
    for color in colors {
        let weight = u64::from(color[3]);
        (0..3).for_each(|channel| sums[channel] += u64::from(color[channel]) * weight);
        opacity += weight;
        count += 1;
    }
    let rounded = |sum: u64, by: u64| (sum + by / 2).checked_div(by).unwrap_or(0) as u8;
    let [red, green, blue] = sums.map(|sum| rounded(sum, opacity));
    [red, green, blue, rounded(opacity, count)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_transparent_pixel_does_not_tint_its_neighbour() {
        let colors = vec![[200, 0, 0, 255], [0, 255, 0, 0], [10, 20, 30, 255], [30, 40, 50, 255]];
        let shrunk = Pixels { width: 4, height: 1, colors }.shrunk([2, 5]);
        assert_eq!(shrunk.colors, [[200, 0, 0, 128], [20, 30, 40, 255]]);
    }
}
