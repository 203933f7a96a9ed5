//! How alike two colours look. Every choice of a nearest colour goes by this.

use super::{Rgb, linear};

// Hue counts most, because a dark red is still red. The weights are of differences in Oklab.
const LIGHTNESS_WEIGHT: f64 = 0.5;
const HUE_WEIGHT: f64 = 2.0;
/// Chroma counts this much near grey, so that a pale skin is no grey…
const GREY_CHROMA_WEIGHT: f64 = 2.0;
/// …and less between two vivid colours, as in CIE94.
const CHROMA_TOLERANCE: f64 = 10.0;
/// A duller stand-in passes for a colour sooner than a more vivid one.
const VIVID_WEIGHT: f64 = 1.5;

/// A colour in Björn Ottosson's Oklab, where equal distances look about equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    lightness: f64,
    green_red: f64,
    blue_yellow: f64,
    /// Its distance from grey.
    chroma: f64,
}

impl Look {
    pub fn of(color: Rgb) -> Self {
        const TO_CONES: [[f64; 3]; 3] = [
            [0.412_221_470_8, 0.536_332_536_3, 0.051_445_992_9],
            [0.211_903_498_2, 0.680_699_545_1, 0.107_396_956_6],
            [0.088_302_461_9, 0.281_718_837_6, 0.629_978_700_5],
        ];
        const TO_LAB: [[f64; 3]; 3] = [
            [0.210_454_255_3, 0.793_617_785_0, -0.004_072_046_8],
            [1.977_998_495_1, -2.428_592_205_0, 0.450_593_709_9],
            [0.025_904_037_1, 0.782_771_766_2, -0.808_675_766_0],
        ];
        let times = |matrix: [[f64; 3]; 3], [x, y, z]: [f64; 3]| {
            matrix.map(|[a, b, c]| a * x + b * y + c * z)
        };
        let [lightness, green_red, blue_yellow] =
            times(TO_LAB, times(TO_CONES, color.map(linear)).map(libm::cbrt));
        Self { lightness, green_red, blue_yellow, chroma: libm::hypot(green_red, blue_yellow) }
    }

    /// Whether a person would call it black, grey or white.
    pub fn is_grey(self) -> bool {
        const GREY_CHROMA: f64 = 0.02;
        self.chroma < GREY_CHROMA
    }

    /// How badly another colour stands in for it. Black and white are 0.5 apart.
    pub fn distance(self, stand_in: Self) -> f64 {
        self.square_distance(stand_in).sqrt()
    }

    #[inline]
    pub fn square_distance(self, stand_in: Self) -> f64 {
        let across = (self.green_red - stand_in.green_red).powi(2)
            + (self.blue_yellow - stand_in.blue_yellow).powi(2);
        let chroma = stand_in.chroma - self.chroma;
        let square_hue = (across - chroma * chroma).max(0.0);
        let tolerance = 1.0 + CHROMA_TOLERANCE * self.chroma.min(stand_in.chroma);
        let vividness = if chroma > 0.0 { VIVID_WEIGHT } else { 1.0 };
        (LIGHTNESS_WEIGHT * (self.lightness - stand_in.lightness)).powi(2)
            + (GREY_CHROMA_WEIGHT * vividness * chroma / tolerance).powi(2)
            + HUE_WEIGHT.powi(2) * square_hue
    }
}

/// Colours to choose from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Swatches {
    colors: Vec<Rgb>,
    looks: Vec<Look>,
}

impl Swatches {
    pub fn new(colors: &[Rgb]) -> Self {
        Self { colors: colors.into(), looks: colors.iter().copied().map(Look::of).collect() }
    }

    pub fn colors(&self) -> &[Rgb] {
        &self.colors
    }

    /// The place of the first swatch that looks most like a colour.
    pub fn nearest(&self, color: Rgb) -> usize {
        self.cheapest(color, |_, distance| distance)
    }

    /// Like [`nearest`](Self::nearest), by a cost of each swatch's place and distance.
    pub fn cheapest(&self, color: Rgb, cost: impl Fn(usize, f64) -> f64) -> usize {
        let look = Look::of(color);
        let costs = self.looks.iter().enumerate();
        let costs = costs.map(|(place, &swatch)| (place, cost(place, look.distance(swatch))));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(place, _)| place)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn red_has_its_published_place_in_oklab() {
        let red = Look::of([255, 0, 0]);
        let found = [red.lightness, red.green_red, red.blue_yellow];
        assert_eq!(found.map(|part| (part * 1000.0).round()), [628.0, 225.0, 126.0]);
    }
}
