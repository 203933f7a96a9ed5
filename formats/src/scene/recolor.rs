//! The same scene in another palette.

use std::{collections::HashMap, sync::Arc};

use super::{
    Contents, Geometry, Key, Keys, Object, Scene,
    rebuild::{Rebuild, rebuilt},
};
use crate::{Label, Palette};

impl Scene {
    /// Each label of its [palette](Self::palette) becomes its entry in `table`. Instances stay shared.
    pub(crate) fn recolored(&self, palette: &Arc<Palette>, table: &[Label]) -> Self {
        let mut geometries = HashMap::new();
        let shared_table: Arc<[Label]> = table.into();
        for geometry in self.geometries() {
            let table = match self.common_palette().labels_of(geometry) {
                Some(own) => own.iter().map(|&label| table[label as usize]).collect(),
                None => Arc::clone(&shared_table),
            };
            geometries.insert(Arc::as_ptr(geometry), Arc::new(geometry.recolored(palette, table)));
        }
        let root = rebuilt(&self.root, &Recoloring { geometries });
        Self { is_recolored: true, ..self.with_new_root(root) }
    }
}

/// The change of [`Scene::recolored`].
struct Recoloring {
    geometries: HashMap<*const Geometry, Arc<Geometry>>,
}

impl Rebuild for Recoloring {
    fn object(&self, old: &Arc<Object>, contents: impl FnOnce() -> Arc<Contents>) -> Arc<Object> {
        Arc::new(Object { contents: contents(), ..Object::clone(old) })
    }

    fn geometries(&self, old: &Keys<Arc<Geometry>>) -> Keys<Arc<Geometry>> {
        let recolored = |key: &Key<Arc<Geometry>>| Key {
            value: Arc::clone(&self.geometries[&Arc::as_ptr(&key.value)]),
            ..key.clone()
        };
        Keys::new(old.list().iter().map(recolored).collect(), old.is_looped)
    }
}
