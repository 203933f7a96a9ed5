//! What the format has no field for: the size of a voxel, the way back from MagicaVoxel's world,
//! and the classes of the colours.
//!
//! ```text
//! voxlathe 0.5mm @0,0,-20 c35             colours 1 to 35 go round the classes in turn
//! voxlathe 0.5mm @0,0,-20 c0 k1x200,2x55  200 colours of class 1, then 55 of class 2
//! ```
//!
//! It is an attribute of the root. An editor drops attributes that it does not know, so it is also
//! a note beside the palette, in a file that has no such notes. Up to version 0.3 it was the name
//! of each object.

use std::{fmt, iter};

use super::{
    attributes::take_string,
    encode::{self, Fields},
};
use crate::{Label, Palette, options::check_voxel_size};

/// MagicaVoxel has a note for each row of eight colours.
const PALETTE_ROWS: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct VoxNote {
    pub voxel_size: f64,
    /// Added to a position in the world, this gives the position in the volume.
    pub shift: [i32; 3],
    pub classes: IndexClasses,
}

/// The class of each colour index.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum IndexClasses {
    /// The indices from 1 to `last` go round the classes in turn.
    InTurn { last: u8 },
    /// The classes of indices 1, 2, 3 and so on.
    Listed(Vec<u8>),
}

impl IndexClasses {
    /// For a palette of at most 255 entries.
    pub fn of_palette(palette: &Palette) -> Self {
        let mut classes: Vec<_> =
            (1..=palette.len() as Label).map(|it| palette.class(it)).collect();
        while classes.pop_if(|class| *class == 0).is_some() {}
        let in_turn = (1..=palette.classes()).cycle().take(classes.len());
        match classes.iter().copied().eq(in_turn) {
            true => Self::InTurn { last: classes.len() as u8 },
            false => Self::Listed(classes),
        }
    }

    /// The class of a colour index, or 0 for none, for a reader that knows this many classes.
    pub fn of(&self, index: u8, known: u8) -> u8 {
        let Some(place) = index.checked_sub(1) else { return 0 };
        match self {
            Self::InTurn { last } if index <= *last && known > 0 => place % known + 1,
            Self::InTurn { .. } => 0,
            Self::Listed(classes) => classes
                .get(usize::from(place))
                .copied()
                .filter(|&class| class <= known)
                .unwrap_or(0),
        }
    }

    /// Reads runs such as `1x200,2x55`.
    fn parse_runs(runs: &str) -> Option<Self> {
        let mut classes = Vec::new();
        for run in runs.split(',') {
            let (class, count) = run.split_once('x')?;
            let count: u8 = count.parse().ok()?;
            classes.extend(iter::repeat_n(class.parse::<u8>().ok()?, count.into()));
            if classes.len() > u8::MAX.into() {
                return None;
            }
        }
        Some(Self::Listed(classes))
    }
}

impl VoxNote {
    pub fn parse(name: &str) -> Option<Self> {
        let mut words = name.strip_prefix("voxlathe ")?.split(' ');
        let voxel_size = check_voxel_size(words.next()?.strip_suffix("mm")?.parse().ok()?).ok()?;
        let shift: Option<Vec<i32>> =
            words.next()?.strip_prefix('@')?.split(',').map(|n| n.parse().ok()).collect();
        let last = words.next()?.strip_prefix('c')?.parse().ok()?;
        let listed =
            words.next().and_then(|word| IndexClasses::parse_runs(word.strip_prefix('k')?));
        let classes = listed.unwrap_or(IndexClasses::InTurn { last });
        Some(Self { voxel_size, shift: shift?.try_into().ok()?, classes })
    }

    /// The note in a whole chunk, if that holds the notes of the palette and it is among them.
    pub fn of_chunk(chunk: &[u8]) -> Option<Self> {
        palette_notes(chunk)?.find_map(|text| Self::parse(str::from_utf8(text).ok()?))
    }

    /// Whether a whole chunk holds a note of ours and no other.
    pub fn is_alone_in(chunk: &[u8]) -> bool {
        let written = palette_notes(chunk).into_iter().flatten().filter(|text| !text.is_empty());
        written.count() == 1 && Self::of_chunk(chunk).is_some()
    }

    /// The notes of a palette, of which it is the first.
    pub fn chunk(&self) -> Vec<u8> {
        let first = Fields::default().int(PALETTE_ROWS as i32).text(self.to_string().as_bytes());
        (1..PALETTE_ROWS).fold(first, |fields, _| fields.text(b"")).chunk(b"NOTE")
    }
}

/// The texts of a NOTE chunk, which follow their count.
fn palette_notes(chunk: &[u8]) -> Option<impl Iterator<Item = &[u8]>> {
    let mut rest = encode::content_of(chunk, b"NOTE")?.get(size_of::<u32>()..)?;
    Some(iter::from_fn(move || take_string(&mut rest)))
}

impl fmt::Display for VoxNote {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [x, y, z] = self.shift;
        write!(f, "voxlathe {}mm @{x},{y},{z} ", self.voxel_size)?;
        match &self.classes {
            IndexClasses::InTurn { last } => write!(f, "c{last}"),
            // Version 0.1 stops at "c0", and so reads the colours without classes.
            IndexClasses::Listed(classes) => {
                let runs = classes.chunk_by(|a, b| a == b);
                let runs: Vec<_> = runs.map(|run| format!("{}x{}", run[0], run.len())).collect();
                write!(f, "c0 k{}", runs.join(","))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn classes(name: &str) -> Vec<u8> {
        let note = VoxNote::parse(name).unwrap();
        assert_eq!(note.to_string(), name);
        (0..=7).map(|index| note.classes.of(index, 3)).collect()
    }

    #[test]
    fn both_forms_give_each_index_its_class() {
        assert_eq!(classes("voxlathe 0.5mm @0,1,-2 c5"), [0, 1, 2, 3, 1, 2, 0, 0]);
        assert_eq!(classes("voxlathe 1mm @0,0,0 c0 k1x3,3x2,9x1"), [0, 1, 1, 1, 3, 3, 0, 0]);
    }
}
