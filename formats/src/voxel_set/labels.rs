//! A list of labels that takes one byte for each while they all fit in one.

use std::ops::Range;

use crate::{Fault, Label, memory::grow};

#[derive(Clone, Debug)]
pub(super) enum Labels {
    Narrow(Vec<u8>),
    Wide(Vec<Label>),
}

impl Labels {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(labels) => labels.len(),
            Self::Wide(labels) => labels.len(),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Label {
        match self {
            Self::Narrow(labels) => labels[index].into(),
            Self::Wide(labels) => labels[index],
        }
    }

    pub fn copy_to(&self, range: Range<usize>, out: &mut Vec<Label>) {
        match self {
            Self::Narrow(labels) => out.extend(labels[range].iter().copied().map(Label::from)),
            Self::Wide(labels) => out.extend_from_slice(&labels[range]),
        }
    }

    #[inline]
    pub fn push(&mut self, label: Label) -> Result<(), Fault> {
        match self {
            Self::Narrow(labels) if label <= u8::MAX.into() => {
                grow(labels, 1)?;
                labels.push(label as u8);
            }
            _ => {
                let labels = self.widen()?;
                grow(labels, 1)?;
                labels.push(label);
            }
        }
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, bytes: impl ExactSizeIterator<Item = u8>) -> Result<(), Fault> {
        match self {
            Self::Narrow(labels) => {
                grow(labels, bytes.len())?;
                labels.extend(bytes);
            }
            Self::Wide(labels) => {
                grow(labels, bytes.len())?;
                labels.extend(bytes.map(Label::from));
            }
        }
        Ok(())
    }

    fn widen(&mut self) -> Result<&mut Vec<Label>, Fault> {
        match self {
            Self::Wide(labels) => Ok(labels),
            Self::Narrow(narrow) => {
                let mut wide = Vec::new();
                grow(&mut wide, narrow.len())?;
                wide.extend(narrow.iter().copied().map(Label::from));
                *self = Self::Wide(wide);
                self.widen()
            }
        }
    }

    /// Replaces each label with its entry in `table`, which must cover them all.
    pub fn replace(&mut self, table: &[Label]) -> Result<(), Fault> {
        match self {
            Self::Narrow(labels) if table.iter().all(|&label| label <= u8::MAX.into()) => {
                // With an entry for every byte, the loop needs no bounds check.
                let table: [u8; 256] =
                    std::array::from_fn(|old| table.get(old).map_or(0, |&new| new as u8));
                labels.iter_mut().for_each(|label| *label = table[usize::from(*label)]);
            }
            _ => self.widen()?.iter_mut().for_each(|label| *label = table[*label as usize]),
        }
        Ok(())
    }

    /// How often each label occurs, from 0 to the greatest.
    pub fn tally(&self) -> Result<Vec<u64>, Fault> {
        let mut counts = Vec::new();
        match self {
            Self::Narrow(labels) => counts.extend(tally_bytes(labels)),
            Self::Wide(labels) => {
                let length = labels.iter().max().map_or(0, |&most| most as usize + 1);
                grow(&mut counts, length)?;
                counts.resize(length, 0);
                labels.iter().for_each(|&label| counts[label as usize] += 1);
            }
        }
        while counts.pop_if(|count| *count == 0).is_some() {}
        Ok(counts)
    }
}

/// Neighbours are mostly equal, and adding to one counter twice in a row waits for memory.
/// So neighbours go to different tables, which are summed at the end.
fn tally_bytes(bytes: &[u8]) -> [u64; 256] {
    const TABLES: usize = 8;
    let mut tables = [[0u32; 256]; TABLES];
    let (groups, rest) = bytes.as_chunks::<TABLES>();
    for group in groups {
        for (table, &byte) in tables.iter_mut().zip(group) {
            table[usize::from(byte)] += 1;
        }
    }
    rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
    std::array::from_fn(|byte| tables.iter().map(|table| u64::from(table[byte])).sum())
}

impl Default for Labels {
    fn default() -> Self {
        Self::Narrow(Vec::new())
    }
}

/// Equal labels are equal however they are stored.
impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && (0..self.len()).all(|at| self.get(at) == other.get(at))
    }
}

impl Eq for Labels {}
