//! One palette for objects that each have their own.

use std::{collections::HashMap, sync::Arc};

use super::{Geometry, Scene};
use crate::{Label, Palette};

/// The palette of a scene's first object, and after it the entries that only others have.
#[derive(Debug)]
pub(crate) struct CommonPalette {
    pub palette: Arc<Palette>,
    /// For each palette that differs, what its labels are in the common one.
    tables: Vec<(Arc<Palette>, Arc<[Label]>)>,
}

impl CommonPalette {
    fn of<'a>(mut palettes: impl Iterator<Item = &'a Arc<Palette>>) -> Self {
        let first = palettes.next().cloned().unwrap_or_default();
        let mut common = Self { palette: Arc::clone(&first), tables: Vec::new() };
        for other in palettes {
            if !Arc::ptr_eq(other, &first) && common.table(other).is_none() && *other != first {
                let table = common.add(other);
                common.tables.push((Arc::clone(other), table));
            }
        }
        common
    }

    /// Adds the entries that are new, and gives the label of each entry.
    fn add(&mut self, other: &Palette) -> Arc<[Label]> {
        let key = |palette: &Palette, label| (palette.color(label), palette.class(label));
        let labels = (1..=self.palette.len() as Label).rev();
        let known: HashMap<_, _> = labels.map(|label| (key(&self.palette, label), label)).collect();
        let mut table = vec![0];
        for (label, entry) in (1..).zip(other.entries()) {
            let is_same = |&found: &Label| {
                found as usize <= self.palette.len()
                    && key(&self.palette, found) == key(other, label)
                    && self.palette.material(found) == other.material(label)
            };
            let candidates = [Some(label), known.get(&key(other, label)).copied()];
            let found = candidates.into_iter().flatten().find(is_same);
            table.push(found.unwrap_or_else(|| Arc::make_mut(&mut self.palette).push(entry)));
        }
        table.into()
    }

    fn table(&self, palette: &Arc<Palette>) -> Option<&Arc<[Label]>> {
        self.tables.iter().find(|(own, _)| Arc::ptr_eq(own, palette)).map(|(_, table)| table)
    }

    /// What each label of a geometry is in the common palette, if that differs.
    pub fn labels_of(&self, geometry: &Geometry) -> Option<Arc<[Label]>> {
        self.table(&geometry.palette).cloned()
    }
}

impl Scene {
    pub(crate) fn common_palette(&self) -> &CommonPalette {
        self.derived.palette.get_or_init(|| {
            let of_file = self.kept.iter().filter(|_| !self.is_recolored).map(|kept| &kept.palette);
            let own = self.geometries().into_iter().map(|geometry| &geometry.palette);
            CommonPalette::of(of_file.chain(own))
        })
    }
}
