//! A file as one flat volume or one mesh, which is what the released readers give.

use std::{path::PathBuf, sync::Arc};

use super::{Error, stored};
use crate::{
    ColoredMesh, Fault, Format, Label, Palette, Placement, Progress, ReadOptions, Reading, Scene,
    VoxelSet,
    read::{Painted, paint::Paint},
    reading::{Contents, scene_of},
    scene::list,
};

/// What a file holds. A [`Reading`] keeps its objects, frames and materials too.
#[derive(Clone, Debug)]
pub enum Opened {
    /// Voxels, or points that became voxels.
    Voxels(Import),
    /// Triangles.
    Mesh(MeshImport),
}

/// The contents of a file, [flattened](Scene::flatten).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The format that it had.
    pub format: Format,
    /// Its voxels.
    pub voxels: VoxelSet,
    /// Their colours, and their classes if every voxel has one.
    pub palette: Palette,
    /// The number of voxels with each label, from 0 to the last of the palette.
    pub counts: Vec<u64>,
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// Whether `voxel_size` is 1 only because neither the file nor the options gave one.
    pub is_voxel_size_assumed: bool,
    /// What was assumed or left out.
    pub warnings: Vec<String>,
    /// Every file that was read: the one that was named, then any that it led to.
    pub files: Vec<PathBuf>,
}

/// The contents of a mesh file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshImport {
    /// The format that it had.
    pub format: Format,
    /// Everything that it shows, in millimetres and with z up. It is as whole or as damaged as the
    /// file has it: see [`Mesh::repaired`](crate::Mesh::repaired).
    pub mesh: ColoredMesh,
    /// What was left out.
    pub warnings: Vec<String>,
    /// Every file that was read: the mesh, then its materials, buffers and textures.
    pub files: Vec<PathBuf>,
}

impl Import {
    fn of(
        format: Format,
        scene: Scene,
        mut warnings: Vec<String>,
        files: Vec<PathBuf>,
    ) -> Result<Self, Fault> {
        if scene.frames() > 1 {
            warnings.insert(0, "only the first frame of the animation was read".into());
        }
        let voxel_size = scene.voxel_size();
        let flat = scene.flatten()?.clone();
        // The voxels are not copied if nothing else holds them.
        drop(scene);
        Ok(Self {
            format,
            palette: flat.palette().clone(),
            counts: flat.counts()?,
            voxels: flat.into_set()?,
            voxel_size: voxel_size.unwrap_or(1.0),
            is_voxel_size_assumed: voxel_size.is_none(),
            warnings,
            files,
        })
    }
}

impl Opened {
    pub(super) fn of(reading: Reading) -> Result<Self, Fault> {
        let Reading { format, messages, files, contents, .. } = reading;
        let warnings = stored(&messages);
        Ok(match contents {
            Contents::Scene(scene) => Self::Voxels(Import::of(format, *scene, warnings, files)?),
            Contents::Mesh(mesh) => {
                Self::Mesh(MeshImport { format, mesh: Arc::unwrap_or_clone(mesh), warnings, files })
            }
        })
    }

    /// The mesh. Fails if the file holds voxels or points.
    pub fn into_mesh(self) -> Result<MeshImport, Error> {
        match self {
            Self::Mesh(import) => Ok(import),
            Self::Voxels(_) => Err(Error::Input(format!(
                "it holds no triangles; use a mesh in {}",
                Format::list(Format::may_hold_mesh)
            ))),
        }
    }

    /// The voxels, after [voxelising](ColoredMesh::voxelize) a mesh. They are then listed one by
    /// one, so this fails for more than 600 million.
    pub fn into_voxels(
        self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Import, Error> {
        let MeshImport { format, mesh, mut warnings, files } = match self {
            Self::Voxels(import) => return Ok(import),
            Self::Mesh(import) => import,
        };
        let made = mesh.try_voxelize(options, progress)?;
        drop(mesh);
        warnings.extend(made.warnings);
        let paint = |label| Paint { class: 0, color: made.palette.color(label) };
        let painted = Painted {
            paints: (0..=made.palette.len() as Label).map(paint).collect(),
            voxels: list(&[(made.voxels, Placement::NONE)])?,
            voxel_size: Some(made.voxel_size),
        };
        Ok(Import::of(format, scene_of(painted, options)?, warnings, files)?)
    }
}
