//! The few different colours of a batch of points, so that each is looked at once.

use super::Point;

/// Tones that share a slot push each other out, which costs time and nothing else.
const SLOT_BITS: u32 = 10;
/// 2⁶⁴ over the golden ratio, which spreads any bits into the highest.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// The colour and class of a point as its file gives them. What the file lacks is 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tone {
    pub color: [f32; 3],
    pub class: u8,
}

impl Tone {
    #[inline]
    fn bits(&self) -> [u64; 2] {
        let [r, g, b] = self.color.map(|channel| u64::from(channel.to_bits()));
        [r | g << u32::BITS, b | u64::from(self.class) << u32::BITS]
    }
}

#[derive(Default)]
pub(super) struct Tones {
    /// Every tone of the batch, and seldom one twice.
    pub list: Vec<Tone>,
    /// For each point, the place of its tone in the list.
    pub places: Vec<u32>,
}

impl Tones {
    pub fn collect(&mut self, points: &[Point]) {
        self.list.clear();
        self.places.clear();
        let mut slots = [0; 1 << SLOT_BITS];
        self.places.extend(points.iter().map(|Point { tone, .. }| {
            let [low, high] = tone.bits();
            // The bits of a small float are at its top, so they are first brought down.
            let hash = (low.rotate_right(16) ^ high.rotate_right(8)).wrapping_mul(SPREAD);
            let place = &mut slots[(hash >> (u64::BITS - SLOT_BITS)) as usize];
            if self.list.get(*place as usize).is_none_or(|known| known.bits() != [low, high]) {
                *place = self.list.len() as u32;
                self.list.push(*tone);
            }
            *place
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_point_finds_its_own_tone_among_more_tones_than_slots() {
        let point = |index: u16| {
            let tone = Tone { color: [(index % 3000).into(), 7.0, 0.5], class: index as u8 % 2 };
            Point { position: [0.0; 3], tone }
        };
        let points: Vec<_> = (0..8000).map(point).collect();
        let mut tones = Tones::default();
        tones.collect(&points);
        let found = tones.places.iter().map(|&place| tones.list[place as usize].bits());
        assert!(found.eq(points.iter().map(|point| point.tone.bits())));
    }
}
