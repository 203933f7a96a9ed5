//! Makes a changed copy of a tree of objects, in which instances stay shared.

use std::{collections::HashMap, sync::Arc};

use super::{Contents, Geometry, Keys, Members, Object};

/// How the objects of a tree change.
pub(super) trait Rebuild {
    /// What an object becomes. `contents` gives what it holds after the change.
    fn object(&self, old: &Arc<Object>, contents: impl FnOnce() -> Arc<Contents>) -> Arc<Object>;

    /// What the geometries of an object become.
    fn geometries(&self, old: &Keys<Arc<Geometry>>) -> Keys<Arc<Geometry>>;
}

/// The tree below `root` after a change.
pub(super) fn rebuilt(root: &Arc<Object>, change: &impl Rebuild) -> Arc<Object> {
    Walk { change, done: HashMap::new() }.object(root)
}

struct Walk<'a, R> {
    change: &'a R,
    /// What became of the contents of each object.
    done: HashMap<*const Contents, Arc<Contents>>,
}

impl<R: Rebuild> Walk<'_, R> {
    fn object(&mut self, object: &Arc<Object>) -> Arc<Object> {
        self.change.object(object, || self.contents(&object.contents))
    }

    fn contents(&mut self, contents: &Arc<Contents>) -> Arc<Contents> {
        if let Some(done) = self.done.get(&Arc::as_ptr(contents)) {
            return Arc::clone(done);
        }
        let members = match &contents.members {
            Members::Objects(objects) => {
                Members::Objects(objects.iter().map(|object| self.object(object)).collect())
            }
            Members::Geometry(keys) => Members::Geometry(self.change.geometries(keys)),
        };
        let new = Arc::new(contents.with_members(members));
        self.done.insert(Arc::as_ptr(contents), Arc::clone(&new));
        new
    }
}
