//! Exact multiples of a voxel's edge, as text.

/// The decimal places that print multiples of a length without binary noise: 3 × 0.1 is 0.3.
#[derive(Clone, Copy)]
pub(crate) struct Decimals(usize);

impl Decimals {
    pub fn of(length: f64) -> Self {
        Self(length.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len().min(12)))
    }

    pub fn format(self, value: f64) -> String {
        let text = format!("{value:.*}", self.0);
        if self.0 == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
    }

    /// The most characters that a value within ±`reach` takes.
    pub fn longest(self, reach: f64) -> usize {
        format!("-{reach:.*}", self.0).len()
    }
}
