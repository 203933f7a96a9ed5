//! The same scene in another palette.

use std::{collections::HashMap, sync::Arc};

use super::{Contents, Geometry, Key, Keys, Members, Object, Scene};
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
        let root = Recoloring { geometries, done: HashMap::new() }.object(&self.root);
        Self { is_recolored: true, ..self.with_new_root(root) }
    }
}

/// The walk of [`Scene::recolored`].
struct Recoloring {
    geometries: HashMap<*const Geometry, Arc<Geometry>>,
    /// What became of the contents of each object.
    done: HashMap<*const Contents, Arc<Contents>>,
}

impl Recoloring {
    fn object(&mut self, object: &Object) -> Arc<Object> {
        Arc::new(Object { contents: self.contents(&object.contents), ..object.clone() })
    }

    fn contents(&mut self, contents: &Arc<Contents>) -> Arc<Contents> {
        if let Some(done) = self.done.get(&Arc::as_ptr(contents)) {
            return Arc::clone(done);
        }
        let members = match &contents.members {
            Members::Objects(objects) => {
                Members::Objects(objects.iter().map(|object| self.object(object)).collect())
            }
            Members::Geometry(keys) => {
                let recolored = |key: &Key<Arc<Geometry>>| Key {
                    value: Arc::clone(&self.geometries[&Arc::as_ptr(&key.value)]),
                    ..key.clone()
                };
                Members::Geometry(Keys::new(
                    keys.list().iter().map(recolored).collect(),
                    keys.is_looped,
                ))
            }
        };
        let new = Arc::new(contents.with_members(members));
        self.done.insert(Arc::as_ptr(contents), Arc::clone(&new));
        new
    }
}
