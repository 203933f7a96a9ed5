//! Values that change from frame to frame.

use voxlathe_text::SortFew;

use super::{Attributes, Placement};

/// The value that something has from one frame on.
#[derive(Clone, Debug)]
pub(crate) struct Key<T> {
    pub frame: u32,
    pub value: T,
    pub attributes: Attributes,
}

impl<T> Key<T> {
    pub fn new(frame: u32, value: T) -> Self {
        Self { frame, value, attributes: Attributes::default() }
    }
}

/// The key frames of a placement or of a geometry.
#[derive(Clone, Debug)]
pub(crate) struct Keys<T> {
    /// In the order of the file, which need not be that of their frames.
    list: Vec<Key<T>>,
    /// Places in the list, in the order of their frames.
    by_frame: Vec<u32>,
    /// Whether the frames from the first key to the last repeat.
    pub is_looped: bool,
}

/// A frame, as the keys around it.
struct Moment<'a, T> {
    frame: u32,
    current: &'a Key<T>,
    next: Option<&'a Key<T>>,
}

impl<T> Keys<T> {
    pub fn new(list: Vec<Key<T>>, is_looped: bool) -> Self {
        let mut by_frame: Vec<u32> = (0..list.len() as u32).collect();
        by_frame.sort_few_by_key(|&place| list[place as usize].frame);
        Self { list, by_frame, is_looped }
    }

    /// One value for all frames.
    pub fn still(value: T) -> Self {
        Self::new(vec![Key::new(0, value)], false)
    }

    pub fn list(&self) -> &[Key<T>] {
        &self.list
    }

    /// The frames up to its last key. A lone key changes nothing, wherever it stands.
    pub fn frames(&self) -> u32 {
        match self.by_frame[..] {
            [_, .., last] => self.list[last as usize].frame.saturating_add(1),
            _ => 1,
        }
    }

    /// The key that holds in a frame. The first also holds before its frame.
    pub fn key_at(&self, frame: u32) -> Option<&Key<T>> {
        self.moment(frame).map(|moment| moment.current)
    }

    fn moment(&self, mut frame: u32) -> Option<Moment<'_, T>> {
        let key = |place: &u32| &self.list[*place as usize];
        let first = self.by_frame.first().map(key)?;
        let last = self.by_frame.last().map(key)?;
        if self.is_looped && frame > last.frame {
            frame = first.frame + (frame - first.frame) % (last.frame - first.frame + 1);
        }
        if frame <= first.frame {
            return Some(Moment { frame, current: first, next: None });
        }
        let passed = self.by_frame.partition_point(|place| key(place).frame <= frame);
        let current = key(&self.by_frame[passed - 1]);
        Some(Moment { frame, current, next: self.by_frame.get(passed).map(key) })
    }

    /// Only the key that holds in a frame, with the value that `value_of` gives it.
    pub fn frozen(&self, frame: u32, value_of: impl FnOnce(&T) -> T) -> Self {
        let frozen = self.key_at(frame).map(|key| Key {
            frame: 0,
            value: value_of(&key.value),
            attributes: key.attributes.clone(),
        });
        Self::new(Vec::from_iter(frozen), false)
    }
}

impl Keys<Placement> {
    /// Between two keys the turn holds, and the place moves evenly, rounded towards zero.
    pub fn at(&self, frame: u32) -> Placement {
        let Some(Moment { frame, current, next }) = self.moment(frame) else {
            return Placement::NONE;
        };
        let Some(next) = next else { return current.value };
        let gone = i64::from(frame - current.frame);
        let left = i64::from(next.frame - frame);
        let between = |axis: usize| {
            let weighted =
                current.value.translation[axis] * left + next.value.translation[axis] * gone;
            weighted / (gone + left)
        };
        Placement { translation: [0, 1, 2].map(between), ..current.value }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_moves_evenly_and_a_loop_starts_again() {
        let key = |frame, x| Key::new(frame, Placement::at([x, 0, 0]));
        let places = |is_looped| {
            let keys = Keys::new(vec![key(5, -7), key(2, 3)], is_looped);
            [0, 2, 3, 4, 5, 6, 7].map(|frame| keys.at(frame).translation[0])
        };
        assert_eq!(places(false), [3, 3, 0, -3, -7, -7, -7]);
        assert_eq!(places(true), [3, 3, 0, -3, -7, 3, 0]);
    }
}
