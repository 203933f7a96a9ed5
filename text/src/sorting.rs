//! Sorting for lists whose speed does not matter.
//!
//! The standard library compiles a sort of its own for each comparison, which adds about 2 KB to
//! what every visitor of the studio's page downloads. These methods all share one.

use std::cmp::Ordering;

/// Stable sorts, like those of a slice, in less code and more time.
pub trait SortFew<T> {
    /// Like `sort_by`.
    fn sort_few_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Like `sort_by_key`.
    fn sort_few_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.sort_few_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> SortFew<T> for [T] {
    fn sort_few_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut sources = order(self.len(), &|a, b| compare(&self[a], &self[b]));
        // Each cycle of the order is followed once. A place that is done is its own source.
        for start in 0..self.len() {
            let mut place = start;
            loop {
                let source = std::mem::replace(&mut sources[place], place);
                if source == start {
                    break;
                }
                self.swap(place, source);
                place = source;
            }
        }
    }
}

/// For each place of the sorted list, the place that its item has now.
#[inline(never)]
fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<_> = (0..length).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_library() {
        for length in 0..60 {
            let mut items: Vec<_> =
                (0..length).map(|place| (place * place * 7 % 11, place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(key, _)| key);
            items.sort_few_by_key(|&(key, _)| key);
            assert_eq!(items, expected);
        }
    }
}
