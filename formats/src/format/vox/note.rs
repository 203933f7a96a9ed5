//! What the format has no field for. It is stored as the name of each object, because
//! MagicaVoxel keeps names when it saves.
//!
//! ```text
//! voxlathe 0.5mm @0,0,-20 c35             colours 1 to 35 go round the classes in turn
//! voxlathe 0.5mm @0,0,-20 c0 k1x200,2x55  200 colours of class 1, then 55 of class 2
//! ```

use std::{fmt, iter};

use crate::{Label, Palette, options::check_voxel_size};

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
        if palette.classes() == 0 {
            Self::InTurn { last: 0 }
        } else if palette.has_classes_in_turn() {
            Self::InTurn { last: palette.len() as u8 }
        } else {
            Self::Listed((1..=palette.len() as Label).map(|label| palette.class(label)).collect())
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
