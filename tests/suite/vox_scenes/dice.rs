//! Random choices that a seed repeats on every system.

use std::ops::RangeInclusive;

/// A linear congruential generator with Knuth's constants.
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, range: RangeInclusive<i32>) -> i32 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        range.start() + (self.0 >> 33) as i32 % (range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, cases: i32) -> bool {
        self.roll(1..=cases) == 1
    }

    pub fn index(&mut self, length: usize) -> usize {
        self.roll(0..=length as i32 - 1) as usize
    }

    pub fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        items[self.index(items.len())]
    }

    pub fn bytes(&mut self, length: i32) -> Vec<u8> {
        (0..length).map(|_| self.roll(0..=255) as u8).collect()
    }

    pub fn shuffled<Item>(&mut self, items: impl IntoIterator<Item = Item>) -> Vec<Item> {
        let mut items = Vec::from_iter(items);
        for last in 1..items.len() {
            items.swap(last, self.index(last + 1));
        }
        items
    }
}
