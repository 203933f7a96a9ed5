//! A file of voxels or triangles, read from the disk or from memory.

use std::{
    collections::BTreeMap,
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

use voxlathe_formats::{
    self as formats, Mesh, MeshImport, Opened, Progress, ReadOptions, Repaired, Voxelized,
};

use crate::{
    Colors, Fault,
    body::Body,
    message::{Message, message},
};

/// The contents of files that are held in memory, by their paths.
#[derive(Clone, Default)]
pub(crate) struct Supplied(BTreeMap<PathBuf, Arc<[u8]>>);

impl Supplied {
    pub fn insert(&mut self, path: &Path, contents: &[u8]) {
        self.0.insert(path.into(), contents.into());
    }

    pub fn has(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    /// Every file, under the name by which a mesh in `folder` would ask for it.
    fn seen_from(&self, folder: &Path) -> Vec<(String, &[u8])> {
        let name = |path: &Path| {
            let below = path.strip_prefix(folder).unwrap_or(path);
            let parts = below.iter().filter(|&part| part != ".");
            parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
        };
        self.0.iter().map(|(path, contents)| (name(path), &**contents)).collect()
    }
}

impl fmt::Debug for Supplied {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.0.keys()).finish()
    }
}

/// A file, and how to read it. Every error names the file.
pub(crate) struct ModelFile<'a> {
    path: &'a Path,
    supplied: &'a Supplied,
    pub options: ReadOptions,
}

/// What a mesh encloses.
pub(crate) struct Enclosed {
    /// In millimetres and with z up, where the file has it.
    pub body: Body,
    /// The holes that were closed.
    pub holes: usize,
    /// What was assumed, first about the holes if there are any. They name no option.
    pub warnings: Vec<Message>,
}

impl<'a> ModelFile<'a> {
    /// The file may hold voxlathe's classes, whatever classes the options have.
    pub fn new(path: &'a Path, supplied: &'a Supplied, mut options: ReadOptions) -> Self {
        options.classes = Colors::default().palette();
        Self { path, supplied, options }
    }

    /// Its voxels or its triangles. If it was supplied, no file is opened.
    pub fn open(&self, progress: &dyn Progress) -> Result<Opened, Fault> {
        let opened = match self.supplied.0.get(self.path) {
            Some(contents) => {
                let extension = self.path.extension().unwrap_or_default().to_string_lossy();
                let others = self.supplied.seen_from(self.path.parent().unwrap_or(Path::new("")));
                let companions: Vec<_> =
                    others.iter().map(|(name, contents)| (name.as_str(), *contents)).collect();
                formats::open_bytes(contents, &extension, &companions, &self.options, progress)
            }
            None => formats::open(self.path, &self.options, progress),
        };
        opened.map_err(|error| self.blame(released(error)))
    }

    /// The voxels of the mesh that it was opened as.
    pub fn voxelize(
        &self,
        import: &MeshImport,
        progress: &dyn Progress,
    ) -> Result<Voxelized, Fault> {
        import.mesh.try_voxelize(&self.options, progress).map_err(|error| self.blame(error))
    }

    /// The closed solid that its mesh stands for, and the files that were read from the disk.
    ///
    /// Fails for a file of voxels or points, and for a mesh that encloses nothing.
    pub fn body(&self, progress: &dyn Progress) -> Result<(Enclosed, Vec<PathBuf>), Fault> {
        let import =
            self.open(progress)?.into_mesh().map_err(|error| self.blame(released(error)))?;
        let enclosed = self.enclosed_by(import.mesh.mesh(), progress)?;
        if enclosed.body.is_empty() {
            let message = "the mesh encloses nothing; close it, or give its surface a thickness";
            return Err(self.blame(Fault::input(message)));
        }
        let warnings = [
            import
                .warnings
                .iter()
                .map(|it| voxlathe_text::compat::from_stored(it))
                .collect::<Vec<_>>(),
            enclosed.warnings,
        ]
        .concat();
        Ok((Enclosed { warnings, ..enclosed }, import.files))
    }

    /// Repairs the mesh that it was opened as. The body is empty if that encloses nothing.
    pub fn enclosed_by(&self, mesh: &Mesh, progress: &dyn Progress) -> Result<Enclosed, Fault> {
        progress.begin("repairing the mesh", 1);
        let Repaired { mesh, holes, .. } =
            mesh.try_repaired().map_err(|error| self.blame(error))?;
        let (body, overlap_warning) = Body::of_shells(&mesh);
        progress.advance(1);
        let holes_warning = match holes {
            0 => None,
            1 => Some("the mesh has a hole, and was taken as closed".into()),
            _ => Some(message!["the mesh has {holes} holes, and was taken as closed"]),
        };
        let warnings = holes_warning.into_iter().chain(overlap_warning).collect();
        Ok(Enclosed { body, holes, warnings })
    }

    /// Names the file in an error.
    pub fn blame(&self, error: impl Into<Fault>) -> Fault {
        error.into().in_file(self.path.display())
    }
}

fn released(error: formats::Error) -> formats::Fault {
    use voxlathe_text::compat::from_stored;
    match error {
        formats::Error::Io(error) => error.into(),
        formats::Error::Options(message) => formats::Fault::Options(from_stored(&message)),
        other => formats::Fault::Input(from_stored(&other.to_string())),
    }
}
