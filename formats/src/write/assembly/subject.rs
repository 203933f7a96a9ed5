//! The voxels or the surface that a model is made of, with its labels in the file's palette.

use std::{collections::BTreeSet, sync::Arc};

use crate::{Label, Mesh, Palette, Placement, Shaded, Volume, scene::tally};

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Voxels(&'a dyn Volume),
    Surface(&'a Mesh),
}

impl Source<'_> {
    pub fn last_label(self) -> Option<Label> {
        match self {
            Self::Voxels(volume) => volume.last_label(),
            Self::Surface(_) => None,
        }
    }
}

/// What a model is made of.
pub(super) struct Subject<'a> {
    pub name: &'a str,
    pub source: Source<'a>,
    /// What each of its labels is in the file's palette, if that differs.
    pub labels: Option<Arc<[Label]>>,
    pub to_node: Placement,
}

impl Subject<'_> {
    /// What one of its labels is in the file's palette.
    pub fn in_file(&self, label: Label) -> Label {
        self.labels.as_ref().map_or(label, |table| table.get(label as usize).copied().unwrap_or(0))
    }

    /// The labels of the file's palette that it has. They are only looked for if they may differ in
    /// their materials. One that the palette lacks is 0.
    pub fn labels_in_use(&self, palette: &Palette) -> Vec<Label> {
        let own: BTreeSet<Label> = match self.source {
            _ if !palette.has_materials() => return Vec::new(),
            Source::Surface(mesh) => mesh.labels().iter().copied().collect(),
            Source::Voxels(volume) => {
                (0..).zip(tally(volume)).filter(|&(_, count)| count > 0).map(|it| it.0).collect()
            }
        };
        let known = |label: Label| if label as usize <= palette.len() { label } else { 0 };
        own.into_iter().map(|label| known(self.in_file(label))).collect()
    }

    /// Its smooth surface in the labels of the file's palette, and its normals if they are wanted.
    pub fn shaded(&self, surface: &Mesh, has_normals: bool) -> Shaded {
        let mut shaded = match has_normals {
            true => surface.shaded(),
            false => Shaded { mesh: surface.clone(), normals: Vec::new() },
        };
        shaded.mesh.labels.iter_mut().for_each(|label| *label = self.in_file(*label));
        shaded
    }
}
