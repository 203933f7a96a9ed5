//! The `o` and `g` lines of an OBJ file, which name the faces that follow them.

use crate::{
    Fault,
    read::mesh::lines::Words,
    scene::{Choice, ONLY_OBJECT},
};

/// The names of the faces that come next.
#[derive(Default)]
pub(super) struct Objects {
    choice: Choice,
    object: String,
    groups: Vec<String>,
    /// Found at the first face, so that a name without faces is not offered.
    is_chosen: Option<bool>,
}

impl Objects {
    pub fn new(wanted: &[String]) -> Self {
        Self { choice: Choice::new(wanted), ..Self::default() }
    }

    /// The rest of an `o` line is one name, which may hold spaces.
    pub fn start_object(&mut self, name: Words) {
        self.object = name.rest();
        self.groups.clear();
        self.is_chosen = None;
    }

    /// Each word of a `g` line names a group.
    pub fn start_groups(&mut self, names: Words) {
        self.groups = names.map(|name| String::from_utf8_lossy(name).into_owned()).collect();
        self.is_chosen = None;
    }

    /// Whether a face that comes now is in an object or a group that is chosen.
    #[inline]
    pub fn takes_face(&mut self) -> bool {
        *self.is_chosen.get_or_insert_with(|| {
            let has_no_name = self.object.is_empty() && self.groups.is_empty();
            let object = if has_no_name { ONLY_OBJECT } else { &self.object };
            let mut is_chosen = self.choice.takes(object);
            for group in &self.groups {
                is_chosen |= self.choice.takes(group);
            }
            is_chosen
        })
    }

    /// Every name. Fails if one that was asked for is missing.
    pub fn finish(self) -> Result<Vec<String>, Fault> {
        self.choice.finish()
    }
}
