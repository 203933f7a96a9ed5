//! A file of voxels or triangles, read from the disk or from memory.

use std::{
    collections::BTreeMap,
    fmt,
    fs::File,
    io::Read,
    panic::AssertUnwindSafe,
    path::{Path, PathBuf},
    sync::Arc,
};

use voxlathe_formats::{
    ColoredMesh, Mesh, MeshPose, Progress, ReadOptions, Reading, Repaired, Scene,
};

use crate::{
    Colors, Fault,
    body::{Body, Enclosure, Solid},
    message::{length, message, option},
};

/// The contents of files that are held in memory, by their paths.
#[derive(Clone, Default)]
pub(crate) struct Supplied {
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    models: BTreeMap<PathBuf, Held>,
}

/// A model that needs no reading.
#[derive(Clone)]
pub(crate) enum Held {
    Mesh(Arc<ColoredMesh>),
    // A scene is only read, so no panic can spoil it.
    Scene(Arc<AssertUnwindSafe<Scene>>),
}

/// The largest file that is read whole, such as a palette.
const MAX_WHOLE_BYTES: u64 = 256 << 20;

impl Supplied {
    pub fn insert(&mut self, path: &Path, contents: &[u8]) {
        self.models.remove(path);
        self.files.insert(path.into(), contents.into());
    }

    pub fn hold(&mut self, path: &Path, model: Held) {
        self.models.insert(path.into(), model);
    }

    pub fn has_scene(&self, path: &Path) -> bool {
        matches!(self.models.get(path), Some(Held::Scene(_)))
    }

    /// The contents of a small file, from the disk unless they were supplied.
    pub fn bytes_of(&self, path: &Path) -> Result<Arc<[u8]>, Fault> {
        if let Some(contents) = self.files.get(path) {
            return Ok(Arc::clone(contents));
        }
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_WHOLE_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| Fault::reading(&error))?;
        if bytes.len() as u64 > MAX_WHOLE_BYTES {
            return Err(Fault::input("it is larger than the limit of 256 MiB; use a smaller file"));
        }
        Ok(bytes.into())
    }

    pub fn has(&self, path: &Path) -> bool {
        self.files.contains_key(path) || self.models.contains_key(path)
    }

    /// Every file, under the name by which a mesh in `folder` would ask for it.
    fn seen_from(&self, folder: &Path) -> Vec<(String, &[u8])> {
        let name = |path: &Path| {
            let below = path.strip_prefix(folder).unwrap_or(path);
            let parts = below.iter().filter(|&part| part != ".");
            parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
        };
        self.files.iter().map(|(path, contents)| (name(path), &**contents)).collect()
    }
}

impl fmt::Debug for Supplied {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.files.keys().chain(self.models.keys())).finish()
    }
}

/// A file, and how to read it. Every error names the file.
pub(crate) struct ModelFile<'a> {
    path: &'a Path,
    supplied: &'a Supplied,
    pub options: ReadOptions,
}

/// What a mesh encloses once it is repaired.
pub(crate) struct Enclosed {
    /// In millimetres and with z up, where the file has it.
    pub solid: Enclosure,
    /// The holes that were closed.
    pub holes: usize,
}

impl<'a> ModelFile<'a> {
    /// The file may hold voxlathe's classes, whatever classes the options have.
    pub fn new(path: &'a Path, supplied: &'a Supplied, mut options: ReadOptions) -> Self {
        options.classes = Colors::default().palette();
        Self { path, supplied, options }
    }

    /// If it was supplied, no file is opened.
    pub fn read(&self, progress: &dyn Progress) -> Result<Reading, Fault> {
        match self.supplied.models.get(self.path) {
            Some(Held::Mesh(mesh)) => return Ok(Reading::of_mesh(Arc::clone(mesh))),
            Some(Held::Scene(scene)) => {
                return Ok(Reading::of_scene(scene.0.clone(), &self.options)?);
            }
            None => {}
        }
        let reading = match self.supplied.files.get(self.path) {
            Some(contents) => {
                let extension = self.path.extension().unwrap_or_default().to_string_lossy();
                let others = self.supplied.seen_from(self.path.parent().unwrap_or(Path::new("")));
                let companions: Vec<_> =
                    others.iter().map(|(name, contents)| (name.as_str(), *contents)).collect();
                Reading::of_bytes(contents, &extension, &companions, &self.options, progress)
            }
            None => Reading::of_file(self.path, &self.options, progress),
        };
        reading.map_err(|fault| self.blame(fault))
    }

