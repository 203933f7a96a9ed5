//! The files that a job reads.

use std::{panic::AssertUnwindSafe, path::Path};

use voxlathe_formats::{ColoredMesh, Scene};

use super::{Job, Source};
use crate::{
    Fault,
    model_file::Held,
    pottery::{Font, Picture, Profile},
};

impl Job {
    /// The files that the job will read when it runs.
    pub fn inputs(&self) -> Vec<&Path> {
        let mut inputs = match &self.source {
            Source::ProfileFile(path, ..) | Source::VoxelFile(path, _) => vec![path.as_path()],
            Source::Shape(_) | Source::Profile(..) => Vec::new(),
        };
        if let Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) = &self.source {
            inputs.extend(pottery.decoration.pictures().filter_map(Picture::path));
            inputs.extend(pottery.decoration.font.as_ref().and_then(Font::path));
        }
        inputs.extend(self.steps.palette_file.as_deref());
        inputs.retain(|input| !self.supplied.has(input));
        inputs.extend(self.steps.sources().flat_map(Self::inputs));
        inputs
    }

    /// Gives the contents of a file among the [`inputs`](Self::inputs), which is then no longer one
    /// of them: a profile, a picture, a font, a palette, or a voxel file or a mesh, whose extension
    /// tells its format. The sources of its steps get it too.
    pub fn try_supply(&mut self, input: &Path, contents: &[u8]) -> Result<(), Fault> {
        self.steps.sources_mut().try_for_each(|source| source.try_supply(input, contents))?;
        let is_palette = self.steps.palette_file.as_deref() == Some(input);
        if is_palette || matches!(self.source, Source::VoxelFile(..)) {
            self.supplied.insert(input, contents);
        }
        if let Source::ProfileFile(path, options, pottery) = &self.source
            && path == input
        {
            match Profile::try_parse(contents, options) {
                Ok(profile) => self.source = Source::Profile(profile, pottery.clone()),
                Err(fault) => {
                    *self = self.moulding_points(fault.in_file(input.display()), Some(contents))?;
                }
            }
        }
        if let Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) = &mut self.source
            && let Some(font) =
                pottery.decoration.font.as_mut().filter(|font| font.path() == Some(input))
        {
            *font =
                Font::try_from_bytes(contents).map_err(|error| error.in_file(input.display()))?;
        }
        if self.pictures_at(input).next().is_some() {
            let picture = Picture::try_from_bytes(contents);
            self.supply_picture(input, &picture.map_err(|error| error.in_file(input.display()))?);
        }
        Ok(())
    }

    /// Like [`supply`](Self::supply), for a picture that is decoded once for many jobs.
    pub fn supply_picture(&mut self, input: &Path, picture: &Picture) {
        self.steps.sources_mut().for_each(|source| source.supply_picture(input, picture));
        self.pictures_at(input).for_each(|place| *place = picture.clone());
    }

    /// Like [`supply`](Self::supply), for a mesh in millimetres and with z up.
    pub fn supply_mesh(&mut self, input: &Path, mesh: ColoredMesh) {
        self.supply_held(input, &Held::Mesh(mesh.into()));
    }

    /// Like [`supply`](Self::supply), for a scene, such as the [subject](crate::Made::subject) of
    /// another job. It stands for a `.vox`.
    pub fn supply_scene(&mut self, input: &Path, scene: Scene) {
        self.supply_held(input, &Held::Scene(AssertUnwindSafe(scene).into()));
    }

    fn supply_held(&mut self, input: &Path, held: &Held) {
        self.steps.sources_mut().for_each(|source| source.supply_held(input, held));
        self.supplied.hold(input, held.clone());
    }

    fn pictures_at(&mut self, input: &Path) -> impl Iterator<Item = &mut Picture> {
        let pottery = match &mut self.source {
            Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) => Some(pottery),
            Source::Shape(_) | Source::VoxelFile(..) => None,
        };
        let pictures = pottery.into_iter().flat_map(|pottery| pottery.decoration.pictures_mut());
        pictures.filter(move |picture| picture.path() == Some(input))
    }
}