    /// The scene of what was read. A mesh is voxelised.
    pub fn scene(&self, reading: &mut Reading, progress: &dyn Progress) -> Result<Scene, Fault> {
        reading.scene(&self.options, progress).map_err(|fault| self.blame(fault))
    }

    /// The same, with a mesh turned and scaled first.
    pub fn posed_scene(
        &self,
        reading: &mut Reading,
        pose: &MeshPose,
        progress: &dyn Progress,
    ) -> Result<Scene, Fault> {
        reading.posed_scene(pose, &self.options, progress).map_err(|fault| self.blame(fault))
    }

    /// The closed solid that was read, in millimetres. What was assumed is added to the reading's
    /// messages; a voxel size is not, if the body `will_be_scaled`.
    ///
    /// Fails for a file that encloses nothing.
    pub fn body(
        &self,
        reading: &mut Reading,
        will_be_scaled: bool,
        progress: &dyn Progress,
    ) -> Result<Body, Fault> {
        let Some(mesh) = reading.mesh() else {
            return self.body_of_voxels(reading, will_be_scaled, progress);
        };
        let Enclosed { solid, holes } = self.enclosed_by(mesh.mesh(), progress)?;
        if solid.body.is_empty() {
            let message = "the mesh encloses nothing; close it, or give its surface a thickness";
            return Err(self.blame(Fault::input(message)));
        }
        reading.messages.extend(match holes {
            0 => None,
            1 => Some("the mesh has a hole, and was taken as closed".into()),
            _ => Some(message!["the mesh has {holes} holes, and was taken as closed"]),
        });
        reading.messages.extend(solid.tangle.map(|_| {
            message![
                "the mesh overlaps itself too much to be joined, so its overlaps count twice; \
                 join or remesh it in a mesh editor"
            ]
        }));
        Ok(solid.body)
    }

    fn body_of_voxels(
        &self,
        reading: &mut Reading,
        will_be_scaled: bool,
        progress: &dyn Progress,
    ) -> Result<Body, Fault> {
        let scene = self.scene(reading, progress)?;
        let boundary = Mesh::of_voxels(scene.flatten()?.voxels(), self.options.threads, progress);
        let boundary = boundary.map_err(|fault| self.blame(fault))?;
        let body = Body::new(Solid::from_mesh(&boundary, scene.voxel_size().unwrap_or(1.0)));
        if body.is_empty() {
            return Err(self.blame(Fault::input("it holds no visible voxels; use another file")));
        }
        if scene.frames() > 1 {
            reading.messages.push(message![
                format!("only the first frame of {} is used; choose a frame with ", scene.frames()),
                option("frame"),
            ]);
        }
        if scene.voxel_size().is_none() && !will_be_scaled {
            reading.messages.push(message![
                "the file records no voxel size, so each voxel was taken as ",
                length(1.0),
                "; set ",
                option("height"),
                " or ",
                option("voxel_size"),
            ]);
        }
        Ok(body)
    }

    /// Repairs the mesh that it was opened as. The body is empty if that encloses nothing.
    pub fn enclosed_by(&self, mesh: &Mesh, progress: &dyn Progress) -> Result<Enclosed, Fault> {
        self.check_memory_for_solid(mesh)?;
        progress.begin("repairing the mesh", 1);
        let Repaired { mesh, holes, .. } =
            mesh.try_repaired().map_err(|error| self.blame(error))?;
        Fault::check_stop(progress)?;
        let solid = Enclosure::of(mesh);
        progress.advance(1);
        Fault::check_stop(progress)?;
        Ok(Enclosed { solid, holes })
    }

    /// Fails if [`enclosed_by`](Self::enclosed_by) would run out of memory.
    pub fn check_memory_for_solid(&self, mesh: &Mesh) -> Result<(), Fault> {
        Enclosure::check_memory(mesh).map_err(|fault| self.blame(fault))
    }

    /// Names the file in an error.
    pub fn blame(&self, error: impl Into<Fault>) -> Fault {
        error.into().in_file(self.path.display())
    }
}
